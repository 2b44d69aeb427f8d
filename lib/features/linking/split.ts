import { isDeepStrictEqual } from 'node:util';
import {
  fullName,
  lineageOf,
  mergesOf,
  signupIdsOf,
  withMerges,
  type Brought,
  type KarmaUser,
  type Member,
} from '../../domain/members/member.ts';
import { withoutIdentifier, withProfile } from '../../domain/members/profile.ts';
import { credit, debit } from '../../domain/points/expiry.ts';
import { totalOf } from '../../domain/points/lots.ts';
import type { Moment } from '../../domain/program.ts';
import { contactsOf, ownScopeOf } from '../../ledger/members/brought.ts';
import { contactDigest } from '../../store/marks.ts';
import { takeLots } from './share.ts';

const MOST_FORMER_IDS = 100;

interface Parting {
  userId: number;
  brought: Brought;
  /** The user's share: see `shareOf`. */
  wallet: Member;
  /** The balance that the user leaves with. */
  points: number;
  hints: readonly string[];
  /** The number of the member's last entry, once the detaching is booked. */
  lastSeq: number;
}

/** A member as it stays, and the blank one `own` with all that leaves with the Karma user. */
export function splitMember(member: Member, own: Member, parting: Parting, moment: Moment): [Member, Member] {
  return splitHoldings(...splitIdentity(member, own, parting), parting, moment);
}

/**
 * Whether the detaching undoes a merge of two Karma users' members, and nobody else has come since. The user
 * who stays then has nothing of that merge left to undo.
 */
function isLastUserAlone(member: Member, brought: Brought, hints: readonly string[]): boolean {
  const both = member.karmaUsers.flatMap((user) => (user.brought?.at === brought.at ? user.brought : []));
  const [ids, contacts] = [both.flatMap((one) => one.memberIds), both.flatMap((one) => one.contacts)];
  return (
    member.karmaUsers.length === 2 &&
    both.length === 2 &&
    lineageOf(member).every(({ id }) => ids.includes(id)) &&
    contactsOf(member).every(
      (one) => contacts.includes(contactDigest(one)) || hints.includes(String(one.value)),
    )
  );
}

/** The user's merges from before the one that is undone still stand, and go on from their new member's first entry. */
function withEarlierMerges(
  user: KarmaUser,
  member: Member,
  own: Member,
  { brought, lastSeq }: Parting,
): KarmaUser {
  const endOf = (memberId: string) =>
    memberId === member.id ? lastSeq : member.absorbed.find(({ id }) => id === memberId)?.entries;
  const goOn = (one: Brought) => ({
    ...one,
    stays: [
      ...one.stays.map((stay) => ({ ...stay, untilSeq: stay.untilSeq ?? endOf(stay.memberId) })),
      { memberId: own.id, afterSeq: 0 },
    ],
  });
  return withMerges(
    user,
    mergesOf(user)
      .filter(({ at }) => at < brought.at)
      .map(goOn),
  );
}

function splitIdentity(member: Member, own: Member, parting: Parting): [Member, Member] {
  const { userId, brought, hints } = parting;
  const others = member.karmaUsers.filter(({ id }) => id !== userId);
  // A hint came from a Karma user's tab, so it leaves with the last of them.
  const leaving = contactsOf(member).filter(
    (contact) =>
      brought.contacts.includes(contactDigest(contact)) ||
      (others.length === 0 && hints.includes(String(contact.value))),
  );
  const scopes = member.purchaseScopes.filter((scope) => !brought.scopes.includes(scope));
  const hasUsersName = fullName(member) === fullName(brought.name);
  const { firstName, lastName } = hasUsersName ? brought.otherName : member;
  const kept = {
    ...leaving.reduce(withoutIdentifier, member),
    firstName,
    lastName,
    karmaUsers: isLastUserAlone(member, brought, hints)
      ? others.map((user) => withMerges(user, mergesOf(user).slice(0, -1)))
      : others,
    signupIds: signupIdsOf(member).filter((id) => !brought.signupIds.includes(id)),
    purchaseScopes: scopes.length > 0 ? scopes : [ownScopeOf(member)],
  };
  const moved = {
    ...withProfile(own, { identifiers: leaving, ...brought.name }, own.joinedAt),
    // A detaching must not be a way out of a suspension or a daily cap, or to a second birthday gift.
    status: member.status,
    birthdayGiftYear: member.birthdayGiftYear,
    earnedByDay: member.earnedByDay,
    stampedByDay: member.stampedByDay,
    consents: brought.consents,
    karmaUsers: member.karmaUsers.flatMap((user) =>
      user.id === userId ? withEarlierMerges(user, member, own, parting) : [],
    ),
    purchaseScopes: brought.scopes,
    signupIds: brought.signupIds,
    // A member that the user has shared with the other guest is not the user's alone.
    ownFormerIds: brought.memberIds.filter((id) => !brought.stays.some(({ memberId }) => memberId === id)),
    formerIds: [...new Set([...(member.formerIds ?? []), ...lineageOf(member).map(({ id }) => id)])].slice(
      -MOST_FORMER_IDS,
    ),
  };
  return [kept, moved];
}

function splitHoldings(
  member: Member,
  own: Member,
  { wallet, points }: Parting,
  moment: Moment,
): [Member, Member] {
  const within = (wanted: number, held: number) => Math.max(0, Math.min(wanted, held));
  const earned = within(wallet.earned, member.earned);
  const stamps = within(wallet.stamps, member.stamps);
  const purchases = within(wallet.purchases, member.purchases);
  const counts = Object.entries(member.redeemed).map(([id, all]) => ({
    id,
    all,
    users: within(wallet.redeemed[id] ?? 0, all),
  }));
  const redeemedBy = (count: (one: (typeof counts)[number]) => number) =>
    Object.fromEntries(counts.map((one) => [one.id, count(one)] as const).filter(([, times]) => times > 0));
  const qualifying =
    member.qualifying &&
    takeLots(member.qualifying, totalOf(wallet.qualifying ?? []), wallet.qualifying ?? []);
  const isUsersGrant =
    wallet.grantedTier !== undefined && isDeepStrictEqual(wallet.grantedTier, member.grantedTier);

  // The points keep their expiry dates. Whatever the member's lots cannot cover is dated afresh.
  const lots = takeLots(member.expiring ?? [], Math.max(0, points), wallet.expiring ?? []);
  const debited = {
    ...member,
    balance: member.balance - points,
    ...(member.expiring && { expiring: lots.left }),
  };
  const kept = {
    ...(points < 0 ? credit(member, -points, moment) : debited),
    earned: member.earned - earned,
    stamps: member.stamps - stamps,
    purchases: member.purchases - purchases,
    redeemed: redeemedBy(({ all, users }) => all - users),
    qualifying: qualifying?.left,
    grantedTier: isUsersGrant ? undefined : member.grantedTier,
  };
  const moved = {
    ...(points < 0 ? debit(own, -points).member : credit(own, points, moment, lots.taken)),
    ...{ earned, stamps, purchases, lastPurchaseAt: wallet.lastPurchaseAt, grantedTier: wallet.grantedTier },
    redeemed: redeemedBy(({ users }) => users),
    qualifying: qualifying?.taken,
  };
  return [kept, moved];
}
