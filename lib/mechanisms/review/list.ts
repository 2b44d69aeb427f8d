import { isDeepStrictEqual } from 'node:util';
import pMap from 'p-map';
import * as z from 'zod/mini';
import { requireWholeNumber, unknownCursor } from '../../domain/refusal.ts';
import { momentOf, type Ledger } from '../../ledger/ledger.ts';
import { readMembers } from '../../ledger/members/find-member.ts';
import type { Slot } from '../../store/slot.ts';
import { idAt } from '../walk/timed-list.ts';
import type { ReviewKind } from './kind.ts';
import { reviewPartition, type ReviewItem } from './record.ts';
import { relist } from './relist.ts';

/** Also the most that one transaction has to close. */
const MAX_PAGE_SIZE = 50;
const MAX_COUNTED = 99;
/** For a command. It is far more than can wait, and DynamoDB takes no limit past 32 bits. */
const MAX_LISTED = 10_000_000;

export interface Paging {
  limit?: number;
  /** The `next` of the page before. A page can be short, or empty, and still have one. */
  cursor?: string;
}

/** Positions on one kind's list, from the index. It may lag, so read each item before believing it. */
export async function readPositions<Item extends ReviewItem>(
  { record, isNewestFirst }: ReviewKind<Item, unknown>,
  { table }: Ledger,
  programId: number,
  { limit, cursor }: Paging & { limit: number },
): Promise<string[]> {
  const prefix = `${record.list}#`;
  const [from, to] = isNewestFirst ? ['', cursor ?? '~'] : [cursor ?? '', '~'];
  const range = { pk: reviewPartition(programId), inLists: true, from: prefix + from, to: prefix + to };
  const { items } = await table.read((reader) =>
    reader.query({ ...range, descending: isNewestFirst, limit: limit + 1 }),
  );
  const positions = items.map(({ listSk }) => String(listSk).slice(prefix.length));
  return positions.filter((position) => position !== cursor).slice(0, limit);
}

/** One page of what waits for a decision. Needs Query and write access. */
export async function listWaiting<Item extends ReviewItem, Row>(
  kind: ReviewKind<Item, Row>,
  ledger: Ledger,
  programId: number,
  { limit = MAX_PAGE_SIZE, cursor }: Paging = {},
): Promise<{ rows: Row[]; next?: string }> {
  requireWholeNumber('The limit', limit, 1, MAX_PAGE_SIZE);
  if (cursor !== undefined && !/^\d[\dTZ:.-]{23}#.{1,200}$/.test(cursor)) throw unknownCursor();
  const positions = await readPositions(kind, ledger, programId, { limit: limit + 1, cursor });
  const rows = await describeItems(kind, ledger, programId, positions.slice(0, limit));
  return { rows, next: positions.length > limit ? positions[limit - 1] : undefined };
}

/** All that waits, for a command. It does not count on a job having listed an earlier release's items anew. */
export async function allWaiting<Item extends ReviewItem, Row>(
  kind: ReviewKind<Item, Row>,
  ledger: Ledger,
  programId: number,
): Promise<Row[]> {
  // The index may not show these yet.
  const relisted = await relist(kind.record, ledger, programId);
  const listed = await readPositions(kind, ledger, programId, { limit: MAX_LISTED });
  const positions = [...new Set([...relisted, ...listed])].sort();
  if (kind.isNewestFirst) positions.reverse();
  const rows: Row[] = [];
  while (positions.length > 0)
    rows.push(...(await describeItems(kind, ledger, programId, positions.splice(0, MAX_PAGE_SIZE))));
  return rows;
}

export function membersNamedBy<Item extends ReviewItem>(
  kind: ReviewKind<Item, unknown>,
  item: Item,
): string[] {
  return kind.membersOf?.(item) ?? (item.memberId ? [item.memberId] : []);
}

async function describeItems<Item extends ReviewItem, Row>(
  kind: ReviewKind<Item, Row>,
  ledger: Ledger,
  programId: number,
  positions: readonly string[],
): Promise<Row[]> {
  const { record, describe, expect } = kind;
  const moment = momentOf(ledger, programId);
  const slots = [...new Set(positions.map(idAt))].map((id) => record.slot(programId, id));
  const described = await ledger.table.read(async (reader) => {
    const stored = await reader.getAll(slots);
    const open = slots.flatMap((slot, index) => {
      const item = stored[index];
      return item?.state === 'open' ? { slot, item } : [];
    });
    const members = await readMembers(
      reader,
      moment,
      open.flatMap(({ item }) => membersNamedBy(kind, item)),
    );
    const reads = { reader, moment, members };
    reader.expect(...open.flatMap(({ item }) => expect?.(item, reads) ?? []));
    return pMap(open, async (one) => ({ ...one, row: await describe(one.item, reads) }), { concurrency: 1 });
  });
  await closeSettled(
    ledger,
    described.filter(({ row }) => row === undefined),
  );
  return described.flatMap(({ row }) => (row === undefined ? [] : [row]));
}

/**
 * Takes off a list what events elsewhere have settled. Reading the list does this, so that awards, merges
 * and erasures need not know of it. An item that has changed since it was read stays open.
 */
async function closeSettled<Item extends ReviewItem>(
  { table, now }: Ledger,
  settled: readonly { slot: Slot<Item>; item: Item }[],
): Promise<void> {
  if (settled.length === 0) return;
  await table.transact(async (transaction) => {
    transaction.expect(...settled.map(({ slot }) => slot));
    for (const { slot, item } of settled) {
      if (isDeepStrictEqual(await transaction.get(slot), item))
        transaction.put(slot, { ...item, state: 'moot', closedAt: now() });
    }
  });
}

const stateSchema = z.object({ state: z.string() });

/**
 * How many items of all kinds wait, up to 99. It asks only the index, which can be a moment behind.
 * `justDecided` reads the items too, so that nobody sees their own decision still counted.
 */
export function countWaiting(
  { table }: Ledger,
  programId: number,
  { justDecided = false } = {},
): Promise<{ count: number; isMore: boolean }> {
  return table.read(async (reader) => {
    const { items } = await reader.query({
      pk: reviewPartition(programId),
      inLists: true,
      limit: MAX_COUNTED + 1,
    });
    const stored = justDecided
      ? await reader.getAll(items.map(({ pk, sk }) => ({ pk, sk, schema: stateSchema })))
      : [];
    const found = items.length - stored.filter((item) => item?.state !== 'open').length;
    return { count: Math.min(found, MAX_COUNTED), isMore: items.length > MAX_COUNTED };
  });
}
