import { formatLocalTime } from '../../../lib/domain/local-time.ts';
import { purchaseSchema } from '../../../lib/domain/points/purchase.ts';
import { matchOf } from '../../../lib/features/bills/match.ts';
import { paperReceiptSlot } from '../../../lib/features/receipts/items.ts';
import { linkOn, twice } from '../../interfaces/console/staff-client.ts';
import { PROGRAM } from '../../support/settings.ts';
import { HOUR, restaurant, REVIEW } from './restaurant.ts';

async function counter(settings) {
  const place = await restaurant({ karmaEvents: { mode: 'credit' }, ...settings });
  const { app, cashier, manager } = place;
  const enter = (path, receipt, amount, more = {}, staff = cashier) =>
    staff.submit(`${path}/receipt`, {
      receipt,
      amount,
      at: formatLocalTime(app.now, 'Europe/Stockholm'),
      ...more,
    });
  const afterJobs = async () => {
    app.now += HOUR / 6;
    await app.invoke('review', {});
    return manager.get(REVIEW);
  };
  await place.payer(1);
  return { ...place, enter, afterJobs, path: await place.pathOfUser(1) };
}

test.each([
  ['karma', -21, undefined],
  ['karma', -20, 'probable'],
  ['karma', 3, 'probable'],
  ['karma', 4, undefined],
  ['recovery', -25, undefined],
  ['recovery', -24, 'probable'],
  ['recovery', 168, 'probable'],
  ['recovery', 169, undefined],
  ['otherTill', -4, undefined],
  ['receipt', 3, 'probable'],
])('beside a bill from %s, a receipt dated %s hours later is a match that is %s', (via, hours, match) => {
  const other = { via, amountCents: 500, purchasedAt: 0 };
  const receipt = { via: 'receipt', amountCents: 500, purchasedAt: hours * HOUR };
  for (const pair of [
    [other, receipt],
    [receipt, other],
  ]) {
    expect(matchOf(...pair, { isOneMember: true })).toBe(match);
    expect(matchOf(...pair, { isOneMember: false })).toBeUndefined();
  }
});

describe('a receipt that waits', () => {
  test('shows the award that came since, and approving asks again, also from a page opened before', async () => {
    const { app, karma, manager, enter, path, afterJobs } = await counter();
    await enter(path, 'R1', '3000');
    const stale = manager.formOn(await manager.get(REVIEW), 'receipts/approve');
    app.now += 2 * HOUR;
    await karma.award(1, 300_000);
    const lookAlike = /A purchase at the till of SEK 3,000, .* earned 3,000 points for this member/;
    expect((await manager.get(REVIEW)).words).toMatch(lookAlike);

    const asked = await stale();
    expect(asked.words).toMatch(lookAlike);
    expect(await karma.balance(1)).toBe(3_100);
    await karma.award(1, 300_000);
    const again = await manager.formOn(asked)();
    expect(await karma.balance(1)).toBe(6_100);
    await twice(manager.formOn(again));
    expect(await karma.balance(1)).toBe(9_100);
    expect((await afterJobs()).words).toContain('Bills that earned twice None');
  });

  test('is refused by the command once it has a look-alike, unless the operator insists', async () => {
    const { karma, enter, path, run, json } = await counter();
    await enter(path, 'R1', '3000');
    await karma.award(1, 300_000);
    expect((await json('purchases', 'waiting')).receipts).toMatchObject([
      { lookAlikes: [{ match: 'probable', points: 3_000 }] },
    ]);
    expect(await run('purchases', 'approve', 'R1')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('--anyway'),
    });
    expect(await json('purchases', 'approve', 'R1', '--anyway')).toMatchObject({ balance: 6_100 });
    expect((await json('purchases', 'doubles', 'list')).doubles).toEqual([]);
  });

  test.each(['receipts/approve', '/5001/approve'])(
    'is seen by a recovery, and after %s the other asks again',
    async (first) => {
      const { tabs, karma, manager, enter, path } = await counter();
      await enter(path, 'R1', '3000');
      await tabs.deliver(tabs.pay(1, 300_000).event);
      expect(await karma.balance(1)).toBe(100);
      const page = await manager.get(REVIEW);
      expect(page.words).toMatch(
        /Karma reported of SEK 3,000.* waits for a manager.*Receipt R1 of SEK 3,000.* waits/,
      );
      await manager.formOn(page, first)();
      const asked = await manager.formOn(await manager.get(REVIEW), 'approve')();
      expect(asked.words).toContain('Is this another bill?');
      expect(await karma.balance(1)).toBe(3_100);
    },
  );

  test('holds nothing up once it is dismissed', async () => {
    const { tabs, karma, manager, enter, path } = await counter();
    await enter(path, 'R1', '3000');
    await manager.formOn(await manager.get(REVIEW), 'receipts/dismiss')();
    await tabs.deliver(tabs.pay(1, 300_000).event);
    expect(await karma.balance(1)).toBe(3_100);
  });
});

test('a receipt for a missed award that waits goes to a manager too', async () => {
  const { tabs, enter, path } = await counter({ karmaEvents: { mode: 'report' } });
  await tabs.deliver(tabs.pay(1, 30_000).event);
  expect((await enter(path, 'R1', '300')).words).toContain('Sent to a manager');
});

test('a manager who enters a receipt is shown its look-alike first', async () => {
  const { karma, manager, enter, path, afterJobs } = await counter();
  await karma.award(1, 30_000);
  const asked = await enter(path, 'R1', '300', {}, manager);
  expect([asked.words.includes('earned 300 points'), await karma.balance(1)]).toEqual([true, 400]);
  await manager.formOn(asked)();
  expect(await karma.balance(1)).toBe(700);
  expect((await afterJobs()).words).toContain('Bills that earned twice None');
});

describe('a double that nobody could see coming', () => {
  test("is listed after the till's award, which costs two round trips as ever, and approving takes the receipt back once", async () => {
    const { app, karma, manager, enter, path, afterJobs, expectBalanced } = await counter();
    await enter(path, 'R1', '600');
    expect(await app.callsDuring(() => karma.award(1, 60_000))).toHaveLength(2);
    const page = await afterJobs();
    expect(page.words).toMatch(
      /got 600 points for a receipt Receipt R1 .* A purchase at the till of SEK 600/,
    );
    await twice(manager.formOn(page, 'doubles/approve'));
    expect(await karma.balance(1)).toBe(700);
    expect((await afterJobs()).words).toContain('Bills that earned twice None');
    await expectBalanced();
  });

  test('is listed after a guest connects, and the receipt form said to connect first', async () => {
    const { karma, cashier, manager, enter, webGuest, codeOf, afterJobs, json } = await counter();
    await karma.award(1, 60_000);
    const { browser, path } = await webGuest('ada@example.com');
    expect((await cashier.get(`${path}/receipt`)).words).toContain('Connect the member first');
    await enter(path, 'R1', '600');
    expect((await afterJobs()).words).toContain('Bills that earned twice None');
    await browser.post('connect', { code: await codeOf(1) });
    await manager.formOn(await afterJobs(), 'doubles/dismiss')();
    expect([await karma.balance(1), await json('purchases', 'doubles', 'list')]).toEqual([
      1_300,
      { doubles: [] },
    ]);
  });

  test('is found by the command where there is no job, and leaves the list when the receipt is refunded', async () => {
    const { karma, json } = await counter();
    for (const receipt of ['R1', 'R2']) {
      const cents = receipt === 'R1' ? 60_000 : 5_000;
      await json('purchases', 'add', '--user', 1, '--amount-cents', cents, '--receipt', receipt);
      await karma.award(1, cents);
    }
    expect((await json('purchases', 'doubles', 'list')).doubles).toHaveLength(2);
    await json('refund', '--user', 1, '--source', 'receipt', '--purchase', 'R2');
    const [{ id }, ...rest] = (await json('purchases', 'doubles', 'list')).doubles;
    expect([await json('purchases', 'doubles', 'approve', id), rest]).toMatchObject([
      { points: 600, balance: 750 },
      [],
    ]);
  });
});

describe("a receipt with Karma's id", () => {
  test('waits if the purchase has earned for another member, while payers who split a bill each earn', async () => {
    const { karma, payer, member, pathOfUser, enter, afterJobs } = await counter();
    for (const userId of [2, 3]) await payer(userId);
    await karma.award(1, 30_000, { purchaseId: 9202 });
    expect(await karma.award(2, 20_000, { purchaseId: 9202 })).toMatchObject({ pointsAwarded: 200 });
    expect((await enter(await pathOfUser(3), 'R1', '500', { purchase: 9202 })).words).toContain(
      'Sent to a manager',
    );
    const { words } = await afterJobs();
    for (const userId of [1, 2])
      expect(words).toContain(
        `for member ${(await member(userId)).number}. It has the same purchase id, 9202`,
      );
    expect(words).toContain('Bills that earned twice None');
  });

  test('is listed if the till then pays another member, and makes a recovery for another member wait', async () => {
    const { karma, tabs, payer, enter, path, afterJobs, manager } = await counter();
    await payer(2);
    await enter(path, 'R1', '300', { purchase: 5001 });
    const paid = tabs.pay(2, 30_000);
    await tabs.deliver(paid.event);
    expect(await karma.balance(2)).toBe(100);
    await paid.award();
    await manager.formOn(await afterJobs(), 'doubles/approve')();
    expect([await karma.balance(1), await karma.balance(2)]).toEqual([100, 400]);
  });

  test('finds a purchase of an earlier release once the purchases are listed', async () => {
    const { app, karma, payer, enter, path, json } = await counter();
    await payer(2);
    await karma.award(2, 30_000, { purchaseId: 9202 });
    const { pk, sk } = (await app.items()).find((item) => item.sk === 'PURCHASE');
    const unlisted = { pk, sk, schema: purchaseSchema };
    await app.ledger.table.transact(async (transaction) =>
      transaction.put(unlisted, await transaction.get(unlisted)),
    );
    expect([await json('members', 'reindex'), await json('members', 'reindex')]).toMatchObject([
      { purchases: 1 },
      { purchases: 0 },
    ]);
    expect((await enter(path, 'R1', '300', { purchase: 9202 })).words).toContain('Sent to a manager');
  });
});

test('of two shares of one bill on one member, a refund takes the one that was tapped or named', async () => {
  const { karma, payer, merge, manager, pathOfUser, refund } = await counter();
  await payer(2);
  await karma.award(1, 30_000, { purchaseId: 7 });
  await karma.award(2, 20_000, { purchaseId: 7 });
  const tapped = linkOn(await manager.get(await pathOfUser(2)), 'refund');
  await merge(2, 1);
  expect(await refund(2, 7, 10_000)).toMatchObject({ points: 100 });
  const form = await manager.get(tapped);
  expect(form.words).toMatch(/SEK 200, 200 points.*SEK 100, 100 points/);
  await manager.formOn(form)({ amount: '100' });
  expect(await refund(1, 7)).toMatchObject({ points: 300, balance: 200 });
});

describe("a receipt's number", () => {
  const add = (json, receipt, cents, ...more) =>
    json('purchases', 'add', '--user', 1, '--receipt', receipt, '--amount-cents', cents, ...more);

  test('keeps the dash between two digits, and not the zeros after it', async () => {
    const { json, cashier, manager, enter, path } = await counter();
    expect(await add(json, '1-23', 100)).toMatchObject({ outcome: 'credited' });
    expect((await enter(path, '123', '2000')).words).toContain('Sent to a manager');
    expect((await manager.formOn(await manager.get(REVIEW), 'receipts/approve')()).words).toContain(
      'earned 2,000',
    );
    for (const again of ['1-0023', '01/23', '#0123', '1 – 23'])
      expect((await enter(path, again, '7', {}, cashier)).words).toContain('already credited');
  });

  test('that an earlier release stored under its own spelling stays credited', async () => {
    const { app, json, member } = await counter();
    const { id: memberId, number: memberNumber } = await member(1);
    const at = { purchasedAt: app.now, enteredAt: app.now };
    const old = {
      number: '1-0023',
      memberId,
      memberNumber,
      amountCents: 100,
      ...at,
      enteredBy: 'Bar',
      doubts: [],
      points: 1,
    };
    await app.ledger.table.transact(async (transaction) =>
      transaction.put(paperReceiptSlot(PROGRAM, '10023'), { ...old, state: 'credited' }),
    );
    for (const again of ['1-0023', '1-23'])
      expect((await add(json, again, 100)).error.code).toBe('IDENTIFIER_TAKEN');
    expect(await add(json, '10023', 100, '--reference', 'x')).toMatchObject({ outcome: 'credited' });
    expect(await add(json, '10023', 100, '--reference', 'x')).toMatchObject({ replayed: true });
  });
});
