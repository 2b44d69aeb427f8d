import { lineageOf, type Member } from '../../domain/members/member.ts';
import type { ProfileChange } from '../../domain/members/profile-changes.ts';
import type { Entry } from '../../domain/points/entry.ts';
import { Refusal, requireWholeNumber } from '../../domain/refusal.ts';
import { noteSlot, readEntriesBack } from '../../store/entries.ts';
import type { Reader } from '../../store/reader.ts';
import type { Ledger } from '../ledger.ts';

export const MAX_PAGE_SIZE = 100;
/** A merged history must be interleaved up to the offset, so there the offset has a bound. */
const MAX_MERGED_OFFSET = 5_000;

export interface HistoryPage {
  entries: (Entry & { note?: string; changes?: ProfileChange[] })[];
  total: number;
  /** Pass as `cursor` for the next page, which entries booked meanwhile do not shift. */
  next?: string;
}

/** How many entries are still to come from each member number in the lineage. */
type Positions = Map<number, number>;

function readCursor(cursor: string): Positions {
  if (!/^\d{1,10}-\d{1,10}(\.\d{1,10}-\d{1,10}){0,20}$/.test(cursor)) {
    throw new Refusal('INVALID_INPUT', 'The cursor is not one that an earlier page gave');
  }
  return new Map(cursor.split('.').map((pair) => pair.split('-').map(Number) as [number, number]));
}

interface Paging {
  limit?: number;
  offset?: number;
  cursor?: string;
}

/** A member's entries, newest first, including those of members merged into them. */
export function history(ledger: Ledger, member: Member, paging?: Paging): Promise<HistoryPage> {
  return ledger.table.read((reader) => readHistoryPage(reader, member, paging));
}

export async function readHistoryPage(
  reader: Reader,
  member: Member,
  { limit = 20, offset = 0, cursor }: Paging = {},
): Promise<HistoryPage> {
  const lineage = lineageOf(member);
  const isMerged = lineage.length > 1;
  requireWholeNumber('The limit', limit, 1, MAX_PAGE_SIZE);
  requireWholeNumber('The offset', offset, 0, isMerged ? MAX_MERGED_OFFSET : Number.MAX_SAFE_INTEGER);
  const start: Positions = cursor
    ? readCursor(cursor)
    : new Map(lineage.map(({ number, entries }) => [number, entries]));
  // Entries are numbered without gaps, so one member's offset is only a subtraction.
  if (!isMerged) start.set(member.number, (start.get(member.number) ?? 0) - offset);
  const skip = isMerged ? offset : 0;

  const runs = await Promise.all(
    lineage.map(({ id, number }) =>
      readEntriesBack(
        reader,
        { programId: member.programId, memberId: id, seq: start.get(number) ?? 0 },
        skip + limit,
      ),
    ),
  );
  // The sort is stable and a member's time never runs backwards, so each run keeps its order.
  const passed = runs
    .flat()
    .sort((a, b) => b.at - a.at)
    .slice(0, skip + limit);
  const end = new Map([...start, ...passed.map(({ memberNumber, seq }) => [memberNumber, seq - 1] as const)]);
  const remaining = lineage
    .map(({ number }) => [number, end.get(number) ?? 0] as const)
    .filter(([, left]) => left > 0);
  return {
    entries: await withNotes(reader, passed.slice(skip)),
    total: lineage.reduce((sum, { entries }) => sum + entries, 0),
    next: remaining.map((pair) => pair.join('-')).join('.') || undefined,
  };
}

export async function withNotes(reader: Reader, entries: Entry[]): Promise<HistoryPage['entries']> {
  const noted = entries.filter(({ hasNote }) => hasNote);
  const notes = await reader.getAll(noted.map(noteSlot));
  return entries.map((entry) => {
    const note = notes[noted.indexOf(entry)];
    return { ...entry, note: note?.text, changes: note?.changes };
  });
}
