import type { SignedIn } from '../../access/guests/member-tokens.ts';
import { formatDay } from '../../domain/calendar.ts';
import { byId } from '../../domain/members/identifiers.ts';
import { tierOf } from '../../domain/points/tiers.ts';
import { describeEntry } from '../../languages/describe-entry.ts';
import { erase, exportMember, type MemberExport } from '../../ledger/members/privacy.ts';
import { download, withLongDeadline } from '../../platform/pages/download.ts';
import { mustBeTicked } from '../../platform/pages/fields.ts';
import { parseForm } from '../../platform/pages/forms.ts';
import { forMembers, leaveAll, originOf, redirectSaying, type GuestCall } from './call.ts';
import { unlessFresh } from './fresh-sign-in.ts';
import { deletionPage } from './pages/details.ts';
import { messagePage } from './pages/layout.ts';
import { PATHS } from './pages/paths.ts';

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

export const downloadData = forMembers(async (call, { member }) => {
  const { program, texts } = call;
  const copy = guestsCopy(call, await exportMember(withLongDeadline(call), program.id, byId(member.id)));
  return (
    download(`card-${member.number}.json`, 'application/json', JSON.stringify(copy, undefined, 2)) ??
    messagePage(call, 413, texts.errors.refusedTitle, texts.details.tooLarge)
  );
});

/** Deleting would shake a hold off, since the same address could then join again. */
function guard(call: GuestCall, session: SignedIn) {
  const { errors, pass } = call.texts;
  if (session.member.status === 'suspended') return messagePage(call, 409, errors.unchanged, pass.suspended);
  return unlessFresh(call, session, 'delete');
}

export const askToDelete = forMembers(
  (call, session) => guard(call, session) ?? deletionPage(call, session.member),
);

export const deleteAccount = forMembers(async (call, session) => {
  const stop = guard(call, session);
  if (stop) return stop;
  parseForm(call.form, { understood: mustBeTicked(call.texts.deletion.tick) });
  await erase(withLongDeadline(call), originOf(call), byId(session.member.id));
  return redirectSaying(PATHS.home, 'deleted', leaveAll(call));
});
