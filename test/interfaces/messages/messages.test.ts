import { byUser } from '../../../lib/domain/members/identifiers.ts';
import { importMember } from '../../../lib/features/import/import-member.ts';
import { suggestMerge } from '../../../lib/features/linking/merge-suggestions.ts';
import { attachTabGuest } from '../../../lib/interfaces/karma-events/operations/tab-guest.ts';
import { erase } from '../../../lib/ledger/members/privacy.ts';
import { operate } from '../../../lib/ledger/operation.ts';
import { MailRefused } from '../../../lib/platform/runtime/mail-refused.ts';
import { books, request } from '../../support/books.ts';
import { Deployment } from '../../support/deployment.ts';
import { loseReplies } from '../../support/faults.ts';
import { refusal } from '../../support/karma-till.ts';
import { PROGRAM } from '../../support/settings.ts';

const DAY = 86_400_000;
const email = (value) => ({ kind: 'email', value });
const GUEST = 'guest@example.com';

async function start(program = {}, sections = {}) {
  const settings = {
    messages: {},
    email: { from: 'club@example.com' },
    card: { program: PROGRAM },
    ...sections,
    program,
  };
  const deployment = await Deployment.start(settings);
  /** Moves the clock, runs the jobs, and gives the subjects of what was sent. */
  const after = async (ms = 60_000) => {
    deployment.now += ms;
    const before = deployment.mails.length;
    if (program.birthday) await deployment.invoke('birthdays');
    await deployment.invoke('messages');
    return deployment.mails.slice(before).map(({ subject }) => subject);
  };
  const addGuest = async (userId, profile = {}) => {
    await deployment.karma.enroll(userId);
    await books(deployment).link(userId, { email: GUEST, consents: { marketing: true }, ...profile });
  };
  return { deployment, karma: deployment.karma, after, addGuest, ...books(deployment) };
}

test('a guest hears of each cause once, at most once a day, the most urgent first', async () => {
  const { deployment, karma, after, addGuest } = await start({ stampCard: { stamps: 2, reward: 101 } });
  await after();
  await addGuest(1, { firstName: 'Eve\r\nBcc: x@example.com' });
  await karma.award(1, 45_000);
  await karma.award(1, 50_000);
  expect(deployment.mails).toEqual([]);

  const days = [await after(), await after(DAY - 1)];
  for (let day = 0; day < 4; day++) days.push(await after(day === 0 ? 1 : DAY));
  expect(days).toEqual([
    ['Welcome to Corner Bistro Club'],
    [],
    ['Your stamp card is full'],
    ['You have reached Silver'],
    ['You have enough points for 50 kr off'],
    [],
  ]);
  expect(deployment.mails[0].text).toContain('Hello Eve Bcc: x@example.com,');
  expect(deployment.mails[1].text).toMatch(/Show the code \w{4}-\w{4}-\w{4} to get Filter coffee/);
  expect(JSON.stringify(deployment.logs)).not.toContain(GUEST);
});

test('nothing goes for history, for an import, to an address from a tab, or as marketing without consent', async () => {
  const { deployment, karma, after, addGuest } = await start();
  await addGuest(1);
  await karma.award(1, 500_000);
  expect(await after()).toEqual([]);

  await importMember(
    deployment.ledger,
    { ...request(), source: 'import' },
    { identifiers: [email('old@example.com')], points: 9000 },
  );
  await karma.enroll(2);
  await attachTabGuest(
    deployment.ledger,
    { programId: PROGRAM, source: 'karma-events' },
    { userId: 2, email: email('tab@example.com') },
  );
  await karma.award(2, 200_000);
  expect(await after()).toEqual([]);

  await addGuest(3, { email: 'quiet@example.com', consents: { marketing: false }, language: 'sv' });
  await karma.award(3, 20_000);
  expect([await after(), await after(DAY)]).toEqual([['Välkommen till Corner Bistro Club'], []]);
});

test('a notice that no longer holds is dropped', async () => {
  const { karma, after, addGuest } = await start();
  await after();
  await addGuest(1);
  await karma.award(1, 10_000);
  await after();
  await karma.redeem(1, 101);
  expect(await after(DAY)).toEqual([]);
});

test('one click unsubscribes from everything, a scanner does not, and agreeing to news undoes it', async () => {
  const { deployment, karma, after, addGuest, member, link } = await start();
  await after();
  await addGuest(1);
  await after();
  const { headers, text } = deployment.mails[0];
  const url = new URL(headers['List-Unsubscribe'].slice(1, -1));
  expect([url.protocol, headers['List-Unsubscribe-Post']]).toEqual(['https:', 'List-Unsubscribe=One-Click']);
  expect(text).toContain(url.href);

  const call = (method, search = url.search) =>
    deployment.request(method, url.pathname + search, {
      headers: { 'content-type': 'application/x-www-form-urlencoded' },
      body: method === 'POST' ? 'List-Unsubscribe=One-Click' : undefined,
    });
  expect((await call('GET')).text).toContain('<form method="post">');
  expect((await call('POST', url.search.replace(/.{32}$/, '0'.repeat(32)))).status).toBe(404);
  expect((await member(1)).consents.marketing.given).toBe(true);
  expect([(await call('POST')).status, (await call('POST')).status]).toEqual([200, 200]);
  await karma.award(1, 100_000);
  expect(await after(DAY)).toEqual([]);

  await link(1, { consents: { marketing: true } });
  await karma.award(1, 400_000);
  expect(await after()).toEqual(['You have reached Gold']);
});

test('a refused message is tried again, one that may have gone is not, and neither touches points', async () => {
  const { deployment, karma, after, addGuest, expectBalanced } = await start();
  const { mailer } = deployment;
  const failWith = (error) => (deployment.mailer = { send: () => Promise.reject(error) });
  await after();
  await addGuest(1);
  failWith(new MailRefused('Throttled'));
  await after();
  deployment.mailer = mailer;
  deployment.intercept = loseReplies(2);
  deployment.now += 15 * 60_000;
  await Promise.all([after(0), after(0)]);
  expect(deployment.mails).toHaveLength(1);

  await karma.award(1, 10_000);
  failWith(new Error('Timed out'));
  await after(DAY);
  deployment.mailer = mailer;
  expect(await after(DAY)).toEqual([]);
  expect(
    deployment.logs.filter(({ event }) => event === 'MessageFailed').map(({ willRetry }) => willRetry),
  ).toEqual([true, false]);
  expect(await karma.balance(1)).toBe(200);
  await expectBalanced();
});

test('points that expire are warned of two weeks before, in the morning, and once for a fortnight of them', async () => {
  const { deployment, karma, after, addGuest } = await start({ expiry: { months: 1 }, rewards: [] });
  await addGuest(1, { consents: {} });
  await deployment.at('2026-03-05T12:00:00Z').karma.award(1, 3000);
  deployment.at('2026-03-18T12:00:00Z');
  expect(await after()).toEqual([]);
  deployment.at('2026-03-19T00:00:00Z');
  expect([await after(), await after(8 * 3_600_000)]).toEqual([[], ['130 points will expire soon']]);
  expect(deployment.mails[0].text).toContain('between 2 Apr 2026 and 5 Apr 2026');
  expect(await after(3 * DAY)).toEqual([]);
  expect(await karma.balance(1)).toBe(130);
});

test('the holder of an email is asked about a paid visit', async () => {
  const { deployment, karma, after, addGuest, member } = await start({}, { karmaEvents: {} });
  await addGuest(1);
  await karma.enroll(2);
  await after();
  const [holder, payer] = [await member(1), await member(2)];
  const suggest = (visit) =>
    operate(deployment.ledger, request(), (operation) => suggestMerge(operation, payer, holder, visit));
  await suggest({ at: deployment.now });
  expect(await after()).toEqual([]);
  await suggest({ at: deployment.now, amountCents: 45_000 });
  expect([await after(), await after(DAY)]).toEqual([['Was this you?'], []]);
  expect(deployment.mails[0].text).toMatch(/SEK\s450/);
});

test.each([
  [{ points: 50 }, 200, 'We have added 50 points'],
  [{ reward: 101 }, 100, 'to get Filter coffee'],
])(
  'a birthday brings %j once a year, also on 29 February and after a day with no run',
  async (birthday, balance, words) => {
    const { deployment, karma, after, addGuest, entries, expectBalanced } = await start({ birthday });
    await addGuest(1, { birthday: { month: 2, day: 29 } });
    const on = (day) => (deployment.at(`${day}T12:00:00Z`), after(0));
    const greeting = ['Happy birthday from Corner Bistro Club'];
    expect([await on('2027-02-27'), await on('2027-02-28'), await on('2027-03-01')]).toEqual([
      [],
      greeting,
      [],
    ]);
    expect([await on('2028-02-28'), await on('2028-03-02')]).toEqual([[], greeting]);
    expect(deployment.mails[0].text).toContain(words);
    expect((await entries(1)).filter(({ source }) => source === 'birthday')).toHaveLength(2);
    expect(await karma.balance(1)).toBe(balance);
    await expectBalanced();
  },
);

test('an erasure takes the outbox with it, and messages need a sender', async () => {
  const { deployment, after, addGuest } = await start();
  await after();
  await addGuest(1);
  await after();
  await erase(deployment.ledger, request(), byUser(1));
  expect((await deployment.items()).filter(({ sk }) => sk.includes('OUTBOX'))).toEqual([]);
  expect(() => deployment.redeploy({ messages: {} })).toThrow('messages: needs a sender');
});

test("cancelling a birthday's reward frees none of the member's limit", async () => {
  const rewards = [{ id: 1, title: 'Cake', cost: 10, perMember: 1 }];
  const { karma, after, addGuest, entries, cancel } = await start({ rewards, birthday: { reward: 1 } });
  await addGuest(1, { birthday: { month: 3, day: 2 } });
  await karma.redeem(1, 1);
  await after();
  await cancel((await entries(1)).find(({ source }) => source === 'birthday').detail);
  expect(await karma.redeem(1, 1)).toEqual(refusal('REWARD_NOT_ELIGIBLE'));
});
