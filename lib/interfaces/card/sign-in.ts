import type { SignedIn } from '../../access/guests/member-tokens.ts';
import { checkCode, sendCode } from '../../access/guests/sign-in-codes.ts';
import { useLinkToken } from '../../access/guests/sign-in-links.ts';
import { byId } from '../../domain/members/identifiers.ts';
import { findMember } from '../../ledger/members/find-member.ts';
import { updateProfile } from '../../ledger/members/profile.ts';
import { listOffers } from '../../ledger/rewards/catalogue.ts';
import type { HttpResponse } from '../../platform/http/messages.ts';
import { redirect } from '../../platform/pages/page.ts';
import {
  browserOf,
  emailAt,
  emailCookie,
  leave,
  leaveAll,
  nameBrowser,
  originOf,
  sessionCookie,
  type GuestCall,
} from './call.ts';
import { byEmail, codeRequest, emailIn } from './codes.ts';
import { hasAcceptedTerms } from './consents.ts';
import type { Retry } from './pages/controls.ts';
import { messagePage } from './pages/layout.ts';
import { asGuarded, PATHS } from './pages/paths.ts';
import { codePage, linkPage, welcomePage, type CodeForm } from './pages/sign-in.ts';

export async function welcome(call: GuestCall, retry?: Retry): Promise<HttpResponse> {
  const { ledger, program, mailer, fields } = call;
  const offers = await listOffers(ledger, program.id);
  return welcomePage(call, {
    canEmail: mailer !== undefined,
    offers,
    now: ledger.now(),
    done: fields.done,
    retry,
  });
}

/** The cookies of a guest who has just proved who they are. */
export async function beginSession(call: GuestCall, { member, email }: SignedIn): Promise<string[]> {
  const session = await sessionCookie(call, { member, email, signedInAt: call.ledger.now() });
  return [session, leave(call, 'awaiting'), leave(call, 'proven')];
}

/** Records on its member that the address is proved, and the language in which to write to it. */
export function proveEmail(call: GuestCall, email: string, consents?: Record<string, boolean>) {
  const { ledger, language } = call;
  return updateProfile(ledger, originOf(call), byEmail(email), {
    identifiers: [byEmail(email)],
    language,
    consents,
  });
}

function codeForm({ fields }: GuestCall, email: string): CodeForm {
  return {
    email,
    paths: { enter: PATHS.signIn, resend: PATHS.code, back: PATHS.home },
    next: asGuarded(fields.next),
  };
}

export async function requestCode(call: GuestCall): Promise<HttpResponse> {
  const { mailer, fields, texts } = call;
  if (!mailer) return redirect(PATHS.home);
  const email = emailIn(call);
  if (email === undefined) return welcome(call, { fields, field: 'email', problem: texts.welcome.badEmail });
  await sendCode(call, mailer, codeRequest(call, email));
  const next = asGuarded(fields.next);
  // A phone may reload the page while the guest is in their mail app, and that must not send another code.
  return redirect(next ? `${PATHS.code}?next=${next}` : PATHS.code, [
    await emailCookie(call, 'awaiting', email),
    ...nameBrowser(call),
  ]);
}

export async function askForCode(call: GuestCall): Promise<HttpResponse> {
  const email = await emailAt(call, 'awaiting');
  return email === undefined ? redirect(PATHS.home) : codePage(call, codeForm(call, email));
}

export async function signIn(call: GuestCall): Promise<HttpResponse> {
  const { fields, ledger, program, texts } = call;
  const email = emailIn(call);
  if (email === undefined) return redirect(PATHS.home);
  const form = codeForm(call, email);
  if (!(await checkCode(call, codeRequest(call, email), fields.code ?? ''))) {
    return codePage(call, form, { fields: {}, field: 'code', problem: texts.code.wrong });
  }
  const found = await findMember(ledger, program.id, byEmail(email));
  // Nobody has to accept the terms in order to leave.
  if (!found || !(hasAcceptedTerms(found) || form.next === 'delete')) {
    return redirect(PATHS.join, [await emailCookie(call, 'proven', email), leave(call, 'awaiting')]);
  }
  const member = await proveEmail(call, email);
  return redirect(PATHS[form.next ?? 'home'], await beginSession(call, { member, email }));
}

export const showLink = (call: GuestCall): HttpResponse => ({
  ...linkPage(call, call.fields.token ?? ''),
  cookies: nameBrowser(call),
});

export async function useLink(call: GuestCall): Promise<HttpResponse> {
  const { ledger, program, fields, texts, language } = call;
  const memberId = await useLinkToken(ledger, program.id, fields.token ?? '', browserOf(call));
  const found = memberId === undefined ? undefined : await findMember(ledger, program.id, byId(memberId));
  if (!found) return messagePage(call, 410, texts.link.deadTitle, texts.link.dead);
  const member = await updateProfile(ledger, originOf(call), byId(found.id), { language });
  return redirect(PATHS.home, await beginSession(call, { member }));
}

export const signOut = (call: GuestCall) => redirect(PATHS.home, leaveAll(call));
