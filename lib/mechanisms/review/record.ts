import type * as z from 'zod/mini';
import type { Instant } from '../../domain/calendar.ts';
import type { Slot } from '../../store/slot.ts';
import { timedPosition } from '../walk/timed-list.ts';

/** What every item for review has. It waits while its state is `open`. */
export interface ReviewItem {
  state: string;
  memberId?: string;
  closedAt?: Instant;
  closedBy?: string;
}

/** How one kind of item is stored. Putting an open item in its slot files it for review. */
export interface ReviewRecord<Item extends ReviewItem> {
  /** The kind's name in the index. */
  list: Uppercase<string>;
  slot: (programId: number, id: string | number) => Slot<Item>;
  /** An item's place on its list. */
  positionOf: (item: Item, id: string) => string;
}

/** All that waits in a program lies in one partition of the index, so that one query counts it. */
export const reviewPartition = (programId: number) => `${programId}#REVIEW`;

export function reviewRecord<Item extends ReviewItem>({
  list,
  storedAs,
  schema,
  since,
  summary,
}: {
  list: Uppercase<string>;
  /** The kind's name in its items' keys. */
  storedAs: Uppercase<string>;
  schema: z.ZodMiniType<Item>;
  /** The time by which the list is in order. */
  since: (item: Item) => Instant;
  /** What the index shows of an open item, for a reader that looks for a few among many. */
  summary?: (item: Item) => Record<string, unknown>;
}): ReviewRecord<Item> {
  const positionOf = (item: Item, id: string) => timedPosition(since(item), id);
  const slot = (programId: number, id: string | number): Slot<Item> => ({
    pk: `${programId}#${storedAs}#${id}`,
    sk: storedAs,
    schema,
    listing: (item) =>
      item.state === 'open'
        ? {
            listPk: reviewPartition(programId),
            listSk: `${list}#${positionOf(item, String(id))}`,
            ...(summary && { summary: summary(item) }),
          }
        : undefined,
  });
  return { list, slot, positionOf };
}
