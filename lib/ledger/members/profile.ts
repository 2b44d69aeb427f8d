import { byId, type Identifier } from '../../domain/members/identifiers.ts';
import type { Member } from '../../domain/members/member.ts';
import { withoutIdentifier, withProfile, type Profile } from '../../domain/members/profile.ts';
import { describeChanges, profileChanges } from '../../domain/members/profile-changes.ts';
import type { Account } from '../account.ts';
import type { Ledger, Origin } from '../ledger.ts';
import { operate } from '../operation.ts';
import { withNewUsersRecorded } from './brought.ts';
import { getMember } from './find-member.ts';
import { emailsAmong, markAsProved, takeOverHints, withoutHints } from './hints.ts';
import { recordOptOut } from './opt-outs.ts';

export function postIfChanged(account: Account, next: Member, change: 'linked' | 'unlinked'): Member {
  if (JSON.stringify(next) === JSON.stringify(account.member)) return account.member;
  const changes = profileChanges(account.member, next);
  const fields = [...new Set(changes.map(({ field }) => field))];
  if (changes.length === 0) account.post(next, { kind: 'profile', change });
  else account.post(next, { kind: 'profile', change, fields }, { text: describeChanges(changes), changes });
  return account.member;
}

/**
 * Adds details that somebody vouches for, so every contact in them is proved. An identifier that another member
 * holds, other than as a hint, is refused when the account is saved.
 */
export async function addToProfile(
  account: Account,
  profile: Profile,
  base = account.member,
): Promise<Member> {
  const { now } = account.moment;
  const emails = emailsAmong(profile.identifiers);
  await takeOverHints(account, emails);
  await markAsProved(account, emails);
  if (profile.consents?.marketing) account.noteYesToMarketing({ at: now, emails });
  // A repeated no keeps its first date on the member, and an address may have said yes between the two.
  if (profile.consents?.marketing === false && base.consents?.marketing?.given === false) {
    const { transaction } = account.operation;
    const optOut = { at: now, stopsAll: profile.consents.messages === false || undefined };
    for (const email of (await withoutHints(transaction, base)).emails)
      await recordOptOut(transaction, base.programId, email, optOut);
  }
  const next = withProfile(base, profile, now);
  return postIfChanged(account, withNewUsersRecorded(base, next, now), 'linked');
}

export function removeFromProfile(account: Account, identifiers: readonly Identifier[]): Member {
  return postIfChanged(account, identifiers.reduce(withoutIdentifier, account.member), 'unlinked');
}

/** Adds identifiers, a name or consents. A yes to marketing is for the emails that are given with it. */
export function updateProfile(
  ledger: Ledger,
  origin: Origin,
  member: Identifier,
  profile: Profile,
): Promise<Member> {
  return operate(ledger, origin, async (operation) => {
    const account = await operation.open(member);
    return addToProfile(account, profile);
  });
}

/** Frees identifiers for other members. The points stay. */
export async function removeIdentifiers(
  ledger: Ledger,
  origin: Origin,
  member: Identifier,
  identifiers: readonly Identifier[],
): Promise<Member> {
  // By id, because `member` may be what is removed, and a retry must still find them.
  const { id } = await getMember(ledger, origin.programId, member);
  return operate(ledger, origin, async (operation) =>
    removeFromProfile(await operation.open(byId(id)), identifiers),
  );
}

export function postStatus(account: Account, status: 'active' | 'suspended', reason?: string): void {
  if (account.member.status !== status)
    account.post({ ...account.member, status }, { kind: 'status', status }, reason);
}

/** A suspended member can be found and corrected, but cannot earn, redeem or use a code. */
export function setStatus(
  ledger: Ledger,
  origin: Origin,
  { member, status, reason }: { member: Identifier; status: 'active' | 'suspended'; reason?: string },
): Promise<Member> {
  return operate(ledger, origin, async (operation) => {
    const account = await operation.open(member);
    postStatus(account, status, reason);
    return account.member;
  });
}
