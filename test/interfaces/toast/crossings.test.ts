// Retries, reversals, transfers and refunds that cross each other on one check.
import { byUser } from '../../../lib/domain/members/identifiers.ts';
import { accrualSlot, rewardUsesSlot } from '../../../lib/interfaces/toast/items.ts';
import { refund } from '../../../lib/ledger/points/refund.ts';
import { answerSlot } from '../../../lib/store/answers.ts';
import { request } from '../../support/books.ts';
import { cli } from '../../support/cli.ts';
import { PROGRAM } from '../../support/settings.ts';
import {
  ACCEPTED,
  check,
  checkOf,
  declined,
  line,
  redemption,
  RESTAURANT,
  tipped,
  toastSection,
} from '../../support/toast-till.ts';
import { amountsOf, discountFor, dollars, FIVE_OFF, FREE_DRINK, openRestaurant } from './restaurant.ts';

const { deployment, toast, newGuest, office } = await openRestaurant();
const NOW = deployment.now;
const at = (seconds) => new Date(NOW + seconds * 1000).toISOString();
const TILL = { programId: PROGRAM, source: 'toast' };

/** Rewrites a stored item without the fields that the first release did not write. */
const asFirstRelease = (slot, ...fields) =>
  deployment.ledger.table.transact(async (transaction) => {
    const text = JSON.stringify(await transaction.get(slot), (key, value) =>
      fields.includes(key) ? undefined : value,
    );
    transaction.put(slot, JSON.parse(text));
  });

describe('reports of one check', () => {
  /** A name's first letter picks the state, and a leading dash reverses it. */
  const states = (paid) => ({
    p: paid,
    t: tipped(paid, 5, { modifiedDate: at(60) }),
    s: tipped(paid, 5, { modifiedDate: at(-60) }),
    h: tipped(paid, 5, { modifiedDate: at(-3600) }),
    r: { ...paid, selections: [line('dish', 55)], modifiedDate: at(-60) },
    o: { ...paid, selections: [line('dish', 55)], modifiedDate: at(-3600) },
    a: { ...paid, modifiedDate: at(60) },
    v: { ...paid, voided: true, modifiedDate: at(60) },
  });

  test.each([
    ['a void of the retry, after the delayed original', 'p2 p1 -p2', 0],
    ['a void of the original, after the retry', 'p1 p2 -p1', 0],
    ['a retry that was queued behind the void', 'p1 -p1 p2', 0],
    ["a retry behind a tip's void", 'p1 -p1 t1 -t1 p2 t2', 0],
    ['a delayed original behind the void of its tip', 't1 -t1 p1', 0],
    ['an older report behind one that shows the void', 'v1 p1', 0],
    ['a much older report behind the void', 'p1 -p1 o1', 0],
    ['a check that is paid again', 'p1 -p1 a1 p2', 40],
    ['a tip from a slow device', 'p1 -p1 s1', 40],
    ['a tip from a device an hour slow', 'p1 -p1 h1', 40],
    ['a slow tip that overtakes the reversal', 'p1 s1 -p1', 40],
    ['a slow tip that overtakes the original', 's1 p1 -p1', 40],
    ['a slow tip, and a retry of the original', 'p1 -p1 s1 p2 -p2', 40],
    ['a slow tip, and then a void', 'p1 s1 -p1 -s1', 0],
    ['a check reopened on a slow device', 'p1 -p1 r1', 55],
  ])('%s: %s', async (_, order, balance) => {
    const [guest, paid] = [await newGuest(), checkOf(40, { modifiedDate: at(0) })];
    for (const name of order.split(' ')) {
      const answer = name.startsWith('-')
        ? await toast.reverse(guest.id, paid.guid + name.slice(1))
        : await toast.accrue(guest.id, states(paid)[name[0]], { guid: paid.guid + name });
      expect(answer).toMatchObject(ACCEPTED);
    }
    expect(await guest.balance()).toBe(balance);
  });

  test.each([
    ['before', 'retry', 0],
    ['after', 'retry', 0],
    ['before', 'slow tip', 40],
    ['after', 'slow tip', 40],
  ])('stored by the first release %s its reversal, and then a %s', async (when, next, balance) => {
    const [guest, paid] = [await newGuest(), checkOf(40, { modifiedDate: at(0) })];
    const { guid } = await toast.accrue(guest.id, paid);
    await asFirstRelease(answerSlot(PROGRAM, 'toast', `${RESTAURANT}:${guid}`), 'state');
    if (when === 'after') await toast.reverse(guest.id, guid);
    await asFirstRelease(
      accrualSlot(TILL, `${RESTAURANT}:${paid.guid}`),
      'state',
      'latest',
      'reversed',
      'unmatchedCents',
    );
    if (when === 'before') await toast.reverse(guest.id, guid);
    await toast.accrue(guest.id, next === 'retry' ? paid : states(paid).s);
    expect(await guest.balance()).toBe(balance);
  });
});

describe('rewards on one check', () => {
  test('a late REVERSE leaves a discount that was applied again', async () => {
    const [guest, open, picked] = [await newGuest(200), checkOf(40), [redemption(FIVE_OFF)]];
    const [first, second] = [
      await toast.redeem(guest.id, open, picked),
      await toast.redeem(guest.id, open, picked),
    ];
    for (const listed of [picked, null]) await toast.reverse(guest.id, first.guid, listed);
    expect(await guest.balance()).toBe(100);
    await toast.reverse(guest.id, second.guid, picked);
    expect(await guest.balance()).toBe(200);
  });

  test('a use stored by the first release is returned by its REVERSE', async () => {
    const [guest, open] = [await newGuest(200), checkOf(40)];
    const { guid } = await toast.redeem(guest.id, open, [redemption(FIVE_OFF)]);
    await asFirstRelease(rewardUsesSlot(TILL, `${RESTAURANT}:${open.guid}`), 'requestId');
    await toast.reverse(guest.id, guid);
    expect(await guest.balance()).toBe(200);
  });

  test.each([
    [1, 200],
    [2, 300],
    [3, 300],
  ])('a stack of two, reversed by %i entries of one', async (entries, balance) => {
    const [guest, stack] = [await newGuest(300), redemption(FIVE_OFF, { quantity: 2 })];
    const { guid } = await toast.redeem(guest.id, checkOf(40), [stack]);
    await toast.reverse(guest.id, guid, Array(entries).fill({ ...stack, quantity: 1 }));
    expect(await guest.balance()).toBe(balance);
  });

  const bare = (rewardId, fields) => ({ identifier: String(rewardId), quantity: 1, ...fields });

  test('a repeated entry does not return a second discount that had no GUID', async () => {
    const [guest, one] = [await newGuest(200), redemption(FIVE_OFF)];
    const { guid } = await toast.redeem(guest.id, checkOf(40), [bare(FIVE_OFF), bare(FIVE_OFF)]);
    await toast.reverse(guest.id, guid, [one, one]);
    expect(await guest.balance()).toBe(100);
  });

  test('a redemption with no GUID is known by its discount on the check', async () => {
    const [guest, d1, d2] = [await newGuest(200), redemption(FIVE_OFF), redemption(FIVE_OFF)];
    const open = check([line('dish', 40, { price: 35 })], { appliedDiscounts: [discountFor(d1, 5)] });
    const first = await toast.redeem(guest.id, open, [bare(FIVE_OFF)]);
    const appliedDiscounts = [{ ...discountFor(d1, 5), processingState: 'PENDING_VOID' }, discountFor(d2, 5)];
    const second = await toast.redeem(guest.id, { ...open, appliedDiscounts }, [bare(FIVE_OFF)]);
    expect(await guest.balance()).toBe(0);
    await toast.reverse(guest.id, first.guid, [d1]);
    expect(await guest.balance()).toBe(100);
    await toast.reverse(guest.id, second.guid, [d2]);
    expect(await guest.balance()).toBe(200);
  });

  test.each(['inquire', 'redeem'])('%s rejects it under the GUID that the check gives it', async (type) => {
    const [guest, off, onTea, onCoffee] = [
      await newGuest(50),
      ...[FIVE_OFF, FREE_DRINK, FREE_DRINK].map((id) => redemption(id)),
    ];
    const tea = line('tea', 3, { price: 0, appliedDiscounts: [discountFor(onTea, 3)] });
    const coffee = line('coffee', 4, { price: 0, appliedDiscounts: [discountFor(onCoffee, 4)] });
    const open = check([coffee, tea, line('dish', 40, { price: 35 })], {
      appliedDiscounts: [discountFor(off, 5)],
    });
    const sent = [bare(FIVE_OFF), bare(FREE_DRINK), bare(FREE_DRINK, { selectionGuid: coffee.guid })];
    const answer = await toast[type](guest.id, open, sent);
    expect(amountsOf(answer)).toEqual([3]);
    expect(answer.checkResponse.rejectedRedemptions.map((one) => one.redemption.appliedDiscountGuid)).toEqual(
      [off, onCoffee].map(({ appliedDiscountGuid }) => appliedDiscountGuid),
    );
  });
});

describe('TRANSFER', () => {
  test('a replaced card earns on a check that was open by then, and never spends', async () => {
    const guest = await newGuest(200, { card: 'LOST' });
    const open = checkOf(40, { openedDate: at(-600), paidDate: at(600) });
    await toast.inquire('LOST', open);
    await toast.transfer('LOST', 'SECOND');
    await toast.transfer('SECOND', 'THIRD');
    const invalid = declined('ERROR_ACCOUNT_INVALID');
    expect(await toast.redeem('LOST', open, [redemption(FIVE_OFF)])).toMatchObject(invalid);
    expect(await toast.accrue('LOST', checkOf(9, { openedDate: at(1) }))).toMatchObject(invalid);
    const { guid } = await toast.accrue('LOST', open);
    expect(await guest.balance()).toBe(240);
    await toast.reverse('LOST', guid);
    expect(await guest.balance()).toBe(200);
  });

  test("without transferMerges, another member's number is refused and a new card is not", async () => {
    deployment.redeploy(dollars({}, { toast: toastSection({ transferMerges: false }) }));
    const [guest, other] = [await newGuest(10, { card: 'MINE' }), await newGuest(20)];
    expect(await toast.transfer('MINE', other.id)).toMatchObject(
      declined('ERROR_INVALID_TRANSFER', 'another member'),
    );
    expect([await toast.balance('MINE'), await other.balance()]).toEqual([10, 20]);
    expect(await toast.transfer('MINE', 'FRESH')).toMatchObject(ACCEPTED);
    expect((await guest.member()).cards).toEqual(['FRESH']);
  });
});

describe('refunds', () => {
  const refunded = (paid, refundAmount, fields) => ({
    ...paid,
    payments: [{ refund: { refundAmount }, ...fields }],
  });
  const command = (guest, paid, count, ...more) =>
    cli(
      deployment,
      'refund',
      '--member',
      guest.id,
      '--source',
      'toast',
      '--purchase',
      `${RESTAURANT}:${paid.guid}:${count}`,
      '--yes',
      ...more,
    );

  test('one that names a replaced booking is refused, and told the standing one', async () => {
    const [guest, paid] = [await newGuest(), checkOf(50)];
    for (const tip of [0, 5])
      await toast.reverse(guest.id, (await toast.accrue(guest.id, tipped(paid, tip))).guid);
    await toast.accrue(guest.id, tipped(paid, 7));
    for (const part of [[], ['--amount-cents', 1000]]) {
      expect(await command(guest, paid, 1, ...part)).toMatchObject({
        code: 1,
        stderr: expect.stringContaining(`${paid.guid}:3`),
      });
    }
    await command(guest, paid, 3);
    expect(await guest.balance()).toBe(0);
    expect((await command(guest, paid, 1)).stdout).toContain('Nothing was left');
  });

  test.each([
    ['till 20, staff 20', 30],
    ['staff 20, till 20', 30],
    ['till 20, staff 10', 30],
    ['till 20, staff 35', 15],
    ['till 20, staff 10, staff 10, staff 5', 25],
    ['staff 20, till 20, staff 5', 25],
    ['till 20, tip 20, staff 20', 30],
    ['till 20, staff 20, tip 20, staff 5', 25],
    ['till 10, staff 10, till 30, staff 20', 20],
    ['till 20, staff 50', 0],
  ])('the larger total counts: %s', async (steps, balance) => {
    const [guest, paid] = [await newGuest(), checkOf(50, { totalAmount: 50 })];
    let last = await toast.accrue(guest.id, paid);
    for (const [who, amount] of steps.split(', ').map((step) => step.split(' '))) {
      if (who === 'tip') await toast.reverse(guest.id, last.guid);
      if (who !== 'staff') {
        last = await toast.accrue(
          guest.id,
          refunded(paid, Number(amount), { tipAmount: who === 'tip' ? 5 : 0 }),
        );
        continue;
      }
      const { purchase } = (await guest.entries()).find(({ detail }) => detail.kind === 'purchase').detail;
      await refund(deployment.ledger, request(), {
        member: byUser(guest.userId),
        purchase,
        amountCents: amount * 100,
      });
    }
    expect(await guest.balance()).toBe(balance);
  });

  test('the command says that the till had reported it', async () => {
    const [guest, paid] = [await newGuest(), checkOf(50, { totalAmount: 50 })];
    await toast.accrue(guest.id, refunded(paid, 20));
    expect((await command(guest, paid, 1, '--amount-cents', 2000)).stdout).toContain(
      'already reported 2000 cents of this refund. The balance is 30',
    );
  });

  const gift = (fields) => line(null, 80, { deferred: true, ...fields });
  const meal = (fields) => line('dish', 20, fields);

  test.each([
    ['the meal beside a gift card', [meal(), gift()], { totalAmount: 100 }, 20, 0],
    ['half of it', [meal(), gift()], { totalAmount: 100 }, 10, 10],
    ['the meal with its tax', [meal({ tax: 2 }), gift()], { totalAmount: 102 }, 22, 0],
    ['the gift card', [meal(), gift()], { totalAmount: 100 }, 80, 20],
    ['both', [meal(), gift()], { totalAmount: 100 }, 100, 0],
    [
      'part of the gift card, itemised',
      [meal(), gift({ refundDetails: { refundAmount: 20 } })],
      { totalAmount: 100 },
      20,
      20,
    ],
    [
      'the meal beside a service charge',
      [meal()],
      { totalAmount: 25, appliedServiceCharges: [{ chargeAmount: 5 }] },
      20,
      0,
    ],
    [
      'the meal beside a house account',
      [meal(), line(null, 80, { selectionType: 'HOUSE_ACCOUNT_PAY_BALANCE' })],
      { totalAmount: 100 },
      20,
      0,
    ],
  ])('a refund of %s', async (_, lines, fields, amount, balance) => {
    const [guest, paid] = [await newGuest(), check(lines, fields)];
    await toast.accrue(guest.id, paid);
    await toast.accrue(guest.id, refunded(paid, amount));
    expect(await guest.balance()).toBe(balance);
  });
});

test('after all of that, the books add up', () => office.expectBalanced());
