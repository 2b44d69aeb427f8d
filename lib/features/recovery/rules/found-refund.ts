import * as z from 'zod/mini';
import type { Purchase } from '../../../domain/points/purchase.ts';
import { refunded } from '../../../domain/points/refunds.ts';

/** What Karma is known to have refunded of a member's purchase. It outlives an erasure, as an entry does. */
export const foundRefundSchema = z.object({
  purchaseId: z.int(),
  memberId: z.string(),
  /** What the guest paid, as Karma's list has it. */
  amountCents: z.int(),
  /** All its refunds together. It only grows, so a slow reader cannot undo a quick one. */
  refundedCents: z.int(),
  /** The part that staff dismissed, which a later part does not bring back. */
  waivedCents: z.int(),
  purchasedAt: z.int(),
  foundAt: z.int(),
  /** `moot`: there is nothing to take, as the purchase has not earned or staff entered the refund. */
  state: z.enum(['open', 'applied', 'dismissed', 'moot']),
  /** What applying it last took from the balance. */
  points: z.optional(z.int()),
  closedAt: z.optional(z.int()),
  closedBy: z.optional(z.string()),
});
export type FoundRefund = z.output<typeof foundRefundSchema>;

type Totals = Pick<FoundRefund, 'amountCents' | 'refundedCents' | 'waivedCents'>;

export const isWhole = ({ amountCents, refundedCents }: Omit<Totals, 'waivedCents'>) =>
  refundedCents >= amountCents;

/**
 * How much of Karma's total the books still lack. The till may have awarded on another amount than Karma
 * lists, such as one without the tip, so a whole refund means the whole of what earned.
 */
export function centsToBook(purchase: Purchase, found: Totals): number {
  const total = isWhole(found) ? purchase.amountCents : Math.min(found.refundedCents, purchase.amountCents);
  return Math.max(0, total - found.waivedCents - purchase.refundedCents);
}

/** The points that booking it would take back, counting any that have expired since. */
export function pointsToTake(purchase: Purchase, found: Totals): number {
  const after = refunded(purchase, { amountCents: centsToBook(purchase, found) });
  return after.refundedPoints - purchase.refundedPoints;
}
