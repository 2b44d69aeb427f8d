import type { Program, Promotion, Reward } from '../../../domain/program.ts';
import { Refusal, type RefusalCode } from '../../../domain/refusal.ts';
import { listPromotions, listRewards, type EditedOffer, type Edits, type Listed } from './edits.ts';

export const EDIT_LIMITS = {
  /** Of each kind, with the file's. It is the file's own limit, so that what is in force can be exported. */
  offers: 100,
  /** Of each kind. Beyond it, the one retired first is left to the earlier versions. */
  retired: 100,
  /** Of one version as JSON. Every function reads it about twice a minute. */
  bytes: 100_000,
} as const;

/** Far from the ids that people write in a file, since stock and limits per member are counted by id. */
const OWN_IDS = { above: 1_000_000, below: 2_000_000 };

export type OfferRef = { kind: 'reward'; id: number } | { kind: 'promotion'; name: string };
export type NewRule = { kind: 'reward'; rule: Omit<Reward, 'id'> } | { kind: 'promotion'; rule: Promotion };

export type OfferChange =
  | ({ action: 'add' } & NewRule)
  | { action: 'change'; kind: 'reward'; id: number; rule: Omit<Reward, 'id'> }
  | { action: 'change'; kind: 'promotion'; name: string; rule: Promotion }
  | ({ action: 'retire' | 'pause' | 'resume' } & OfferRef);

export type Change = OfferChange | { action: 'restore'; version: number };

const CODES = {
  editsOff: 'INVALID_INPUT',
  noSuchOffer: 'INVALID_INPUT',
  noSuchVersion: 'INVALID_INPUT',
  noSuchTier: 'INVALID_INPUT',
  filed: 'INVALID_INPUT',
  notFiled: 'INVALID_INPUT',
  nameTaken: 'INVALID_INPUT',
  overtaken: 'INVALID_INPUT',
  tooMany: 'LIMIT_EXCEEDED',
  tooLarge: 'LIMIT_EXCEEDED',
} as const satisfies Record<string, RefusalCode>;

/** Says why, for the pages that put it in their reader's language. */
export class RefusedEdit extends Refusal {
  readonly reason: keyof typeof CODES;

  constructor(reason: keyof typeof CODES, message: string) {
    super(CODES[reason], message);
    this.reason = reason;
  }
}

export const titleOf = (rule: Pick<Reward, 'title'> | Promotion) =>
  'title' in rule ? rule.title : rule.name;

/** Where both have it, the file's. */
export function findOffer(
  filed: Program,
  edits: Edits,
  ref: OfferRef,
): Listed<Reward | Promotion> | undefined {
  return ref.kind === 'reward'
    ? listRewards(filed, edits).find(({ rule }) => rule.id === ref.id)
    : listPromotions(filed, edits).find(({ rule }) => rule.name === ref.name);
}

export function requireOffer(filed: Program, edits: Edits, ref: OfferRef): Listed<Reward | Promotion> {
  const offer = findOffer(filed, edits, ref);
  if (offer) return offer;
  throw new RefusedEdit(
    'noSuchOffer',
    `There is no ${ref.kind} ${ref.kind === 'reward' ? ref.id : `"${ref.name}"`}`,
  );
}

/** Above every id that managers have been given, and every one that an export has put in the file. */
export function nextRewardId({ rewards, link }: Program, lastGiven = 0): number {
  const filedIds = [...rewards.map(({ id }) => id), link?.rewardId ?? 0];
  let id = Math.max(OWN_IDS.above, lastGiven, ...filedIds.filter((one) => one < OWN_IDS.below)) + 1;
  while (filedIds.includes(id)) id++;
  return id;
}

/** Equal as JSON would hold them, whatever the order of their keys. */
export function isSame(a: unknown, b: unknown): boolean {
  const sorted = (_key: string, value: unknown) =>
    value && typeof value === 'object' && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([x], [y]) => (x < y ? -1 : 1)))
      : value;
  return JSON.stringify(a, sorted) === JSON.stringify(b, sorted);
}

/** The edits after one change. `newId` is for a reward that is added. */
export function changed(filed: Program, edits: Edits, change: OfferChange, newId: number): Edits {
  if (change.action === 'add') {
    return change.kind === 'reward'
      ? withReward(filed, edits, { ...change.rule, id: newId })
      : withPromotion(filed, edits, change.rule);
  }
  const { rule, isFiled } = requireOffer(filed, edits, change);
  if (isFiled) {
    if (change.action === 'pause' || change.action === 'resume')
      return withPause(edits, change, change.action === 'pause');
    throw new RefusedEdit('filed', `${titleOf(rule)} is in the configuration file, so it can only be paused`);
  }
  if (change.action === 'pause')
    throw new RefusedEdit('notFiled', `${titleOf(rule)} is not in the configuration file; retire it instead`);
  if (change.action === 'change') {
    return change.kind === 'reward'
      ? withReward(filed, edits, { ...change.rule, id: change.id })
      : withPromotion(filed, edits, change.rule, change.name);
  }
  const isRetired = change.action === 'retire';
  return {
    ...edits,
    rewards: withRetired(edits.rewards, rule, isRetired),
    promotions: withRetired(edits.promotions, rule, isRetired),
  };
}

function withReward(filed: Program, edits: Edits, rule: Reward): Edits {
  if (rule.minTier !== undefined && !filed.tiers.some(({ id }) => id === rule.minTier))
    throw new RefusedEdit('noSuchTier', `There is no tier ${rule.minTier}`);
  return { ...edits, rewards: withRule(edits.rewards, rule, ({ id }) => id === rule.id) };
}

/** A retired promotion gives up its name, so that a yearly one can be added again. */
function withPromotion(filed: Program, edits: Edits, rule: Promotion, oldName?: string): Edits {
  const holder =
    rule.name === oldName ? undefined : findOffer(filed, edits, { kind: 'promotion', name: rule.name });
  if (holder && holder.state !== 'retired')
    throw new RefusedEdit('nameTaken', `There is already a promotion called ${rule.name}`);
  const others = edits.promotions.filter((offer) => offer.rule !== holder?.rule);
  return { ...edits, promotions: withRule(others, rule, ({ name }) => name === oldName) };
}

function withRule<Rule>(offers: EditedOffer<Rule>[], rule: Rule, replaces: (old: Rule) => boolean) {
  if (!offers.some((offer) => replaces(offer.rule))) return [...offers, { rule, isRetired: false }];
  return offers.map((offer) => (replaces(offer.rule) ? { ...offer, rule } : offer));
}

/** It moves to the end, so that the retired stand in the order they were retired. */
function withRetired<Rule>(offers: EditedOffer<Rule>[], rule: unknown, isRetired: boolean) {
  const moved = offers.find((offer) => offer.rule === rule && offer.isRetired !== isRetired);
  return moved ? [...offers.filter((offer) => offer !== moved), { ...moved, isRetired }] : offers;
}

function withPause(edits: Edits, ref: OfferRef, isPaused: boolean): Edits {
  const set = <Key>(keys: Key[], key: Key) =>
    isPaused ? [...new Set([...keys, key])] : keys.filter((other) => other !== key);
  return ref.kind === 'reward'
    ? { ...edits, pausedRewards: set(edits.pausedRewards, ref.id) }
    : { ...edits, pausedPromotions: set(edits.pausedPromotions, ref.name) };
}

/** An earlier version again. What was added since is retired rather than forgotten. */
export function restored(latest: Edits, earlier: Edits): Edits {
  const andRetired = <Rule>(
    then: EditedOffer<Rule>[],
    now: EditedOffer<Rule>[],
    keyOf: (rule: Rule) => unknown,
  ) => [
    ...then,
    ...now
      .filter(({ rule }) => !then.some((offer) => keyOf(offer.rule) === keyOf(rule)))
      .map(({ rule }) => ({ rule, isRetired: true })),
  ];
  return {
    ...latest,
    rewards: andRetired(earlier.rewards, latest.rewards, ({ id }) => id),
    promotions: andRetired(earlier.promotions, latest.promotions, ({ name }) => name),
    pausedRewards: earlier.pausedRewards,
    pausedPromotions: earlier.pausedPromotions,
  };
}

export const bytesOf = (value: unknown) => new TextEncoder().encode(JSON.stringify(value)).length;

/** Makes room by dropping retired offers. A deploy can pass the limit on the count, so only growth is refused. */
export function withinLimits(filed: Program, before: Edits, after: Edits): Edits {
  for (const list of [listRewards, listPromotions]) {
    const count = (edits: Edits) =>
      list(filed, edits).filter(({ state }) => state === 'on' || state === 'paused').length;
    if (count(after) > Math.max(EDIT_LIMITS.offers, count(before))) {
      const message = `A program has at most ${EDIT_LIMITS.offers} rewards and as many promotions; retire one first`;
      throw new RefusedEdit('tooMany', message);
    }
  }
  const keeping = <Rule>(offers: EditedOffer<Rule>[], count: number) => {
    const dropped = offers
      .filter(({ isRetired }) => isRetired)
      .reverse()
      .slice(count);
    return offers.filter((offer) => !dropped.includes(offer));
  };
  for (let count: number = EDIT_LIMITS.retired; count >= 0; count--) {
    const edits = {
      ...after,
      rewards: keeping(after.rewards, count),
      promotions: keeping(after.promotions, count),
    };
    if (bytesOf(edits) <= EDIT_LIMITS.bytes) return edits;
  }
  const message = `The managers' offers would take over ${EDIT_LIMITS.bytes / 1_000} kB; retire or shorten some`;
  throw new RefusedEdit('tooLarge', message);
}
