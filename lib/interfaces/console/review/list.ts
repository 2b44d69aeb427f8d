import type { ReviewKind } from '../../../mechanisms/review/kind.ts';
import { listWaiting, type Paging } from '../../../mechanisms/review/list.ts';
import type { ReviewItem } from '../../../mechanisms/review/record.ts';
import { Html } from '../../../platform/pages/html.ts';
import type { Redirect, StaffCall } from '../call.ts';
import type { ReviewPanel } from '../pages/review.ts';

/** One of the lists under To review. */
export interface ReviewList {
  /** In its decisions' paths, and the name of its cursor in the page's address. */
  name: string;
  read: (call: StaffCall, paging: Paging) => Promise<ReviewPanel>;
  /** By path below review/NAME. Words that one returns are said back on the list. */
  decisions: Record<string, (call: StaffCall) => Promise<string | Redirect>>;
}

/** Reads a page of one kind, as a panel under a heading. */
export function panelOf<Item extends ReviewItem, Row>(
  kind: ReviewKind<Item, Row>,
  heading: (call: StaffCall) => Pick<ReviewPanel, 'title' | 'about'>,
  row: (call: StaffCall, row: Row) => Html,
): ReviewList['read'] {
  return async (call, paging) => {
    const { title, about } = heading(call);
    const { rows, next } = await listWaiting(kind, call.ledger, call.program.id, paging);
    return { title, about, next, rows: rows.map((one) => row(call, one)) };
  };
}
