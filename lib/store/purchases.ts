import * as z from 'zod/mini';
import { purchaseSchema, type Purchase, type PurchaseRef } from '../domain/points/purchase.ts';
import { digest, type Slot, type Key } from './slot.ts';

/**
 * Filed under one of the member's `purchaseScopes`, so guests who split a bill each earn, and a Karma award
 * knows the key before it has read the member.
 */
export function purchaseSlot(programId: number, purchase: PurchaseRef, scope: string): Slot<Purchase> {
  return {
    pk: `${programId}#PURCHASE#${digest(purchase.source, purchase.id, scope)}`,
    sk: 'PURCHASE',
    schema: purchaseSchema,
  };
}

/** What was refunded on a till's word, and has not been matched by a refund that staff entered. */
const reportedSchema = z.object({ unmatchedCents: z.int() });

/** Beside the purchase's record, and only for a purchase that has had such a refund. */
export function reportedRefundSlot(purchase: Key): Slot<z.output<typeof reportedSchema>> {
  return { pk: purchase.pk, sk: 'REPORTED', schema: reportedSchema };
}
