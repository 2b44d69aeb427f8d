// A stored answer makes a retry change nothing, so it must stand exactly when its change does.
import * as z from 'zod/mini';
import { byNumber } from '../../domain/members/identifiers.ts';
import type { Member } from '../../domain/members/member.ts';
import type { PurchaseRef } from '../../domain/points/purchase.ts';
import { answerSlot } from '../../store/answers.ts';
import { revOf } from '../../store/draft.ts';
import { identitySlot, memberPartition } from '../../store/members.ts';
import type { Item, Slot } from '../../store/slot.ts';
import { foundRefundSlot } from '../recovery/items.ts';
import type { Books, Filed } from './books.ts';

const countSchema = z.optional(z.int());
const outcomeSchema = z.partial(
  z.object({
    seq: z.int(),
    isDuplicate: z.boolean(),
    memberNumber: z.int(),
    points: z.int(),
    pointsReturned: z.int(),
  }),
);

/** The answers that version 0.1 stored have no count, but most of them show whether anything changed. */
function entriesDue({ draft, programId }: Books, answer: Item): number {
  const count = z.parse(countSchema, answer.entries);
  if (count !== undefined) return count;
  const { seq, isDuplicate, memberNumber, points, pointsReturned } =
    z.safeParse(outcomeSchema, answer.outcome).data ?? {};
  if (memberNumber === undefined) return Number(isDuplicate === false);
  return Number(
    Boolean(seq ?? points ?? pointsReturned) || !draft.item(identitySlot(programId, byNumber(memberNumber))),
  );
}

export function dropAnswersWithoutEntries(books: Books): void {
  const subject = `program ${books.programId}, answers`;
  const counts = new Map<string, number>();
  for (const { rev } of books.allEntries()) counts.set(rev, (counts.get(rev) ?? 0) + 1);
  for (const answer of books.items('RECEIPT')) {
    const rev = revOf(answer);
    if ((counts.get(rev) ?? 0) >= entriesDue(books, answer) && !books.unapplied.has(rev)) continue;
    const at = new Date(Number(answer.at)).toISOString();
    books.draft.report(
      subject,
      `Transaction ${rev} of ${at} is not all there. Its stored answer is removed, so that a retry counts.`,
    );
    books.draft.remove(subject, answer);
  }
}

const undoneSchema = z.object({});

/** That an entry has been made up for, so that a second run does not do so again. */
export function undoneSlot({
  programId,
  memberId,
  seq,
}: Pick<Filed, 'programId' | 'memberId' | 'seq'>): Slot<object> {
  return { pk: memberPartition(programId, memberId), sk: `UNDONE#${seq}`, schema: undoneSchema };
}

export const refText = ({ source, id }: PurchaseRef) => JSON.stringify([source, id]);

/** The entries that have lost their answer, and that a retry would therefore book a second time. */
export function unguardedEntries(books: Books, member: Member): Filed[] {
  const { draft, programId } = books;
  const entries = books.entriesOf(member).filter((entry) => !draft.item(undoneSlot(entry)));
  // A purchase earns once and a merge happens once, with or without a stored answer.
  const guarded = new Set(
    entries.flatMap(({ detail, rev }) => (['purchase', 'merge', 'repair'].includes(detail.kind) ? rev : [])),
  );
  return entries.filter(
    (entry) =>
      entry.requestId !== undefined &&
      !guarded.has(entry.rev) &&
      !draft.item(answerSlot(programId, entry.source, entry.requestId)) &&
      wouldRepeat(books, entry, entries),
  );
}

function wouldRepeat(books: Books, { detail, stamps }: Filed, entries: readonly Filed[]): boolean {
  if (detail.kind === 'spend' || detail.kind === 'stamps') return true;
  if (detail.kind === 'adjustment') return detail.cause === undefined;
  if (detail.kind === 'refund') return !detail.purchase || isOpenToRefunds(books, detail.purchase, entries);
  if (detail.kind !== 'redemption' || stamps) return false;
  // Once it has been used or cancelled, the guest has had what they paid for.
  return (
    entries.filter((one) => 'redemptionId' in one.detail && one.detail.redemptionId === detail.redemptionId)
      .length === 1
  );
}

/** A refund that was found in Karma's list is booked up to a total, and never had a stored answer. */
function isOpenToRefunds({ draft, programId }: Books, ref: PurchaseRef, entries: readonly Filed[]): boolean {
  if (ref.source === 'karma' && draft.item(foundRefundSlot(programId, Number(ref.id)))) return false;
  const centsLeft = entries.reduce((left, { detail }) => {
    if (!('purchase' in detail) || !detail.purchase || refText(detail.purchase) !== refText(ref)) return left;
    return left + (detail.kind === 'purchase' ? detail.amountCents : -detail.amountCents);
  }, 0);
  return centsLeft !== 0;
}
