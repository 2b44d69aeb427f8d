import { Turns } from './turns.ts';

/** The clock that every deadline is on, and the jitter. Tests replace it, so that none depends on the machine's speed. */
export interface Pacing {
  /** Milliseconds on a clock that only moves forward. */
  now(): number;
  /** A timeout: calls back after `ms`, unless the returned function is called first. */
  after(ms: number, callback: () => void): () => void;
  /** A pause between two attempts. */
  sleep(ms: number): Promise<void>;
  /** From 0 up to 1. */
  random(): number;
  /** Without them, every rival is taken to be another process, as on Lambda. */
  turns?: Turns;
}

export const REAL_PACING: Pacing = {
  now: () => performance.now(),
  after(ms, callback) {
    const timer = setTimeout(callback, ms);
    return () => clearTimeout(timer);
  },
  sleep: (ms) => new Promise((resume) => setTimeout(resume, ms)),
  random: Math.random,
  turns: new Turns(),
};

/** Whether `work` was done within `ms`. If it was not, it is left running. */
export function isDoneWithin(pacing: Pacing, ms: number, work: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve, reject) => {
    const cancel = pacing.after(ms, () => resolve(false));
    work.finally(cancel).then(() => resolve(true), reject);
  });
}
