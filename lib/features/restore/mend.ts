// A restored table can hold part of a transaction. Each such transaction is completed where what is there
// proves it and keeps a retry from counting twice; any other is undone, as if it had come a moment later.
import { lineageOf } from '../../domain/members/member.ts';
import type { Ledger } from '../../ledger/ledger.ts';
import { programIdOf, type Draft } from '../../store/draft.ts';
import { mendAccount } from './account.ts';
import { dropAnswersWithoutEntries } from './answers.ts';
import { Books } from './books.ts';
import { requireWholeDetachings } from './detachings.ts';
import { mendEdits } from './edits.ts';
import { fillEntries } from './entries.ts';
import { groupBy } from './group-by.ts';
import { removeLeftovers, reopenDecisions } from './leftovers.ts';
import { settleMembers } from './members.ts';
import { mendStock, recordCodeUses } from './redemptions.ts';

/** Changes only the draft. Returns the books of each program in it. */
export function mendDraft(
  draft: Draft,
  ledger: Ledger,
  actor: string,
  knownUserIds: readonly number[] = [],
): Books[] {
  const programIds = new Set(draft.filter(() => true).map(programIdOf));
  return [...programIds].filter(Number.isInteger).map((programId) => {
    const books = new Books(draft, ledger, { programId, actor });
    requireWholeDetachings(books);
    settleMembers(books, knownUserIds);
    fillEntries(books);
    recordCodeUses(books);
    dropAnswersWithoutEntries(books);
    mendAccounts(books);
    mendStock(books);
    removeLeftovers(books);
    reopenDecisions(books);
    mendEdits(books);
    return books;
  });
}

function mendAccounts(books: Books): void {
  const byOwner = (kind: string) => groupBy(books.items(kind), ({ memberId }) => memberId);
  const [purchases, redemptions] = [byOwner('PURCHASE'), byOwner('REDEMPTION')];
  for (const member of [...books.members.values()]) {
    const ids = lineageOf(member).map(({ id }) => id);
    mendAccount(books, member, {
      purchases: ids.flatMap((id) => purchases.get(id) ?? []),
      redemptions: ids.flatMap((id) => redemptions.get(id) ?? []),
    });
  }
}
