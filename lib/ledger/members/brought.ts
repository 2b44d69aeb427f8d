import type { Instant } from '../../domain/calendar.ts';
import { linkedIdentifiersOf } from '../../domain/members/identifiers.ts';
import { lineageOf, newMember, type Brought, type Member } from '../../domain/members/member.ts';
import { contactDigest } from '../../store/marks.ts';
import { userScope } from '../../store/members.ts';

// Whenever a Karma user is put together with a member, the user keeps a record of what they came with. That record
// is what lets a wrong merge be mended.

type KarmaUser = Member['karmaUsers'][number];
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

/**
 * The Karma users of one side of a merge into `host`. A side's only user has brought all that the side holds.
 * Nobody can tell what each of several users brought, so those keep the records that they have, if any.
 */
export function usersBringing(side: Member, merge: { host: Member; other: Name; now: Instant }): KarmaUser[] {
  return side.karmaUsers.map(({ brought, ...user }) => {
    if (!brought) return side.karmaUsers.length === 1 ? { ...user, brought: allOf(side, merge) } : user;
    const stays = side.id === merge.host.id ? brought.stays : [...brought.stays, stayOn(merge.host)];
    return { ...user, brought: { ...brought, stays } };
  });
}

/** `next`, with a record for each Karma user that it has gained without a merge, and who so brings nothing. */
export function withNewUsersRecorded(before: Member, next: Member, now: Instant): Member {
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
    return { ...user, brought: { ...nothing, scopes: [scopeOf(user)], memberIds: [] } };
  });
  return { ...next, karmaUsers };
}

/** A purchase scope that no Karma user would take along. The member may not have it yet. */
export function ownScopeOf(member: Member): string {
  const brought = member.karmaUsers.flatMap((user) => user.brought?.scopes ?? []);
  return member.purchaseScopes.find((scope) => !brought.includes(scope)) ?? `${member.id}/${member.entries}`;
}
