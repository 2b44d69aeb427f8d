import type { Role } from '../../access/staff/roles.ts';
import { byNumber, type Identifier } from '../../domain/members/identifiers.ts';
import type { Member } from '../../domain/members/member.ts';
import type { Ledger, Request } from '../../ledger/ledger.ts';
import { getMember } from '../../ledger/members/find-member.ts';
import type { HttpResponse } from '../../platform/http/messages.ts';
import { Mistake } from '../../platform/pages/forms.ts';
import type { Mailer, Runtime } from '../../platform/runtime/runtime.ts';
import { programPath, type PageContext, type Screen } from './pages/context.ts';

/** One request by a signed-in member of staff, within one program. */
export interface StaffCall extends PageContext {
  runtime: Runtime;
  mailer: Mailer | undefined;
  /** Bound to the request's deadline. */
  ledger: Ledger;
  /** The numbers in the path, in order. */
  ids: number[];
  /** Where guests and staff reach this deployment, with no path. */
  siteUrl: string;
  /** A secret that is stored nowhere, for deriving what a repeat of a form must show again. */
  sessionToken: string;
}

/** Where a form that worked leads, and what to say there. `done` travels in a cookie: no personal data. */
export interface Redirect {
  to: string;
  done?: string;
}

export interface Route {
  /** Below /console/PROGRAM. Each `#` stands for a number. */
  path: string;
  role: Role;
  /** Also draws the form again when `submit` is refused. */
  show: (call: StaffCall) => Promise<Screen | HttpResponse> | Screen;
  submit?: (call: StaffCall) => Promise<Redirect | Screen>;
  /** For a page whose form is sent in the query: draws that form alone when `show` refuses it. */
  showRefused?: (call: StaffCall) => Screen;
}

export class Forbidden extends Error {
  override readonly name = 'Forbidden';
}

export class NoSuchPage extends Error {
  override readonly name = 'NoSuchPage';
}

/** The form's change as a request to the ledger, in the name of whoever is signed in. */
export function requestOf({
  program,
  staff,
  texts,
  form: { requestId = '' },
}: StaffCall): Request & { actor: string } {
  if (!/^[\w-]{1,100}$/.test(requestId)) throw new Mistake(texts.trouble.noRequestId);
  return { programId: program.id, source: 'console', actor: staff.name, requestId };
}

export const memberInPath = ({ ids }: StaffCall, position = 0): Identifier => byNumber(ids[position] ?? 0);

export function memberOf(call: StaffCall, position = 0): Promise<Member> {
  return getMember(call.ledger, call.program.id, memberInPath(call, position));
}

/** A route for a form about the member in the path. Words from `act` are said back on the member's page. */
export function memberForm(
  path: string,
  role: Role,
  screen: (call: StaffCall, member: Member) => Screen | Promise<Screen>,
  act: (call: StaffCall) => Promise<string | Screen>,
): Route {
  return {
    path: `members/#/${path}`,
    role,
    show: async (call) => screen(call, await memberOf(call)),
    async submit(call) {
      const done = await act(call);
      if (typeof done !== 'string') return done;
      return { done, to: programPath(call.program.id, 'members', memberInPath(call).value) };
    },
  };
}
