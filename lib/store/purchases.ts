import * as z from 'zod/mini';
import { KARMA_SOURCE, purchaseSchema, type Purchase, type PurchaseRef } from '../domain/points/purchase.ts';
import { digest, type Slot, type Key } from './slot.ts';

/** The index lists here whoever has earned on a Karma purchase. It may raise a doubt, and never allows a payment. */
export const purchaseList = (programId: number, purchaseId: string) => `${programId}#PURCHASES#${purchaseId}`;

/**
 * Filed under one of the member's `purchaseScopes`, so guests who split a bill each earn, and a Karma award
 * knows the key before it has read the member.
 */
export function purchaseSlot(programId: number, purchase: PurchaseRef, scope: string): Slot<Purchase> {
  return purchaseSlotAt(programId, `${programId}#PURCHASE#${digest(purchase.source, purchase.id, scope)}`);
}

export function purchaseSlotAt(programId: number, pk: string): Slot<Purchase> {
  return {
    pk,
    sk: 'PURCHASE',
    schema: purchaseSchema,
    listing: ({ source, id, memberId, seq }) =>
      source === KARMA_SOURCE
        ? { listPk: purchaseList(programId, id), listSk: `${memberId}#${seq}` }
        : undefined,
  };
}

/** What was refunded on a till's word, and has not been matched by a refund that staff entered. */
const reportedSchema = z.object({ unmatchedCents: z.int() });

/** Beside the purchase's record, and only for a purchase that has had such a refund. */
export function reportedRefundSlot(purchase: Key): Slot<z.output<typeof reportedSchema>> {
  return { pk: purchase.pk, sk: 'REPORTED', schema: reportedSchema };
}
