import type { SignedIn } from '../../access/guests/member-tokens.ts';
import { formatDay } from '../../domain/calendar.ts';
import { byId } from '../../domain/members/identifiers.ts';
import type { Member } from '../../domain/members/member.ts';
import { tierOf } from '../../domain/points/tiers.ts';
import {
  whoElseMayBe,
  type OtherMembership,
  type OtherMemberships,
} from '../../features/linking/same-guest.ts';
import { detachUnconfirmed } from '../../features/linking/unconfirmed.ts';
import {
  choicesIn,
  eraseGuest,
  exportGuest,
  membersChosen,
  NotAsShown,
} from '../../features/linking/whole-guest.ts';
import { describeEntry } from '../../languages/describe-entry.ts';
import { programOf } from '../../ledger/ledger.ts';
import { getMember } from '../../ledger/members/find-member.ts';
import type { MemberExport } from '../../ledger/members/privacy.ts';
import { programInForce } from '../../ledger/rules-in-force.ts';
import { download, withLongDeadline } from '../../platform/pages/download.ts';
import { mustBeTicked } from '../../platform/pages/fields.ts';
import { Mistake, parseForm, type Fields } from '../../platform/pages/forms.ts';
import { redirect } from '../../platform/pages/page.ts';
import { forMembers, leaveAll, originOf, redirectSaying, type GuestCall } from './call.ts';
import { unlessFresh } from './fresh-sign-in.ts';
import { messagePage } from './pages/layout.ts';
import { PATHS } from './pages/paths.ts';
import { deletionPage, downloadPage, type GuestsView, type Task } from './pages/privacy.ts';

const iso = (at: number) => new Date(at).toISOString();

/** Field by field, so that staff's names and notes stay out whatever is stored later. */
function guestsCopy({ program, language }: GuestCall, { member, entries, redemptions }: MemberExport) {
  const { number, firstName, lastName, birthday, emails, phones, cards, balance, stamps } = member;
  const consents = Object.entries(member.consents ?? {});
  return {
    program: program.name,
    currency: program.currency,
    member: {
      ...{ number, firstName, lastName, birthday, emails, phones, cards, balance, stamps },
      language: member.language,
      karmaUsers: member.karmaUsers.map(({ id }) => id),
      tier: tierOf(program, member)?.name,
      status: member.status,
      joinedAt: iso(member.joinedAt),
      consents: consents.map(([purpose, { given, at }]) => ({ purpose, given, at: iso(at) })),
    },
    history: entries.map((entry) => {
      const { at, points, stamps, detail } = entry;
      const { title, reasons } = describeEntry(entry, program, language);
      const purchase = detail.kind === 'purchase' && {
        purchasedAt: iso(detail.purchasedAt),
        items: detail.items,
        location: detail.location,
      };
      const amountCents = 'amountCents' in detail ? detail.amountCents : undefined;
      return { at: iso(at), kind: detail.kind, title, reasons, points, stamps, amountCents, ...purchase };
    }),
    rewards: redemptions.map(({ title, code, state, lastDay }) => ({
      title,
      code,
      state,
      validThrough: lastDay === undefined ? undefined : formatDay(lastDay),
    })),
  };
}

/**
 * Only the address that opened this session proves another membership to be the guest's, since staff can type any
 * contact. A suspended one is not deleted, for the reason that `guard` gives.
 */
const mayInclude =
  ({ email }: SignedIn, task: Task) =>
  ({ member, shared }: OtherMembership) =>
    shared.some(({ kind, value }) => kind === 'email' && value === email) &&
    (task === 'export' || member.status !== 'suspended');

function guestsView(
  { ledger }: GuestCall,
  session: SignedIn,
  task: Task,
  { others, isComplete }: OtherMemberships,
): GuestsView {
  const own = others.filter(mayInclude(session, task));
  return {
    own: own.map(({ member }) => ({ member, programName: programOf(ledger, member.programId).name })),
    hasUnproved: own.length < others.length || !isComplete,
  };
}

const lookAround = async (call: GuestCall, session: SignedIn, task: Task) =>
  guestsView(call, session, task, await whoElseMayBe(withLongDeadline(call), session.member));

async function chosenIn(call: GuestCall, session: SignedIn, task: Task, fields: Fields): Promise<Member[]> {
  const choices = choicesIn(fields);
  if (choices.length === 0) return [];
  const ledger = withLongDeadline(call);
  const { others } = await whoElseMayBe(ledger, session.member);
  return membersChosen(ledger, others.filter(mayInclude(session, task)), choices);
}

/** With nothing to choose or to say, the file comes at once. */
export const askWhatToDownload = forMembers(async (call, session) => {
  const view = await lookAround(call, session, 'export');
  const hasChanged = call.query.changed === 'yes';
  if (view.own.length === 0 && !view.hasUnproved && !hasChanged) return redirect(PATHS.data);
  return downloadPage(call, view, { hasChanged });
});

async function fileFor(call: GuestCall, session: SignedIn) {
  const chosen = await chosenIn(call, session, 'export', call.query);
  const { held, included, remaining } = await exportGuest(withLongDeadline(call), session.member, chosen);
  const { own, hasUnproved } = guestsView(call, session, 'export', remaining);
  const { ownLeftOut, unproved } = call.texts.otherMemberships;
  const copyOf = async (one: MemberExport) =>
    guestsCopy({ ...call, program: await programInForce(call.ledger, one.member.programId) }, one);
  return {
    ...guestsCopy(call, held),
    included: await Promise.all(included.map(copyOf)),
    remaining: [
      ...own.map(({ programName }) => ownLeftOut(programName)),
      ...(hasUnproved ? [unproved.export] : []),
    ],
  };
}

export const downloadData = forMembers(async (call, session) => {
  const { errors, details } = call.texts;
  try {
    const file = JSON.stringify(await fileFor(call, session), undefined, 2);
    return (
      download(`card-${session.member.number}.json`, 'application/json', file) ??
      messagePage(call, 413, errors.refusedTitle, details.tooLarge)
    );
  } catch (error) {
    if (error instanceof NotAsShown) return redirect(`${PATHS.chooseData}?changed=yes`);
    throw error;
  }
});

/** Deleting would shake a hold off, since the same address could then join again. */
function guard(call: GuestCall, session: SignedIn) {
  const { errors, pass } = call.texts;
  if (session.member.status === 'suspended') return messagePage(call, 409, errors.unchanged, pass.suspended);
  return unlessFresh(call, session, 'delete');
}

export const askToDelete = forMembers(
  async (call, session) =>
    guard(call, session) ?? deletionPage(call, session.member, await lookAround(call, session, 'erase')),
);

export const deleteAccount = forMembers(async (call, session) => {
  const stop = guard(call, session);
  if (stop) return stop;
  parseForm(call.form, { understood: mustBeTicked(call.texts.deletion.tick) });
  const ledger = withLongDeadline(call);
  try {
    const chosen = await chosenIn(call, session, 'erase', call.form);
    const hasLeftUser = await detachUnconfirmed(ledger, originOf(call), session.member);
    // The session's member lacks their hints, and so is not the one that the erasure would find.
    const member = await getMember(ledger, call.program.id, byId(session.member.id), { includeErased: true });
    const { remaining } = await eraseGuest(ledger, originOf(call), member, chosen);
    const isAll = !hasLeftUser && remaining.others.length === 0 && remaining.isComplete;
    return redirectSaying(PATHS.home, isAll ? 'deleted' : 'deletedInPart', leaveAll(call));
  } catch (error) {
    throw error instanceof NotAsShown ? new Mistake(call.texts.otherMemberships.changed) : error;
  }
});
