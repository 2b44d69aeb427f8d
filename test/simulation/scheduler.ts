import { setImmediate as nextTurn } from 'node:timers/promises';

/**
 * Virtual time for concurrent tasks. One timer fires at a time, and the next only once the task it woke is
 * waiting again, so the interleaving follows from the delays asked for and never from the machine.
 */
export class Scheduler {
  now = 0;
  #task;
  #timers = [];
  #realCalls = new Set();
  #failure;

  /** A value that belongs to the task that is running. */
  get context() {
    return this.#task.context;
  }

  set context(context) {
    this.#task.context = context;
  }

  spawn(delayMs, context, work) {
    const task = { context, isDone: false };
    this.#set(task, delayMs, () =>
      work()
        .catch((error) => this.fail(error))
        .finally(() => (task.isDone = true)),
    );
  }

  /** Returns how to cancel it. */
  after(delayMs, callback) {
    const timer = this.#set(this.#task, delayMs, callback);
    return () => void (this.#timers = this.#timers.filter((other) => other !== timer));
  }

  sleep(delayMs) {
    return new Promise((resume) => this.after(delayMs, resume));
  }

  /** The store's clock. It has no turns, so every request is a process of its own, as on Lambda. */
  pacing(dice) {
    return {
      now: () => this.now,
      after: (ms, callback) => this.after(ms, callback),
      sleep: (ms) => this.sleep(ms),
      random: () => dice.fraction(),
    };
  }

  /** Time stands still until this real call has been answered. */
  async outside(call) {
    this.#realCalls.add(call);
    try {
      return await call;
    } finally {
      this.#realCalls.delete(call);
    }
  }

  /** Ends the run from a place where the product would catch a throw. */
  fail(error) {
    this.#failure ??= error;
  }

  /** Until every task has ended. */
  async run() {
    while (this.#timers.length > 0 && !this.#failure) {
      const { at, task, callback } = this.#timers.shift();
      [this.now, this.#task] = [at, task];
      callback();
      do {
        await Promise.allSettled(this.#realCalls);
        await nextTurn();
      } while (this.#realCalls.size > 0 || !(task.isDone || this.#isWaiting(task)));
    }
    if (this.#failure) throw this.#failure;
  }

  #isWaiting(task) {
    return this.#timers.some((timer) => timer.task === task);
  }

  #set(task, delayMs, callback) {
    const timer = { at: this.now + Math.ceil(delayMs), task, callback };
    this.#timers.splice(this.#timers.findLastIndex(({ at }) => at <= timer.at) + 1, 0, timer);
    return timer;
  }
}
