import { byNumber } from '../../../lib/domain/members/identifiers.ts';
import { getMember } from '../../../lib/ledger/members/find-member.ts';
import { history } from '../../../lib/ledger/members/history.ts';
import { loseReplies } from '../../support/faults.ts';
import { COFFEE, DISCOUNT, PROGRAM } from '../../support/settings.ts';
import { HOME, linkOn, newGuest, StaffClient, startConsole, twice } from './staff-client.ts';

const MINUTE_MS = 60_000;
let deployment, cashier, manager;
beforeAll(async () => {
  deployment = await startConsole({
    console: { sessionHours: 720, receipts: { maxCents: 50_000, maxDays: 2 } },
    card: { program: PROGRAM },
    email: { from: 'club@example.com' },
  });
  cashier = await StaffClient.as(deployment, 'Front desk', 'cashier');
  manager = await StaffClient.as(deployment, 'Office', 'manager');
});
afterEach(() => (deployment.intercept = undefined));

const memberOn = ({ url }) => getMember(deployment.ledger, PROGRAM, byNumber(url.split('/').at(-1)));
const refusedWith = (message) => ({ status: 422, words: expect.stringContaining(message) });

describe('signing up', () => {
  test('follows from a search that found nobody, once, with the guest’s answers and the cashier’s name', async () => {
    const miss = await cashier.search('070-174 06 30');
    expect(miss.text).toMatch(/name="phone"\s+value="070-174 06 30"/);
    const signUp = cashier.formOn(miss);
    const guest = { phone: '070-174 06 30', firstName: 'Sorrel' };
    expect(await signUp(guest)).toMatchObject(refusedWith('Ask the guest to agree'));

    const [first, second] = await twice(signUp, { ...guest, agrees: 'yes' });
    expect(second.url).toBe(first.url);
    const member = await memberOn(first);
    expect(member).toMatchObject({
      balance: 100,
      consents: { terms: { given: true }, marketing: { given: false } },
    });
    expect((await history(deployment.ledger, member)).entries).toMatchObject([{ actor: 'Front desk' }]);
    expect((await cashier.get(first.url)).words).toContain(
      'Terms Agreed 2 Mar 2026 News and offers Declined',
    );
    expect((await cashier.search('06 30')).url).toBe(first.url);

    const again = await cashier.submit(`${HOME}/sign-up`, { ...guest, agrees: 'yes' });
    expect(again).toMatchObject(refusedWith(`phone already belongs to member ${member.number}`));
  });

  test('needs a phone or an email', async () => {
    const page = await cashier.submit(`${HOME}/sign-up`, { firstName: 'Nobody', user: '7', agrees: 'yes' });
    expect(page).toMatchObject(refusedWith('a phone or an email'));
  });
});

describe('redeeming for a member', () => {
  test('lists only what they can afford, and gives it in one step that counts once', async () => {
    const guest = await newGuest(deployment, { cents: 20_000 });
    const page = await cashier.get(guest.path);
    expect(page.words).toContain('Can redeem now Filter coffee 200 points Details');
    const redeem = await cashier.form(linkOn(page, '/redeem/'));
    await twice(redeem, { give: 'now' });
    expect((await redeem({ give: 'now' })).words).toContain('✓ Give the reward');
    expect(await guest.entries()).toMatchObject([
      { actor: 'Front desk', detail: { kind: 'codeUse' } },
      { actor: 'Front desk', balanceAfter: 100 },
      {},
      {},
    ]);
    const short = await cashier.submit(`${guest.path}/redeem/${COFFEE}`, { give: 'now' });
    expect(short).toMatchObject(refusedWith('does not have enough points'));
  });

  test('can leave a code for later, and says what to take off for a reward without one', async () => {
    const guest = await newGuest(deployment, { cents: 60_000 });
    expect((await cashier.submit(`${guest.path}/redeem/${COFFEE}`, { give: 'later' })).words).toContain(
      'Not used yet',
    );
    const given = await cashier.submit(`${guest.path}/redeem/${DISCOUNT}`, { give: 'now' });
    expect(given.words).toContain('✓ Give the reward Take SEK 50 off the bill.');
    expect((await manager.get(given.url)).words).toContain('Used today 13:00 by Front desk. Do not give');
  });
});

test('a used code tells its user that it was them, for as long as the guest may be waiting', async () => {
  const guest = await newGuest(deployment, { cents: 20_000 });
  const { generatedCode } = await deployment.karma.redeem(guest.userId, COFFEE);
  await cashier.formOn(await cashier.search(generatedCode))();
  expect((await cashier.search(generatedCode)).words).toMatch(
    /Already given, by you.*Do not give the reward again/,
  );
  expect((await manager.search(generatedCode)).words).toMatch(/✕ Already used .* by Front desk/);
  deployment.now += 10 * MINUTE_MS;
  expect((await cashier.search(generatedCode)).words).toMatch(/✕ Already used .* by Front desk/);
});

test('a cashier sees the latest entries, without a manager’s notes', async () => {
  const guest = await newGuest(deployment, { cents: 45_000 });
  await manager.submit(`${guest.path}/adjust`, { direction: 'add', points: '5', reason: 'Between us' });
  const { words } = await cashier.get(guest.path);
  expect(words).toMatch(/Latest activity.*Purchase of SEK 450 Karma · purchase \d+ \+450/);
  expect(words).not.toContain('Between us');
});

test('an opt-out is recorded once, with who took it', async () => {
  const guest = await newGuest(deployment, { consents: { marketing: true } });
  await twice(await cashier.form(`${guest.path}/news`), { marketing: 'no' });
  expect((await guest.member()).consents.marketing.given).toBe(false);
  expect(await guest.entries()).toMatchObject([
    { actor: 'Front desk', detail: { fields: ['marketing'] } },
    {},
    {},
  ]);
});

describe('contacts', () => {
  test('the old address is told of a new one once, under a double tap and after a lost reply', async () => {
    const guest = await newGuest(deployment, { email: 'old@example.com' });
    const add = await cashier.form(`${guest.path}/details`);
    await twice(add, { email: 'second@example.com' });
    await add({ email: 'second@example.com' });
    expect(deployment.mails.splice(0)).toMatchObject([{ to: 'old@example.com' }]);

    deployment.intercept = loseReplies();
    await cashier.submit(`${guest.path}/details`, { email: 'third@example.com' });
    expect(deployment.mails.map(({ to }) => to)).toEqual(['old@example.com', 'second@example.com']);
  });

  test('a cashier removes only what they have just typed, and never touches a Karma user', async () => {
    const guest = await newGuest(deployment, { email: 'own@example.com' });
    await cashier.submit(`${guest.path}/details`, { phone: '0701740641', card: 'TYPO' });
    await manager.submit(`${guest.path}/details`, { phone: '0701740642' });
    const remove = (contact) =>
      cashier.post(`${guest.path}/unlink`, { requestId: crypto.randomUUID(), contact, confirmed: 'yes' });
    for (const contact of ['email:own@example.com', 'phone:+46701740642', `user:${guest.userId}`])
      expect((await remove(contact)).status).toBe(403);
    expect((await cashier.submit(`${guest.path}/details`, { user: '987654' })).status).toBe(403);

    await twice(await cashier.form(`${guest.path}/unlink`), { contact: 'phone:+46701740641' });
    deployment.now += 31 * MINUTE_MS;
    expect((await remove('card:TYPO')).status).toBe(403);
    expect(await guest.member()).toMatchObject({ phones: ['+46701740642'], cards: ['TYPO'] });
  });

  test('that goes for a contact mistyped at the signup', async () => {
    const page = await cashier.submit(`${HOME}/sign-up`, { email: 'tpyo@example.com', agrees: 'yes' });
    await cashier.submit(linkOn(page, '/unlink'), { contact: 'email:tpyo@example.com' });
    expect((await memberOn(page)).emails).toEqual([]);
  });
});

describe('a forgotten receipt', () => {
  const receipt = (fields) => ({ amount: '450,00', at: '2026-03-01T19:30', receipt: 'K-1', ...fields });

  test('earns once, at the time on the restaurant’s clock, and for nobody else', async () => {
    const [guest, other] = [await newGuest(deployment), await newGuest(deployment)];
    await twice(await cashier.form(`${guest.path}/receipt`), receipt());
    const purchasedAt = Date.parse('2026-03-01T18:30Z');
    expect(await guest.entries()).toMatchObject([
      { actor: 'Front desk', points: 450, detail: { purchasedAt } },
      {},
    ]);
    expect(await cashier.submit(`${other.path}/receipt`, receipt())).toMatchObject(
      refusedWith(`already credited to member ${guest.number}`),
    );
    await manager.submit(linkOn(await manager.get(guest.path), 'source=receipt'), { amount: '450' });
    expect(await guest.balance()).toBe(100);
  });

  test.each([
    [{ amount: '500.01', receipt: 'K-2' }, 'over a cashier’s limit', 600],
    [{ at: '2026-02-27T23:59', receipt: 'K-3' }, 'older than a cashier may', 550],
  ])('with %j waits for a manager, whose tab counts it', async (fields, why, balance) => {
    const guest = await newGuest(deployment);
    expect((await cashier.submit(`${guest.path}/receipt`, receipt(fields))).words).toMatch(
      new RegExp(`${why}.*Sent to a manager`),
    );
    expect(await guest.balance()).toBe(100);
    expect((await manager.get(HOME)).words).toContain('To review 1 waiting');
    const review = await manager.get(`${HOME}/review`);
    expect(review.words).toMatch(new RegExp(`entered by Front desk.*${why}`));
    await twice(manager.formOn(review, 'receipts/approve'));
    expect(await guest.entries()).toMatchObject([{ actor: 'Office', balanceAfter: balance }, {}]);
    expect((await manager.get(HOME)).words).not.toContain('waiting');
  });

  test('a manager has no limit, and is asked again about a large one', async () => {
    const guest = await newGuest(deployment);
    const question = await manager.submit(
      `${guest.path}/receipt`,
      receipt({ amount: '900', receipt: 'K-4' }),
    );
    expect(await guest.balance()).toBe(100);
    expect((await manager.formOn(question)()).words).toContain('The receipt earned 900 points');
  });

  test.each([
    [{ amount: '0' }, 'above 0'],
    [{ at: '' }, 'date and time like'],
    [{ at: '2026-03-03T12:00' }, 'in the future'],
    [{ at: '2006-03-01T12:00' }, 'Check the year'],
    [{ receipt: ' - ' }, 'printed on the receipt'],
    [{ purchase: '12a' }, 'digits only'],
  ])('refuses %j', async (fields, message) => {
    const guest = await newGuest(deployment);
    expect(
      await cashier.submit(`${guest.path}/receipt`, receipt({ receipt: 'K-5', ...fields })),
    ).toMatchObject(refusedWith(message));
  });
});

test('a sign-in code is one code and one entry under a double tap', async () => {
  const guest = await newGuest(deployment);
  const pages = await twice(await cashier.form(`${guest.path}/sign-in`));
  const [first, second] = pages.map(({ text }) => /<svg.*<\/svg>/s.exec(text)[0]);
  expect(second).toBe(first);
  expect(await guest.entries()).toMatchObject([
    { actor: 'Front desk', detail: { fields: ['signInLink'] } },
    {},
  ]);
  const links = (await deployment.items()).filter(({ sk }) => sk === 'LINK');
  expect(links).toMatchObject([{ expiresAt: deployment.now + 10 * MINUTE_MS }]);
});

test('only a manager shows a sign-in code for a guest who can sign in by email', async () => {
  const guest = await newGuest(deployment, { email: 'reachable@example.com' });
  const ask = (staff) => staff.post(`${guest.path}/sign-in`, { requestId: 'show' });
  expect([(await ask(cashier)).status, (await ask(manager)).status]).toEqual([403, 200]);
});

describe('a session that ends on a form', () => {
  async function cutOff(client, send) {
    client.cookies.clear();
    const { text, status } = await send();
    expect(status).toBe(401);
    const kept = [...text.matchAll(/name="(next|task)" value="([^"]*)"/g)];
    const fields = Object.fromEntries(kept.map(([, name, value]) => [name, value.replaceAll('&#38;', '&')]));
    return client.post('/console/sign-in', { ...fields, key: client.key });
  }

  test('comes back to it, filled in and unsent, under the same request id', async () => {
    const guest = await newGuest(deployment);
    const client = await StaffClient.as(deployment, 'Late shift', 'manager');
    const send = await client.form(`${guest.path}/adjust`);
    const sorry = { direction: 'add', points: '40', reason: 'Sen förrätt' };
    const resumed = await cutOff(client, () => send(sorry));
    expect(resumed.words).toContain('Nothing was sent yet');
    expect(resumed.text).toContain('value="Sen förrätt"');
    expect(await guest.balance()).toBe(100);
    await client.formOn(resumed)(sorry);
    await send(sorry);
    expect(await guest.balance()).toBe(140);
    expect((await client.get(resumed.url)).text).not.toContain('förrätt');
  });

  test('comes back to a code that is still unused', async () => {
    const guest = await newGuest(deployment, { cents: 20_000 });
    const { generatedCode } = await deployment.karma.redeem(guest.userId, COFFEE);
    const client = await StaffClient.as(deployment, 'Later shift', 'cashier');
    const resumed = await cutOff(client, client.formOn(await client.search(generatedCode)));
    expect((await client.formOn(resumed)()).words).toContain('✓ Give the reward');
  });
});

test('the browser or the switch chooses Swedish, for pages, figures and refusals', async () => {
  const guest = await newGuest(deployment, { cents: 123_450 });
  const client = await StaffClient.as(deployment, 'Kassan', 'cashier');
  client.headers = { 'accept-language': 'sv-SE,en;q=0.8' };
  const page = await client.get(guest.path);
  expect(page.text).toContain('<html lang="sv">');
  expect(page.words).toMatch(/1 335 poäng.*Köp för 1 234,50 kr/);
  expect((await client.get(`${HOME}/staff`)).words).toContain('Bara en chef');
  const { path } = await newGuest(deployment);
  expect((await client.submit(`${path}/redeem/${COFFEE}`)).words).toContain(
    'inte tillräckligt med poäng. Inget ändrades.',
  );

  const switched = await client.post('/console/language', { language: 'en', back: guest.path });
  expect(switched).toMatchObject({ url: guest.path, words: expect.stringContaining('1,335 points') });
});
