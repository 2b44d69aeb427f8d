import { requireWholeNumber, unknownCursor } from '../../domain/refusal.ts';
import type { Ledger } from '../../ledger/ledger.ts';
import type { Reader } from '../../store/reader.ts';
import type { Slot } from '../../store/slot.ts';
import { readWorklist, type Worklist } from './worklists.ts';

/** Also the most that one transaction has to close. */
const MAX_PAGE_SIZE = 50;
const MAX_COUNTED = 99;

export interface PageRequest {
  limit?: number;
  /** The `next` of the page before. A page can be short, or empty, and still have one. */
  cursor?: string;
}

export function pageBounds({ limit = MAX_PAGE_SIZE, cursor }: PageRequest): {
  limit: number;
  after?: string;
} {
  requireWholeNumber('The limit', limit, 1, MAX_PAGE_SIZE);
  if (cursor !== undefined && !/^[\dTZ:.-]{24}#.{1,200}$/.test(cursor)) {
    throw unknownCursor();
  }
  return { limit, after: cursor };
}

/** One page of a list's items, read from the table, without those that closed before the index knew. */
export async function readOpenItems<T extends { state: string }>(
  reader: Reader,
  { slotOf, ...where }: { programId: number; list: Worklist; slotOf: (id: string) => Slot<T> },
  page: PageRequest,
): Promise<{ open: T[]; next?: string }> {
  const { ids, next } = await readWorklist(reader, where, pageBounds(page));
  const stored = await reader.getAll(ids.map(slotOf));
  return { open: stored.flatMap((item) => (item?.state === 'open' ? [item] : [])), next };
}

/**
 * How many items wait on these lists together, up to 99. It asks only the index, so it includes any that
 * were settled elsewhere since their list was last read.
 */
export function countWaiting(
  ledger: Ledger,
  programId: number,
  lists: readonly Worklist[],
): Promise<{ count: number; isMore: boolean }> {
  return ledger.table.read(async (reader) => {
    const pages = await Promise.all(
      lists.map((list) => readWorklist(reader, { programId, list }, { limit: MAX_COUNTED + 1 })),
    );
    const found = pages.flatMap(({ ids }) => ids).length;
    return { count: Math.min(found, MAX_COUNTED), isMore: found > MAX_COUNTED };
  });
}

/**
 * Takes off a list what events elsewhere have settled. Reading the list does this, so that awards, merges
 * and erasures need not know of it, and settled items do not pile up in front of the open ones.
 */
export async function closeAsMoot<T extends { state: string; memberId: string }>(
  ledger: Ledger,
  settled: readonly { slot: Slot<T>; memberId: string }[],
): Promise<void> {
  if (settled.length === 0) return;
  await ledger.table.transact(async (transaction) => {
    transaction.expect(...settled.map(({ slot }) => slot));
    for (const { slot, memberId } of settled) {
      const item = await transaction.get(slot);
      if (item?.state !== 'open' || item.memberId !== memberId) continue;
      transaction.put(slot, { ...item, state: 'moot', closedAt: ledger.now() });
    }
  });
}
