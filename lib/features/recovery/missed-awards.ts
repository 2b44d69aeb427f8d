import { type Instant } from '../../domain/calendar.ts';
import { byId, byUser } from '../../domain/members/identifiers.ts';
import type { Member } from '../../domain/members/member.ts';
import { karmaPurchase } from '../../domain/points/purchase.ts';
import { Refusal } from '../../domain/refusal.ts';
import type { Account } from '../../ledger/account.ts';
import { creditPurchase, type Sale } from '../../ledger/points/award.ts';
import type { ApprovableKind } from '../../mechanisms/review/kind.ts';
import { userScope } from '../../store/members.ts';
import type { Reader } from '../../store/reader.ts';
import { recordOverruled } from '../bills/doubles.ts';
import { checkAgain, lookAlikesOf, type LookAlike } from '../bills/look-alikes.ts';
import { listedMissedAwardsOf } from '../bills/waiting-bills.ts';
import { bookFoundRefund, earningSlots } from './found-refunds.ts';
import { foundRefundSlot, MISSED_AWARD_RECORD, missedAwardSlot } from './items.ts';
import { isWhole } from './rules/found-refund.ts';
import {
  billOfMissedAward,
  DOUBTS,
  netOfRefund,
  OTHER_RECEIPT_DOUBT,
  type MissedAward,
} from './rules/missed-award.ts';

export interface ListedMissedAward {
  purchaseId: number;
  member: Member;
  amountCents: number;
  purchasedAt: Instant;
  foundAt: Instant;
  /** What Karma has refunded of it. */
  refundedCents: number;
  /** What it was worth when it was found, less the refunded share. */
  points: number;
  /** Sentences for staff, each a reason to check the purchase in Karma before approving. */
  doubts: string[];
  lookAlikes: LookAlike[];
}

const payerAmong = ({ karmaUsers, programId }: Member, { payer }: MissedAward) =>
  karmaUsers.find(({ id }) => userScope(programId, id) === payer);

async function isStillOwed(reader: Reader, member: Member, missed: MissedAward): Promise<boolean> {
  const earnings = await reader.getAll(earningSlots(member, missed.purchaseId));
  return payerAmong(member, missed) !== undefined && !earnings.some(Boolean);
}

/** Named as the till's award names it, which is what makes the two credit once. */
export function saleOf(missed: MissedAward, userId: number): Sale {
  const { purchaseId, amountCents, excludedCents, items, location, purchasedAt, rules } = missed;
  return {
    member: byUser(userId),
    purchase: karmaPurchase(purchaseId),
    amountCents,
    excludedCents,
    items,
    location,
    purchasedAt,
    asItWas: { program: rules },
  };
}

/**
 * Credits it and, in the same commit, books what Karma has refunded of it, so that later refunds work from
 * the whole bill. Returns the points kept, or nothing if it had already earned.
 */
export async function creditMissedAward(
  account: Account,
  missed: MissedAward,
  userId: number,
  overruled: readonly LookAlike[] = [],
): Promise<number | undefined> {
  const entry = await creditPurchase(account, saleOf(missed, userId));
  if (!entry) return undefined;
  recordOverruled(account, entry, overruled);
  const refund = await account.operation.transaction.get(
    foundRefundSlot(missed.programId, missed.purchaseId),
  );
  const taken = refund && (await bookFoundRefund(account, { ...refund, memberId: account.member.id }));
  return entry.points - (taken ?? 0);
}

/** Keeps a detaching inside one transaction. */
const MOST_MOVED = 10;

/** A missed award is its payer's, so it follows a detached user. Left behind, it would drop off the list unpaid. */
export async function moveMissedAwards(from: Account, to: Account): Promise<void> {
  const { transaction, program } = from.operation;
  const listed = await listedMissedAwardsOf(transaction.aside(), from.member);
  for (const { bill } of listed.slice(-MOST_MOVED)) {
    const slot = missedAwardSlot(program.id, Number(bill.purchaseId));
    const missed = await transaction.get(slot);
    if (missed?.state === 'open' && payerAmong(to.member, missed))
      transaction.put(slot, { ...missed, memberId: to.member.id });
  }
}

export interface Approval {
  memberNumber: number;
  /** What approving it credited. A repeat gets the same figure and credits nothing more. */
  points: number;
  balance: number;
  /** The till's own award arrived first, so nothing was credited. */
  alreadyEarned: boolean;
}

/** Finding a dismissed purchase again does not bring it back. Like any correction, approving works in a pause. */
export const MISSED_AWARDS: ApprovableKind<MissedAward, ListedMissedAward, Approval> = {
  record: MISSED_AWARD_RECORD,
  refusals: {
    unknown: (id) => new Refusal('PURCHASE_NOT_FOUND', `Purchase ${id} is not a missed award`),
    tooLateToDismiss: {
      state: 'credited',
      because: (id) => `Purchase ${id} was already credited; refund it instead`,
    },
  },
  wasDismissed: (id) => `The missed award for purchase ${id} was dismissed`,

  expect({ programId, memberId, purchaseId }, { members }) {
    const member = members.get(memberId);
    return member ? [foundRefundSlot(programId, purchaseId), ...earningSlots(member, purchaseId)] : [];
  },

  async describe(missed, { reader, members }) {
    const { programId, purchaseId, amountCents, purchasedAt, foundAt } = missed;
    const member = members.get(missed.memberId);
    if (!member || !(await isStillOwed(reader, member, missed))) return undefined;
    const lookAlikes = await lookAlikesOf(reader, member, billOfMissedAward(missed));
    const doubts: string[] = missed.doubts
      .filter((doubt) => doubt !== 'receipt')
      .map((doubt) => DOUBTS[doubt]);
    const isCreditedHere = lookAlikes.some(({ record, otherMember }) => record && otherMember === undefined);
    if (lookAlikes.length > 0) doubts.push(isCreditedHere ? DOUBTS.receipt : OTHER_RECEIPT_DOUBT);
    const refund = await reader.get(foundRefundSlot(programId, purchaseId));
    const worth = { refundedCents: refund?.refundedCents ?? 0, points: netOfRefund(missed, refund) };
    return { purchaseId, member, amountCents, purchasedAt, foundAt, ...worth, doubts, lookAlikes };
  },

  async onApprove(operation, { item: missed, close }, { overruled }) {
    const { programId, purchaseId } = missed;
    const refund = await operation.transaction.get(foundRefundSlot(programId, purchaseId));
    if (missed.state === 'void' || (missed.state !== 'credited' && refund && isWhole(refund))) {
      throw new Refusal('INVALID_INPUT', `Karma has refunded or cancelled purchase ${purchaseId}`);
    }
    const account = await operation.find(byId(missed.memberId));
    const payer = account && payerAmong(account.member, missed);
    if (!account || !payer) {
      throw new Refusal('MEMBER_NOT_FOUND', `The payer of purchase ${purchaseId} was erased or unlinked`);
    }
    const standing = () => ({ memberNumber: account.member.number, balance: account.member.balance });
    if (missed.state === 'credited') return { ...standing(), points: missed.points, alreadyEarned: false };
    const isOwed = await isStillOwed(operation.transaction, account.member, missed);
    const lookAlikes = isOwed
      ? await lookAlikesOf(operation.transaction.aside(), account.member, billOfMissedAward(missed))
      : [];
    const seen = checkAgain(lookAlikes, { overruled, wasListedWithDoubt: missed.doubts.includes('receipt') });
    const points = await creditMissedAward(account, missed, payer.id, seen);
    if (points === undefined) close('moot');
    else close('credited', { points });
    return { ...standing(), points: points ?? 0, alreadyEarned: points === undefined };
  },
};
