import { onWorklist } from '../../mechanisms/review/worklists.ts';
import type { Slot } from '../../store/slot.ts';
import { type FoundRefund, foundRefundSchema } from './rules/found-refund.ts';
import { type MissedAward, missedAwardSchema } from './rules/missed-award.ts';

export function missedAwardSlot(programId: number, purchaseId: number): Slot<MissedAward> {
  return {
    pk: `${programId}#MISSED#${purchaseId}`,
    sk: 'MISSED',
    schema: missedAwardSchema,
    listing: (missed) =>
      onWorklist(programId, 'MISSED', { ...missed, id: String(purchaseId), since: missed.purchasedAt }),
  };
}

export function foundRefundSlot(programId: number, purchaseId: number): Slot<FoundRefund> {
  return {
    pk: `${programId}#REFUNDED#${purchaseId}`,
    sk: 'REFUNDED',
    schema: foundRefundSchema,
    listing: (found) =>
      onWorklist(programId, 'REFUNDED', { ...found, id: String(purchaseId), since: found.purchasedAt }),
  };
}
