import * as z from 'zod/mini';

export const fractionSchema = z.object({ numerator: z.int(), denominator: z.int() });

/** How a purchase's points were reached: `forAmount` + `forItems` + the promotions' bonuses − `capped`. */
const workingSchema = z.object({
  rate: z.object({ points: z.int(), perCents: z.int() }),
  belowMinimum: z.optional(z.boolean()),
  tier: z.optional(z.object({ id: z.int(), name: z.string(), multiplier: fractionSchema })),
  promotions: z.array(
    z.object({ name: z.string(), multiplier: z.optional(fractionSchema), bonus: z.optional(z.int()) }),
  ),
  forAmount: z.int(),
  forItems: z.int(),
  capped: z.int(),
});
export type Working = z.output<typeof workingSchema>;

const purchaseRefSchema = z.object({ source: z.string(), id: z.string() });

/** The purchase scope that it was made under. Only a member with a Karma user who could be detached has it. */
const scope = z.optional(z.string());

/** An unused code left with a detached user: it is cancelled on one member and issued on the other, for no points. */
const isMoved = z.optional(z.literal(true));

const rewardFields = {
  redemptionId: z.int(),
  rewardId: z.int(),
  title: z.string(),
  /** It counted against the reward's stock. */
  stocked: z.boolean(),
};

const knownDetailSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('signup'), locationId: z.optional(z.int()) }),
  z.object({ kind: z.literal('opening'), tierPoints: z.optional(z.int()) }),
  z.object({
    kind: z.literal('purchase'),
    purchase: purchaseRefSchema,
    amountCents: z.int(),
    excludedCents: z.optional(z.int()),
    items: z.record(z.string(), z.int()),
    purchasedAt: z.int(),
    working: workingSchema,
    /** The till's own name for the place, where it gives one. */
    location: z.optional(z.string()),
    scope,
  }),
  z.object({
    kind: z.literal('refund'),
    purchase: z.optional(purchaseRefSchema),
    amountCents: z.int(),
    /** Points of this refund that had expired, and so were not taken again. */
    alreadyExpired: z.int(),
    scope,
  }),
  z.object({ kind: z.literal('redemption'), ...rewardFields, scope, isMoved }),
  z.object({ kind: z.literal('cancellation'), ...rewardFields, isMoved }),
  // Points spent as such, on something the caller priced itself.
  z.object({ kind: z.literal('spend') }),
  z.object({ kind: z.literal('expiry') }),
  // With no cause it was made by hand. `ADJUSTMENT_CAUSES` are the ledger's own.
  z.object({
    kind: z.literal('adjustment'),
    cause: z.optional(z.string()),
    /** For a detaching: the number of the member who has the other entry of the pair. */
    otherNumber: z.optional(z.int()),
  }),
  // Makes up for the part of a transaction that a restored table lacks.
  z.object({ kind: z.literal('repair') }),
  z.object({ kind: z.literal('erasure') }),
  z.object({ kind: z.literal('stamps') }),
  // The rest move no points; they record who changed what.
  z.object({ kind: z.literal('codeUse'), ...rewardFields }),
  // With no tier, a grant was taken away.
  z.object({
    kind: z.literal('tier'),
    tierId: z.optional(z.int()),
    name: z.optional(z.string()),
    until: z.optional(z.int()),
  }),
  z.object({ kind: z.literal('merge'), absorbedNumber: z.int() }),
  z.object({ kind: z.literal('status'), status: z.enum(['active', 'suspended']) }),
  z.object({
    kind: z.literal('profile'),
    change: z.enum(['linked', 'unlinked']),
    fields: z.optional(z.array(z.string())),
  }),
]);

const isKnownKind = (kind: string) =>
  knownDetailSchema.def.options.some(({ shape }) => shape.kind.def.values[0] === kind);

/** A later release may have written the entry, before a rollback. Its points count all the same. */
const laterDetailSchema = z.codec(
  z.object({ kind: z.string().check(z.refine((kind) => !isKnownKind(kind))) }),
  z.object({ kind: z.literal('unknown'), storedKind: z.string() }),
  {
    decode: ({ kind }) => ({ kind: 'unknown' as const, storedKind: kind }),
    encode: ({ storedKind }) => ({ kind: storedKind }),
  },
);

/** A used code is free again. It is stored under a kind that version 0.1 can read, as a Toast reversal makes one. */
const codeReleaseSchema = z.codec(
  z.object({ kind: z.literal('codeUse'), released: z.literal(true), ...rewardFields }),
  z.object({ kind: z.literal('codeRelease'), ...rewardFields }),
  {
    decode: ({ released, ...detail }) => ({ ...detail, kind: 'codeRelease' as const }),
    encode: (detail) => ({ ...detail, kind: 'codeUse' as const, released: true as const }),
  },
);

const detailSchema = z.union([codeReleaseSchema, knownDetailSchema, laterDetailSchema]);
export type EntryDetail = z.output<typeof detailSchema>;
export type EntryKind = EntryDetail['kind'];

/** One line of the books. Never changed, so it holds no personal data: free text goes in a note beside it. */
export const entrySchema = z.object({
  programId: z.int(),
  memberId: z.string(),
  memberNumber: z.int(),
  /** 1, 2, 3… under one memberId, with no gaps. */
  seq: z.int(),
  /** When it was booked. */
  at: z.int(),
  /** The change to the balance. */
  points: z.int(),
  /** The change to lifetime points. */
  earned: z.int(),
  /** The change to stamps. */
  stamps: z.optional(z.int()),
  balanceAfter: z.int(),
  source: z.string(),
  actor: z.optional(z.string()),
  requestId: z.optional(z.string()),
  hasNote: z.optional(z.boolean()),
  detail: detailSchema,
});
export type Entry = z.output<typeof entrySchema>;

/** An integer that names an entry within its program, for protocols that want one. Needs no counter. */
export function entryNumber({ memberNumber, seq }: Pick<Entry, 'memberNumber' | 'seq'>): number {
  return seq * 1_000_000_000 + memberNumber;
}

/** The `source` of a birthday's gift, be it points or a reward. */
export const BIRTHDAY_SOURCE = 'birthday';

export const ADJUSTMENT_CAUSES = ['secondBonus', 'bonusReturned', 'birthday', 'detached'] as const;

export const isDetaching = ({ detail }: Entry) => detail.kind === 'adjustment' && detail.cause === 'detached';
