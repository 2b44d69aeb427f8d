import { lineageOf, type Member } from '../../domain/members/member.ts';
import { isDetaching } from '../../domain/points/entry.ts';
import { Refusal } from '../../domain/refusal.ts';
import { answerSlot } from '../../store/answers.ts';
import { identitySlotAt, memberIn } from '../../store/members.ts';
import { redemptionSlot } from '../../store/redemptions.ts';
import { Books, type Filed } from './books.ts';
import { identityItems } from './lost-members.ts';

// A detaching rewrites two members, and its entries do not say which contacts and purchases went where. So half of
// one cannot be completed or undone. They are rare, and a moment a few seconds away has all of it or none.

const isOfDetaching = (entry: Filed) =>
  isDetaching(entry) ||
  ('isMoved' in entry.detail && entry.detail.isMoved) ||
  (entry.detail.kind === 'adjustment' && entry.detail.cause === 'bonusReturned');

export function requireWholeDetachings(books: Books): void {
  const items = identityItems(books);
  const members = items.flatMap(({ pk }) => memberIn(books.draft.get(identitySlotAt(pk))) ?? []);
  const entries = books.allEntries().filter(isOfDetaching);
  const counts = new Map<string, number>();
  for (const { rev } of books.allEntries()) counts.set(rev, (counts.get(rev) ?? 0) + 1);
  const isCounted = ({ memberId, seq }: Filed) =>
    members.some((member) =>
      lineageOf(member).some(({ id, entries: last }) => id === memberId && last >= seq),
    );
  const isWhole = ({ rev, source, requestId = '', detail }: Filed) =>
    books.draft.item(answerSlot(books.programId, source, requestId))?.entries === counts.get(rev) &&
    (!('redemptionId' in detail) || books.draft.item(redemptionSlot(books.programId, detail.redemptionId)));
  // With neither entry there, a member's own item can still show that it has arrived, or has given a scope away.
  const isAhead = (member: Member) =>
    !books.entryAt(member.id, member.entries) &&
    ((member.formerIds !== undefined && !books.entryAt(member.id, 1)) ||
      (member.status !== 'erased' &&
        items.some(
          ({ number, purchaseScopes }) => number === member.number && !isWithin(purchaseScopes, member),
        )));
  const number =
    entries.find((entry) => !isWhole(entry) || !isCounted(entry))?.memberNumber ??
    members.find(isAhead)?.number;
  if (number === undefined) return;
  throw new Refusal(
    'INVALID_INPUT',
    `The restored moment falls inside the detaching of a Karma user, at member ${number}. Restore the table again to ten seconds earlier or later. Nothing was changed`,
  );
}

const isWithin = (scopes: unknown, { purchaseScopes }: Member) =>
  (scopes as string[]).every((scope) => purchaseScopes.includes(scope));
