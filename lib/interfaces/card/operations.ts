import { byId } from '../../domain/members/identifiers.ts';
import type { Member } from '../../domain/members/member.ts';
import { describeChanges, profileChanges } from '../../domain/members/profile-changes.ts';
import { withProfile, type Profile } from '../../domain/members/profile.ts';
import type { Ledger, Origin } from '../../ledger/ledger.ts';
import { addToProfile, removeFromProfile } from '../../ledger/members/profile.ts';
import { operate } from '../../ledger/operation.ts';
import { byEmail } from './codes.ts';

/** A name that is given empty is removed. A birthday is taken only once, since it can bring a gift. */
export function editDetails(
  ledger: Ledger,
  origin: Origin,
  memberId: string,
  { birthday, ...names }: Pick<Profile, 'firstName' | 'lastName' | 'birthday'>,
): Promise<void> {
  return operate(ledger, origin, async (operation) => {
    const account = await operation.open(byId(memberId));
    const { member, moment } = account;
    const next = withProfile(member, { ...names, birthday: member.birthday ?? birthday }, moment.now);
    if (names.firstName === '') delete next.firstName;
    if (names.lastName === '') delete next.lastName;
    if (
      next.firstName === member.firstName &&
      next.lastName === member.lastName &&
      (member.birthday ?? !birthday)
    )
      return;
    const changes = profileChanges(member, next);
    const fields = changes.map(({ field }) => field);
    const note = changes.length > 0 ? { text: describeChanges(changes), changes } : undefined;
    account.post(next, { kind: 'profile', change: 'linked', fields: note && fields }, note);
  });
}

/** Gives the member a proved address in place of `replaced`. One that another member holds is refused. */
export function replaceEmail(
  ledger: Ledger,
  origin: Origin,
  memberId: string,
  { email, replaced }: { email: string; replaced: string | undefined },
): Promise<Member> {
  return operate(ledger, origin, async (operation) => {
    const account = await operation.open(byId(memberId));
    const identifiers = [byEmail(email)];
    if (replaced !== undefined && replaced !== email) removeFromProfile(account, [byEmail(replaced)]);
    return addToProfile(account, { identifiers });
  });
}
