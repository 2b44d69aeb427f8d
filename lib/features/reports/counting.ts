import pMap from 'p-map';
import { addMonths, localDay, type Day, type Instant } from '../../domain/calendar.ts';
import { momentOf, type Ledger } from '../../ledger/ledger.ts';
import { entrySlot, readEntries } from '../../store/entries.ts';
import { Contended } from '../../store/faults.ts';
import { EVERY_SHARD, readJournal, settledBy, type JournalLine } from '../../store/journal.ts';
import { shardOf } from '../../store/members.ts';
import type { Reader } from '../../store/reader.ts';
import { keyText } from '../../store/slot.ts';
import type { Transaction } from '../../store/transaction.ts';
import { Budget, type TimeLimit } from './budget.ts';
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

interface Counter<T> {
  ledger: Ledger;
  now: Instant;
  dayOf: (at: Instant) => Day;
  address: TotalsAddress;
  question: Question<T>;
}

type Step<T> = { answer: T } | { reached: Instant } | 'clearing';

/** Counts lines in order until `isFull` says to stop, and returns the last one counted. */
async function countLines(
  reader: Reader,
  count: ShardCount,
  lines: readonly JournalLine[],
  isFull: (next: JournalLine) => boolean = () => false,
): Promise<JournalLine | undefined> {
  const counted = lines.filter(isCounted);
  const entries = new Map(
    (await readEntries(reader, counted)).map((entry) => [keyText(entrySlot(entry)), entry]),
  );
  count.expect({
    members: counted.flatMap(({ kind, memberNumber }) => (kind === 'purchase' ? memberNumber : [])),
  });
  let last: JournalLine | undefined;
  for (const line of lines) {
    if (last && isFull(line)) break;
    const entry = entries.get(keyText(line));
    if (entry) await count.count(line, entry);
    last = line;
  }
  return last;
}

/** Stores the count of some settled entries or, if none is left, answers with the latest counted in memory. */
async function step<T>(counter: Counter<T>, transaction: Transaction, reader: Reader): Promise<Step<T>> {
  const { ledger, now, dayOf, address, question } = counter;
  const count = new ShardCount(transaction, address, { reader, dayOf });
  const slot = progressSlot(address);
  const progress = await transaction.peek(slot);
  if (progress?.isClearing) return 'clearing';

  const unsettled: JournalLine[] = [];
  for await (const lines of readJournal(ledger.table, {
    ...address,
    after: progress?.through,
    pageSize: LINES_PER_STEP,
  })) {
    const settled = lines.filter(settledBy(now));
    const tooMany = settled.filter(isCounted)[ENTRIES_PER_STEP];
    const isFull = ({ kind }: JournalLine) => count.size >= ITEMS_PER_STEP || kind === 'merge';
    const last = await countLines(
      reader,
      count,
      tooMany ? settled.slice(0, settled.indexOf(tooMany)) : settled,
      isFull,
    );
    if (last) {
      count.save();
      transaction.put(slot, { through: last.position });
      return { reached: last.at };
    }
    unsettled.push(...lines);
  }

  const members = question.members?.filter((number) => shardOf(number) === address.shard);
  count.expect({ periods: question.periods, members });
  await countLines(reader, count, unsettled);
  const answer = await question.ask(count);
  // Another report may have stored some of the same entries since the progress was read.
  if (unsettled.length > 0 && (await transaction.hasChanged([slot])))
    throw new Contended('The count moved on');
  return { answer };
}

/**
 * Asks each shard's count a question, having first counted every entry that no report has. So the work grows
 * with what was booked since the last report, not with the members. Throws `StillCounting` past the budget.
 */
export async function askShards<T>(ledger: Ledger, programId: number, question: Question<T>): Promise<T[]> {
  const { program, now } = momentOf(ledger, programId);
  const { table } = ledger;
  const budget = new Budget(ledger, question);
  const dayOf = dayFinder(program.timeZone);
  const askShard = async (shard: number): Promise<T[]> => {
    const address = { programId, shard, timeZone: program.timeZone };
    const counter = { ledger, now, dayOf, address, question };
    for (;;) {
      // Entries never change, so they are read beside the transaction, whose commit need not depend on them.
      const taken = await table.transact((transaction) =>
        table.read((reader) => step(counter, transaction, reader)),
      );
      if (taken === 'clearing') await clearSome(table, address);
      else if ('answer' in taken) return [taken.answer];
      if (budget.runsOutAt(taken === 'clearing' ? undefined : taken.reached)) return [];
    }
  };
  return (await budget.share(question.shards ?? EVERY_SHARD, askShard)).flat();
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
