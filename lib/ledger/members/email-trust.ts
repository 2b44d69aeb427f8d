import type { Identifier } from '../../domain/members/identifiers.ts';
import { lineageOf, type Member } from '../../domain/members/member.ts';
import { tabEmailSlot } from '../../store/marks.ts';
import type { Reader } from '../../store/reader.ts';
import type { Account } from '../account.ts';

// An email is unproved if it was only typed in while paying, since anyone can type any address there. Every other
// address was proved by the guest or given by the restaurant.

export interface Unproved {
  /** Those of a member's emails that are unproved. */
  unprovedEmails?: string[];
}

const marksOf = (member: Member, email: string) =>
  lineageOf(member).map(({ id }) => tabEmailSlot(member.programId, id, email));

/** Marks the email as unproved. Returns false if it has been marked before, and must not be added again. */
export async function markAsFromTab({ member, operation }: Account, email: string): Promise<boolean> {
  const { transaction, now } = operation;
  if ((await transaction.getAll(marksOf(member, email))).some(Boolean)) return false;
  transaction.put(tabEmailSlot(member.programId, member.id, email), { attachedAt: now });
  return true;
}

/** For identifiers that are brought from another deployment: an email that was unproved there is unproved here. */
export async function keepUnproved(
  account: Account,
  added: readonly Identifier[],
  unproved: readonly string[] = [],
): Promise<void> {
  for (const { kind, value } of added)
    if (kind === 'email' && unproved.includes(value)) await markAsFromTab(account, value);
}

/** Takes the doubt off the emails among these identifiers. */
export async function vouchFor(
  { member, operation }: Account,
  identifiers: readonly Identifier[],
): Promise<void> {
  const { transaction, now } = operation;
  const slots = identifiers.flatMap(({ kind, value }) => (kind === 'email' ? marksOf(member, value) : []));
  transaction.expect(...slots);
  for (const slot of slots) {
    const mark = await transaction.peek(slot);
    if (mark && mark.vouchedAt === undefined) transaction.put(slot, { ...mark, vouchedAt: now });
  }
}

/**
 * Whether one of the member's emails arrived unproved. Whoever signs in with that address may be another person
 * than the one who paid, and the payer could then spend everything that is merged into this member.
 */
export async function mayBeAnothersMember({ member, operation }: Account): Promise<boolean> {
  if (member.karmaUsers.length === 0) return false;
  const marks = member.emails.flatMap((email) => marksOf(member, email));
  operation.transaction.expect(...marks);
  for (const slot of marks) if (await operation.transaction.peek(slot)) return true;
  return false;
}

/** The member's emails that may be written to, oldest first. */
export async function trustedEmailsOf(reader: Reader, member: Member): Promise<string[]> {
  reader.expect(...member.emails.flatMap((email) => marksOf(member, email)));
  const trusted = [];
  for (const email of member.emails) {
    const marks = await reader.getAll(marksOf(member, email));
    if (marks.every((mark) => !mark || mark.vouchedAt !== undefined)) trusted.push(email);
  }
  return trusted;
}

/** The members, each with those of their emails that may not be written to. */
export async function withUnprovedEmails(
  reader: Reader,
  members: readonly Member[],
): Promise<(Member & Unproved)[]> {
  for (const member of members) reader.expect(...member.emails.flatMap((email) => marksOf(member, email)));
  const result = [];
  for (const member of members) {
    const trusted = await trustedEmailsOf(reader, member);
    result.push({ ...member, unprovedEmails: member.emails.filter((email) => !trusted.includes(email)) });
  }
  return result;
}
