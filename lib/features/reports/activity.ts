import pMap from 'p-map';
import { addMonths, localDay, type Day, type Instant } from '../../domain/calendar.ts';
import { momentOf, programOf, type Ledger } from '../../ledger/ledger.ts';
import { countJournal, CountMoved, type OpenCount, type TimeLimit } from '../../mechanisms/counting.ts';
import type { JournalLine } from '../../mechanisms/walk/journal.ts';
import { entrySlot, readEntries } from '../../store/entries.ts';
import { shardOf } from '../../store/members.ts';
import type { Reader } from '../../store/reader.ts';
import { keyText } from '../../store/slot.ts';
import { Table } from '../../store/table.ts';
import type { Transaction } from '../../store/transaction.ts';
import { clearSome, progressSlot } from './items/activity.ts';
import type { TotalsAddress } from './items/totals.ts';
import { readingsIn, type Reading } from './rules/activity.ts';
import type { GuestTally } from './rules/guest-tally.ts';
import { dayFinder, firstOfMonth } from './rules/totals.ts';
import { monthOf, ShardCount } from './shard-count.ts';

const LINES_PER_STEP = 200;
const ENTRIES_PER_STEP = 100;
/** A transaction has room for 100. Only a merge changes more than ten, and a merge begins a step. */
const ITEMS_PER_STEP = 88;

/** These come in their thousands and change no figure, so their entries are not read. */
const isCounted = ({ kind }: JournalLine) => kind !== 'opening' && kind !== 'expiry';

export interface Question<T> extends TimeLimit {
  /** Every one, if it is left out. */
  shards?: readonly number[];
  /** What `ask` will read. */
  periods?: readonly string[];
  members?: readonly number[];
  ask: (count: ShardCount) => Promise<T>;
}

/** Counts lines in order until `isFull` says to stop, and returns how many it counted. */
async function countLines(
  reader: Reader,
  count: ShardCount,
  lines: readonly JournalLine[],
  isFull: (next: JournalLine) => boolean = () => false,
): Promise<number> {
  const counted = lines.filter(isCounted);
  const entries = new Map(
    (await readEntries(reader, counted)).map((entry) => [keyText(entrySlot(entry)), entry]),
  );
  count.expect({
    members: counted.flatMap(({ kind, memberNumber }) => (kind === 'purchase' ? memberNumber : [])),
  });
  for (const [index, line] of lines.entries()) {
    if (index > 0 && isFull(line)) return index;
    const entry = entries.get(keyText(line));
    if (entry) await count.count(line, entry);
  }
  return lines.length;
}

async function openActivity<T>(
  table: Table,
  { address, dayOf }: { address: TotalsAddress; dayOf: (at: Instant) => Day },
  question: Question<T>,
): Promise<OpenCount<T>> {
  const slot = progressSlot(address);
  let progress = await table.read((reader) => reader.get(slot));
  if (progress?.isClearing) {
    await clearSome(table, address);
    throw new CountMoved();
  }
  // Entries never change, so they are read beside the transaction, whose commit need not depend on them.
  const onCount = <R>(work: (count: ShardCount, reader: Reader, transaction: Transaction) => Promise<R>) =>
    table.transact((transaction) =>
      table.read((reader) => {
        transaction.expect(slot);
        return work(new ShardCount(transaction, address, { reader, dayOf }), reader, transaction);
      }),
    );
  const requireUnmoved = async (transaction: Transaction) => {
    const stored = await transaction.peek(slot);
    if (stored?.isClearing || stored?.through !== progress?.through) throw new CountMoved();
  };
  return {
    through: progress?.through,
    async store(settled) {
      const tooMany = settled.filter(isCounted)[ENTRIES_PER_STEP];
      const lines = tooMany ? settled.slice(0, settled.indexOf(tooMany)) : settled;
      const after = (counted: number) => ({ through: lines[counted - 1]?.position ?? '' });
      const stored = await onCount(async (count, reader, transaction) => {
        await requireUnmoved(transaction);
        const isFull = ({ kind }: JournalLine) => count.size >= ITEMS_PER_STEP || kind === 'merge';
        const counted = await countLines(reader, count, lines, isFull);
        count.save();
        transaction.put(slot, after(counted));
        return counted;
      });
      progress = after(stored);
      return stored;
    },
    answer: (unsettled) =>
      onCount(async (count, reader, transaction) => {
        const members = question.members?.filter((number) => shardOf(number) === address.shard);
        count.expect({ periods: question.periods, members });
        await countLines(reader, count, unsettled);
        const answer = await question.ask(count);
        // Another report may have stored some of the same entries since the progress was read.
        await requireUnmoved(transaction);
        if (unsettled.length > 0 && (await transaction.hasChanged([slot]))) throw new CountMoved();
        return answer;
      }),
  };
}

/** Asks each shard's count of activity a question, having first brought it up to date. */
export async function askShards<T>(ledger: Ledger, programId: number, question: Question<T>): Promise<T[]> {
  const { timeZone } = programOf(ledger, programId);
  const dayOf = dayFinder(timeZone);
  const { shards, budgetMs } = question;
  const open = (shard: number) =>
    openActivity(ledger.table, { address: { programId, shard, timeZone }, dayOf }, question);
  return countJournal(ledger, { programId, shards, budgetMs, pageSize: LINES_PER_STEP, open });
}

/** Hands over every reading of some days. Several shards can each have one for the same subject and day. */
export async function readDays(
  ledger: Ledger,
  programId: number,
  { from, until, budgetMs }: { from: Day; until: Day } & TimeLimit,
  take: (reading: Reading) => void,
): Promise<void> {
  const { program, now } = momentOf(ledger, programId);
  const periods: string[] = [];
  const last = Math.min(until, localDay(now, program.timeZone) + 1);
  for (let day = firstOfMonth(Math.max(from, 0)); day <= last; day = addMonths(day, 1))
    periods.push(monthOf(day));
  const ask = (count: ShardCount) => pMap(periods, (period) => count.activityIn(period), { concurrency: 1 });
  for (const month of (await askShards(ledger, programId, { periods, budgetMs, ask })).flat()) {
    for (const reading of readingsIn(month)) if (from <= reading.day && reading.day <= until) take(reading);
  }
}

/** Only these members' shards are brought up to date. */
export async function readTallies(
  ledger: Ledger,
  programId: number,
  members: readonly number[],
  timeLimit: TimeLimit = {},
): Promise<Map<number, GuestTally>> {
  const ask = (count: ShardCount) =>
    pMap(
      members.filter((number) => shardOf(number) === count.address.shard),
      async (number) => [number, await count.tallyOf(number)] as const,
      { concurrency: 1 },
    );
  const shards = [...new Set(members.map(shardOf))];
  return new Map((await askShards(ledger, programId, { ...timeLimit, shards, members, ask })).flat());
}
