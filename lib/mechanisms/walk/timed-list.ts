import type { Instant } from '../../domain/calendar.ts';
import type { Ledger } from '../../ledger/ledger.ts';
import { digest, type Listing } from '../../store/slot.ts';

/** Fewer than `SHARDS`: few items are listed at a time, and each reading asks every shard. */
const TIMED_LIST_SHARDS = 4;

/** The name of a list in the index that a job reads by time, such as the emails that are due. */
export type TimedList = Uppercase<string>;

export function onTimedList(programId: number, list: TimedList, at: Instant, id: string): Listing {
  const shard = digest(id).charCodeAt(0) % TIMED_LIST_SHARDS;
  return { listPk: `${programId}#${list}#${shard}`, listSk: timedPosition(at, id) };
}

export const timedPosition = (at: Instant, id: string) => `${new Date(at).toISOString()}#${id}`;
export const idAt = (position: string) => position.slice(position.indexOf('#') + 1);

/** The ids on a list whose times are in a range, both ends included. */
export async function* listedIds(
  { table }: Ledger,
  { programId, list }: { programId: number; list: TimedList },
  { from, until }: { from?: Instant; until?: Instant } = {},
): AsyncGenerator<string> {
  const range = {
    inLists: true,
    from: from === undefined ? undefined : new Date(from).toISOString(),
    to: until === undefined ? undefined : `${new Date(until).toISOString()}$`,
    limit: 100,
  };
  for (let shard = 0; shard < TIMED_LIST_SHARDS; shard++) {
    for await (const items of table.queryAll({ ...range, pk: `${programId}#${list}#${shard}` }))
      yield* items.map(({ listSk }) => idAt(String(listSk)));
  }
}
