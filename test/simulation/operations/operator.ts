import { parseDay } from '../../../lib/domain/calendar.ts';
import { tierOf } from '../../../lib/domain/points/tiers.ts';
import { Refusal } from '../../../lib/domain/refusal.ts';
import { sweep } from '../../../lib/interfaces/expiry/sweep.ts';
import { audit } from '../../../lib/ledger/audit/audit.ts';
import { programOf } from '../../../lib/ledger/ledger.ts';
import { grantTier } from '../../../lib/ledger/members/grant-tier.ts';
import { getMember } from '../../../lib/ledger/members/find-member.ts';
import { history } from '../../../lib/ledger/members/history.ts';
import { erase } from '../../../lib/ledger/members/privacy.ts';
import { setStatus } from '../../../lib/ledger/members/profile.ts';
import { adjust } from '../../../lib/ledger/points/adjust.ts';
import { refund } from '../../../lib/ledger/points/refund.ts';
import {
  cancelRedemption,
  checkRedemption,
  unusedCodesOf,
  useCode,
} from '../../../lib/ledger/rewards/redemptions.ts';
import { Unavailable } from '../../../lib/store/faults.ts';
import { PROGRAM } from '../../support/settings.ts';
import { daysAfter, NEVER, onTheWall } from '../model/dates.ts';
import { sum } from '../model/earning.ts';
import { holdOn, refuseIf, statusOn } from '../model/model.ts';
import { merge } from '../../support/guests.ts';
import { identifierOf, someMember, someName, somePart, someRequestId } from './choices.ts';

const ORIGIN = { programId: PROGRAM, source: 'cli', actor: 'simulation' };

export function action(input, act, expect) {
  const send = ({ ledger }) =>
    act(ledger, { ...ORIGIN, requestId: input.requestId }).then(
      ({ replayed, ...answer }) => answer,
      (error) => {
        if (error instanceof Refusal) return { refused: error.code };
        if (!(error instanceof Unavailable)) throw error;
      },
    );
  return { input, send, expect };
}

/** Staff who are told that a member has changed since it was shown look again, and do the same. */
export const lookingAgain = (act) =>
  act().catch((error) => {
    if (error.code !== 'NOT_AS_SHOWN') throw error;
    return lookingAgain(act);
  });

/** An action with a receipt. */
export function once(world, content, act, work) {
  const requestId = someRequestId(
    world,
    'requestId',
    'refund',
    'adjust',
    'useCode',
    'cancel',
    'voucher.release',
  );
  return action({ ...content, requestId }, act, (model) =>
    model.once(`cli ${requestId}`, content, () => work(model)),
  );
}

function refunding(world) {
  const purchase = world.dice.recent(world.books.purchases);
  if (!purchase) return undefined;
  const name = world.dice.chance(0.85) ? `id:${purchase.owner}` : someName(world);
  const amountCents = somePart(world, purchase.cents);
  const [source, id] = purchase.ref.split(' ');
  const request = name && { member: identifierOf(name), purchase: { source, id }, amountCents };
  const work = (model) => {
    const member = model.member(name);
    // A Toast check that was booked again must be refunded under its latest count.
    const [, bill] = /^(toast .+:)\d+$/.exec(purchase.ref) ?? [];
    const own = model.purchasesOf(member);
    const isReplaced = own.some(({ ref, isClosed }) => ref === purchase.ref && isClosed);
    refuseIf(
      bill && isReplaced && own.some(({ ref, isClosed }) => ref.startsWith(bill) && !isClosed),
      'REFUND_TOO_LARGE',
    );
    const {
      cents = 0,
      taken = 0,
      forgiven = 0,
    } = model.refund(member, purchase.ref, { cents: amountCents }) ?? {};
    const balance = model.balance(member);
    return {
      memberNumber: member.number,
      amountCents: cents,
      points: taken,
      alreadyExpired: forgiven,
      balance,
    };
  };
  return name && once(world, request, (ledger, by) => refund(ledger, by, request), work);
}

export function adjusting(
  world,
  name = someName(world),
  points = world.dice.pick([-1, 1]) * world.dice.between(1, 50),
) {
  const request = name && { member: identifierOf(name), points, reason: 'A correction' };
  const work = (model) => {
    const member = model.member(name);
    model.adjust(member, points);
    return { memberNumber: member.number, points, balance: model.balance(member) };
  };
  return name && once(world, request, (ledger, by) => adjust(ledger, by, request), work);
}

function someRedemption({ dice, books }) {
  const { id, code } = dice.recent(books.redemptions) ?? {};
  const typed = code && dice.pick([code, code.toLowerCase().replaceAll('-', ' ')]);
  return { id, ref: typed && dice.chance(0.7) ? { code: typed } : { id } };
}

const closing =
  (verb, act) =>
  (world, { id, ref } = someRedemption(world)) => {
    const work = (model) => {
      const redemption = model.redemption(id);
      const { member, returned } = model[verb](redemption);
      const { title } = model.rules.rewards.find((reward) => reward.id === redemption.rewardId);
      return {
        redemptionId: id,
        title,
        memberNumber: member.number,
        pointsReturned: returned,
        balance: model.balance(member),
      };
    };
    return (
      id && once(world, { verb, id, isByCode: 'code' in ref }, (ledger, by) => act(ledger, by, ref), work)
    );
  };

export const usingCode = closing('useCode', useCode);
export const cancelling = closing('cancel', cancelRedemption);

export function codeCheck({ id, ref }) {
  const act = async (ledger) => {
    const { status, heldUntil } = await checkRedemption(ledger, PROGRAM, ref);
    return { status, heldUntil };
  };
  const expect = (model) => ({
    status: statusOn(model.today, model.redemption(id), model.rules),
    heldUntil: holdOn(model.now, model.redemption(id))?.until,
  });
  return id && action(ref, act, expect);
}

/** The index may lag and leave a code out, but a code that is shown must have been usable. */
function listingCodes(world) {
  const name = someName(world);
  const { id } = someRedemption(world);
  const act = async (ledger) => {
    const codes = await unusedCodesOf(ledger, await getMember(ledger, PROGRAM, identifierOf(name)));
    return { isShown: codes.some((code) => code.id === id) };
  };
  const expect = (model) => ({
    isShown: statusOn(model.today, model.redemption(id), model.rules) === 'issued',
  });
  const fits = (answer, expected) => !answer.isShown || expected.isShown;
  return name && id && { ...action({ name, id }, act, expect), fits };
}

function changingStatus(world) {
  const suspended = world.books.members.find(({ status }) => status === 'suspended');
  if (!suspended && world.dice.chance(0.7)) return undefined;
  const [name, status] = suspended ? [`id:${suspended.id}`, 'active'] : [someName(world), 'suspended'];
  const act = async (ledger, by) => ({
    status: (await setStatus(ledger, by, { member: identifierOf(name), status })).status,
  });
  const expect = (model) => {
    model.setStatus(model.member(name), status);
    return { status };
  };
  return name && action({ name, status }, act, expect);
}

/** For good, through a date that may have passed, or taken away. */
function granting(world) {
  const { dice, now, referee } = world;
  const name = someName(world);
  const id = dice.pick([undefined, 1, 1, 2, 2]);
  const today = onTheWall(now, referee.rules.timeZone).date;
  const lastDay = dice.chance(0.25) ? NEVER : daysAfter(today, dice.between(-1, dice.pick([2, 60])));
  const act = async (ledger, by) => {
    const grant = id && { id, until: lastDay === NEVER ? undefined : parseDay(lastDay) };
    const member = await grantTier(ledger, by, { member: identifierOf(name), grant });
    return { tier: tierOf(programOf(ledger, PROGRAM), member)?.id };
  };
  const expect = (model) => {
    model.grantTier(model.member(name), id && { id, lastDay });
    return { tier: model.tier(model.member(name))?.id };
  };
  return name && action({ name, id, lastDay }, act, expect);
}

function merging(world) {
  const [from, into] = [someName(world), someName(world)];
  const act = async (ledger, by) => {
    const pair = { from: identifierOf(from), into: identifierOf(into) };
    const { member } = await lookingAgain(() => merge(ledger, by, pair));
    return { id: member.id, balance: member.balance };
  };
  const expect = (model) => {
    const [member, other] = [model.member(into), model.member(from)];
    model.merge(other, member);
    return { id: member.id, balance: model.balance(member) };
  };
  return from && into && action({ from, into }, act, expect);
}

function erasing(world) {
  const member = someMember(world);
  const name = `id:${member?.id}`;
  const act = async (ledger, by) => {
    const { status, balance } = await erase(ledger, by, identifierOf(name));
    return { status, balance };
  };
  const expect = (model) => {
    if (model.find(name)) model.erase(model.find(name));
    return { status: 'erased', balance: 0 };
  };
  return member && action({ name }, act, expect);
}

/** It works on several members at once, so it is given one reading of the clock for them all. */
export function sweeping() {
  const act = async (ledger) => ({ finished: (await sweep(ledger)).finished });
  return { ...action({}, act, () => ({ finished: true })), holdsClock: true };
}

export function auditing() {
  const act = async (ledger) => ({ differences: (await audit(ledger)).differences });
  return action({}, act, () => ({ differences: [] }));
}

/** A member's standing, and whether their history, page by page, adds up to it once expiry is counted. */
export function statement(name) {
  const act = async (ledger) => {
    const member = await getMember(ledger, PROGRAM, identifierOf(name), { includeErased: true });
    const entries = [];
    let page;
    do {
      page = await history(ledger, member, { limit: 25, cursor: page?.next });
      entries.push(...page.entries);
    } while (page.next);
    const { id, status, balance, earned, stamps } = member;
    const isNewestFirst = entries.every(({ at }, index) => index === 0 || at <= entries[index - 1].at);
    return {
      id,
      status,
      balance,
      earned,
      stamps,
      booked: sum(entries.map(({ points }) => points)),
      isNewestFirst,
    };
  };
  const expect = (model) => {
    const member = model.holderOf(name);
    const { balance, lapsed } = model.wallet(member);
    const { id, status, earned, stamps } = member;
    return { id, status, balance, earned, stamps, booked: balance + lapsed, isNewestFirst: true };
  };
  return name && action({ name }, act, expect);
}

function someStatement(world) {
  const member = someMember(world);
  return member && statement(`card:${member.number}`);
}

/** Each of these takes as long as dozens of other operations. */
const rarely = (make) => (world) => world.dice.chance(0.4) && make();

export const OPERATOR = {
  refund: { weight: 20, make: refunding },
  adjust: { weight: 6, make: adjusting },
  useCode: { weight: 7, make: usingCode },
  cancel: { weight: 10, make: cancelling },
  setStatus: { weight: 10, make: changingStatus },
  grantTier: { weight: 8, make: granting },
  merge: { weight: 5, make: merging },
  erase: { weight: 1, make: erasing },
  sweep: { weight: 1, make: rarely(sweeping) },
  audit: { weight: 1, make: rarely(auditing), onlyReads: true },
  checkCode: { weight: 2, make: (world) => codeCheck(someRedemption(world)), onlyReads: true },
  listCodes: { weight: 2, make: listingCodes, onlyReads: true },
  statement: { weight: 3, make: someStatement, onlyReads: true },
};
