import pMap from 'p-map';
import type { Instant } from '../domain/calendar.ts';
import type { Ledger } from '../ledger/ledger.ts';
import { EVERY_SHARD } from '../store/layout.ts';
import { Table } from '../store/table.ts';
import { LATE_BY_AT_MOST_MS, readJournal, type JournalLine, type JournalRange } from './walk/journal.ts';

const SHARDS_AT_ONCE = { concurrency: 16 };

export interface TimeLimit {
  /** How long to spend on entries that no report has counted yet. Without it, as long as they take. */
  budgetMs?: number;
}

/** One budget for several counts in a row: each call gives what is left of it. */
export function sharedTimeLimit(
  { table: { pacing } }: Ledger,
  budgetMs = Infinity,
): () => Required<TimeLimit> {
  const end = pacing.now() + budgetMs;
  return () => ({ budgetMs: end - pacing.now() });
}

/** What was counted is stored, so asking again goes on from there. */
export class StillCounting extends Error {
  override readonly name = 'StillCounting';
  /** Everything booked before this is counted. Undefined while a recount is clearing the old count away. */
  readonly reached: Instant | undefined;

  constructor(reached: Instant | undefined) {
    super('The entries are not all counted yet');
    this.reached = reached;
  }
}

/** The stored count is no longer what was opened, so the loop opens it again. */
export class CountMoved extends Error {
  override readonly name = 'CountMoved';
}

/** What is stored for one shard of the journal. Each method may throw `CountMoved`. */
export interface OpenCount<Answer> {
  /** The position of the last line in the stored count. */
  through: string | undefined;
  /** Adds to the stored count as many of these lines as fit one step, at least the first. Returns how many. */
  store: (settled: JournalLine[]) => Promise<number>;
  /** Answers from the stored count, with these last lines counted in memory. */
  answer: (unsettled: JournalLine[]) => Promise<Answer>;
}

export interface Count<Answer> extends TimeLimit, Pick<JournalRange, 'programId' | 'before' | 'pageSize'> {
  /** Every one, if it is left out. */
  shards?: readonly number[];
  open: (shard: number) => Promise<OpenCount<Answer>>;
}

type Outcome<Answer> = { answer: Answer } | { reached?: Instant };

/**
 * The loop behind every report. It brings each shard's stored count up to date and returns their answers, so the
 * work grows with what was booked since the last report. Only lines that nothing can come before any more are
 * stored. Past its time it throws `StillCounting`, though each shard takes one step first, so every attempt gains.
 */
export async function countJournal<Answer>(ledger: Ledger, count: Count<Answer>): Promise<Answer[]> {
  const timeLeft = sharedTimeLimit(ledger, count.budgetMs);
  const clock = { settledBefore: ledger.now() - LATE_BY_AT_MOST_MS, isSpent: () => timeLeft().budgetMs <= 0 };
  const faults: unknown[] = [];
  // After a fault no more shards are started, and none is left running behind it.
  const attempt = async (shard: number) => {
    while (faults.length === 0) {
      try {
        return await countShard(ledger.table, count, shard, clock);
      } catch (error) {
        if (!(error instanceof CountMoved)) faults.push(error);
        else if (clock.isSpent()) break;
      }
    }
    return {};
  };
  const outcomes = await pMap<number, Outcome<Answer>>(count.shards ?? EVERY_SHARD, attempt, SHARDS_AT_ONCE);
  if (faults.length > 0) throw faults[0];
  const stoppedAt = outcomes.flatMap((outcome) => ('answer' in outcome ? [] : (outcome.reached ?? 0)));
  if (stoppedAt.length > 0) throw new StillCounting(Math.min(...stoppedAt) || undefined);
  return outcomes.flatMap((outcome) => ('answer' in outcome ? [outcome.answer] : []));
}

async function countShard<Answer>(
  table: Table,
  { programId, before, pageSize, open }: Count<Answer>,
  shard: number,
  { settledBefore, isSpent }: { settledBefore: Instant; isSpent: () => boolean },
): Promise<Outcome<Answer>> {
  const { through, store, answer } = await open(shard);
  const unsettled: JournalLine[] = [];
  let reached: Instant | undefined;
  for await (const lines of readJournal(table, { programId, shard, after: through, before, pageSize })) {
    const settled = lines.filter(({ at }) => at < settledBefore);
    unsettled.push(...lines.slice(settled.length));
    while (settled.length > 0) {
      if (reached !== undefined && isSpent()) return { reached };
      reached = settled.splice(0, await store(settled)).at(-1)?.at;
    }
  }
  return { answer: await answer(unsettled) };
}
