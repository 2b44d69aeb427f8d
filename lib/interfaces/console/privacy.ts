import * as z from 'zod/mini';
import { worksIn } from '../../access/staff/roles.ts';
import { compact } from '../../domain/members/identifiers.ts';
import type { Member } from '../../domain/members/member.ts';
import { whoElseMayBe } from '../../features/linking/same-guest.ts';
import {
  choicesIn,
  eraseGuest,
  exportGuest,
  membersChosen,
  NotAsShown,
  remainingView,
} from '../../features/linking/whole-guest.ts';
import { getMember } from '../../ledger/members/find-member.ts';
import type { HttpResponse } from '../../platform/http/messages.ts';
import { withLongDeadline } from '../../platform/pages/download.ts';
import { Mistake, parseForm, type Fields } from '../../platform/pages/forms.ts';
import { redirect } from '../../platform/pages/page.ts';
import {
  Forbidden,
  memberInPath,
  memberOf,
  requestOf,
  type Redirect,
  type Route,
  type StaffCall,
} from './call.ts';
import { download } from './download.ts';
import { memberPath, withQuery, type Screen } from './pages/context.ts';
import { eraseScreen, exportScreen, membershipName } from './pages/privacy.ts';

/** What is said after an erasure must fit in a cookie. */
const MOST_NAMED = 10;

const memberEvenIfErased = (call: StaffCall) =>
  getMember(call.ledger, call.program.id, memberInPath(call), { includeErased: true });

async function chosenIn(call: StaffCall, member: Member, fields: Fields): Promise<Member[]> {
  const choices = choicesIn(fields);
  if (choices.length === 0) return [];
  if (!choices.every(({ programId }) => worksIn(call.staff, programId)))
    throw new Forbidden(call.texts.trouble.otherProgram);
  const ledger = withLongDeadline(call);
  return membersChosen(ledger, (await whoElseMayBe(ledger, member)).others, choices);
}

function named(call: StaffCall, members: readonly Member[]): string {
  const names = members.slice(0, MOST_NAMED).map((member) => membershipName(call, member));
  const more = members.length - names.length;
  return [...names, ...(more > 0 ? [call.texts.otherMemberships.andMore(more)] : [])].join(', ');
}

async function eraseMember(call: StaffCall): Promise<Redirect> {
  const { form, texts } = call;
  const request = requestOf(call);
  const member = await memberEvenIfErased(call);
  // This also stops the form of a member who has since been merged into someone else.
  const isTheNumber = (text: string) => compact(text) === String(member.number);
  parseForm(form, {
    confirmation: z.string().check(z.refine(isTheNumber, texts.erase.mistyped(member.number))),
  });
  const { alsoErased, remain, incomplete, changed } = texts.otherMemberships;
  try {
    const chosen = await chosenIn(call, member, form);
    const { included, remaining } = await eraseGuest(withLongDeadline(call), request, member, chosen);
    const left = remaining.others.map((other) => other.member);
    const sentences = [
      texts.erase.done(member.number),
      included.length > 0 && alsoErased(named(call, included)),
      left.length > 0 && remain(named(call, left)),
      !remaining.isComplete && incomplete,
    ];
    return { to: memberPath(member), done: sentences.filter(Boolean).join(' ') };
  } catch (error) {
    throw error instanceof NotAsShown ? new Mistake(changed) : error;
  }
}

async function downloadMember(call: StaffCall): Promise<HttpResponse> {
  const [ledger, member] = [withLongDeadline(call), await memberEvenIfErased(call)];
  try {
    const { held, included, remaining } = await exportGuest(
      ledger,
      member,
      await chosenIn(call, member, call.query),
    );
    const file = { ...held, included, ...remainingView(ledger, remaining, (id) => worksIn(call.staff, id)) };
    return download(`member-${held.member.number}.json`, 'application/json', JSON.stringify(file, null, 2));
  } catch (error) {
    if (!(error instanceof NotAsShown)) throw error;
    return redirect(withQuery(memberPath(member, 'export', 'choose'), { changed: 'yes' }));
  }
}

/** With nothing to choose or to say, the file comes at once. */
async function askWhatToExport(call: StaffCall): Promise<Screen | HttpResponse> {
  const member = await memberEvenIfErased(call);
  const found = await whoElseMayBe(withLongDeadline(call), member);
  const hasChanged = call.query.changed === 'yes';
  if (found.others.length === 0 && found.isComplete && !hasChanged)
    return redirect(memberPath(member, 'export'));
  return exportScreen(call, member, found, { hasChanged });
}

async function askToErase(call: StaffCall): Promise<Screen> {
  const member = await memberOf(call);
  return eraseScreen(call, member, await whoElseMayBe(withLongDeadline(call), member));
}

export const PRIVACY_ROUTES: Route[] = [
  { path: 'members/#/export', role: 'manager', show: downloadMember },
  { path: 'members/#/export/choose', role: 'manager', show: askWhatToExport },
  { path: 'members/#/erase', role: 'manager', show: askToErase, submit: eraseMember },
];
