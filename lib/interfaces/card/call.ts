import { randomUUID } from 'node:crypto';
import {
  endMemberSession,
  issueMemberToken,
  readMemberToken,
  sessionIdOf,
  type SignedIn,
} from '../../access/guests/member-tokens.ts';
import { readToken, signToken, subjectNamedIn, type Purpose } from '../../access/tokens.ts';
import type { Origin } from '../../ledger/ledger.ts';
import type { HttpEvent, HttpResponse } from '../../platform/http/messages.ts';
import { clearCookie, readCookie, setCookie, type Cookie } from '../../platform/pages/cookies.ts';
import { isPost, type Fields } from '../../platform/pages/forms.ts';
import { redirect } from '../../platform/pages/page.ts';
import type { Mailer, Runtime } from '../../platform/runtime/runtime.ts';
import { digest } from '../../store/slot.ts';
import type { CardTexts, CardContext } from './context.ts';
import { PATHS } from './pages/paths.ts';

export const SOURCE = 'card';

/** One request from a guest's browser. */
export interface GuestCall extends Runtime, CardContext {
  event: HttpEvent;
  query: Fields;
  mailer: Mailer | undefined;
}

export type Route = (call: GuestCall) => HttpResponse | Promise<HttpResponse>;

/** The gateway's own view of the caller. X-Forwarded-For is the caller's to write. */
export const addressOf = ({ event }: GuestCall) => event.requestContext.http.sourceIp;

export const redirectSaying = (path: string, done: keyof CardTexts['done'], cookies?: string[]) =>
  redirect(`${path}?done=${done}`, cookies);

export const originOf = ({ program }: GuestCall): Origin => ({ programId: program.id, source: SOURCE });

/** How far a guest has come. Each stage is a signed cookie that is good for no other. */
const STAGE_SECONDS = { awaiting: 30 * 60, proven: 30 * 60, changing: 30 * 60, session: 90 * 86_400 };
type Stage = keyof typeof STAGE_SECONDS;

const cookieFor = (stage: Stage): Cookie => ({ name: `card_${stage}`, path: PATHS.home, sameSite: 'Lax' });

function purposeOf({ program }: GuestCall, stage: Stage): Purpose {
  return { audience: `${SOURCE}:${stage}`, programId: program.id, lifetimeSeconds: STAGE_SECONDS[stage] };
}

const enter = ({ event }: GuestCall, stage: Stage, token: string) =>
  setCookie(event, cookieFor(stage), token, STAGE_SECONDS[stage]);

export const leave = ({ event }: GuestCall, stage: Stage) => clearCookie(event, cookieFor(stage));

/** A code is awaited at the address, or has proven it to be the guest's. */
export async function emailCookie(
  call: GuestCall,
  stage: 'awaiting' | 'proven',
  email: string,
): Promise<string> {
  return enter(call, stage, await signToken(call, purposeOf(call, stage), { sub: email }));
}

export async function emailAt(call: GuestCall, stage: 'awaiting' | 'proven'): Promise<string | undefined> {
  return (await readToken(call, purposeOf(call, stage), readCookie(call.event, cookieFor(stage))))?.sub;
}

export async function sessionCookie(call: GuestCall, signedIn: SignedIn): Promise<string> {
  return enter(call, 'session', await issueMemberToken(call, purposeOf(call, 'session'), signedIn));
}

export function sessionOf(call: GuestCall): Promise<SignedIn | undefined> {
  return readMemberToken(call, purposeOf(call, 'session'), readCookie(call.event, cookieFor('session')));
}

/** The id of this browser's session, even if the address that opened it has just been replaced. */
export async function currentSessionId(call: GuestCall): Promise<string | undefined> {
  const claims = await readToken(
    call,
    purposeOf(call, 'session'),
    readCookie(call.event, cookieFor('session')),
  );
  return claims && sessionIdOf(claims);
}

export const endSession = (call: GuestCall) =>
  endMemberSession(call, purposeOf(call, 'session'), readCookie(call.event, cookieFor('session')));

/** Whose typing a page may show again: the member's, or that of the address which is joining. */
export function typistOf(event: HttpEvent): string | undefined {
  const token = [cookieFor('session'), cookieFor('proven')]
    .map((cookie) => readCookie(event, cookie))
    .find(Boolean);
  return token && subjectNamedIn(token);
}

/** A route for members only. Anyone else lands on the welcome page, and is told if a form of theirs was dropped. */
export function forMembers(route: (call: GuestCall, session: SignedIn) => ReturnType<Route>): Route {
  return async (call) => {
    const session = await sessionOf(call);
    if (session) return route(call, session);
    return isPost(call.event) ? redirectSaying(PATHS.home, 'signedOut') : redirect(PATHS.home);
  };
}

/** A member awaits a code at an address that is to become theirs. */
export async function changeCookie(call: GuestCall, memberId: string, email: string): Promise<string> {
  return enter(
    call,
    'changing',
    await signToken(call, purposeOf(call, 'changing'), { sub: email, via: memberId }),
  );
}

export async function changeOf(call: GuestCall): Promise<{ memberId: string; email: string } | undefined> {
  const claims = await readToken(
    call,
    purposeOf(call, 'changing'),
    readCookie(call.event, cookieFor('changing')),
  );
  return claims?.via === undefined ? undefined : { memberId: claims.via, email: claims.sub };
}

/** A random name for the browser while it signs in, by which a second press is told from another browser. */
const BROWSER: Cookie = { name: 'card_browser', path: PATHS.home, sameSite: 'Lax' };

const BROWSER_SECONDS = 86_400;

export function browserOf({ event }: GuestCall): string | undefined {
  const name = readCookie(event, BROWSER);
  return name ? digest(name) : undefined;
}

/** For the answer that leads to a code's or a link's button. */
export const nameBrowser = (call: GuestCall) =>
  browserOf(call) ? [] : [setCookie(call.event, BROWSER, randomUUID(), BROWSER_SECONDS)];

export const leaveAll = (call: GuestCall) => [
  leave(call, 'session'),
  leave(call, 'changing'),
  leave(call, 'awaiting'),
  clearCookie(call.event, BROWSER),
];
