import { parseDay, type Instant } from '../calendar.ts';
import { LIMITS } from '../limits.ts';
import { Refusal, requireText } from '../refusal.ts';
import { holds, linkedIdentifiersOf, type Identifier } from './identifiers.ts';
import type { Member } from './member.ts';

/** What to add to a member. Whatever is left out stays as it is. */
export interface Profile {
  identifiers?: readonly Identifier[];
  firstName?: string;
  lastName?: string;
  /** Names to remove. */
  cleared?: readonly ('firstName' | 'lastName')[];
  birthday?: Member['birthday'];
  language?: string;
  consents?: Record<string, boolean>;
}

const LISTS = { phone: 'phones', email: 'emails', card: 'cards' } as const;

export function withProfile(member: Member, profile: Profile, now: Instant): Member {
  const next = { ...(profile.identifiers ?? []).reduce(withIdentifier, member) };
  for (const field of ['firstName', 'lastName'] as const) {
    const name = profile[field]?.trim();
    if (!name) continue;
    requireText(field, name, LIMITS.nameLength);
    next[field] = name;
  }
  if (profile.cleared?.includes('firstName')) delete next.firstName;
  if (profile.cleared?.includes('lastName')) delete next.lastName;
  if (profile.birthday) next.birthday = requireBirthday(profile.birthday);
  if (profile.language) next.language = profile.language;
  for (const [purpose, given] of Object.entries(profile.consents ?? {})) {
    // The time is when the guest last changed their answer.
    if (next.consents?.[purpose]?.given === given) continue;
    next.consents = { ...next.consents, [purpose]: { given, at: now } };
  }
  requireRoomForIdentifiers(next);
  return next;
}

function requireBirthday({ month, day }: { month: number; day: number }) {
  const inLeapYear = `2000-${String(month).padStart(2, '0')}-${String(day).padStart(2, '0')}`;
  if (parseDay(inLeapYear) === undefined)
    throw new Refusal('INVALID_INPUT', 'The birthday is not a day of the year');
  return { month, day };
}

function withIdentifier(member: Member, identifier: Identifier): Member {
  if (holds(member, identifier)) return member;
  if (identifier.kind === 'id') throw new Refusal('INVALID_INPUT', 'A memberId cannot be linked as a card');
  if (identifier.kind === 'user') {
    return { ...member, karmaUsers: [...member.karmaUsers, { id: identifier.value, bonus: 0 }] };
  }
  const list = LISTS[identifier.kind];
  return { ...member, [list]: [...member[list], identifier.value] };
}

export function withoutIdentifier(member: Member, identifier: Identifier): Member {
  if (identifier.kind === 'user') {
    return { ...member, karmaUsers: member.karmaUsers.filter((user) => user.id !== identifier.value) };
  }
  if (identifier.kind !== 'id') {
    const list = LISTS[identifier.kind];
    const next = { ...member, [list]: member[list].filter((value) => value !== identifier.value) };
    if (!holds(next, identifier)) return next;
  }
  throw new Refusal('INVALID_INPUT', 'A member number or memberId cannot be unlinked');
}

export function withoutPersonalData(member: Member): Member {
  const { firstName, lastName, birthday, language, consents, ...rest } = member;
  return { ...rest, status: 'erased', karmaUsers: [], phones: [], emails: [], cards: [], purchaseScopes: [] };
}

export function requireRoomForIdentifiers(member: Member): void {
  if (linkedIdentifiersOf(member).length > LIMITS.identifiersPerMember) {
    const limit = `${LIMITS.identifiersPerMember} phones, emails, cards and Karma users`;
    throw new Refusal('LIMIT_EXCEEDED', `A member can hold ${limit} in all; unlink some first`);
  }
}
