import { releaseHold } from '../../../lib/features/vouchers/holds.ts';
import { OVERUSED_CODES } from '../../../lib/features/vouchers/overused-codes.ts';
import { listWaiting } from '../../../lib/mechanisms/review/list.ts';
import { PROGRAM } from '../../support/settings.ts';
import { cartOf, voucherTill } from '../../support/voucher-till.ts';
import { onTheWall } from '../model/dates.ts';
import { holdOn, statusOn } from '../model/model.ts';
import { commit, hold, reactivate, release } from '../model/vouchers.ts';
import { action, cancelling, once, usingCode } from './operator.ts';

const REFUSALS = {
  REQUEST_ID_REUSED: 'INVALID_REQUEST',
  PROGRAM_NOT_ACTIVE: 'VOUCHER_NOT_ACTIVE',
  MEMBER_SUSPENDED: 'VOUCHER_NOT_ACTIVE',
  MEMBER_NOT_FOUND: 'VOUCHER_NOT_ACTIVE',
};
/** Few, so that two checkouts often have the same cart. One is worth less than a code, and one nothing. */
const CART_CENTS = [2_500, 2_500, 2_500, 2_500, 4_000, 4_000, 60, 0];

function call(step, input, expect) {
  async function send(deployment) {
    const { status, body } = await voucherTill(deployment).send(step, input);
    if (status >= 500) return undefined;
    const { ok, error, ...answer } = body;
    return ok ? answer : { refused: error.code };
  }
  return { input, send, expect, refusals: REFUSALS };
}

/** Mostly one that can still be used. */
function someCode({ books, dice, now, referee }) {
  const { date } = onTheWall(now, referee.rules.timeZone);
  const codes = books.redemptions.filter(({ code }) => code);
  return dice.recent(
    dice.chance(0.9) ? codes.filter((code) => statusOn(date, code, referee.rules) === 'issued') : codes,
  );
}

function checking({ dice }, { id, code }) {
  const cents = dice.pick(CART_CENTS);
  return call('check', { code, cart: cartOf([1, cents]) }, (model) => {
    const held = hold(model, model.redemption(id), cents);
    return {
      voucherNr: code,
      discountAmountCents: held.cents,
      expiresAt: new Date(held.until).toISOString(),
      providerRef: held.ref,
    };
  });
}

/** A check's retry may have been a second checkout, so a hold has up to two. */
const ending = (step, work) => (world, held) => {
  const { ref } = held;
  const checkout = `res-${ref}-${world.dice.pick([1, 1, 2])}`;
  const input = { providerRef: ref, transactionId: checkout, amountCents: held.cents };
  return call(step, input, (model) =>
    model.once(`voucher ${step} ${checkout}`, input, () => {
      work(model, { ref, checkout });
      return {};
    }),
  );
};
const committing = ending('commit', commit);
const reactivating = ending('reactivate', reactivate);

function releasing(world, { id, code }) {
  const work = (model) => {
    const redemption = model.redemption(id);
    const { title } = model.rules.rewards.find((reward) => reward.id === redemption.rewardId);
    return { redemptionId: id, title, wasHeld: release(model, redemption) };
  };
  return once(world, { verb: 'release', id }, (ledger, by) => releaseHold(ledger, by, { code }), work);
}

/** Often another checkout, or staff, reach for the same code at the same moment. */
function contested(world, redemption, operation) {
  const { id, code } = redemption;
  const held = world.books.holds.findLast(({ redemptionId }) => redemptionId === id);
  const rivals = [
    () => checking(world, redemption),
    () => usingCode(world, { id, ref: { code } }),
    () => cancelling(world, { id, ref: { code } }),
    () => held && world.dice.pick([committing, reactivating])(world, held),
  ];
  return { ...operation, rival: world.dice.chance(0.5) && world.dice.pick(rivals)() };
}

const onCode = (choose, make) => (world) => {
  const redemption = choose(world);
  return redemption && contested(world, redemption, make(world, redemption));
};

const onHold = (make) => (world) => {
  const held = world.dice.recent(world.books.holds);
  const redemption = world.books.redemptions.find(({ id }) => id === held?.redemptionId);
  return held && contested(world, redemption, make(world, held));
};

const someHeldCode = (world) =>
  world.dice.pick(world.books.redemptions.filter((each) => holdOn(world.now, each))) ??
  (world.dice.chance(0.15) ? someCode(world) : undefined);

export function listingOveruses() {
  const named = (redemptionId, checkout) => `${redemptionId} ${checkout}`;
  const act = async (ledger) => {
    const { rows: overused } = await listWaiting(OVERUSED_CODES, ledger, PROGRAM);
    return { listed: overused.map((each) => named(each.redemptionId, each.reference)).sort() };
  };
  return action({}, act, ({ books }) => ({
    listed: books.overuses.map((each) => named(each.redemptionId, each.checkout)).sort(),
  }));
}

export const VOUCHERS = {
  'voucher.check': { weight: 20, make: onCode(someCode, checking) },
  'voucher.commit': { weight: 12, make: onHold(committing) },
  'voucher.reactivate': { weight: 10, make: onHold(reactivating) },
  'voucher.release': { weight: 10, make: onCode(someHeldCode, releasing) },
};
