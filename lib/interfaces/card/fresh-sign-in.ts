import type { SignedIn } from '../../access/guests/member-tokens.ts';
import { MINUTE_MS } from '../../domain/calendar.ts';
import type { HttpResponse } from '../../platform/http/messages.ts';
import type { GuestCall } from './call.ts';
import type { Guarded } from './pages/paths.ts';
import { confirmPage } from './pages/sign-in.ts';

const FRESH_MINUTES = 10;

/** A session lasts months on a phone that others may pick up. This is the page that stops them, if it is needed. */
export function unlessFresh(
  call: GuestCall,
  { member, email, signedInAt }: SignedIn,
  next: Guarded,
): HttpResponse | undefined {
  const { ledger, mailer, event } = call;
  if (signedInAt !== undefined && ledger.now() < signedInAt + FRESH_MINUTES * MINUTE_MS) return undefined;
  const status = event.requestContext.http.method === 'GET' ? 200 : 403;
  return confirmPage(call, mailer && (email ?? member.emails[0]), next, status);
}
