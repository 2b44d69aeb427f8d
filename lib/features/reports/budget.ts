import pMap, { pMapSkip } from 'p-map';
import type { Instant } from '../../domain/calendar.ts';
import type { Ledger } from '../../ledger/ledger.ts';

const SHARDS_AT_ONCE = { concurrency: 16 };

export interface TimeLimit {
  /** How long to spend on entries that no report has counted yet. Without it, as long as they take. */
  budgetMs?: number;
}

/** One budget for several counts in a row: each call gives what is left of it. */
export function sharedTimeLimit({ table: { pacing } }: Ledger, budgetMs = Infinity): () => TimeLimit {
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

/** The time that the shards of one count share. Each takes a step before it asks, so every attempt gains. */
export class Budget {
  readonly #isSpent: () => boolean;
  readonly #stoppedAt: number[] = [];

  constructor({ table: { pacing } }: Ledger, { budgetMs = Infinity }: TimeLimit) {
    const end = pacing.now() + budgetMs;
    this.#isSpent = () => pacing.now() >= end;
  }

  /** Whether a shard that has come this far, and has more to count, must stop. */
  runsOutAt(reached: Instant = 0): boolean {
    const isSpent = this.#isSpent();
    if (isSpent) this.#stoppedAt.push(reached);
    return isSpent;
  }

  /** Counts the shards side by side. After a fault it starts no more, and leaves none running behind it. */
  async share<T>(shards: readonly number[], count: (shard: number) => Promise<T>): Promise<T[]> {
    const faults: unknown[] = [];
    const attempt = async (shard: number) => {
      try {
        return faults.length > 0 ? pMapSkip : await count(shard);
      } catch (error) {
        faults.push(error);
        return pMapSkip;
      }
    };
    const results = await pMap(shards, attempt, SHARDS_AT_ONCE);
    if (faults.length > 0) throw faults[0];
    if (this.#stoppedAt.length > 0) throw new StillCounting(Math.min(...this.#stoppedAt) || undefined);
    return results;
  }
}
