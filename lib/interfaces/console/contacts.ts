import * as z from 'zod/mini';
import { tellOfNewEmail } from '../../access/guests/email-notice.ts';
import { hasRole } from '../../access/staff/roles.ts';
import { LIMITS } from '../../domain/limits.ts';
import { holds, linkedIdentifiersOf, type Identifier, byUser } from '../../domain/members/identifiers.ts';
import type { Member } from '../../domain/members/member.ts';
import { findMember } from '../../ledger/members/find-member.ts';
import { history, type HistoryPage } from '../../ledger/members/history.ts';
import { updateProfileOnce, removeIdentifiersOnce } from '../../ledger/members/profile-once.ts';
import { typedAtSignUp } from '../../ledger/members/sign-up-guest.ts';
import { readAs } from '../../platform/pages/fields.ts';
import {
  explaining,
  isAsShown,
  Mistake,
  shownValue,
  mistakeFrom,
  parseForm,
} from '../../platform/pages/forms.ts';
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

const NAMES = ['firstName', 'lastName'] as const;

async function addDetails(call: StaffCall): Promise<string> {
  const { ledger, texts, mailer, form } = call;
  const { phone, email, card, user, ...names } = parseForm(form, profileFields(call));
  const identifiers = [phone, email, card, user].filter((identifier) => identifier !== undefined);
  // A name that was left alone is not saved, since a colleague may have changed it while the form was open.
  const [firstName, lastName] = NAMES.map((name) => (isAsShown(form, name) ? undefined : names[name]));
  const cleared = NAMES.filter((name) => form[name]?.trim() === '' && shownValue(form, name));
  const profile = { identifiers, firstName, lastName, ...(cleared.length > 0 && { cleared }) };
  if (identifiers.length + cleared.length === 0 && !firstName && !lastName)
    throw new Mistake(texts.contact.empty, 'phone');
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

/** A manager may remove any contact. A cashier may undo only their own typing, and only while it is fresh. */
export async function removableContacts(
  { staff, now, ledger }: StaffCall,
  member: Member,
  { entries }: HistoryPage,
): Promise<Identifier[]> {
  const held = linkedIdentifiersOf(member);
  if (hasRole(staff, 'manager')) return held;
  const isOwn = ({ source, actor, at }: HistoryPage['entries'][number]) =>
    source === 'console' && actor === staff.name && now - at <= OWN_CONTACT_MINUTES * 60_000;
  const contacts = held.filter(({ kind }) => kind !== 'user');

  const signUps = entries.filter((entry) => entry.detail.kind === 'signup' && isOwn(entry));
  const typed = await Promise.all(
    signUps.map(async (entry) =>
      member.absorbed.length === 0 ? contacts : typedAtSignUp(ledger, entry, contacts),
    ),
  );
  return contacts.filter((contact) => {
    const added = entries.find(({ changes }) =>
      changes?.some(
        ({ field, value, removed }) => field === contact.kind && value === contact.value && !removed,
      ),
    );
    return added ? isOwn(added) : typed.flat().includes(contact);
  });
}

/** A second tap finds the contact gone, and must still get the first one's answer. */
async function mayRemove(call: StaffCall, member: Member, contact: Identifier): Promise<boolean> {
  if (hasRole(call.staff, 'manager')) return true;
  if (contact.kind === 'user') return false;
  const latest = await history(call.ledger, member);
  const isOwnRemoval = latest.entries.some(
    ({ requestId, actor }) => requestId === call.form.requestId && actor === call.staff.name,
  );
  if (isOwnRemoval && !holds(member, contact)) return true;
  const removable = await removableContacts(call, member, latest);
  return removable.some(({ kind, value }) => kind === contact.kind && value === contact.value);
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
  if (!(await mayRemove(call, member, contact)))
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
      unlinkScreen(call, member, await removableContacts(call, member, await history(call.ledger, member))),
    removeContact,
  ),
  memberForm('news', 'cashier', newsScreen, recordNews),
];
