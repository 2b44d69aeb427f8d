import { lineageOf, type Member } from '../../domain/members/member.ts';
import { Refusal } from '../../domain/refusal.ts';
import { identitySlotAt, memberIn } from '../../store/members.ts';
import { Books, type Filed } from './books.ts';
import { identityItems } from './lost-members.ts';

// A detaching rewrites two members, and its entries do not say which contacts and purchases went where. So half of
// one cannot be completed or undone. They are rare, and a moment a few seconds away has all of it or none.

export const isDetaching = ({ detail }: Filed) => detail.kind === 'adjustment' && detail.cause === 'detached';

export function requireWholeDetachings(books: Books): void {
  const items = identityItems(books);
  const members = items.flatMap(({ pk }) => memberIn(books.draft.get(identitySlotAt(pk))) ?? []);
  const entries = books.allEntries().filter(isDetaching);
  const isCounted = ({ memberId, seq }: Filed) =>
    members.some((member) =>
      lineageOf(member).some(({ id, entries: last }) => id === memberId && last >= seq),
    );
  const hasTwin = (entry: Filed) => entries.some((other) => other !== entry && other.rev === entry.rev);
  // With neither entry there, a member's own item can still show that it has arrived, or has given a scope away.
  const isAhead = (member: Member) =>
    !books.entryAt(member.id, member.entries) &&
    ((member.formerIds !== undefined && !books.entryAt(member.id, 1)) ||
      (member.status !== 'erased' &&
        items.some(
          ({ number, purchaseScopes }) => number === member.number && !isWithin(purchaseScopes, member),
        )));
  const number =
    entries.find((entry) => !hasTwin(entry) || !isCounted(entry))?.memberNumber ??
    members.find(isAhead)?.number;
  if (number === undefined) return;
  throw new Refusal(
    'INVALID_INPUT',
    `The restored moment falls inside the detaching of a Karma user, at member ${number}. Restore the table again to ten seconds earlier or later. Nothing was changed`,
  );
}

const isWithin = (scopes: unknown, { purchaseScopes }: Member) =>
  (scopes as string[]).every((scope) => purchaseScopes.includes(scope));
