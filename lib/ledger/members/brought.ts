import type { Instant } from '../../domain/calendar.ts';
import { linkedIdentifiersOf } from '../../domain/members/identifiers.ts';
import {
  lineageOf,
  mergesOf,
  newMember,
  signupIdsOf,
  withMerges,
  type Brought,
  type KarmaUser,
  type Member,
} from '../../domain/members/member.ts';
import { contactDigest } from '../../store/marks.ts';
import { userScope } from '../../store/members.ts';

// Whenever a Karma user is put together with a member, the user keeps a record of what they came with. That record
// is what lets a wrong merge be mended.

/** Keeps the member item small. */
const MOST_MERGES_KEPT = 20;

type Name = Brought['name'];

export const contactsOf = (member: Member) =>
  linkedIdentifiersOf(member).filter(({ kind }) => kind !== 'user');

const nameOf = ({ firstName, lastName }: Name): Name => ({ firstName, lastName });

const stayOn = ({ id, entries }: Member) => ({ memberId: id, afterSeq: entries });

function allOf(side: Member, { host, other, now }: { host: Member; other: Name; now: Instant }): Brought {
  const { balance, earned, stamps, purchases, lastPurchaseAt, redeemed, expiring, qualifying, grantedTier } =
    side;
  return {
    at: now,
    stays: [stayOn(host)],
    scopes: side.purchaseScopes,
    memberIds: lineageOf(side).map(({ id }) => id),
    signupIds: signupIdsOf(side),
    holdings: {
      balance,
      earned,
      stamps,
      purchases,
      lastPurchaseAt,
      redeemed,
      expiring,
      qualifying,
      grantedTier,
    },
    contacts: contactsOf(side).map(contactDigest),
    consents: side.consents,
    name: nameOf(side),
    otherName: nameOf(other),
  };
}

/** The time that a merge of these members is recorded under. */
export function timeOfMerge(now: Instant, ...members: Member[]): Instant {
  const earlier = members.flatMap(({ karmaUsers }) => karmaUsers.flatMap(({ brought }) => brought?.at ?? []));
  return Math.max(now, ...earlier.map((at) => at + 1));
}

/**
 * The Karma users of one side of a merge into `host`. A side's only user has brought all that the side holds. Nobody
 * can tell what each of several users brought, so those keep the records that they have, if any. So does a user who
 * was merged before, and whose member `onlyTakesIn` one that has no Karma user.
 */
export function usersBringing(
  side: Member,
  { onlyTakesIn = false, ...merge }: { host: Member; other: Name; now: Instant; onlyTakesIn?: boolean },
): KarmaUser[] {
  const moved = side.id === merge.host.id ? [] : [stayOn(merge.host)];
  return side.karmaUsers.map((user) => {
    const earlier = mergesOf(user).map((one) => ({ ...one, stays: [...one.stays, ...moved] }));
    const bringsAll = side.karmaUsers.length === 1 && !(onlyTakesIn && earlier.length > 0);
    return withMerges(
      user,
      [...earlier, ...(bringsAll ? [allOf(side, merge)] : [])].slice(-MOST_MERGES_KEPT),
    );
  });
}

/** `next`, with a record for each Karma user that it has gained without a merge, and who so brings nothing. */
export function withNewUsersRecorded(before: Member, next: Member, time: Instant): Member {
  const now = timeOfMerge(time, before);
  const scopeOf = ({ id }: KarmaUser) => userScope(before.programId, id);
  // A user who is put back was this member's all along.
  const isNew = (user: KarmaUser) => !before.purchaseScopes.includes(scopeOf(user));
  if (!next.karmaUsers.some(isNew)) return next;
  const known = usersBringing(before, { host: before, other: before, now });
  const { id, number, programId, joinedVia } = before;
  const nothing = allOf(newMember({ id, number, programId, joinedVia }, now), {
    host: before,
    other: before,
    now,
  });
  const karmaUsers = next.karmaUsers.map((user) => {
    if (!isNew(user)) return known.find((one) => one.id === user.id) ?? user;
    return { ...user, brought: { ...nothing, scopes: [scopeOf(user)], memberIds: [], signupIds: [] } };
  });
  return { ...next, karmaUsers };
}

/** A purchase scope that no Karma user would take along. The member may not have it yet. */
export function ownScopeOf(member: Member): string {
  const brought = member.karmaUsers.flatMap((user) => user.brought?.scopes ?? []);
  return member.purchaseScopes.find((scope) => !brought.includes(scope)) ?? `${member.id}/${member.entries}`;
}
