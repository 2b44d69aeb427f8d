import type { Staff } from '../../access/staff/roles.ts';
import { endStaffSession, staffOfSession, startStaffSession } from '../../access/staff/sessions.ts';
import type { Scope } from '../../platform/http/handler.ts';
import type { HttpEvent, HttpResponse } from '../../platform/http/messages.ts';
import { clearCookie, readCookie, setCookie, type Cookie } from '../../platform/pages/cookies.ts';
import { formBody, isPost, sentForm, type Fields } from '../../platform/pages/forms.ts';
import { redirect } from '../../platform/pages/page.ts';
import { leaveTask } from './outcome.ts';
import { CONSOLE_PATH } from './pages/context.ts';
import { signInPage } from './pages/entrance.ts';
import type { Wording } from './pages/wording.ts';

const SESSION: Cookie = { name: 'tillpoints_staff', path: CONSOLE_PATH, sameSite: 'Strict' };
/** Signing in leads nowhere but to one of the console's own pages. */
const OWN_PAGE = /^\/console(\/[a-z0-9-]{1,20}){1,6}(\?[\w%&=+.-]{1,500})?$/;
/** A cookie holds 4 KB, and the task goes into one as base64. */
const MAX_TASK_LENGTH = 2_800;

const ownPage = (path = '') => (OWN_PAGE.test(path) ? path : undefined);

export const sessionTokenIn = (event: HttpEvent) => readCookie(event, SESSION);

export async function signedInStaff(
  event: HttpEvent,
  { ledger }: Scope,
): Promise<{ staff: Staff; sessionToken: string } | undefined> {
  const sessionToken = sessionTokenIn(event);
  const staff = sessionToken && (await staffOfSession(ledger, sessionToken));
  return staff ? { staff, sessionToken } : undefined;
}

/** The form, URL-encoded, without any field that there is no room for. */
function taskIn(form: Fields): string {
  const task = new URLSearchParams();
  for (const [name, value = ''] of Object.entries(form)) {
    task.set(name, value);
    if (task.toString().length > MAX_TASK_LENGTH) task.delete(name);
  }
  return task.toString();
}

export function askToSignIn(event: HttpEvent, wording: Wording): HttpResponse {
  const next = ownPage(`${event.rawPath}?${event.rawQueryString}`) ?? ownPage(event.rawPath);
  if (!isPost(event)) return signInPage(wording, event.rawPath === CONSOLE_PATH ? 200 : 401, { next });
  const task = next && taskIn(sentForm(event));
  return signInPage(wording, 401, { next, task, problem: { message: wording.texts.entrance.sessionEnded } });
}

/** A form that was cut off is shown again and not sent, since whoever signs in may be someone else. */
export async function signIn(
  event: HttpEvent,
  scope: Scope,
  wording: Wording,
  hours: number,
): Promise<HttpResponse> {
  const form = formBody(event);
  const [next, task] = [ownPage(form.next), form.task?.slice(0, MAX_TASK_LENGTH)];
  const session = await startStaffSession(scope.ledger, form.key ?? '', hours * 3_600_000);
  const problem = { message: wording.texts.entrance.wrongKey, field: 'key' };
  if (!session) return signInPage(wording, 401, { next, task, problem });
  scope.note({ staff: session.staff.name });
  await endSession(event, scope);
  return redirect(next ?? CONSOLE_PATH, [
    setCookie(event, SESSION, session.token, hours * 3_600),
    ...(next && task ? [leaveTask(event, next, task)] : []),
  ]);
}

export async function signOut(event: HttpEvent, scope: Scope): Promise<HttpResponse> {
  await endSession(event, scope);
  return redirect(CONSOLE_PATH, [clearCookie(event, SESSION)]);
}

async function endSession(event: HttpEvent, { ledger }: Scope): Promise<void> {
  const token = readCookie(event, SESSION);
  if (token) await endStaffSession(ledger, token);
}
