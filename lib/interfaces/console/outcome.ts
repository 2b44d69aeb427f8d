import type { HttpEvent, HttpResponse } from '../../platform/http/messages.ts';
import { clearCookie, readCookie, setCookie, type Cookie } from '../../platform/pages/cookies.ts';
import { isPost } from '../../platform/pages/forms.ts';
import { redirect } from '../../platform/pages/page.ts';
import type { Redirect } from './call.ts';
import { CONSOLE_PATH, type PageContext } from './pages/context.ts';

// Cookies rather than the URL, so that "Give the reward" shows once and no reload or link can repeat it, and
// so that what was typed into a form stays out of logs.
const OUTCOME: Cookie = { name: 'tillpoints_done', path: CONSOLE_PATH, sameSite: 'Strict' };
const TASK: Cookie = { name: 'tillpoints_task', path: CONSOLE_PATH, sameSite: 'Strict' };
const LEFT_FOR_SECONDS = 60;

function leave(event: HttpEvent, cookie: Cookie, to: string, text: string): string {
  const [path = ''] = to.split('?');
  return setCookie(event, cookie, Buffer.from(`${path} ${text}`).toString('base64url'), LEFT_FOR_SECONDS);
}

function leftFor(event: HttpEvent, cookie: Cookie): string | undefined {
  const left = Buffer.from(readCookie(event, cookie) ?? '', 'base64url').toString();
  const address = `${event.rawPath} `;
  return !isPost(event) && left.startsWith(address) ? left.slice(address.length) : undefined;
}

export function redirectAfterForm(event: HttpEvent, { to, done }: Redirect): HttpResponse {
  return redirect(to, done === undefined ? undefined : [leave(event, OUTCOME, to, done)]);
}

/** The cookie that hands a form, URL-encoded, back to the page that it was cut off on. */
export const leaveTask = (event: HttpEvent, to: string, task: string) => leave(event, TASK, to, task);

/** What the last form left for this page, and the cookies that make it count only once. */
export function takeOutcome(
  event: HttpEvent,
): Partial<Pick<PageContext, 'done' | 'form' | 'isResumed'>> & { cookies?: string[] } {
  const task = leftFor(event, TASK);
  if (task !== undefined) {
    const form = Object.fromEntries(new URLSearchParams(task));
    return { form, isResumed: true, cookies: [clearCookie(event, TASK)] };
  }
  const done = leftFor(event, OUTCOME);
  return done === undefined ? {} : { done, cookies: [clearCookie(event, OUTCOME)] };
}
