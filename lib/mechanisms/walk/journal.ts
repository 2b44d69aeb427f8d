import * as z from 'zod/mini';
import { HOUR_MS, type Instant } from '../../domain/calendar.ts';
import { entrySummarySchema, journal, journalPosition } from '../../store/entries.ts';
import type { Key } from '../../store/slot.ts';
import type { Table } from '../../store/table.ts';

/** A slow commit, a slow clock and the index can each list an entry behind later ones, but not by more than this. */
export const LATE_BY_AT_MOST_MS = HOUR_MS;

/** An entry as the journal lists it: its key, and its place in the order of booking. */
export interface Line extends Key {
  position: string;
  at: Instant;
  /** Unchecked, so that no damaged entry can stop a reader that does not need it. */
  summary?: Record<string, unknown>;
}

/** A line with its summary checked. */
export type JournalLine = Omit<Line, 'summary'> & z.output<typeof entrySummarySchema>;

export interface JournalRange {
  programId: number;
  shard: number;
  /** A line's position or a `journalPosition`, excluded. */
  after?: string;
  /** Excluded. */
  before?: Instant;
  pageSize: number;
}

/** One shard of the journal, oldest first. It is an index, so the last moments may be missing. */
export async function* readLines(
  table: Table,
  { programId, shard, after = '', before, pageSize }: JournalRange,
): AsyncGenerator<Line[]> {
  const from = `${after} `;
  const to = before === undefined ? undefined : journalPosition(before);
  if (to !== undefined && from > to) return;
  const range = { pk: journal(programId, shard), inLists: true, from, to, limit: pageSize };
  for await (const items of table.queryAll(range)) {
    yield items.map(({ pk, sk, listSk, summary }) => {
      const position = String(listSk);
      const at = Date.parse(position.slice(0, position.indexOf('#')));
      return { pk, sk, position, at, summary: summary as Line['summary'] };
    });
  }
}

export async function* readJournal(table: Table, range: JournalRange): AsyncGenerator<JournalLine[]> {
  for await (const lines of readLines(table, range))
    yield lines.map(({ summary, ...line }) => ({ ...line, ...z.parse(entrySummarySchema, summary) }));
}
