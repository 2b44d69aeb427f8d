import type { PageRequest } from '../../../mechanisms/review/worklist.ts';
import type { Worklist } from '../../../mechanisms/review/worklists.ts';
import type { Redirect, StaffCall } from '../call.ts';
import type { ReviewPanel } from '../pages/review.ts';

/** One of the lists under To review. */
export interface ReviewList {
  /** In its decisions' paths, and the name of its cursor in the page's address. */
  name: string;
  /** Its items count toward the number on the tab. */
  worklist?: Worklist;
  read: (call: StaffCall, page: PageRequest) => Promise<ReviewPanel>;
  /** By path below review/NAME. Words that one returns are said back on the list. */
  decisions: Record<string, (call: StaffCall) => Promise<string | Redirect>>;
}
