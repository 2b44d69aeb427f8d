import * as z from 'zod/mini';
import { WEEKDAYS } from '../../domain/calendar.ts';
import type { Promotion, Reward } from '../../domain/program.ts';
import type { Range } from '../../store/connection.ts';
import type { Slot } from '../../store/slot.ts';
import type { EditedOffer, Edits } from './rules/edits.ts';
import { bytesOf } from './rules/offer-changes.ts';

/** The head holds the latest versions whole, and the instants of some more. */
const IN_HEAD = { versions: 20, instants: 500, bytes: 200_000 };

// A function, so that a deployment without edits never builds these schemas.
function buildSchemas() {
  const optionalInt = z.optional(z.int());
  const fraction = z.object({ numerator: z.int(), denominator: z.int() });
  const dates = { from: optionalInt, until: optionalInt };
  const discount = z.union([
    z.object({ kind: z.literal('amount'), amountCents: z.int() }),
    z.object({ kind: z.literal('percent'), share: fraction, maxCents: optionalInt }),
    z.object({
      kind: z.enum(['freeItem', 'buyOneGetOne']),
      itemIds: z.array(z.string()),
      maxCents: optionalInt,
    }),
  ]);
  const reward = z.object({
    id: z.int(),
    title: z.string(),
    description: z.string(),
    cost: z.int(),
    valueCents: optionalInt,
    category: z.optional(z.string()),
    imageUrl: z.optional(z.string()),
    code: z.boolean(),
    codeValidDays: optionalInt,
    stock: optionalInt,
    perMember: optionalInt,
    minTier: optionalInt,
    ...dates,
    discount: z.optional(discount),
  });
  const promotion = z.object({
    name: z.string(),
    multiplier: z.optional(fraction),
    bonus: optionalInt,
    ...dates,
    weekdays: z.optional(z.array(z.enum(WEEKDAYS))),
    hours: z.optional(z.object({ from: z.int(), until: z.int() })),
    minimumCents: z.int(),
    firstPurchase: z.boolean(),
  });
  const rewards = z.array(z.object({ rule: reward, isRetired: z.boolean() }));
  const promotions = z.array(z.object({ rule: promotion, isRetired: z.boolean() }));
  const common = {
    version: z.int(),
    effectiveAt: z.int(),
    pausedRewards: z.array(z.int()),
    pausedPromotions: z.array(z.string()),
  };
  const head = z.object({
    lastRewardId: z.int(),
    /** When the latest versions take effect, oldest first. */
    instants: z.array(z.int()),
    /** Oldest first. They mostly hold the same offers, so they name them by their places in the two lists below. */
    versions: z.array(z.object({ ...common, rewards: z.array(z.int()), promotions: z.array(z.int()) })),
    rewards,
    promotions,
  });
  const record = z.object({
    version: z.int(),
    at: z.int(),
    effectiveAt: z.int(),
    by: z.string(),
    source: z.string(),
    action: z.enum(['add', 'change', 'retire', 'pause', 'resume', 'restore']),
    offer: z.optional(z.object({ kind: z.enum(['reward', 'promotion']), title: z.string() })),
    restoredVersion: optionalInt,
  });
  return { edits: z.object({ ...common, rewards, promotions }), head, record };
}

type Schemas = ReturnType<typeof buildSchemas>;
let built: Schemas | undefined;
const schemas = () => (built ??= buildSchemas());

/** All that a function needs to know which edits are in force, in one item. */
export type EditsHead = z.output<Schemas['head']>;
/** Who made a version, and how. */
export type EditRecord = z.output<Schemas['record']>;

const partition = (programId: number) => `${programId}#EDITS`;
const numbered = (prefix: string, version: number) => `${prefix}#${String(version).padStart(10, '0')}`;

/** Only an edit writes it, and no other commit is conditional on it. */
export function editsHeadSlot(programId: number): Slot<EditsHead> {
  return { pk: partition(programId), sk: 'HEAD', schema: schemas().head };
}

export function editsVersionSlot(programId: number, version: number): Slot<Edits> {
  return { pk: partition(programId), sk: numbered('VERSION', version), schema: schemas().edits };
}

/** Apart from the version, so that a page of history reads little. */
export function editRecordSlot(programId: number, version: number): Slot<EditRecord> {
  return { pk: partition(programId), sk: numbered('RECORD', version), schema: schemas().record };
}

export function everyVersion(programId: number): Range {
  return { pk: partition(programId), from: 'VERSION#', to: 'VERSION$' };
}

/** Oldest first. */
export function versionsIn(head: EditsHead | undefined): Edits[] {
  return (head?.versions ?? []).map((edits) => ({
    ...edits,
    rewards: edits.rewards.flatMap((place) => head?.rewards[place] ?? []),
    promotions: edits.promotions.flatMap((place) => head?.promotions[place] ?? []),
  }));
}

/** The head once `latest` has been added to it. */
export function headWith(before: EditsHead | undefined, latest: Edits, lastRewardId: number): EditsHead {
  const instants = [...(before?.instants ?? []), latest.effectiveAt].slice(-IN_HEAD.instants);
  const versions = [...versionsIn(before), latest].slice(-IN_HEAD.versions);
  for (;;) {
    const head = { lastRewardId, instants, ...packed(versions) };
    if (versions.length === 1 || bytesOf(head) <= IN_HEAD.bytes) return head;
    versions.shift();
  }
}

function packed(versions: readonly Edits[]): Pick<EditsHead, 'versions' | 'rewards' | 'promotions'> {
  const rewards = new Pool<Reward>();
  const promotions = new Pool<Promotion>();
  return {
    versions: versions.map((edits) => ({
      ...edits,
      rewards: edits.rewards.map((offer) => rewards.placeOf(offer)),
      promotions: edits.promotions.map((offer) => promotions.placeOf(offer)),
    })),
    rewards: rewards.offers,
    promotions: promotions.offers,
  };
}

class Pool<Rule> {
  readonly offers: EditedOffer<Rule>[] = [];
  readonly #places = new Map<string, number>();

  placeOf(offer: EditedOffer<Rule>): number {
    const text = JSON.stringify(offer);
    const place = this.#places.get(text) ?? this.offers.push(offer) - 1;
    this.#places.set(text, place);
    return place;
  }
}
