import { Outrun } from './faults.ts';
import { isDoneWithin, type Pacing } from './pacing.ts';
import type { Turn } from './turns.ts';

const AFTER_FAULT = { baseMs: 20, capMs: 500 };
const AFTER_RACE = { baseMs: 5, growth: 4, mostAttemptsWide: 32, capMs: 600 };

/** How one operation waits between its attempts. */
export class Backoff {
  readonly #pacing: Pacing;
  #faults = 0;
  /** How long each attempt took that a rival outran. */
  #lostMs: number[] = [];
  #turn: Turn | undefined;

  constructor(pacing: Pacing) {
    this.#pacing = pacing;
  }

  /** After an attempt that took `tookMs` and ended in `error`. It never waits longer than `roomMs`. */
  async wait(error: unknown, tookMs: number, roomMs: number): Promise<void> {
    const pacing = this.#pacing;
    const pause = (spanMs: number) => pacing.sleep(pacing.random() * Math.min(spanMs, roomMs));
    if (!(error instanceof Outrun)) {
      const { baseMs, capMs } = AFTER_FAULT;
      return pause(Math.min(Math.max(baseMs, tookMs) * 2 ** this.#faults++, capMs));
    }

    this.#lostMs.push(Math.max(AFTER_RACE.baseMs, tookMs));
    if (this.#turn || !pacing.turns) return pause(this.#spanForRivals());
    const { comes, followed } = (this.#turn = pacing.turns.take(error.item));
    await (comes
      ? isDoneWithin(pacing, roomMs, comes)
      : Promise.race([pause(this.#spanForRivals()), followed]));
    // The crowd that slowed that attempt may now be waiting for their turns.
    this.#lostMs = [];
  }

  /** Lets the next one take its turn. */
  end(): void {
    this.#turn?.leave();
  }

  /**
   * Nobody knows how many rivals there are. On a table with room they cost each other nothing, so the span grows
   * quickly, but not so far that the item stands idle. On a busy one, they slow every attempt in proportion to
   * their number, so the slowest attempt tells how far to spread; a fixed cap would let them starve each other.
   */
  #spanForRivals(): number {
    const { growth, mostAttemptsWide, capMs } = AFTER_RACE;
    const attemptsWide = Math.min(growth ** this.#lostMs.length, mostAttemptsWide);
    return Math.max(Math.min(attemptsWide * Math.min(...this.#lostMs), capMs), 2 * Math.max(...this.#lostMs));
  }
}
