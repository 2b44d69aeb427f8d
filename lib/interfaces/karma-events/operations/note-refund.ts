import { byUser } from '../../../domain/members/identifiers.ts';
import { bookFoundRefund, readEarning } from '../../../features/recovery/found-refunds.ts';
import { foundRefundSlot, missedAwardSlot } from '../../../features/recovery/items.ts';
import { centsToBook, isWhole, type FoundRefund } from '../../../features/recovery/rules/found-refund.ts';
import type { Ledger, Origin } from '../../../ledger/ledger.ts';
import { operate } from '../../../ledger/operation.ts';

export interface SeenRefund extends Pick<
  FoundRefund,
  'purchaseId' | 'amountCents' | 'refundedCents' | 'purchasedAt'
> {
  userId: number;
}

export type NotedRefund =
  | { outcome: 'applied'; points: number }
  | { outcome: 'listed'; isNew: boolean }
  | { outcome: 'alreadyBooked' | 'dismissed' | 'notEarned' | 'notMember' };

/**
 * Records the total that Karma has refunded of a purchase, and lists or books what the ledger lacks of it.
 * It may be run any number of times, and alongside an award, a recovery or a refund by staff.
 */
export function noteRefund(
  ledger: Ledger,
  origin: Origin,
  { userId, ...seen }: SeenRefund,
  { mode }: { mode: 'report' | 'apply' },
): Promise<NotedRefund> {
  const slot = foundRefundSlot(origin.programId, seen.purchaseId);
  const missedSlot = missedAwardSlot(origin.programId, seen.purchaseId);
  return operate(ledger, origin, async (operation): Promise<NotedRefund> => {
    const { transaction, now } = operation;
    transaction.expect(slot, missedSlot);
    const account = await operation.find(byUser(userId));
    if (!account) return { outcome: 'notMember' };
    const before = await transaction.get(slot);
    const hasGrown = seen.refundedCents > (before?.refundedCents ?? 0);
    const found: FoundRefund =
      before && !hasGrown
        ? before
        : {
            ...seen,
            memberId: account.member.id,
            waivedCents: before?.waivedCents ?? 0,
            foundAt: now,
            state: 'moot',
          };
    if (found.state === 'dismissed') return { outcome: 'dismissed' };

    const earning = await readEarning(transaction, account.member, seen.purchaseId);
    if (earning && centsToBook(earning, found) > 0) {
      const owed = { ...found, memberId: account.member.id };
      if (mode === 'apply')
        return { outcome: 'applied', points: (await bookFoundRefund(account, owed)) ?? 0 };
      if (found.state !== 'open') transaction.put(slot, { ...owed, state: 'open' });
      return { outcome: 'listed', isNew: found.state !== 'open' };
    }

    // Kept even with nothing to take, since a recovery of the purchase has to allow for it.
    if (hasGrown || found.state === 'open') transaction.put(slot, { ...found, state: 'moot', closedAt: now });
    const missed = await transaction.get(missedSlot);
    if (missed?.state === 'open' && isWhole(found)) {
      transaction.put(missedSlot, { ...missed, state: 'void', closedAt: now });
    }
    return { outcome: earning ? 'alreadyBooked' : 'notEarned' };
  });
}
