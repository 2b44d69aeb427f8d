import { momentOf } from '../../../ledger/ledger.ts';
import { readMembers } from '../../../ledger/members/find-member.ts';
import { MAX_ID_LENGTH } from '../../../mechanisms/review/decide.ts';
import type { ReviewKind } from '../../../mechanisms/review/kind.ts';
import { listWaiting, membersNamedBy, type Paging } from '../../../mechanisms/review/list.ts';
import type { ReviewItem } from '../../../mechanisms/review/record.ts';
import { Html } from '../../../platform/pages/html.ts';
import type { StaffCall } from '../call.ts';
import type { ReviewPanel, RowContext, Subject } from '../pages/review.ts';

/** One of the lists under To review. */
export interface ReviewList {
  /** In its decisions' paths, and the name of its cursor in the page's address. */
  name: string;
  read: (call: StaffCall, paging: Paging) => Promise<ReviewPanel>;
  /** The id of the item that a posted decision is about. */
  idIn: (call: StaffCall) => string | Promise<string>;
  /** Whose an item is and what it is, for the notice about a decision on it. Make it with `subjectOf`. */
  subject: (call: StaffCall, id: string) => Promise<Subject | undefined>;
  /**
   * By path below review/NAME. The words that one returns take the place of the item's row, below its subject.
   * They travel in a cookie, so they must not hold a name.
   */
  decisions: Record<string, (call: StaffCall, id: string) => Promise<string>>;
}

/** Reads a page of one kind, as a panel under a heading. */
export function panelOf<Item extends ReviewItem, Row>(
  kind: ReviewKind<Item, Row>,
  heading: (call: StaffCall) => Pick<ReviewPanel, 'title' | 'about'>,
  row: (call: StaffCall & RowContext, row: Row) => Html,
): ReviewList['read'] {
  return async (call, paging) => {
    const { title, about } = heading(call);
    const { rows, next } = await listWaiting(kind, call.ledger, call.program.id, paging);
    return { title, about, next, rows: rows.map((one, place) => row({ ...call, place }, one)) };
  };
}

/** Looks up an item in any state, with the guests that it names. `thing` says what it is in a few words. */
export function subjectOf<Item extends ReviewItem>(
  kind: ReviewKind<Item, unknown>,
  thing: (call: StaffCall, item: Item) => string | Promise<string>,
): ReviewList['subject'] {
  return async (call, id) => {
    const { ledger, program } = call;
    if (id.length > MAX_ID_LENGTH) return undefined;
    const found = await ledger.table.read(async (reader) => {
      const item = await reader.get(kind.record.slot(program.id, id));
      if (!item) return undefined;
      const ids = membersNamedBy(kind, item);
      const members = await readMembers(reader, momentOf(ledger, program.id), ids);
      return { item, guests: ids.map((memberId) => members.get(memberId)) };
    });
    return found && { guests: found.guests, thing: await thing(call, found.item) };
  };
}
