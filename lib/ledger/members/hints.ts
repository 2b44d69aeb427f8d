import type { Identifier } from '../../domain/members/identifiers.ts';
import { lineageOf, type Member } from '../../domain/members/member.ts';
import { withoutIdentifier } from '../../domain/members/profile.ts';
import { hintSlot, type TabVisit } from '../../store/hints.ts';
import { peek } from '../../store/peek.ts';
import { Reader } from '../../store/reader.ts';
import type { Key } from '../../store/slot.ts';
import { Account } from '../account.ts';
import { Operation } from '../operation.ts';

// A hint is an email that only Karma reported. Anyone can give Karma anyone's address, so a hint finds its member
// at a till and does nothing else. Every other contact is proved.

const marksOf = (member: Member, email: string) =>
  lineageOf(member).map(({ id }) => hintSlot(member.programId, id, email));

export const emailsAmong = (identifiers: readonly Identifier[] = []) =>
  identifiers.flatMap(({ kind, value }) => (kind === 'email' ? [value] : []));

/** The keys that `hintsOf` reads, so that several members can share a round trip. */
export const keysForHints = (member: Member): Key[] =>
  member.emails.flatMap((email) => marksOf(member, email));

/** A mark changes only along with its member, so a commit need not depend on it. */
export async function hintsOf(reader: Reader, member: Member): Promise<string[]> {
  reader.expect(...keysForHints(member));
  const hints = new Set<string>();
  for (const email of member.emails) {
    for (const slot of marksOf(member, email)) {
      const mark = await peek(reader, slot);
      if (mark && mark.vouchedAt === undefined) hints.add(email);
    }
  }
  return [...hints];
}

/** The member with their proved contacts only. It is for reading, and must never be saved. */
export async function withoutHints(reader: Reader, member: Member): Promise<Member> {
  const hints = await hintsOf(reader, member);
  return { ...member, emails: member.emails.filter((email) => !hints.includes(email)) };
}

export async function isHintOf(
  reader: Reader,
  member: Member,
  { kind, value }: Identifier,
): Promise<boolean> {
  return kind === 'email' && (await hintsOf(reader, member)).includes(value);
}

/** The account that holds this identifier, unless it holds it only as a hint. */
export async function findOwner(operation: Operation, identifier: Identifier): Promise<Account | undefined> {
  const account = await operation.find(identifier);
  return account && !(await isHintOf(operation.transaction, account.member, identifier))
    ? account
    : undefined;
}

/** Returns false if the email has been a hint of this member before, and must not be added again. */
export async function markAsHint(
  { member, operation }: Account,
  email: string,
  visit?: TabVisit,
): Promise<boolean> {
  const { transaction, now } = operation;
  if ((await transaction.getAll(marksOf(member, email))).some(Boolean)) return false;
  transaction.put(hintSlot(member.programId, member.id, email), { attachedAt: now, visit });
  return true;
}

/** Marks a hint under the member's own id, wherever else it is marked. */
export async function keepAsHint({ member, operation }: Account, email: string): Promise<void> {
  const slot = hintSlot(member.programId, member.id, email);
  if (!(await operation.transaction.get(slot)))
    operation.transaction.put(slot, { attachedAt: operation.now });
}

/** Keeps with a hint the latest payment at which it was given. */
export async function notePaymentWithHint(
  { member, operation }: Account,
  email: string,
  visit: TabVisit,
): Promise<void> {
  const slots = marksOf(member, email);
  const marks = await operation.transaction.getAll(slots);
  slots.forEach((slot, index) => {
    const mark = marks[index];
    if (mark && mark.vouchedAt === undefined && isBetterVisit(visit, mark.visit))
      operation.transaction.put(slot, { ...mark, visit });
  });
}

/** A paid visit says more than an unpaid one, and of two paid ones the later is better remembered. */
export function isBetterVisit(visit: TabVisit, known: TabVisit | undefined): boolean {
  if (!known) return true;
  return visit.amountCents !== undefined && (known.amountCents === undefined || visit.at > known.at);
}

/** Records that these emails are the member's own, whatever marks they or a member merged into them have. */
export async function markAsProved({ member, operation }: Account, emails: readonly string[]): Promise<void> {
  const { transaction, now } = operation;
  const slots = emails.flatMap((email) => marksOf(member, email));
  transaction.expect(...slots);
  for (const slot of slots) {
    const mark = await transaction.peek(slot);
    if (mark && mark.vouchedAt === undefined)
      transaction.put(slot, { attachedAt: mark.attachedAt, vouchedAt: now });
  }
}

/** Frees for their owner those of these proved emails that other members hold as hints. */
export async function takeOverHints(owner: Account, emails: readonly string[]): Promise<void> {
  const { operation } = owner;
  for (const email of emails) {
    const identifier = { kind: 'email', value: email } as const;
    const former = await operation.find(identifier);
    if (!former || former === owner || !(await isHintOf(operation.transaction, former.member, identifier)))
      continue;
    const marks = await operation.transaction.getAll(marksOf(former.member, email));
    const mark = marks.find((one) => one && one.vouchedAt === undefined);
    const next = withoutIdentifier(former.member, identifier);
    former.post(next, { kind: 'profile', change: 'unlinked', fields: ['email'] });
    // The address's item must be free before its owner is saved.
    await former.save();
    const visit = mark?.visit ?? { at: mark?.attachedAt ?? operation.now };
    for (const { afterHintTaken } of operation.hooks) await afterHintTaken?.({ former, owner, visit });
  }
}

/** A member as staff are shown them. */
export type ShownMember = Member & { hints?: string[] };

export const withHintsMarked = async (reader: Reader, member: Member): Promise<ShownMember> => ({
  ...member,
  hints: await hintsOf(reader, member),
});
