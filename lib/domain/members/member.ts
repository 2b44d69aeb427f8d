import * as z from 'zod/mini';
import type { Instant } from '../calendar.ts';
import { lotsSchema } from '../points/lots.ts';
import { Refusal } from '../refusal.ts';

/** A tier that does not rest on points, held through the end of the day `until` or else for good. */
const tierGrantSchema = z.object({ id: z.int(), until: z.optional(z.int()) });
export type TierGrant = z.output<typeof tierGrantSchema>;

const consentsSchema = z.record(z.string(), z.object({ given: z.boolean(), at: z.int() }));
const nameSchema = z.object({ firstName: z.optional(z.string()), lastName: z.optional(z.string()) });

/** What a Karma user came with when they were put together with a member. A detaching works from it. */
const broughtSchema = z.object({
  /** The time of the merge. No two of one member's merges have the same, so it names the merge too. */
  at: z.int(),
  /** The merge rests on nothing but a yes to "Was this you?". */
  isOnAYes: z.optional(z.literal(true)),
  /** The members that the user has been on since, oldest first, each with the last entry from before they came. `untilSeq` ends a stay that a detaching ended. */
  stays: z.array(z.object({ memberId: z.string(), afterSeq: z.int(), untilSeq: z.optional(z.int()) })),
  /** The purchase scopes and the memberIds that came with the user. */
  scopes: z.array(z.string()),
  memberIds: z.array(z.string()),
  signupIds: z.array(z.string()),
  holdings: z.object({
    balance: z.int(),
    earned: z.int(),
    stamps: z.int(),
    purchases: z.int(),
    lastPurchaseAt: z.optional(z.int()),
    redeemed: z.record(z.string(), z.int()),
    expiring: z.optional(lotsSchema),
    qualifying: z.optional(lotsSchema),
    grantedTier: z.optional(tierGrantSchema),
  }),
  /** Digests of the phones, emails and cards, so that one which is removed later leaves no copy here. */
  contacts: z.array(z.string()),
  consents: z.optional(consentsSchema),
  name: nameSchema,
  /** The other side's name, which the member goes back to if they took the user's. */
  otherName: nameSchema,
  /** The second signup bonus that was taken back because the two were thought to be one guest. */
  bonusTakenBack: z.optional(z.object({ points: z.int(), earned: z.int() })),
});
export type Brought = z.output<typeof broughtSchema>;

export const memberSchema = z.object({
  id: z.string(),
  number: z.int(),
  programId: z.int(),
  status: z.enum(['active', 'suspended', 'erased']),
  joinedAt: z.int(),
  joinedVia: z.string(),

  /** `bonus` and `locationId` are what the user's enrolment gave and where, for answering a repeat. */
  karmaUsers: z.array(
    z.object({
      id: z.int(),
      bonus: z.int(),
      locationId: z.optional(z.int()),
      /** They had their bonus in an earlier membership, which must outlast this one too. */
      hadBonus: z.optional(z.literal(true)),
      /** To their latest merge, and to those before it, oldest first. */
      brought: z.optional(broughtSchema),
      broughtEarlier: z.optional(z.array(broughtSchema)),
    }),
  ),
  phones: z.array(z.string()),
  emails: z.array(z.string()),
  cards: z.array(z.string()),
  firstName: z.optional(z.string()),
  lastName: z.optional(z.string()),
  birthday: z.optional(z.object({ month: z.int(), day: z.int() })),
  language: z.optional(z.string()),
  consents: z.optional(consentsSchema),
  /** Members merged into this one. Their entries stay where they were written. */
  absorbed: z.array(z.object({ id: z.string(), number: z.int(), entries: z.int() })),
  /** Every key this member's purchases may be filed under. Only a detaching takes one away. */
  purchaseScopes: z.array(z.string()),
  /** The members that this one was detached from. Its earlier purchases name them. */
  formerIds: z.optional(z.array(z.string())),
  /** Those of them that were this guest's before the merge. What is filed under them is exported and erased with this member. */
  ownFormerIds: z.optional(z.array(z.string())),
  /** Set by a detaching: see `signupIdsOf`. */
  signupIds: z.optional(z.array(z.string())),

  /** Negative is a debt. */
  balance: z.int(),
  /** Lifetime points: bonuses and purchases, less refunds. */
  earned: z.int(),
  /** How many entries stand under this member's own id; the last one's `seq`. */
  entries: z.int(),
  lastEntryAt: z.int(),
  /** Purchases not wholly refunded. */
  purchases: z.int(),
  /** Version 0.1 did not keep it, so a member can have purchases and lack it. */
  lastPurchaseAt: z.optional(z.int()),
  /** Redemptions not cancelled, by reward id. */
  redeemed: z.record(z.string(), z.int()),
  /** Negative after a refund of a purchase whose stamp is already on a full card. */
  stamps: z.int(),
  grantedTier: z.optional(tierGrantSchema),
  /** The tier that a change of the rules would have taken at once. */
  keptTier: z.optional(tierGrantSchema),
  /** The number of the last change of rules that has been applied to this item. */
  ruleChangesSeen: z.optional(z.int()),
  /** The last year in which they had a birthday gift. */
  birthdayGiftYear: z.optional(z.int()),

  // Each of these is kept only while the program uses it, and is bounded by that rule's window.
  /** The balance, by when it expires. */
  expiring: z.optional(lotsSchema),
  /** Points that count toward a rolling tier. */
  qualifying: z.optional(lotsSchema),
  /** Points from purchases by the day of purchase, for the daily cap. */
  earnedByDay: z.optional(z.record(z.string(), z.int())),
  /** The same for stamps. */
  stampedByDay: z.optional(z.record(z.string(), z.int())),
});

export type Member = z.output<typeof memberSchema>;
export type KarmaUser = Member['karmaUsers'][number];

/** What the user brought to each of their merges that still stands, oldest first. */
export const mergesOf = ({ brought, broughtEarlier = [] }: KarmaUser) =>
  brought ? [...broughtEarlier, brought] : [];

export const mergesOfUser = ({ karmaUsers }: Member, userId: number) =>
  karmaUsers.flatMap((user) => (user.id === userId ? mergesOf(user) : []));

export const withMerges = (user: KarmaUser, merges: readonly Brought[]): KarmaUser => ({
  ...user,
  brought: merges.at(-1),
  broughtEarlier: merges.length > 1 ? merges.slice(0, -1) : undefined,
});

/** The member with a change to what each Karma user brought to the merge at this time. */
export function withMergeChanged(member: Member, at: Instant | undefined, change: Partial<Brought>): Member {
  const changed = (one: Brought) => (one.at === at ? { ...one, ...change } : one);
  return {
    ...member,
    karmaUsers: member.karmaUsers.map((user) => withMerges(user, mergesOf(user).map(changed))),
  };
}

export function newMember(
  identity: Pick<Member, 'id' | 'number' | 'programId' | 'joinedVia'>,
  now: Instant,
): Member {
  return {
    ...identity,
    status: 'active',
    joinedAt: now,
    karmaUsers: [],
    phones: [],
    emails: [],
    cards: [],
    absorbed: [],
    purchaseScopes: [],
    balance: 0,
    earned: 0,
    entries: 0,
    lastEntryAt: now,
    purchases: 0,
    redeemed: {},
    stamps: 0,
  };
}

/** The member and everyone merged into them: the owners of the entries that sum to the balance. */
export function lineageOf(member: Member): Member['absorbed'] {
  return [{ id: member.id, number: member.number, entries: member.entries }, ...member.absorbed];
}

/** The members whose signup bonuses this one holds. A bonus leaves with a detached user, and its entry stays behind. */
export const signupIdsOf = (member: Member) => member.signupIds ?? lineageOf(member).map(({ id }) => id);

/** Whether a purchase under one of the member's scopes earned for them, and not for an earlier holder of a Karma user. */
export function ownsPurchase(member: Member, { memberId }: { memberId: string }): boolean {
  return lineageOf(member).some(({ id }) => id === memberId) || (member.formerIds ?? []).includes(memberId);
}

/** Whether entries must say which Karma user made them, because one of the users could be detached. */
export const hasDetachableUser = ({ karmaUsers }: Member) => karmaUsers.some(({ brought }) => brought);

/** What a protocol that forbids negatives shows. */
export function spendable({ balance }: { balance: number }): number {
  return Math.max(0, balance);
}

export function fullName({ firstName, lastName }: Pick<Member, 'firstName' | 'lastName'>): string {
  return [firstName, lastName].filter(Boolean).join(' ');
}

export function requireNotSuspended(member: Member): void {
  if (member.status === 'suspended') {
    throw new Refusal('MEMBER_SUSPENDED', `Member ${member.number} is suspended`);
  }
}

/** Karma's award names a guest by Karma's own id and nothing else. */
export const canEarnAtKarma = ({ karmaUsers }: Member) => karmaUsers.length > 0;
