import { parse } from 'csv-parse/sync';
import { byUser } from '../../../lib/domain/members/identifiers.ts';
import { download } from '../../../lib/interfaces/console/download.ts';
import { ticksFor } from '../../../lib/interfaces/console/pages/chart.ts';
import { attachTabGuest } from '../../../lib/interfaces/karma-events/operations/tab-guest.ts';
import { adjust } from '../../../lib/ledger/points/adjust.ts';
import { onCommits } from '../../support/faults.ts';
import { COFFEE, DISCOUNT } from '../../support/settings.ts';
import {
  HOME,
  linkOn,
  missAward,
  newGuest,
  StaffClient,
  startConsole,
  TEST_ORIGIN,
  twice,
} from './staff-client.ts';

let deployment, manager;
beforeAll(async () => {
  deployment = await startConsole();
  manager = await StaffClient.as(deployment, 'Office', 'manager');
});

const byOffice = (kind, fields) => ({ actor: 'Office', source: 'console', detail: { kind }, ...fields });
const refundPath = ({ path, purchaseId }) => `${path}/refund?source=karma&purchase=${purchaseId}`;

describe('history', () => {
  test('explains each entry', async () => {
    const guest = await newGuest(deployment, { cents: 100_000 });
    await deployment.karma.award(guest.userId, 20_000, { purchaseId: 77, itemIds: [4711] });
    expect((await manager.get(guest.path)).words).toContain(
      'Today 13:00 Purchase of SEK 200 Silver: 1.25× points · 10 extra points for what was ordered Karma · purchase 77 +260 1,360',
    );
  });

  test('has one running balance across a merge, on every page', async () => {
    const [kept, other] = [await newGuest(deployment), await newGuest(deployment, { cents: 45_000 })];
    await manager.submit(`${kept.path}/merge/${other.number}`, { who: 'two' });
    const balancesOn = ({ text }) => [...text.matchAll(/"number muted">(\d+)/g)].map(([, n]) => Number(n));
    expect(balancesOn(await manager.get(kept.path))).toEqual([650, 650, 550, 100]);
    for (let count = 0; count < 22; count++) await deployment.karma.award(kept.userId, 100);
    const older = await manager.get(linkOn(await manager.get(kept.path), 'cursor='));
    expect(balancesOn(older)).toEqual([100]);
  });

  test('pages back to the first entry', async () => {
    const guest = await newGuest(deployment);
    for (let count = 0; count < 25; count++) await deployment.karma.award(guest.userId, 100);
    const first = await manager.get(guest.path);
    const older = await manager.get(linkOn(first, 'cursor='));
    expect([first, older].map(({ words }) => words.match(/Purchase of/g)?.length)).toEqual([25, undefined]);
    expect(older.words).toContain('Joined Karma +100 100');
    expect((await manager.get(`${guest.path}?cursor=nonsense`)).status).toBe(400);
  });
});

describe('adjusting', () => {
  const sorry = { direction: 'add', points: '1 000', reason: 'Cold soup' };

  test('counts a double click once, and a second form again', async () => {
    const guest = await newGuest(deployment);
    const send = await manager.form(`${guest.path}/adjust`);
    await twice(send, sorry);
    expect((await send(sorry)).words).toContain('Added 1,000 points.');
    expect((await send({ ...sorry, points: '5' })).words).toContain('already sent with other values');
    await manager.submit(`${guest.path}/adjust`, { direction: 'take', points: '30', reason: 'Too much' });
    expect(await guest.entries()).toMatchObject([
      byOffice('adjustment', { points: -30, note: 'Too much' }),
      byOffice('adjustment', { points: 1000, note: 'Cold soup' }),
      { detail: { kind: 'signup' } },
    ]);
  });

  test('asks again past a stated size, and then counts once', async () => {
    const guest = await newGuest(deployment);
    const form = await manager.get(`${guest.path}/adjust`);
    expect(form.words).toContain('Over 10,000 points, you are asked once more');
    const question = await manager.formOn(form)({ ...sorry, points: '5000000' });
    expect(question.words).toContain('Yes, add 5,000,000 points');
    expect(await guest.balance()).toBe(100);
    await twice(manager.formOn(question));
    expect(await guest.balance()).toBe(5_000_100);
  });

  test.each([
    ['before', () => undefined],
    ['after', (send) => send()],
  ])('after a fault %s the commit, offers the same request again', async (_, commit) => {
    const guest = await newGuest(deployment);
    const send = await manager.form(`${guest.path}/adjust`);
    deployment.intercept = onCommits(1, async (real) => {
      await commit(real);
      throw new Error('Injected fault');
    });
    const unsure = await send({ ...sorry, reason: '"Cold" <soup>' });
    expect(unsure).toMatchObject({ status: 503, words: expect.stringContaining('may or may not') });
    expect((await manager.formOn(unsure)()).words).toContain('Added 1,000 points.');
    expect(await guest.balance()).toBe(1100);
  });

  test.each([
    [{ points: '0' }, 'from 1 to'],
    [{ points: '-5' }, 'digits only'],
    [{ points: '1.5' }, 'digits only'],
    [{ points: '1e3' }, 'digits only'],
    [{ points: '2147483647', confirmed: 'yes' }, 'cannot hold'],
    [{ direction: '' }, 'Choose whether'],
    [{ direction: 'take', points: '101' }, 'Cannot take 101 points from a balance of 100'],
    [{ reason: ' ' }, 'Give a reason'],
    [{ reason: 'x'.repeat(501) }, '500 characters'],
  ])('refuses mistake %#', async (mistake, message) => {
    const guest = await newGuest(deployment);
    const page = await manager.submit(`${guest.path}/adjust`, { ...sorry, ...mistake });
    expect(page).toMatchObject({ status: 422, words: expect.stringContaining(message) });
    expect(await guest.balance()).toBe(100);
  });
});

describe('refunding', () => {
  test('takes back a part once, and then offers the rest', async () => {
    const guest = await newGuest(deployment, { cents: 25_000 });
    expect((await manager.get(guest.path)).text).toContain(refundPath(guest).replace('&', '&#38;'));
    await twice(await manager.form(refundPath(guest)), { amount: '100,5' });
    expect((await guest.entries())[0]).toMatchObject(byOffice('refund', { points: -100, balanceAfter: 250 }));

    const rest = await manager.get(refundPath(guest));
    expect(rest.text).toContain('value="149.50"');
    expect((await manager.formOn(rest)({ amount: '149.50' })).words).toContain(
      'Took back 150 points for a refund of SEK 149.50',
    );
    expect((await manager.get(refundPath(guest))).words).toContain('refunded in full');
  });

  test.each([
    ['1,000', 'no thousands mark'],
    ['-5', 'like 125.00'],
    ['', 'like 125.00'],
    ['250.01', 'more than is left'],
    ['999999999999', 'more than is left'],
  ])('refuses %j', async (amount, message) => {
    const guest = await newGuest(deployment, { cents: 25_000 });
    expect((await manager.submit(refundPath(guest), { amount })).words).toContain(message);
    expect(await guest.balance()).toBe(350);
  });

  test('reads amounts in the currency’s own unit', async () => {
    const yen = await startConsole({ program: { currency: 'JPY' } });
    const guest = await newGuest(yen, { cents: 3_000 });
    await (await StaffClient.as(yen, 'Office', 'manager')).submit(refundPath(guest), { amount: '1000' });
    expect(await guest.balance()).toBe(120);
  });

  test('does not reach another member’s purchase', async () => {
    const [buyer, other] = [await newGuest(deployment, { cents: 100 }), await newGuest(deployment)];
    expect((await manager.get(refundPath({ ...buyer, path: other.path }))).status).toBe(404);
  });
});

test.each([COFFEE, DISCOUNT])(
  'cancelling a redemption of reward %i gives the points back once',
  async (rewardId) => {
    const guest = await newGuest(deployment, { cents: 50_000 });
    const { redemptionId } = await deployment.karma.redeem(guest.userId, rewardId);
    const path = `${HOME}/redemptions/${redemptionId}`;
    expect((await manager.get(path)).text).toContain(`${path}/cancel`);
    await twice(await manager.form(`${path}/cancel`));
    expect((await guest.entries())[0]).toMatchObject(byOffice('cancellation', { balanceAfter: 600 }));
    expect((await manager.get(path)).text).not.toContain(`${path}/cancel`);
  },
);

test('a suspension stops the till, and its late retry does not undo the lifting', async () => {
  const guest = await newGuest(deployment);
  const suspend = await manager.form(`${guest.path}/suspend`);
  await twice(suspend, { reason: 'Card lost' });
  expect((await deployment.karma.award(guest.userId, 100)).ok).toBe(false);
  await manager.submit(`${guest.path}/reinstate`);
  await suspend({ reason: 'Card lost' });
  expect((await guest.member()).status).toBe('active');
  expect(await guest.entries()).toMatchObject([
    byOffice('status'),
    byOffice('status', { note: 'Card lost' }),
    {},
  ]);
});

test('a mistyped contact can be removed, and the retry of its form does not bring it back', async () => {
  const guest = await newGuest(deployment);
  const add = await manager.form(`${guest.path}/details`);
  await add({ email: 'typo@example.com' });
  await twice(await manager.form(`${guest.path}/unlink`), { contact: 'email:typo@example.com' });
  await add({ email: 'typo@example.com' });
  expect((await guest.member()).emails).toEqual([]);
  expect(await guest.entries()).toMatchObject([byOffice('profile'), byOffice('profile'), {}]);
});

test('removing a Karma user warns first, and it can be put back', async () => {
  const guest = await newGuest(deployment);
  const warning = await manager.submit(`${guest.path}/unlink`, { contact: `user:${guest.userId}` });
  expect(warning.words).toContain('will stop earning');
  expect((await guest.member()).karmaUsers).toHaveLength(1);

  const removed = await manager.formOn(warning)();
  expect(removed.words).toMatch(/cannot earn at Karma yet.*Put back Karma user/);
  expect((await deployment.karma.award(guest.userId, 5_000)).ok).toBe(false);
  expect((await manager.formOn(removed, 'details')()).words).not.toContain('cannot earn');
  expect((await deployment.karma.award(guest.userId, 5_000)).newBalance).toBe(150);
});

describe('merging', () => {
  test('shows both members first, and makes them one once', async () => {
    const kept = await newGuest(deployment, { firstName: 'Twin' });
    const other = await newGuest(deployment, { firstName: 'Twin', cents: 5_000 });
    expect((await manager.post(`${kept.path}/merge`, { other: kept.number })).words).toContain(
      'No other member',
    );
    const comparison = await manager.post(`${kept.path}/merge`, { other: 'twin' });
    expect(comparison.words).toContain('One member will hold 250 points');
    expect(await kept.balance()).toBe(100);

    await twice(manager.formOn(comparison), { who: 'two' });
    expect(await other.member()).toMatchObject({ number: kept.number, balance: 250 });
    expect((await kept.entries()).filter(({ actor }) => actor)).toMatchObject([byOffice('merge')]);
    expect((await manager.get(comparison.url)).words).toContain('one member already');
  });

  test('stops an open erase form from erasing the survivor', async () => {
    const [kept, other] = [await newGuest(deployment), await newGuest(deployment)];
    const erase = await manager.form(`${other.path}/erase`);
    await manager.submit(`${kept.path}/merge/${other.number}`, { who: 'two' });
    expect((await erase({ confirmation: other.number })).status).toBe(422);
    expect((await kept.member()).status).toBe('active');
  });
});

test('a member is exported whole, then erased', async () => {
  const guest = await newGuest(deployment, {
    cents: 5_000,
    firstName: 'Forgettable',
    email: 'gone@example.com',
  });
  await manager.submit(`${guest.path}/suspend`, { reason: 'Forgettable asked' });
  const file = await manager.get(`${guest.path}/export`);
  expect(file.headers['content-disposition']).toBe(`attachment; filename="member-${guest.number}.json"`);
  expect(file.body).toMatchObject({
    member: { emails: ['gone@example.com'] },
    purchases: [{ amountCents: 5_000 }],
  });

  const erase = await manager.form(`${guest.path}/erase`);
  expect((await erase({ confirmation: 'yes' })).status).toBe(422);
  for (const page of await twice(erase, { confirmation: guest.number }))
    expect(page.words).toContain('was erased');
  expect((await guest.entries())[0]).toMatchObject(byOffice('erasure', { points: -150 }));
  expect(JSON.stringify(await deployment.items())).not.toMatch(/forgettable|gone@/i);
  expect((await (await StaffClient.as(deployment, 'Till', 'cashier')).get(guest.path)).status).toBe(404);
});

test('a download that would not fit a Lambda’s answer once escaped is refused, with the way round', () => {
  expect(download('a.json', 'application/json', 'x'.repeat(5_000_000)).statusCode).toBe(200);
  expect(() => download('a.json', 'application/json', '"'.repeat(3_000_000))).toThrow('tillpoints command');
});

describe('to review', () => {
  const review = `${HOME}/review`;

  test('a missed award is approved in one step, and credits once with the till’s', async () => {
    const guest = await newGuest(deployment);
    await missAward(deployment, guest, 901, { doubts: ['amount'] });
    const page = await manager.get(review);
    expect(page.words).toMatch(/paid SEK 300 Purchase 901, today 13:00 \w.* Approve 300 points/);
    await twice(manager.formOn(page, '901/approve'));
    await deployment.karma.award(guest.userId, 30_000, { purchaseId: 901 });
    expect(await guest.entries()).toMatchObject([byOffice('purchase', { balanceAfter: 400 }), {}]);
    expect((await manager.get(review)).words).not.toContain('Purchase 901,');
  });

  test('one that the till has awarded meanwhile, or that was dismissed, credits nothing', async () => {
    const guest = await newGuest(deployment);
    for (const purchaseId of [902, 903]) await missAward(deployment, guest, purchaseId);
    const page = await manager.get(review);
    await deployment.karma.award(guest.userId, 30_000, { purchaseId: 902 });
    expect((await manager.formOn(page, '902/approve')()).words).toContain('nothing more was credited');
    await manager.formOn(page, '903/dismiss')();
    expect((await manager.formOn(page, '903/approve')()).words).toMatch(/was dismissed.*Missed awards None/);
    expect(await guest.balance()).toBe(400);
  });

  test('a long list has further pages', async () => {
    const guest = await newGuest(deployment);
    for (let id = 1; id <= 21; id++)
      await missAward(deployment, guest, id, { purchasedAt: deployment.now + id });
    const first = await manager.get(review);
    const second = await manager.get(/href="([^"]*missed=[^"]*)/.exec(first.text)[1]);
    expect([first, second].map(({ words }) => words.match(/Approve \d/g).length)).toEqual([20, 1]);
  });

  test.each(['merged', 'dismissed'])('a suggested merge leaves the list once %s', async (fate) => {
    const email = `${fate}@example.com`;
    const [holder, guest] = [await newGuest(deployment, { email }), await newGuest(deployment)];
    await attachTabGuest(deployment.ledger, TEST_ORIGIN, {
      userId: guest.userId,
      email: { kind: 'email', value: email },
    });
    const page = await manager.get(review);
    expect(page.words).toContain('unverified');
    expect(page.text).toContain(`${holder.path}/merge/${guest.number}`);
    await (fate === 'merged'
      ? manager.submit(`${holder.path}/merge/${guest.number}`, { who: 'two' })
      : manager.formOn(page, 'merges/dismiss')());
    expect((await manager.get(review)).words).toContain('Suggested merges None is waiting');
    expect(await holder.balance()).toBe(fate === 'merged' ? 200 : 100);
  });
});

describe('the report', () => {
  let books, office;
  beforeAll(async () => {
    books = (await startConsole()).at('2026-01-10T12:00:00Z');
    const { userId } = await newGuest(books, { cents: 40_000 });
    await books.at('2026-03-01T12:00:00Z').karma.award(userId, 30_000);
    await books.at('2026-03-01T23:30:00Z').karma.redeem(userId, COFFEE);
    const request = { ...TEST_ORIGIN, actor: 'Office', requestId: 'a' };
    await adjust(books.ledger, request, { member: byUser(userId), points: 7, reason: 'Why not' });
    office = await StaffClient.as(books.at('2026-03-02T12:00:00Z'), 'Office', 'manager');
  });

  test('shows the last 30 days by the program’s clock, without a scan', async () => {
    const { words } = await office.get(`${HOME}/report`);
    expect(words).toContain('Points issued 300 Points redeemed 200 Points outstanding 607 Active members 1');
    expect(words).toContain('28 Feb 0 0 500 1 Mar 300 0 800 2 Mar 0 200 607');
    expect(words).toContain('Filter coffee 1 200');
    expect(books.calls.map(({ command }) => command)).not.toContain('Scan');
  });

  test('charts a long range by month, and gives the same figures as CSV', async () => {
    const range = 'from=2025-12-01&until=2026-03-31';
    expect((await office.get(`${HOME}/report?${range}`)).words).toContain(
      'Jan 2026 500 0 500 Feb 2026 0 0 500 Mar 2026 300 200 607',
    );
    const file = await office.get(`${HOME}/report.csv?${range}&by=month`);
    expect(file.headers['content-disposition']).toContain('points-42-2025-12-01-to-2026-03-31.csv');
    const rows = parse(file.text, { columns: true, bom: true });
    expect(rows).toHaveLength(4);
    expect(rows[3]).toMatchObject({
      period: '2026-03',
      opening: '500',
      earned: '300',
      redeemed: '-200',
      closing: '607',
    });
  });

  test('draws a range in which nothing happened', async () => {
    const { text, words } = await office.get(`${HOME}/report?from=2020-01-01&until=2020-01-01`);
    expect(words).toContain('Points issued 0 Points redeemed 0 Points outstanding 0');
    expect(text).not.toMatch(/NaN|Infinity|−0/);
  });

  test.each([
    ['from=2026-02-30', 'YYYY-MM-DD'],
    ['from=2026-03-02&until=2026-03-01', 'after the last'],
    ['from=2000-01-01', 'ten years'],
  ])('explains %s', async (query, message) => {
    for (const page of ['report', 'report.csv'])
      expect((await office.get(`${HOME}/${page}?${query}`)).words).toContain(message);
  });

  test.each([
    [[0], [0, 1]],
    [
      [250, 1_340],
      [0, 500, 1_000, 1_500],
    ],
    [
      [-120, 380],
      [-200, 0, 200, 400],
    ],
  ])('scales %j to round steps', (values, ticks) => expect(ticksFor(values)).toEqual(ticks));
});
