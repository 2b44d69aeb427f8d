import { LIMITS } from '../../domain/limits.ts';
import { byId } from '../../domain/members/identifiers.ts';
import { joinByCode } from '../../features/linking/connect.ts';
import { findMember } from '../../ledger/members/find-member.ts';
import { join } from '../../ledger/members/join.ts';
import { updateProfile } from '../../ledger/members/profile.ts';
import type { HttpResponse } from '../../platform/http/messages.ts';
import { redirect } from '../../platform/pages/page.ts';
import { addressOf, emailAt, forMembers, originOf, redirectSaying, type GuestCall } from './call.ts';
import { byEmail } from './codes.ts';
import { DONE_BY_OUTCOME, problemWithCode } from './connect.ts';
import { consentsIn } from './consents.ts';
import { typedName } from './details.ts';
import type { Retry } from './pages/controls.ts';
import { joinPage, termsPage } from './pages/join.ts';
import { PATHS } from './pages/paths.ts';
import { beginSession, proveEmail } from './sign-in.ts';

/** A guest who has proved an address, and the member who holds it but may not have accepted the terms. */
async function applicantOf(call: GuestCall) {
  const email = await emailAt(call, 'proven');
  if (email === undefined) return undefined;
  const member = await findMember(call.ledger, call.program.id, byEmail(email));
  const form = (retry?: Retry) =>
    member ? termsPage(call, member, PATHS.join, retry) : joinPage(call, email, retry);
  return { email, member, form };
}

export async function askToJoin(call: GuestCall): Promise<HttpResponse> {
  return (await applicantOf(call))?.form() ?? redirect(PATHS.home);
}

export async function joinProgram(call: GuestCall): Promise<HttpResponse> {
  const { fields, ledger, texts, language } = call;
  const applicant = await applicantOf(call);
  if (!applicant) return redirect(PATHS.home);
  const { email, form } = applicant;
  const consents = consentsIn(fields, applicant.member);
  if (!consents) return form({ fields, problem: texts.join.tickBoth });
  const firstName = typedName(fields.name);
  if (firstName.length > LIMITS.nameLength)
    return form({ fields, field: 'name', problem: texts.details.badName(LIMITS.nameLength) });

  const [origin, contact, profile] = [originOf(call), byEmail(email), { firstName, consents, language }];
  const code = fields.code?.trim();
  let connection;
  if (code) {
    try {
      connection = await joinByCode(ledger, origin, { contact, profile, code, from: addressOf(call) });
    } catch (error) {
      return form({ fields, field: 'code', problem: problemWithCode(call, error) });
    }
  } else if (!applicant.member) {
    await join(ledger, origin, contact, profile);
  }
  const cookies = await beginSession(call, { member: await proveEmail(call, email, consents), email });
  return connection
    ? redirectSaying(PATHS.home, DONE_BY_OUTCOME[connection.outcome], cookies)
    : redirect(PATHS.home, cookies);
}

export const askForTerms = forMembers((call, { member }) => termsPage(call, member, PATHS.terms));

export const acceptTerms = forMembers(async (call, { member }) => {
  const { fields, ledger, texts } = call;
  const consents = consentsIn(fields, member);
  if (!consents) return termsPage(call, member, PATHS.terms, { fields, problem: texts.join.tickBoth });
  await updateProfile(ledger, originOf(call), byId(member.id), { consents });
  return redirect(PATHS.home);
});
