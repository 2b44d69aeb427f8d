import * as z from 'zod/mini';
import { scale } from '../../../domain/fraction.ts';
import type { Basket } from '../../../domain/points/earning.ts';
import { fractionSchema } from '../../../domain/points/entry.ts';
import { promotionsFor } from '../../../domain/points/promotions.ts';
import type { Program } from '../../../domain/program.ts';
import type { PaidBill } from '../../bills/match.ts';
import { isWhole, type FoundRefund } from './found-refund.ts';

/** Why a missed award waits for a person even where missed awards are credited unasked. */
export const DOUBTS = {
  amount: 'Karma gave no amount, or one whose unit could not be confirmed',
  status: 'Karma gave a status that is not known to mean paid in full',
  currency: "The purchase is not in the program's currency",
  program: 'The guest is a member of several programs at this location',
  joinedLater: 'The guest joined just after paying',
  imported: "It was made before the member's balance was imported, which may include it",
  receipt: 'Staff credited this member a receipt of the same amount, which may be this purchase',
  suspended: 'The member was suspended when it was found',
} as const;
export type Doubt = keyof typeof DOUBTS;

const rulesSchema = z.object({
  earn: z.object({
    points: z.int(),
    perCents: z.int(),
    rounding: z.enum(['nearest', 'down']),
    minimumCents: z.int(),
    itemBonuses: z.array(z.object({ itemId: z.string(), points: z.int() })),
    maxPerPurchase: z.optional(z.int()),
    maxPerDay: z.optional(z.int()),
  }),
  tiers: z.array(z.object({ id: z.int(), name: z.string(), from: z.int(), multiplier: fractionSchema })),
  promotions: z.array(
    z.object({
      name: z.string(),
      multiplier: z.optional(fractionSchema),
      bonus: z.optional(z.int()),
      minimumCents: z.int(),
      firstPurchase: z.boolean(),
    }),
  ),
});

/** A Karma purchase that had not earned when it was looked at. It outlives an erasure, as an entry does. */
export const missedAwardSchema = z.object({
  programId: z.int(),
  purchaseId: z.int(),
  memberId: z.string(),
  /** Stands for the Karma user who paid, as in a member's `purchaseScopes`. */
  payer: z.string(),
  amountCents: z.int(),
  /** The amount is the payment's own, which no later reading of the purchase improves on. */
  isAmountExact: z.boolean(),
  items: z.record(z.string(), z.int()),
  /** The part of the amount that went on goods that earn nothing. */
  excludedCents: z.optional(z.int()),
  location: z.optional(z.string()),
  purchasedAt: z.int(),
  foundAt: z.int(),
  rules: rulesSchema,
  /** What it was worth when found or, once credited, what it earned. */
  points: z.int(),
  doubts: z.array(z.enum(Object.keys(DOUBTS) as Doubt[])),
  /** `void`: Karma took the purchase back. `moot`: it has earned since, or its payer is no longer this member. */
  state: z.enum(['open', 'credited', 'dismissed', 'void', 'moot']),
  closedAt: z.optional(z.int()),
  closedBy: z.optional(z.string()),
});
export type MissedAward = z.output<typeof missedAwardSchema>;

/** What a missed award is worth once the share that Karma has refunded is taken back. */
export function netOfRefund(
  { points, amountCents }: Pick<MissedAward, 'points' | 'amountCents'>,
  refund: FoundRefund | undefined,
): number {
  if (!refund) return points;
  if (isWhole(refund) || refund.refundedCents >= amountCents) return 0;
  return points - scale(points, [{ numerator: refund.refundedCents, denominator: amountCents }], 'down');
}

/**
 * The part of today's rules that can bear on a purchase. Rules are kept rather than points, so that two
 * waiting purchases cannot both be the first, nor pass the daily cap together.
 */
export function rulesFor(program: Program, { items, purchasedAt }: Basket): MissedAward['rules'] {
  const { earn, tiers } = program;
  const occasion = { purchasedAt, amountCents: Infinity, isFirstPurchase: true };
  // One at a time, because a multiplier that loses to another now may be the best that applies later.
  const running = program.promotions.flatMap((one) =>
    promotionsFor({ ...program, promotions: [one] }, occasion),
  );
  return z.parse(rulesSchema, {
    earn: { ...earn, itemBonuses: earn.itemBonuses.filter(({ itemId }) => Object.hasOwn(items, itemId)) },
    tiers,
    promotions: running,
  });
}

export function billOfMissedAward({
  memberId,
  purchaseId,
  amountCents,
  purchasedAt,
}: Pick<MissedAward, 'memberId' | 'purchaseId' | 'amountCents' | 'purchasedAt'>): PaidBill {
  return { via: 'recovery', memberId, purchaseId: String(purchaseId), amountCents, purchasedAt };
}

/** In place of `DOUBTS.receipt`, for a receipt that waits or that another member has. */
export const OTHER_RECEIPT_DOUBT = 'Staff have entered a receipt that may be this purchase';
