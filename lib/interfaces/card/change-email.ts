import { randomUUID } from 'node:crypto';
import * as z from 'zod/mini';
import { tellOfNewEmail } from '../../access/guests/email-notice.ts';
import type { SignedIn } from '../../access/guests/member-tokens.ts';
import { checkCode, sendCode } from '../../access/guests/sign-in-codes.ts';
import { byId, holds } from '../../domain/members/identifiers.ts';
import { Refusal } from '../../domain/refusal.ts';
import { findOwnMember } from '../../ledger/members/find-member.ts';
import type { HttpResponse } from '../../platform/http/messages.ts';
import { parseForm } from '../../platform/pages/forms.ts';
import { redirect } from '../../platform/pages/page.ts';
import {
  changeCookie,
  changeOf,
  currentSessionId,
  forMembers,
  leave,
  nameBrowser,
  originOf,
  redirectSaying,
  sessionCookie,
  sessionOf,
  type GuestCall,
} from './call.ts';
import { byEmail, codeRequest, emailField, wrongCode } from './codes.ts';
import { unlessFresh } from './fresh-sign-in.ts';
import { replaceEmail } from './operations.ts';
import { emailPage } from './pages/details.ts';
import { PATHS } from './pages/paths.ts';
import { codePage } from './pages/sign-in.ts';

const CODE_PATHS = { enter: PATHS.emailCode, resend: PATHS.email, back: PATHS.email };

const replacedIn = ({ member, email }: SignedIn) => email ?? member.emails[0];

/** A new address gives a fresh sign-in, so getting one takes as much. A first address locks nobody out. */
const guard = (call: GuestCall, session: SignedIn) =>
  session.member.emails.length > 0 ? unlessFresh(call, session, 'email') : undefined;

export const askForNewEmail = forMembers((call, session) => {
  if (!call.mailer) return redirect(PATHS.details);
  return guard(call, session) ?? emailPage(call, replacedIn(session));
});

export const requestEmailCode = forMembers(async (call, session) => {
  const { mailer, form, texts } = call;
  if (!mailer) return redirect(PATHS.details);
  const stop = guard(call, session);
  if (stop) return stop;
  const { member } = session;
  const { email } = parseForm(form, {
    email: emailField(call).check(z.refine((typed) => !member.emails.includes(typed), texts.email.same)),
  });
  // Whether another member holds it is told only to one who proves it theirs.
  await sendCode(call, mailer, codeRequest(call, email, member.id));
  return redirect(PATHS.emailCode, [await changeCookie(call, member.id, email), ...nameBrowser(call)]);
});

export async function askForEmailCode(call: GuestCall): Promise<HttpResponse> {
  const change = await changeOf(call);
  return change ? codePage(call, { email: change.email, paths: CODE_PATHS }) : redirect(PATHS.details);
}

export async function changeEmail(call: GuestCall): Promise<HttpResponse> {
  const { ledger, program, form, texts } = call;
  const [change, session] = await Promise.all([changeOf(call), sessionOf(call)]);
  const before = change && (await findOwnMember(ledger, program.id, byId(change.memberId)));
  if (!change || !before) return redirectSaying(PATHS.details, 'timedOut');
  const { email, memberId } = change;
  // A first press ends the old address's session, and a second comes without the new one.
  const isDone = holds(before, byEmail(email));
  if (!isDone && session?.member.id !== before.id) return redirect(PATHS.home);
  if (!(await checkCode(call, codeRequest(call, email, memberId), form.code ?? '')))
    throw await wrongCode(call, email);
  const replaced = session && !isDone ? replacedIn(session) : undefined;
  try {
    const member = await replaceEmail(ledger, originOf(call), memberId, { email, replaced });
    await tellOfNewEmail(call, before, member);
    const sessionId = (await currentSessionId(call)) ?? randomUUID();
    const renewed = await sessionCookie(call, { member, email, signedInAt: session?.signedInAt, sessionId });
    return redirectSaying(PATHS.details, 'email', [renewed, leave(call, 'changing')]);
  } catch (error) {
    if (!(error instanceof Refusal && error.code === 'IDENTIFIER_TAKEN')) throw error;
    // The code is used up, so the form to show again is the one with the address.
    const problems = [{ message: texts.email.taken, field: 'email' }];
    return { ...emailPage({ ...call, form: { email }, problems }, replaced), statusCode: 409 };
  }
}
