import { LIMITS } from '../limits.ts';
import { fitToBalance, noteActivity } from '../points/expiry.ts';
import { tidy } from '../points/lots.ts';
import { betterGrant } from '../points/tiers.ts';
import type { Moment } from '../program.ts';
import { Refusal } from '../refusal.ts';
import { fullName, lineageOf, signupIdsOf, type Member } from './member.ts';
import { requireRoomForIdentifiers } from './profile.ts';

/** One member out of two that are both up to date. Where only one value can stand, the survivor's does. */
export function merged(survivor: Member, other: Member, moment: Moment): Member {
  const absorbed = [...survivor.absorbed, ...lineageOf(other)];
  if (absorbed.length > LIMITS.mergesPerMember) {
    throw new Refusal('LIMIT_EXCEEDED', `At most ${LIMITS.mergesPerMember} members can be merged into one`);
  }
  const balance = survivor.balance + other.balance;
  const { firstName, lastName } = fullName(survivor) ? survivor : other;
  const member: Member = {
    ...survivor,
    // A merge must not be a way out of a suspension.
    status: other.status === 'suspended' ? 'suspended' : survivor.status,
    joinedAt: Math.min(survivor.joinedAt, other.joinedAt),
    karmaUsers: [...survivor.karmaUsers, ...other.karmaUsers],
    phones: [...survivor.phones, ...other.phones],
    emails: [...survivor.emails, ...other.emails],
    cards: [...survivor.cards, ...other.cards],
    firstName,
    lastName,
    birthday: survivor.birthday ?? other.birthday,
    birthdayGiftYear: latest(survivor.birthdayGiftYear, other.birthdayGiftYear),
    language: survivor.language ?? other.language,
    grantedTier: betterGrant(moment.program, survivor.grantedTier, other.grantedTier),
    keptTier: betterGrant(moment.program, survivor.keptTier, other.keptTier),
    lastPurchaseAt: latest(survivor.lastPurchaseAt, other.lastPurchaseAt),
    consents: latestConsents(survivor, other),
    absorbed,
    purchaseScopes: [...new Set([...survivor.purchaseScopes, ...other.purchaseScopes])],
    formerIds: union(survivor.formerIds, other.formerIds),
    signupIds: (survivor.signupIds ?? other.signupIds) && union(signupIdsOf(survivor), signupIdsOf(other)),
    ownFormerIds: union(survivor.ownFormerIds, other.ownFormerIds),
    balance,
    earned: survivor.earned + other.earned,
    lastEntryAt: Math.max(survivor.lastEntryAt, other.lastEntryAt),
    purchases: survivor.purchases + other.purchases,
    redeemed: addCounts(survivor.redeemed, other.redeemed),
    stamps: survivor.stamps + other.stamps,
    expiring:
      survivor.expiring && fitToBalance([...survivor.expiring, ...(other.expiring ?? [])], { balance }),
    qualifying: survivor.qualifying && tidy([...survivor.qualifying, ...(other.qualifying ?? [])]),
    earnedByDay: addDays(survivor.earnedByDay, other.earnedByDay),
    stampedByDay: addDays(survivor.stampedByDay, other.stampedByDay),
  };
  requireRoomForIdentifiers(member);
  return noteActivity(member, moment);
}

const union = (a?: string[], b?: string[]) => (a ?? b) && [...new Set([...(a ?? []), ...(b ?? [])])];

const latest = (a?: number, b?: number) => (a === undefined ? b : Math.max(a, b ?? a));

const addDays = (a?: Record<string, number>, b?: Record<string, number>) => (a ?? b) && addCounts(a, b);

function addCounts(a: Record<string, number> = {}, b: Record<string, number> = {}): Record<string, number> {
  const keys = Object.keys({ ...a, ...b });
  return Object.fromEntries(keys.map((key) => [key, (a[key] ?? 0) + (b[key] ?? 0)]));
}

function latestConsents(...members: Member[]): Member['consents'] {
  const answers = members.flatMap((member) => Object.entries(member.consents ?? {}));
  if (answers.length === 0) return undefined;
  return Object.fromEntries(answers.sort(([, a], [, b]) => a.at - b.at));
}
