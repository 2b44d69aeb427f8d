import type { Instant } from '../../domain/calendar.ts';
import type { Reader } from '../../store/reader.ts';
import { digest, type Listing } from '../../store/slot.ts';
import { dismissed, type Closed } from './dismissals.ts';

/** Fewer than `SHARDS`: only exceptions are listed here, and each page asks every shard. */
const WORKLIST_SHARDS = 4;

/**
 * The name of a list of what waits for staff, oldest first, in the `lists` index. To add one, pick a name
 * and return `onWorklist` from the `listing` of its items' slot.
 */
export type Worklist = Uppercase<string>;

export function waiting(programId: number, list: Worklist, since: Instant, id: string): Listing {
  const shard = digest(id).charCodeAt(0) % WORKLIST_SHARDS;
  return { listPk: `${programId}#${list}#${shard}`, listSk: `${new Date(since).toISOString()}#${id}` };
}

/** On its list while it is open, and under the person's name once it is dismissed. */
export function onWorklist(
  programId: number,
  list: Worklist,
  item: Closed & { id: string; since: Instant },
): Listing | undefined {
  return item.state === 'open'
    ? waiting(programId, list, item.since, item.id)
    : dismissed(programId, list, item.id, item);
}

export const worklistPartitions = (programId: number, list: Worklist) =>
  Array.from({ length: WORKLIST_SHARDS }, (_, shard) => `${programId}#${list}#${shard}`);

/** The ids listed after position `after`. The index may lag, so read each item before believing it. */
export async function readWorklist(
  reader: Reader,
  { programId, list }: { programId: number; list: Worklist },
  { limit, after }: { limit: number; after?: string },
): Promise<{ ids: string[]; next?: string }> {
  const pages = await Promise.all(
    worklistPartitions(programId, list).map((pk) =>
      reader.query({
        pk,
        inLists: true,
        from: after && `${after} `,
        limit: limit + 1,
      }),
    ),
  );
  const positions = pages.flatMap(({ items }) => items.map(({ listSk }) => String(listSk))).sort();
  return {
    ids: positions.slice(0, limit).map((position) => position.slice(position.indexOf('#') + 1)),
    next: positions.length > limit ? positions[limit - 1] : undefined,
  };
}
