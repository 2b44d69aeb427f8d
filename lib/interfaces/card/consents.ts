import type { SignedIn } from '../../access/guests/member-tokens.ts';
import { byId } from '../../domain/members/identifiers.ts';
import type { Member } from '../../domain/members/member.ts';
import { updateProfile } from '../../ledger/members/profile.ts';
import { mustBeTicked, ticked } from '../../platform/pages/fields.ts';
import { originOf, type GuestCall } from './call.ts';
import { byEmail } from './codes.ts';
import type { CardContext } from './context.ts';

const REQUIRED = ['terms', 'privacy'];

export const hasAcceptedTerms = ({ consents }: Member) =>
  REQUIRED.every((purpose) => consents?.[purpose]?.given);

/** An answer that a member has given elsewhere stands: an empty box must not overrule it. */
export const isAskedForNews = (member: Member | undefined) =>
  !member || (member.emails.length > 0 && !member.consents?.marketing);

export const consentFields = ({ texts }: CardContext) => ({
  terms: mustBeTicked(texts.join.tickBoth),
  privacy: mustBeTicked(texts.join.tickBoth),
  marketing: ticked(),
});

/** What to record once `consentFields` have been accepted. */
export const consentsOf = (member: Member | undefined, marketing: boolean): Record<string, boolean> => ({
  terms: true,
  privacy: true,
  ...(isAskedForNews(member) && { marketing }),
});

/** A yes to marketing is for the address that the guest signed in with. */
export function recordConsents(
  call: GuestCall,
  { member, email }: SignedIn,
  consents: Record<string, boolean>,
) {
  const identifiers = email === undefined ? [] : [byEmail(email)];
  return updateProfile(call.ledger, originOf(call), byId(member.id), { identifiers, consents });
}
