import type { Instant } from '../../domain/calendar.ts';
import type { Ledger } from '../../ledger/ledger.ts';
import { worklistPartitions, type Worklist } from '../../mechanisms/review/worklists.ts';

/** The ids on a list whose times are in a range, both ends included. */
export async function* listedIds(
  ledger: Ledger,
  { programId, list }: { programId: number; list: Worklist },
  { from = 0, until }: { from?: Instant; until?: Instant },
): AsyncGenerator<string> {
  const to = until === undefined ? undefined : `${new Date(until).toISOString()}$`;
  for (const pk of worklistPartitions(programId, list)) {
    for await (const items of ledger.table.queryAll({
      pk,
      inLists: true,
      from: new Date(from).toISOString(),
      to,
      limit: 100,
    })) {
      yield* items.map(({ listSk }) => String(listSk).split('#')[1] ?? '');
    }
  }
}
