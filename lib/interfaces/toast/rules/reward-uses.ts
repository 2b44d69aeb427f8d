import * as z from 'zod/mini';

/** A use writes up to three items, and a transaction holds 100. The rest is room for the member's own. */
export const MAX_REWARDS_PER_CHECK = 25;
const MAX_USES_KEPT = 4 * MAX_REWARDS_PER_CHECK;

/** A reward as a till lists it on a check. */
export interface Claim {
  /** The reward's id as the till quotes it, which may name no reward. */
  reward?: string;
  /** The till's name for this discount, which tells two uses of one reward apart. Tills may leave it out. */
  key?: string;
  /** The key as the till sent it, where `key` may come from the check. Answers are matched on this. */
  sentKey?: string;
  uses: number;
  /** With the entries that repeat its key. Those can mean more uses of that discount, and never another. */
  usesWithRepeats?: number;
  lineIds: readonly string[];
  /** The line that the check shows its discount on, where the till did not say. */
  shownOn?: readonly string[];
}

/** One reward that a member has paid for on a check. */
export const rewardUseSchema = z.object({
  redemptionId: z.int(),
  rewardId: z.int(),
  memberId: z.string(),
  key: z.optional(z.string()),
  lineIds: z.array(z.string()),
  returned: z.boolean(),
  /** The last request that applied it. The reversal of an earlier one leaves it standing. */
  requestId: z.optional(z.string()),
});
export type RewardUse = z.output<typeof rewardUseSchema>;

export const isStanding = ({ returned }: RewardUse) => !returned;

/**
 * For each claim, the standing uses that it means. No use goes to two claims. Keys decide where both sides
 * have one; otherwise the reward does, with a use on the same line going first.
 */
export function matchUses(claims: readonly Claim[], uses: readonly RewardUse[]): RewardUse[][] {
  const isOf = (claim: Claim, use: RewardUse) => claim.reward === String(use.rewardId);
  const sharesKey = (claim: Claim, use: RewardUse) =>
    claim.key !== undefined && claim.key === use.key && (claim.reward === undefined || isOf(claim, use));
  const mayBe = (claim: Claim, use: RewardUse) =>
    isOf(claim, use) &&
    (claim.key === undefined || use.key === undefined) &&
    // A key that is known, even on a returned use, means that use and no other.
    !uses.some((other) => sharesKey(claim, other));
  const sharesLine = (claim: Claim, use: RewardUse) =>
    mayBe(claim, use) && claim.lineIds.some((id) => use.lineIds.includes(id));

  const unmatched = new Set(uses.filter(isStanding));
  const matches = claims.map((claim) => ({ claim, found: [] as RewardUse[] }));
  for (const fits of [sharesKey, sharesLine, mayBe]) {
    for (const { claim, found } of matches) {
      const most = fits === sharesKey ? (claim.usesWithRepeats ?? claim.uses) : claim.uses;
      for (const use of unmatched) {
        if (found.length >= most || !fits(claim, use)) continue;
        found.push(use);
        unmatched.delete(use);
      }
    }
  }
  return matches.map(({ found }) => found);
}

/** A claim as part of a stored answer's content. */
export const claimContent = ({ reward, sentKey, uses }: Claim) => [reward, sentKey, uses];

/** The check's uses with `changed` put in. Past the bound, the oldest returned ones are forgotten. */
export function withUses(uses: readonly RewardUse[], changed: readonly RewardUse[]): RewardUse[] {
  const all = [...new Map([...uses, ...changed].map((use) => [use.redemptionId, use])).values()];
  const forgotten = all.filter(({ returned }) => returned).slice(0, Math.max(0, all.length - MAX_USES_KEPT));
  return all.filter((use) => !forgotten.includes(use));
}
