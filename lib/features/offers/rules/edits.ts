import type { Instant } from '../../../domain/calendar.ts';
import type { Program, Promotion, Reward } from '../../../domain/program.ts';

/** A reward or a promotion that a manager made. */
export interface EditedOffer<Rule> {
  rule: Rule;
  /** A retired one is kept, so that reports can name it and a manager can bring it back. */
  isRetired: boolean;
}

/** Everything that managers have changed, as of one version. It never changes once it is stored. */
export interface Edits {
  version: number;
  effectiveAt: Instant;
  rewards: EditedOffer<Reward>[];
  promotions: EditedOffer<Promotion>[];
  /** Those in the file can only be paused: rewards by id, promotions by name. */
  pausedRewards: number[];
  pausedPromotions: string[];
}

/** Version 0: the file by itself. */
export const NO_EDITS: Edits = {
  version: 0,
  effectiveAt: 0,
  rewards: [],
  promotions: [],
  pausedRewards: [],
  pausedPromotions: [],
};

/**
 * `replaced`: a deploy gave the file one with the same id or name, and the file's stands.
 * `tierGone`: a deploy removed the tier that it needs, without which it would be open to everyone.
 */
export type OfferState = 'on' | 'paused' | 'retired' | 'replaced' | 'tierGone';

export interface Listed<Rule> {
  rule: Rule;
  isFiled: boolean;
  state: OfferState;
}

/** The file's rewards and then the managers'. */
export function listRewards({ rewards, tiers, link }: Program, edits: Edits): Listed<Reward>[] {
  const stateOf = ({ rule: { id, minTier }, isRetired }: EditedOffer<Reward>): OfferState => {
    if (id === link?.rewardId || rewards.some((filed) => filed.id === id)) return 'replaced';
    if (isRetired) return 'retired';
    return minTier === undefined || tiers.some((tier) => tier.id === minTier) ? 'on' : 'tierGone';
  };
  return [
    ...rewards.map((rule) => filedAs(rule, edits.pausedRewards.includes(rule.id))),
    ...edits.rewards.map((offer) => ({ rule: offer.rule, isFiled: false, state: stateOf(offer) })),
  ];
}

export function listPromotions({ promotions }: Program, edits: Edits): Listed<Promotion>[] {
  const stateOf = ({ rule, isRetired }: EditedOffer<Promotion>): OfferState => {
    if (promotions.some(({ name }) => name === rule.name)) return 'replaced';
    return isRetired ? 'retired' : 'on';
  };
  return [
    ...promotions.map((rule) => filedAs(rule, edits.pausedPromotions.includes(rule.name))),
    ...edits.promotions.map((offer) => ({ rule: offer.rule, isFiled: false, state: stateOf(offer) })),
  ];
}

function filedAs<Rule>(rule: Rule, isPaused: boolean): Listed<Rule> {
  return { rule, isFiled: true, state: isPaused ? 'paused' : 'on' };
}

/** Still known, for its codes, for reports and as a stamp card's prize, but over before any day. */
export const offOffer = (reward: Reward): Reward => ({ ...reward, from: undefined, until: -1 });

/** The file's program under these edits. */
export function withEdits(filed: Program, edits: Edits | undefined): Program {
  if (!edits || edits.version === 0) return filed;
  return {
    ...filed,
    rewards: listRewards(filed, edits)
      .filter(({ state }) => state !== 'replaced')
      .map(({ rule, isFiled, state }) => ({
        ...(state === 'on' ? rule : offOffer(rule)),
        ...(!isFiled && { isEdited: true }),
      })),
    promotions: listPromotions(filed, edits).flatMap(({ rule, state }) => (state === 'on' ? rule : [])),
  };
}
