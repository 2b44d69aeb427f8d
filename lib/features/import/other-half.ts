import type { Identifier } from '../../domain/members/identifiers.ts';
import type { Member } from '../../domain/members/member.ts';
import type { Newcomer } from '../../domain/members/opening.ts';
import { Refusal } from '../../domain/refusal.ts';
import { Account } from '../../ledger/account.ts';
import { emailsAmong, isHintOf, markAsHint } from '../../ledger/members/hints.ts';
import { recordOptOut } from '../../ledger/members/opt-outs.ts';
import { Operation } from '../../ledger/operation.ts';
import { loadMember } from '../../store/members.ts';
import { Reader } from '../../store/reader.ts';
import { verdictOn } from '../linking/verdict.ts';

// A row vouches for its contacts, so it takes an address over from a member who has it only as a hint. A row that
// also names a Karma user says that the user and the contacts are one guest.

/** The emails of a list of our own that were hints there, and those that had said no to marketing. */
export interface EmailStandings {
  hintedEmails?: string[];
  optedOutEmails?: string[];
}
export type MemberRow = Newcomer & EmailStandings;

/** A list of our own holds hints too, and one from version 0.1 does not say which they are. */
export const vouchesForEmails = (row: MemberRow) => row.id === undefined && !row.hintedEmails;

/** Whether this is an address that the row proves, and that its present holder has only as a hint. */
export async function isHintToTake(
  reader: Reader,
  programId: number,
  row: MemberRow,
  identifier: Identifier,
): Promise<boolean> {
  if (identifier.kind !== 'email' || !vouchesForEmails(row)) return false;
  const holder = await loadMember(reader, programId, identifier);
  return holder !== undefined && isHintOf(reader, holder, identifier);
}

/** The till's member whose Karma user the row names beside a contact. */
export async function tillNamedBy(operation: Operation, row: MemberRow): Promise<Account | undefined> {
  const users = row.identifiers.filter(({ kind }) => kind === 'user');
  const hasContact = row.identifiers.some(({ kind }) => kind !== 'user');
  const [user] = users;
  return user && users.length === 1 && hasContact && row.id === undefined ? operation.find(user) : undefined;
}

/** Rejects the row unless the policy lets it make one member of the two. */
export async function requireTwoHalves(
  operation: Operation,
  till: Account | undefined,
  other: Member,
): Promise<void> {
  if ((await verdictOn(operation, 'importedRow', { till, other })) === 'merge') return;
  const whose = till
    ? `Its Karma user already belongs to member ${till.member.number}`
    : `Member ${other.number} has another Karma user or is suspended`;
  throw new Refusal('IDENTIFIER_TAKEN', `${whose}, and only a manager can say that they are one guest`);
}

/** Records what the row says of its emails: which are hints, which said no, and when the others said yes. */
export async function keepEmailStandings(
  account: Account,
  row: MemberRow,
  added: readonly Identifier[],
): Promise<void> {
  const { transaction, program, now } = account.operation;
  const emails = emailsAmong(row.identifiers);
  const optedOut = emails.filter((email) => row.optedOutEmails?.includes(email));
  for (const email of emailsAmong(added))
    if (row.hintedEmails?.includes(email)) await markAsHint(account, email);
  for (const email of optedOut) await recordOptOut(transaction, program.id, email, { at: now });
  const { given, at } = row.consents?.marketing ?? {};
  const agreeing = emails.filter((email) => !optedOut.includes(email));
  if (given && at !== undefined && agreeing.length > 0) account.noteYesToMarketing({ at, emails: agreeing });
}
