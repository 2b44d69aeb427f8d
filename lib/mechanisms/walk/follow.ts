import pMap from 'p-map';
import { MINUTE_MS, type Instant } from '../../domain/calendar.ts';
import { entrySchema, type Entry } from '../../domain/points/entry.ts';
import type { Ledger } from '../../ledger/ledger.ts';
import { journalPosition } from '../../store/entries.ts';
import { EVERY_SHARD } from '../../store/layout.ts';
import type { Reader } from '../../store/reader.ts';
import { BrokenItem, keyText, type Key } from '../../store/slot.ts';
import { cursorSlot, startSlot, type FollowerCursor } from './follower-items.ts';
import { LATE_BY_AT_MOST_MS, readLines, type Line } from './journal.ts';
import { walkFrom } from './walk.ts';

/** With more failures than this in a shard the fault is not theirs, so the reader waits instead of going on. */
const MAX_RETRIES_KEPT = 200;
const ENTRIES_AT_ONCE = 50;
const LINES_AT_ONCE = 1_000;
const SHARDS_AT_ONCE = { concurrency: 8 };

export interface Follower {
  /** Its place in the journal is stored under this. */
  name: string;
  /** Spares the reading of entries that it has no use for. */
  wants?: (line: Line) => boolean;
  /** Returns those that it could not take. It gets each entry at least once, and mostly in order. */
  take: (entries: Entry[]) => Promise<Entry[]>;
}

export interface Followed {
  taken: number;
  /** As `memberId/seq`. They are handed on again by later runs. */
  failed: string[];
}

interface Run {
  startedAt: Instant;
  shouldStop: () => boolean;
}

/** The time from which a follower sees a program's changes: its first run. */
export function followingSince(
  ledger: Ledger,
  programId: number,
  name: string,
  startedAt: Instant,
): Promise<Instant> {
  return ledger.table.transact(async (transaction) => {
    const start = await transaction.get(startSlot(programId, name));
    if (!start) transaction.put(startSlot(programId, name), { since: startedAt });
    return start?.since ?? startedAt;
  });
}

/**
 * Hands a follower what has been booked since its last run. It reads the journal, which every entry is in
 * already, so a till's request does nothing for it, and it can resume after a fault of any length.
 */
export async function followChanges(ledger: Ledger, follower: Follower, run: Run): Promise<Followed> {
  const result: Followed = { taken: 0, failed: [] };
  for (const { id: programId } of ledger.programs) {
    const from = await followingSince(ledger, programId, follower.name, run.startedAt);
    const slots = EVERY_SHARD.map((shard) => cursorSlot(programId, follower.name, shard));
    const cursors = await ledger.table.read((reader) => reader.getAll(slots));
    const follow = (shard: number) => {
      const cursor = cursors[shard] ?? { from, through: '', minutes: {}, retry: [] };
      const reader = new ShardReader(ledger, follower, { programId, shard, cursor }, result);
      const slot = cursorSlot(programId, follower.name, shard);
      return walkFrom(
        ledger.table,
        { slot, steps: () => reader.steps(), shouldStop: run.shouldStop },
        cursor,
      );
    };
    // Every shard gets its turn, and is at rest, before a fault in one ends the run.
    await pMap(EVERY_SHARD, follow, { ...SHARDS_AT_ONCE, stopOnError: false });
  }
  return result;
}

type Due = FollowerCursor['retry'][number];
const minuteOf = ({ at }: { at: Instant }) => Math.floor(at / MINUTE_MS);

class ShardReader {
  readonly #ledger: Ledger;
  readonly #follower: Follower;
  readonly #place: { programId: number; shard: number };
  readonly #result: Followed;
  readonly #cursor: FollowerCursor;

  constructor(
    ledger: Ledger,
    follower: Follower,
    { cursor, ...place }: { programId: number; shard: number; cursor: FollowerCursor },
    result: Followed,
  ) {
    this.#ledger = ledger;
    this.#follower = follower;
    this.#place = place;
    this.#result = result;
    this.#cursor = cursor;
  }

  async *steps(): AsyncGenerator<FollowerCursor> {
    const cursor = this.#cursor;
    const now = this.#ledger.now();
    if (cursor.retry.length > 0) {
      cursor.retry = await this.#handOn(cursor.retry);
      yield cursor;
    }

    for await (const [minute, lines] of this.#minutes()) {
      const seen = lines.filter(({ position }) => position <= cursor.through);
      const fresh = seen.length > (cursor.minutes[minute] ?? 0) ? lines : lines.slice(seen.length);
      if (fresh.length > 0) {
        if (cursor.retry.length >= MAX_RETRIES_KEPT) break;
        const failed = await this.#handOn(fresh.filter((line) => this.#follower.wants?.(line) ?? true));
        cursor.retry = [...new Map([...cursor.retry, ...failed].map((due) => [keyText(due), due])).values()];
        cursor.minutes[minute] = lines.length;
        cursor.through = [cursor.through, lines.at(-1)?.position ?? ''].sort()[1] ?? '';
      }
      this.#settle(Math.min(minute + 1, minuteOf({ at: now - LATE_BY_AT_MOST_MS })));
      if (fresh.length > 0) yield cursor;
    }
    yield cursor;
  }

  /** Minutes before this one can gain no more lines, so they are not read again. */
  #settle(minute: number): void {
    const cursor = this.#cursor;
    const open = Object.entries(cursor.minutes).filter(([held]) => Number(held) >= minute);
    if (open.length === Object.keys(cursor.minutes).length) return;
    cursor.minutes = Object.fromEntries(open);
    cursor.from = Math.max(cursor.from, minute * MINUTE_MS);
  }

  async *#minutes(): AsyncGenerator<[number, Line[]]> {
    let group: Line[] = [];
    const range = { ...this.#place, after: journalPosition(this.#cursor.from), pageSize: LINES_AT_ONCE };
    for await (const lines of readLines(this.#ledger.table, range)) {
      for (const line of lines) {
        if (group[0] && minuteOf(group[0]) !== minuteOf(line)) {
          yield [minuteOf(group[0]), group];
          group = [];
        }
        group.push(line);
      }
    }
    if (group[0]) yield [minuteOf(group[0]), group];
  }

  /** Returns those that could not be read or were not taken. */
  async #handOn(dues: readonly Due[]): Promise<Due[]> {
    const failed: Due[] = [];
    for (let start = 0; start < dues.length; start += ENTRIES_AT_ONCE) {
      const batch = dues.slice(start, start + ENTRIES_AT_ONCE).map(({ pk, sk, at }) => ({ pk, sk, at }));
      const entries = await this.#ledger.table.read((reader) => readWhatCanBe(reader, batch));
      const refused = await this.#follower.take(entries.filter((entry) => entry !== undefined));
      const left = batch.filter((_, index) => !entries[index] || refused.includes(entries[index]));
      this.#result.taken += batch.length - left.length;
      this.#result.failed.push(
        ...left.map(({ pk, sk }) => `${pk.split('#')[2] ?? ''}/${Number(sk.split('#')[1])}`),
      );
      failed.push(...left);
    }
    return failed;
  }
}

async function readWhatCanBe(reader: Reader, keys: readonly Key[]): Promise<(Entry | undefined)[]> {
  reader.expect(...keys);
  const entries = [];
  for (const { pk, sk } of keys) {
    const entry = await reader.get({ pk, sk, schema: entrySchema }).catch((error: unknown) => {
      if (error instanceof BrokenItem) return undefined;
      throw error;
    });
    entries.push(entry);
  }
  return entries;
}
