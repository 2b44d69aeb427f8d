import type { Member } from '../../domain/members/member.ts';
import type { Moment } from '../../domain/program.ts';
import { Refusal } from '../../domain/refusal.ts';
import { Operation } from '../../ledger/operation.ts';
import { Reader } from '../../store/reader.ts';
import type { Key } from '../../store/slot.ts';
import type { ReviewItem, ReviewRecord } from './record.ts';

/** What a kind may read to describe the items of one page. */
export interface PageReads {
  reader: Reader;
  moment: Moment;
  /** Those that the page's items name, by the id they are named by. An erased member is absent. */
  members: Map<string, Member>;
}

/** One kind of item for review: its record, its words and its action. The list does the rest. */
export interface ReviewKind<Item extends ReviewItem, Row> {
  record: ReviewRecord<Item>;
  isNewestFirst?: boolean;
  /** The ids of the members that an item names. By default, its `memberId`. */
  membersOf?: (item: Item) => string[];
  /** What `describe` will read for an item, so that a whole page shares a round trip. */
  expect?: (item: Item, reads: PageReads) => Key[];
  /** What a manager is shown, or nothing if events elsewhere have settled the item. */
  describe: (item: Item, reads: PageReads) => Row | undefined | Promise<Row | undefined>;
  /** Why a decision is refused. */
  refusals: {
    unknown: (id: string) => Refusal;
    /** For an item that is no longer as it was shown. By default, `unknown`. */
    changed?: (id: string) => Refusal;
    /** For dismissing an item in this state, if that is a mistake and not a repeat. */
    tooLateToDismiss?: { state: Item['state']; because: (id: string) => string };
  };
  /** Anything more that a dismissal does. Returns what it changes in the item. */
  onDismiss?: (operation: Operation, item: Item) => Promise<Partial<Item>>;
}

/** An item as a decision finds it. */
export interface OpenedItem<Item extends ReviewItem> {
  item: Item;
  /** Records the outcome, the time and who decided. */
  close: (state: Item['state'], changes?: Partial<Item>) => void;
}

/** A kind that can be approved as well as dismissed. */
export interface ApprovableKind<Item extends ReviewItem, Row, Outcome> extends ReviewKind<Item, Row> {
  /** Why a dismissed item cannot be approved. */
  wasDismissed: (id: string) => string;
  /** It is called for a repeat too, and must then answer as before and move no points. */
  onApprove: (operation: Operation, opened: OpenedItem<Item>, decision: Decision<Item>) => Promise<Outcome>;
}

export interface Decision<Item> {
  /** Fields as the person saw them. Nobody decides on an item that has changed since. */
  shown?: Partial<Item>;
  evenIfDismissed?: boolean;
  /** The keys of the doubts that the person was shown and has overruled. */
  overruled?: readonly string[];
}
