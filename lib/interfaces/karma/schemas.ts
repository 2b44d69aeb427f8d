import * as z from 'zod/mini';
import { LIMITS } from '../../domain/limits.ts';

// Each schema is a function, so that a bundle builds only the ones it uses.
const natural = () => z.int().check(z.minimum(0));
const transactionId = () => z.string().check(z.regex(/\S/, 'must not be blank'), z.maxLength(100));
const memberId = () => z.string().check(z.maxLength(100));

export const lookupRequest = () =>
  z.object({
    locationId: natural(),
    loyaltyProgramId: natural(),
    identifier: z.string(),
    identifierType: z.enum(['phone', 'card', 'email']),
  });
export const lookupAnswer = () => z.object({ memberId: memberId(), userId: z.optional(natural()) });

export const enrollRequest = () =>
  z.object({ userId: natural(), loyaltyProgramId: natural(), locationId: natural() });
export const enrollAnswer = () => z.object({ memberId: memberId(), pointsAwarded: natural() });

const usableIds = (ids?: unknown[] | null) =>
  (ids ?? []).filter((id): id is number => Number.isSafeInteger(id) && Number(id) >= 0);

export const awardRequest = () =>
  z.object({
    userId: natural(),
    loyaltyProgramId: natural(),
    purchaseId: natural(),
    purchaseAmountCents: natural().check(z.maximum(LIMITS.amountCents)),
    // Karma never sends a refused award again, so what is wrong with its items costs only their bonuses.
    itemIds: z.pipe(
      z.nullish(z.array(z.unknown()).check(z.maxLength(LIMITS.itemsPerPurchase))),
      z.transform(usableIds),
    ),
    transactionId: transactionId(),
  });
export type AwardBody = z.output<ReturnType<typeof awardRequest>>;
export const awardAnswer = () =>
  z.object({ pointsAwarded: natural(), newBalance: natural(), tierChanged: z.boolean() });

export const accountRequest = () => z.object({ userId: natural(), loyaltyProgramId: natural() });
export const accountAnswer = () =>
  z.object({
    currentBalance: natural(),
    lifetimeEarned: natural(),
    tierName: z.nullable(z.string()),
    tierId: z.nullable(natural()),
  });

export const rewardsRequest = () => z.object({ loyaltyProgramId: natural() });
export const rewardsAnswer = () =>
  z.object({
    rewards: z.array(
      z.object({
        rewardId: natural(),
        title: z.string().check(z.maxLength(80)),
        description: z.string().check(z.maxLength(500)),
        pointsCost: natural(),
        category: z.optional(z.string()),
        imageUrl: z.nullable(z.string()),
        stockRemaining: z.nullable(natural()),
      }),
    ),
  });

export const redeemRequest = () =>
  z.object({
    userId: natural(),
    loyaltyProgramId: natural(),
    rewardId: natural(),
    transactionId: transactionId(),
  });
export const redeemAnswer = () =>
  z.object({
    redemptionId: natural(),
    generatedCode: z.nullable(z.string().check(z.maxLength(50))),
    newBalance: natural(),
  });

/** The fields beside `ok: true`. */
export type Answer<Schema extends () => z.ZodMiniType> = z.output<ReturnType<Schema>>;
