import * as z from 'zod/mini';

/** A till's own name for a purchase. Two tills may use the same id for different purchases. */
export interface PurchaseRef {
  source: string;
  id: string;
}

export const KARMA_SOURCE = 'karma';

export const karmaPurchase = (purchaseId: number): PurchaseRef => ({
  source: KARMA_SOURCE,
  id: String(purchaseId),
});

/** What a purchase really earned, which is what its refunds work from whatever the rules have become. */
export const purchaseSchema = z.object({
  source: z.string(),
  id: z.string(),
  memberId: z.string(),
  memberNumber: z.int(),
  /** The entry that credited it. */
  seq: z.int(),
  creditedAt: z.int(),
  purchasedAt: z.int(),
  amountCents: z.int(),
  points: z.int(),
  /** Present while it holds a stamp: the amount that must stay unrefunded to keep it. */
  stampMinimumCents: z.optional(z.int()),
  refundedCents: z.int(),
  refundedPoints: z.int(),
  whollyRefunded: z.boolean(),
  /** The number on the paper, if staff entered the purchase by hand. */
  receiptNumber: z.optional(z.string()),
});

export type Purchase = z.output<typeof purchaseSchema>;

/** The source of a purchase that staff entered from its paper receipt. */
export const RECEIPT_SOURCE = 'receipt';
