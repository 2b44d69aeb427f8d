import { AsyncLocalStorage } from 'node:async_hooks';
import { setTimeout as realSleep } from 'node:timers/promises';
import { Turns } from '../../lib/store/turns.ts';

/** A pause still lets others go first, but a test need not sit through all of it. */
const LONGEST_REAL_PAUSE_MS = 20;

/**
 * The clock that deadlines are on in tests. Work takes no time on it, however busy the machine: it moves only
 * when the product pauses between attempts, or when a test calls `advance`. Each invocation has its own time,
 * so one request's pauses never use up another's deadline.
 */
export class TestClock {
  random = Math.random;
  turns = new Turns();
  /** How long the invocation that ended last took. */
  lastTookMs = 0;
  #invocations = new AsyncLocalStorage();
  #outside = { ms: 0, timeouts: new Set() };

  get #time() {
    return this.#invocations.getStore() ?? this.#outside;
  }

  async invocation(work) {
    const time = { ms: 0, timeouts: new Set() };
    try {
      return await this.#invocations.run(time, work);
    } finally {
      this.lastTookMs = time.ms;
    }
  }

  now() {
    return this.#time.ms;
  }

  after(ms, callback) {
    const { timeouts } = this.#time;
    const timeout = { at: this.now() + ms, callback };
    timeouts.add(timeout);
    return () => void timeouts.delete(timeout);
  }

  async sleep(ms) {
    await realSleep(Math.min(ms, LONGEST_REAL_PAUSE_MS));
    this.advance(ms);
  }

  /** Called from an interceptor, it makes that call slow. */
  advance(ms) {
    const time = this.#time;
    time.ms += ms;
    for (const timeout of time.timeouts) {
      if (timeout.at <= time.ms && time.timeouts.delete(timeout)) timeout.callback();
    }
  }

  /** Time that passes between calls, so that none of those under way beside it times out. */
  skip(ms) {
    const time = this.#time;
    time.ms += ms;
    for (const timeout of time.timeouts) timeout.at += ms;
  }

  /** Moves on to the next timeout, as a call that hangs would. */
  runOut() {
    this.advance(Math.min(...[...this.#time.timeouts].map(({ at }) => at)) - this.now());
  }
}
