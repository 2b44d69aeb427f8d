import * as z from 'zod/mini';
import { tellOfNewEmail } from '../../access/guests/email-notice.ts';
import { hasRole } from '../../access/staff/roles.ts';
import { LIMITS } from '../../domain/limits.ts';
import { linkedIdentifiersOf, type Identifier, byUser } from '../../domain/members/identifiers.ts';
import type { Member } from '../../domain/members/member.ts';
import { findMember } from '../../ledger/members/find-member.ts';
import { history, type HistoryPage } from '../../ledger/members/history.ts';
import { updateProfileOnce, removeIdentifiersOnce } from '../../ledger/members/profile-once.ts';
import { readAs } from '../../platform/pages/fields.ts';
import { explaining, Mistake, mistakeFrom, parseForm } from '../../platform/pages/forms.ts';
import {
  Forbidden,
  memberForm,
  memberInPath,
  memberOf,
  requestOf,
  type Route,
  type StaffCall,
} from './call.ts';
import { profileFields } from './inputs.ts';
import {
  confirmUserRemovalScreen,
  detailsScreen,
  newsScreen,
  OWN_CONTACT_MINUTES,
  unlinkScreen,
} from './pages/contacts.ts';
import type { Screen } from './pages/context.ts';
import { isConfirmed } from './pages/controls.ts';

/** Names each field whose contact another member holds, and that member. */
export async function takenAmong(
  call: StaffCall,
  identifiers: readonly Identifier[],
  owner?: Member,
): Promise<Mistake | undefined> {
  const problems = [];
  for (const identifier of identifiers) {
    const holder = await findMember(call.ledger, call.program.id, identifier);
    if (!holder || holder.id === owner?.id || identifier.kind === 'id') continue;
    problems.push({
      message: call.texts.contact.taken[identifier.kind](holder.number),
      field: identifier.kind,
    });
  }
  return problems.length > 0 ? mistakeFrom(problems) : undefined;
}

async function addDetails(call: StaffCall): Promise<string> {
  const { ledger, texts, mailer } = call;
  const { firstName, lastName, phone, email, card, user } = parseForm(call.form, profileFields(call));
  const identifiers = [phone, email, card, user].filter((identifier) => identifier !== undefined);
  const profile = { identifiers, firstName, lastName };
  if (identifiers.length === 0 && !firstName && !lastName) throw new Mistake(texts.contact.empty, 'phone');
  if (user && !hasRole(call.staff, 'manager')) throw new Forbidden(texts.trouble.managersOnly);

  const change = await updateProfileOnce(ledger, requestOf(call), memberInPath(call), profile).catch(
    explaining({
      IDENTIFIER_TAKEN: async () => takenAmong(call, identifiers, await memberOf(call)),
      LIMIT_EXCEEDED: () => new Mistake(texts.contact.tooMany(LIMITS.identifiersPerMember)),
    }),
  );
  if (change) await tellOfNewEmail({ ...call.runtime, ledger, mailer }, change.before, change.after);
  return texts.contact.saved;
}

/** A cashier may undo only their own typing, and only while it is fresh. */
function mayRemove(
  { staff, now }: StaffCall,
  { kind, value }: Identifier,
  { entries }: HistoryPage,
): boolean {
  if (hasRole(staff, 'manager')) return true;
  // With no entry of its own, a contact came with the signup or with a merge.
  const origin = entries.find(
    ({ detail, changes }) =>
      ['signup', 'merge'].includes(detail.kind) ||
      changes?.some((change) => change.field === kind && change.value === String(value) && !change.removed),
  );
  if (!origin || origin.detail.kind === 'merge' || kind === 'user') return false;
  return (
    origin.source === 'console' &&
    origin.actor === staff.name &&
    now - origin.at <= OWN_CONTACT_MINUTES * 60_000
  );
}

export function removableContacts(call: StaffCall, member: Member, latest: HistoryPage): Identifier[] {
  return linkedIdentifiersOf(member).filter((identifier) => mayRemove(call, identifier, latest));
}

/** One of the member's own identifiers, as the form lists them: "phone:+46701740605". */
function readContact(text: string): Identifier | undefined {
  const [, kind, value = ''] = /^(\w+):(.{1,254})$/su.exec(text) ?? [];
  if (kind === 'phone' || kind === 'email' || kind === 'card') return { kind, value };
  return kind === 'user' && /^\d{1,16}$/.test(value) ? byUser(Number(value)) : undefined;
}

async function removeContact(call: StaffCall): Promise<string | Screen> {
  const { ledger, texts } = call;
  const { contact } = parseForm(call.form, { contact: readAs(readContact, texts.contact.choose) });
  const member = await memberOf(call);
  if (!mayRemove(call, contact, await history(ledger, member)))
    throw new Forbidden(texts.contact.onlyYourOwn(OWN_CONTACT_MINUTES));
  if (contact.kind === 'user' && !isConfirmed(call))
    return confirmUserRemovalScreen(call, member, contact.value);
  await removeIdentifiersOnce(ledger, requestOf(call), memberInPath(call), contact);
  return texts.contact.removed;
}

async function recordNews(call: StaffCall): Promise<string> {
  const { form, texts } = call;
  const answer = parseForm(form, { marketing: z.enum(['yes', 'no'], texts.news.choose) });
  const marketing = answer.marketing === 'yes';
  await updateProfileOnce(call.ledger, requestOf(call), memberInPath(call), { consents: { marketing } });
  return marketing ? texts.news.optedIn : texts.news.optedOut;
}

export const CONTACT_ROUTES: Route[] = [
  memberForm('details', 'cashier', detailsScreen, addDetails),
  memberForm(
    'unlink',
    'cashier',
    async (call, member) =>
      unlinkScreen(call, member, removableContacts(call, member, await history(call.ledger, member))),
    removeContact,
  ),
  memberForm('news', 'cashier', newsScreen, recordNews),
];
