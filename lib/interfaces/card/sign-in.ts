import { randomUUID } from 'node:crypto';
import type { SignedIn } from '../../access/guests/member-tokens.ts';
import { checkCode, sendCode } from '../../access/guests/sign-in-codes.ts';
import { useLinkToken } from '../../access/guests/sign-in-links.ts';
import { byId } from '../../domain/members/identifiers.ts';
import type { Member } from '../../domain/members/member.ts';
import { findMember, findOwnMember } from '../../ledger/members/find-member.ts';
import { findOwner } from '../../ledger/members/hints.ts';
import { addToProfile, updateProfile } from '../../ledger/members/profile.ts';
import { memberNotFound, operate } from '../../ledger/operation.ts';
import { listOffers } from '../../ledger/rewards/catalogue.ts';
import type { HttpResponse } from '../../platform/http/messages.ts';
import { parseForm } from '../../platform/pages/forms.ts';
import { redirect } from '../../platform/pages/page.ts';
import {
  browserOf,
  emailAt,
  emailCookie,
  endSession,
  leave,
  leaveAll,
  nameBrowser,
  originOf,
  redirectSaying,
  sessionCookie,
  type GuestCall,
} from './call.ts';
import { byEmail, codeRequest, emailField, readEmail, wrongCode } from './codes.ts';
import { hasAcceptedTerms } from './consents.ts';
import { messagePage } from './pages/layout.ts';
import { asGuarded, PATHS } from './pages/paths.ts';
import { codePage, confirmPage, linkPage, welcomePage } from './pages/sign-in.ts';

export async function welcome(call: GuestCall): Promise<HttpResponse> {
  const { ledger, program, mailer, query } = call;
  const offers = await listOffers(ledger, program.id);
  return welcomePage(call, { canEmail: mailer !== undefined, offers, now: ledger.now(), done: query.done });
}

/** The cookies of a guest who has just proved who they are. */
export async function beginSession(call: GuestCall, { member, email }: SignedIn): Promise<string[]> {
  // Signing out could not reach a copy of the cookie that this one replaces.
  await endSession(call);
  const session = await sessionCookie(call, {
    member,
    email,
    signedInAt: call.ledger.now(),
    sessionId: randomUUID(),
  });
  return [session, leave(call, 'awaiting'), leave(call, 'proven')];
}

/** Records on the address's owner the language in which to write, and any consents that were just given. */
export function noteSignIn(
  call: GuestCall,
  email: string,
  consents?: Record<string, boolean>,
): Promise<Member> {
  const [{ ledger, language }, address] = [call, byEmail(email)];
  return operate(ledger, originOf(call), async (operation) => {
    const account = await findOwner(operation, address);
    if (!account) throw memberNotFound(address);
    return addToProfile(account, { identifiers: [address], language, consents });
  });
}

const CODE_PATHS = { enter: PATHS.signIn, resend: PATHS.code, back: PATHS.home };

const nextOf = ({ form, query }: GuestCall) => asGuarded(form.next ?? query.next);

const codePageFor = (call: GuestCall, email: string | undefined) =>
  email === undefined
    ? redirectSaying(PATHS.home, 'timedOut')
    : codePage(call, { email, paths: CODE_PATHS, next: nextOf(call) });

export const askForCode = async (call: GuestCall) => codePageFor(call, await emailAt(call, 'awaiting'));

export const askForCodeAgain = (call: GuestCall) => codePageFor(call, readEmail(call.form.email));

/** A member who was confirming who they are is already signed in, so the welcome page is not for them. */
export function askForEmailAgain(call: GuestCall): HttpResponse | Promise<HttpResponse> {
  const next = nextOf(call);
  return next ? confirmPage(call, readEmail(call.form.email), next) : welcome(call);
}

export async function requestCode(call: GuestCall): Promise<HttpResponse> {
  if (!call.mailer) return redirect(PATHS.home);
  const { email } = parseForm(call.form, { email: emailField(call) });
  await sendCode(call, call.mailer, codeRequest(call, email));
  const next = nextOf(call);
  // A phone may reload the page while the guest is in their mail app, and that must not send another code.
  return redirect(next ? `${PATHS.code}?next=${next}` : PATHS.code, [
    await emailCookie(call, 'awaiting', email),
    ...nameBrowser(call),
  ]);
}

export async function signIn(call: GuestCall): Promise<HttpResponse> {
  const { form, ledger, program } = call;
  const [email, next] = [readEmail(form.email), nextOf(call)];
  if (email === undefined) return redirect(PATHS.home);
  if (!(await checkCode(call, codeRequest(call, email), form.code ?? ''))) throw await wrongCode(call, email);
  const found = await findOwnMember(ledger, program.id, byEmail(email));
  // Nobody has to accept the terms in order to leave.
  if (!found || !(hasAcceptedTerms(found) || next === 'delete')) {
    return redirect(PATHS.join, [await emailCookie(call, 'proven', email), leave(call, 'awaiting')]);
  }
  const member = await noteSignIn(call, email);
  return redirect(PATHS[next ?? 'home'], await beginSession(call, { member, email }));
}

export const showLink = (call: GuestCall): HttpResponse => ({
  ...linkPage(call, call.form.token ?? call.query.token ?? ''),
  cookies: nameBrowser(call),
});

export async function useLink(call: GuestCall): Promise<HttpResponse> {
  const { ledger, program, form, texts, language } = call;
  const memberId = await useLinkToken(ledger, program.id, form.token ?? '', browserOf(call));
  const found = memberId === undefined ? undefined : await findMember(ledger, program.id, byId(memberId));
  if (!found) return messagePage(call, 410, texts.link.deadTitle, texts.link.dead);
  const member = await updateProfile(ledger, originOf(call), byId(found.id), { language });
  return redirect(PATHS.home, await beginSession(call, { member }));
}

export async function signOut(call: GuestCall): Promise<HttpResponse> {
  await endSession(call);
  return redirect(PATHS.home, leaveAll(call));
}
