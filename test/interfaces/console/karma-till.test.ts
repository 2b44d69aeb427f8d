import { byNumber } from '../../../lib/domain/members/identifiers.ts';
import { foundRefundSlot } from '../../../lib/features/recovery/items.ts';
import { PROGRAM } from '../../support/settings.ts';
import { cartOf, voucherTill } from '../../support/voucher-till.ts';
import { typeLinkCode } from '../../support/guests.ts';
import { HOME, linkOn, newGuest, StaffClient, startConsole, TEST_ORIGIN, twice } from './staff-client.ts';

const LINK = 999;
const REVIEW = `${HOME}/review`;
const DISCOUNTS = [
  [{ amountCents: 5_000 }, 'Take SEK 50 off the bill.'],
  [{ percent: 12.5, maxCents: 10_000 }, 'Take 12.5% off the bill, at most SEK 100.'],
  [
    { freeItem: [4711] },
    'Take the price of one item off the bill: the most expensive one that “Offer 2” covers.',
  ],
  [
    { buyOneGetOne: [1, 2] },
    'Take the price of one item off the bill: the cheaper of two that “Offer 3” covers.',
  ],
];
let deployment, karma, cashier, manager;
beforeAll(async () => {
  const rewards = DISCOUNTS.map(([discount], index) => ({
    id: index + 1,
    title: `Offer ${index}`,
    cost: 50,
    discount,
  }));
  deployment = await startConsole({
    karmaVouchers: { program: PROGRAM },
    program: { rewards, link: { rewardId: LINK } },
  });
  ({ karma } = deployment);
  cashier = await StaffClient.as(deployment, 'Front desk', 'cashier');
  manager = await StaffClient.as(deployment, 'Office', 'manager');
});

const codeFor = async ({ userId }, rewardId) => (await karma.redeem(userId, rewardId)).generatedCode;

describe('a member who cannot earn at Karma', () => {
  let signups = 0;
  const signUp = () =>
    cashier.submit(`${HOME}/sign-up`, { email: `card${++signups}@example.com`, agrees: 'yes' });

  test('is connected by the till’s link code, and keeps their number and one bonus', async () => {
    const [page, till] = [await signUp(), await newGuest(deployment, { cents: 45_000 })];
    expect(page.words).toMatch(/cannot earn at Karma yet. Ask the guest to choose “Connect my card”/);
    const connect = cashier.formOn(page, '/connect');
    expect(await connect({ code: 'LINK-33333-33333' })).toMatchObject({
      status: 422,
      words: expect.stringContaining('wrong, used or too old'),
    });

    const code = await codeFor(till, LINK);
    const agree = cashier.formOn(await connect({ code }), '/connect');
    await twice(agree);
    const { words } = await agree();
    expect(words).toContain('The second signup bonus, 100 points, was taken back');
    expect(words).not.toContain('cannot earn');
    expect(await till.member()).toMatchObject({ number: Number(page.url.split('/').at(-1)), balance: 550 });
    expect((await till.entries())[0].actor).toBe('Front desk');
  });

  test('takes the code in the search box of their page too, and asks before joining', async () => {
    const [page, till] = [await signUp(), await newGuest(deployment)];
    const code = await codeFor(till, LINK);
    expect((await cashier.search(code)).words).toContain('That is a link code');
    const [, member] = /name="member" value="(\d+)"/.exec(page.text);
    const asked = await cashier.post(`${HOME}/search`, { q: code, member });
    expect(asked.text).toContain(`value="${code}"`);
    expect((await till.member()).number).toBe(till.number);
    const shown = await cashier.formOn(asked)({ code });
    expect(shown.words).toContain(`The code belongs to Member ${till.number}`);
    expect((await cashier.formOn(shown)()).words).toContain('Connected');
  });

  test('whose own link needs a manager is joined after comparing, with one bonus', async () => {
    const number = Number((await signUp()).url.split('/').at(-1));
    const till = await newGuest(deployment, { card: 'C9' });
    const typed = { member: byNumber(number), code: await codeFor(till, LINK), by: 'guest' };
    await typeLinkCode(deployment.ledger, TEST_ORIGIN, typed);
    const review = await manager.get(REVIEW);
    expect(review.words).toMatch(
      new RegExp(`No. ${number} .*No. ${till.number} .*link code was typed for this card`),
    );
    await twice(await manager.form(linkOn(review, 'suggestion=')), { who: 'one' });
    expect(await till.member()).toMatchObject({ number, balance: 100 });
    expect((await manager.get(REVIEW)).words).toContain('Suggested merges None');
  });
});

test.each(DISCOUNTS.map(([, words], index) => [index + 1, words]))(
  'a code for reward %i says "%s" only once it is used',
  async (rewardId, words) => {
    const found = await cashier.search(await codeFor(await newGuest(deployment), rewardId));
    expect(found.words).not.toContain('Take ');
    expect((await cashier.formOn(found)()).words).toContain(words);
  },
);

test('a held code cannot be used until it is released, and a discount given all the same goes to a manager', async () => {
  const guest = await newGuest(deployment);
  const code = await codeFor(guest, 1);
  const useEarlier = cashier.formOn(await cashier.search(code));
  const checkout = await voucherTill(deployment).checkout(code, cartOf([7, 20_000]));
  expect((await cashier.get(guest.path)).words).toContain('Offer 0 Held by a checkout');
  const held = await useEarlier();
  expect(held).toMatchObject({ status: 422, words: expect.stringContaining('The hold ends today 13:15') });
  expect(held.words).not.toContain('Use code');

  const released = await cashier.formOn(held, 'release')();
  expect((await cashier.formOn(released)()).words).toContain('✓ Give the reward');
  await checkout.commit();
  const review = await manager.get(REVIEW);
  expect(review.words).toMatch(/got SEK 50 off for Offer 0 .*already used/);
  await twice(manager.formOn(review, 'overused/dismiss'));
  expect((await manager.get(REVIEW)).words).toContain('Discounts on spent codes None');
});

test('a code spent at the checkout says so', async () => {
  const code = await codeFor(await newGuest(deployment), 1);
  await (await voucherTill(deployment).checkout(code, cartOf([7, 20_000]))).commit();
  expect((await cashier.search(code)).words).toContain('by Karma’s checkout. Do not give');
});

test('a refund is approved in one step, for the total that was shown and no other', async () => {
  const guest = await newGuest(deployment, { cents: 40_000 });
  const { purchaseId } = guest;
  const memberId = (await guest.member()).id;
  const find = (refundedCents) =>
    deployment.ledger.table.transact(async (transaction) => {
      const slot = foundRefundSlot(PROGRAM, purchaseId);
      const found = {
        purchaseId,
        memberId,
        amountCents: 40_000,
        refundedCents,
        waivedCents: 0,
        state: 'open',
      };
      await transaction.get(slot);
      transaction.put(slot, { ...found, purchasedAt: deployment.now, foundAt: deployment.now });
    });
  await find(10_000);
  const stale = manager.formOn(await manager.get(REVIEW), 'approve');
  await find(30_000);
  const fresh = await stale();
  expect(fresh.words).toMatch(/changed meanwhile.*was refunded SEK 300 of SEK 400.*Take back 300 points/);
  await twice(manager.formOn(fresh, 'approve'));
  expect(await guest.entries()).toMatchObject([{ actor: 'Office', balanceAfter: 200 }, {}, {}]);

  const byHand = await manager.submit(`${guest.path}/refund?source=karma&purchase=${purchaseId}`, {
    amount: '300',
  });
  expect(byHand.words).toContain('already reported SEK 300 of this refund');
  expect(await guest.balance()).toBe(200);
});
