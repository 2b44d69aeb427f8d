import { joinByCode } from '../../features/linking/connect.ts';
import { findOwnMember } from '../../ledger/members/find-member.ts';
import { join } from '../../ledger/members/join.ts';
import { isBonusWithheld } from '../../ledger/members/signup-bonus.ts';
import type { HttpResponse } from '../../platform/http/messages.ts';
import { unlessEmpty } from '../../platform/pages/fields.ts';
import { parseForm } from '../../platform/pages/forms.ts';
import { redirect } from '../../platform/pages/page.ts';
import { addressOf, emailAt, forMembers, originOf, redirectSaying, SOURCE, type GuestCall } from './call.ts';
import { byEmail } from './codes.ts';
import { explainingLinkCode, linkCodeField } from './connect.ts';
import { consentFields, consentsOf, recordConsents } from './consents.ts';
import { nameField } from './details.ts';
import { joinPage, termsPage } from './pages/join.ts';
import { PATHS } from './pages/paths.ts';
import { beginSession, noteSignIn } from './sign-in.ts';

/** A guest who has proved an address, and the member who holds it but may not have accepted the terms. */
async function applicantOf(call: GuestCall) {
  const email = await emailAt(call, 'proven');
  if (email === undefined) return undefined;
  return { email, member: await findOwnMember(call.ledger, call.program.id, byEmail(email)) };
}

export async function askToJoin(call: GuestCall): Promise<HttpResponse> {
  const applicant = await applicantOf(call);
  if (!applicant) return redirectSaying(PATHS.home, 'timedOut');
  return applicant.member ? termsPage(call, applicant.member, PATHS.join) : joinPage(call, applicant.email);
}

export async function joinProgram(call: GuestCall): Promise<HttpResponse> {
  const { form, ledger, language } = call;
  const applicant = await applicantOf(call);
  if (!applicant) return redirectSaying(PATHS.home, 'timedOut');
  const { email, member } = applicant;
  const { name, code, marketing } = parseForm(form, {
    name: nameField(call),
    code: unlessEmpty(linkCodeField(call)),
    ...consentFields(call),
  });
  const consents = consentsOf(member, marketing);
  const [origin, contact, profile] = [
    originOf(call),
    byEmail(email),
    { firstName: name, consents, language },
  ];
  let connection;
  if (code) {
    const typed = { contact, profile, code, from: addressOf(call) };
    connection = await joinByCode(ledger, origin, typed).catch(explainingLinkCode(call));
  } else if (!member) {
    await join(ledger, origin, contact, profile);
  }
  const joined = await noteSignIn(call, email, consents);
  const cookies = await beginSession(call, { member: joined, email });
  // Read from the member, so that a second press says it too.
  const hasNoBonus = joined.joinedVia === SOURCE && isBonusWithheld(call.program, joined.earned);
  const done = connection?.outcome ?? (hasNoBonus ? 'noBonus' : undefined);
  return done ? redirectSaying(PATHS.home, done, cookies) : redirect(PATHS.home, cookies);
}

export const askForTerms = forMembers((call, { member }) => termsPage(call, member, PATHS.terms));

export const acceptTerms = forMembers(async (call, session) => {
  const { marketing } = parseForm(call.form, consentFields(call));
  await recordConsents(call, session, consentsOf(session.member, marketing));
  return redirect(PATHS.home);
});
