import { byUser } from '../../../domain/members/identifiers.ts';
import { lineageOf } from '../../../domain/members/member.ts';
import type { Basket } from '../../../domain/points/earning.ts';
import type { Entry } from '../../../domain/points/entry.ts';
import { wasPausedThatDay } from '../../../domain/points/pauses.ts';
import { karmaPurchase } from '../../../domain/points/purchase.ts';
import { lookAlikesOf } from '../../../features/bills/look-alikes.ts';
import { foundRefundSlot, missedAwardSlot } from '../../../features/recovery/items.ts';
import { creditMissedAward, saleOf } from '../../../features/recovery/missed-awards.ts';
import { isWhole } from '../../../features/recovery/rules/found-refund.ts';
import {
  billOfMissedAward,
  netOfRefund,
  rulesFor,
  type Doubt,
  type MissedAward,
} from '../../../features/recovery/rules/missed-award.ts';
import type { Account } from '../../../ledger/account.ts';
import type { Ledger, Origin } from '../../../ledger/ledger.ts';
import { operate } from '../../../ledger/operation.ts';
import { valuePurchase } from '../../../ledger/points/award.ts';
import { findPurchase, keysForPurchase } from '../../../ledger/points/purchases.ts';
import { entrySlot } from '../../../store/entries.ts';
import { userScope } from '../../../store/members.ts';
import { claimShares } from './shared-items.ts';

/** A guest who joins while paying can be stamped a little later than their purchase. */
const JOINING_AT_THE_TILL_MS = 15 * 60_000;

/** A purchase as Karma's API tells it. */
export interface PaidPurchase
  extends Basket, Pick<MissedAward, 'purchaseId' | 'location' | 'isAmountExact' | 'doubts'> {
  userId: number;
  tabId?: string;
  /** Hundredths of a unit, beyond the whole ones in `items`, of what was shared on a split bill. */
  shares?: Record<string, number>;
}

export type Recovery =
  | { outcome: 'credited' | 'listed'; points: number; isNew: boolean }
  | { outcome: 'earnedAtTill' | 'alreadyRecovered' | 'dismissed' | 'notMember' | 'joinedLater' | 'unpaid' };

/**
 * Looks at whether a purchase has earned, and lists or credits it if not. It may be run any number of
 * times, before, after or alongside the till's award.
 */
export function recoverAward(
  ledger: Ledger,
  origin: Origin,
  paid: PaidPurchase,
  { mode }: { mode: 'report' | 'credit' },
): Promise<Recovery> {
  const [payer, purchase] = [byUser(paid.userId), karmaPurchase(paid.purchaseId)];
  const slot = missedAwardSlot(origin.programId, paid.purchaseId);
  const refundSlot = foundRefundSlot(origin.programId, paid.purchaseId);
  return operate(ledger, origin, async (operation): Promise<Recovery> => {
    const { transaction, program, now } = operation;
    transaction.expect(slot, refundSlot, ...keysForPurchase(program.id, payer, purchase));
    const account = await operation.find(payer);
    if (!account) return { outcome: 'notMember' };
    const before = await transaction.get(slot);
    if (before?.state === 'credited') return { outcome: 'alreadyRecovered' };
    if (await findPurchase(account, purchase)) return { outcome: 'earnedAtTill' };
    if (before?.state === 'dismissed') return { outcome: 'dismissed' };
    const refund = await transaction.get(refundSlot);
    if (refund && isWhole(refund)) return { outcome: 'unpaid' };
    const beginnings = await beginningsOf(account);
    if (beginnings.since > paid.purchasedAt + JOINING_AT_THE_TILL_MS) return { outcome: 'joinedLater' };

    const found = await asMissedAward(account, paid, beginnings);
    const missed = before?.state === 'open' ? seenAgain(before, found) : found;
    const { points } = await valuePurchase(account, saleOf(missed, paid.userId));
    if (program.status === 'paused' && before?.state !== 'open') {
      // Its award was refused on purpose. The record keeps a reconciliation after the pause from paying it.
      transaction.put(slot, { ...missed, points, state: 'dismissed', closedAt: now });
      return { outcome: 'dismissed' };
    }
    const waits = mode === 'report' || missed.doubts.length > 0 || program.status === 'paused';
    if (waits || wasPausedThatDay(account.moment, missed.purchasedAt)) {
      transaction.put(slot, { ...missed, points });
      return {
        outcome: 'listed',
        points: netOfRefund({ ...missed, points }, refund),
        isNew: before?.state !== 'open',
      };
    }
    const credited = (await creditMissedAward(account, missed, paid.userId)) ?? 0;
    const closed = { state: 'credited', closedAt: now, closedBy: origin.actor } as const;
    transaction.put(slot, { ...missed, points: credited, ...closed });
    return { outcome: 'credited', points: credited, isNew: true };
  });
}

interface Beginnings {
  /** Since when these books have known the guest. An import can date `joinedAt` years before that. */
  since: number;
  firstEntries: (Entry | undefined)[];
}

async function beginningsOf({ member, operation }: Account): Promise<Beginnings> {
  // A detached user was known here before their own member was made.
  const ids = [...lineageOf(member).map(({ id }) => id), ...(member.formerIds ?? [])];
  const firstEntries = await operation.transaction
    .aside()
    .getAll(ids.map((memberId) => entrySlot({ programId: member.programId, memberId, seq: 1 })));
  return { since: Math.min(...firstEntries.map((entry) => entry?.at ?? member.joinedAt)), firstEntries };
}

async function asMissedAward(
  { member, operation }: Account,
  { userId, tabId, shares, ...paid }: PaidPurchase,
  { since, firstEntries }: Beginnings,
): Promise<MissedAward> {
  const { program, now } = operation;
  const items = await claimShares(operation, { ...paid, tabId, shares });
  const promotions = await operation.promotionsAt(paid.purchasedAt);
  const doubts: Doubt[] = [...paid.doubts];
  if (since > paid.purchasedAt) doubts.push('joinedLater');
  if (firstEntries.some((entry) => entry?.detail.kind === 'opening' && entry.at > paid.purchasedAt)) {
    doubts.push('imported');
  }
  const bill = billOfMissedAward({ ...paid, memberId: member.id });
  if ((await lookAlikesOf(operation.transaction.aside(), member, bill)).length > 0) doubts.push('receipt');
  if (member.status === 'suspended') doubts.push('suspended');
  return {
    ...paid,
    items,
    programId: program.id,
    memberId: member.id,
    payer: userScope(program.id, userId),
    foundAt: now,
    rules: rulesFor({ ...program, promotions }, { ...paid, items }),
    points: 0,
    doubts,
    state: 'open',
  };
}

/** A second look keeps the time and rules of the first, and the better of the two amounts. */
function seenAgain(first: MissedAward, second: MissedAward): MissedAward {
  const { amountCents, isAmountExact } = first.isAmountExact ? first : second;
  // Lifting a suspension does not say that what was bought during it should earn.
  const doubts = new Set([...second.doubts, ...first.doubts.filter((doubt) => doubt === 'suspended')]);
  if (isAmountExact) doubts.delete('amount');
  const { memberId, payer, location, items, excludedCents } = second;
  // One with no location was listed by a release that could not read the June edition's lines.
  const earn = { ...first.rules.earn, itemBonuses: second.rules.earn.itemBonuses };
  const reread = first.location === undefined && {
    location,
    items,
    excludedCents,
    rules: { ...first.rules, earn },
  };
  return { ...first, ...reread, memberId, payer, amountCents, isAmountExact, doubts: [...doubts] };
}

/** For a purchase that is no final sale. Points that it has already earned stay. */
export function withdrawMissedAward(ledger: Ledger, origin: Origin, purchaseId: number): Promise<void> {
  return operate(ledger, origin, async ({ transaction, program, now }) => {
    const slot = missedAwardSlot(program.id, purchaseId);
    const missed = await transaction.get(slot);
    if (missed?.state === 'open') transaction.put(slot, { ...missed, state: 'void', closedAt: now });
  });
}
