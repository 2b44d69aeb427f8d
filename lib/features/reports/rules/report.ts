import { addMonths, formatDay, type Day } from '../../../domain/calendar.ts';
import type { EntryKind } from '../../../domain/points/entry.ts';
import type { Program } from '../../../domain/program.ts';
import { Refusal } from '../../../domain/refusal.ts';
import { activeDays, balanceBefore, firstOfMonth, type MonthTotals } from './totals.ts';

/** Over ten years of days. */
const MAX_PERIODS = 4_000;
const TOP_REWARDS = 10;

/** Each is a signed change, so opening + all six = closing. */
export const MOVEMENTS = ['earned', 'refunded', 'redeemed', 'returned', 'expired', 'adjusted'] as const;

export const COLUMN_OF: Record<EntryKind, (typeof MOVEMENTS)[number]> = {
  signup: 'earned',
  purchase: 'earned',
  refund: 'refunded',
  redemption: 'redeemed',
  spend: 'redeemed',
  cancellation: 'returned',
  expiry: 'expired',
  opening: 'adjusted',
  adjustment: 'adjusted',
  erasure: 'adjusted',
  repair: 'adjusted',
  unknown: 'adjusted',
  // These move no points. Should one ever do so, the columns still add up.
  stamps: 'adjusted',
  codeUse: 'adjusted',
  codeRelease: 'adjusted',
  tier: 'adjusted',
  merge: 'adjusted',
  status: 'adjusted',
  profile: 'adjusted',
};

export interface Figures extends Record<(typeof MOVEMENTS)[number], number> {
  opening: number;
  closing: number;
  /** The part of `adjusted` that is imported balances. */
  imported: number;
  /** Members who bought or redeemed, each counted once. */
  activeMembers: number;
}

/** Both days are included. */
export interface ReportRange {
  from: Day;
  until: Day;
  by: 'day' | 'month';
}

/** Plain JSON. Dates are YYYY-MM-DD, and a `period` is a date or YYYY-MM. */
export interface Report {
  programId: number;
  timeZone: string;
  from: string;
  until: string;
  by: ReportRange['by'];
  periods: (Figures & { period: string })[];
  total: Figures;
  topRewards: { rewardId: number; title: string; count: number; points: number }[];
}

const noFigures = (): Figures => ({
  opening: 0,
  earned: 0,
  refunded: 0,
  redeemed: 0,
  returned: 0,
  expired: 0,
  adjusted: 0,
  closing: 0,
  imported: 0,
  activeMembers: 0,
});

/** A blank row for each day or month of the range, and the row of each day in it. */
export function periodsOf<T>({ from, until, by }: ReportRange, blank: () => T) {
  if (from > until) throw new Refusal('INVALID_INPUT', 'The first day is after the last');
  const periods: (T & { period: string })[] = [];
  const periodOn = new Map<Day, T>();
  for (let day = from; day <= until;) {
    if (periods.length === MAX_PERIODS) {
      throw new Refusal('LIMIT_EXCEEDED', `A report can have at most ${MAX_PERIODS} ${by}s`);
    }
    const period = { period: formatDay(day).slice(0, by === 'day' ? 10 : 7), ...blank() };
    periods.push(period);
    const next = Math.min(until + 1, by === 'day' ? day + 1 : addMonths(firstOfMonth(day), 1));
    while (day < next) periodOn.set(day++, period);
  }
  return { periods, periodOn };
}

/** Adds up the totals of groups of members. No member may be in two groups, or they are active twice. */
export class ReportBuilder {
  readonly #range: ReportRange;
  readonly #periods: Report['periods'];
  readonly #periodOn: Map<Day, Figures>;
  readonly #total = noFigures();
  readonly #rewards = new Map<number, { count: number; points: number }>();

  constructor(range: ReportRange) {
    this.#range = range;
    ({ periods: this.#periods, periodOn: this.#periodOn } = periodsOf(range, noFigures));
  }

  /** `months` are one group's, in order. Those outside the range serve for its opening balance. */
  add(months: readonly MonthTotals[]): void {
    const { from } = this.#range;
    const first = months.findLast(({ firstDay }) => firstDay <= from) ?? months[0];
    if (first) this.#total.opening += balanceBefore(first, from);

    const everActive = new Set<string>();
    for (const month of months) {
      for (const [day, totals] of Object.entries(month.days)) this.#addDay(Number(day), totals);
      for (const [memberNumber, days] of activeDays(month)) {
        for (const period of new Set(days.flatMap((day) => this.#periodOn.get(day) ?? []))) {
          period.activeMembers++;
          everActive.add(memberNumber);
        }
      }
    }
    this.#total.activeMembers += everActive.size;
  }

  finish(program: Program): Report {
    let balance = this.#total.opening;
    for (const period of this.#periods) {
      period.opening = balance;
      period.closing = balance = MOVEMENTS.reduce((sum, column) => sum + period[column], balance);
    }
    const titleOf = (rewardId: number) =>
      program.rewards.find(({ id }) => id === rewardId)?.title ?? `Reward ${rewardId}`;
    return {
      programId: program.id,
      timeZone: program.timeZone,
      from: formatDay(this.#range.from),
      until: formatDay(this.#range.until),
      by: this.#range.by,
      periods: this.#periods,
      total: { ...this.#total, closing: balance },
      topRewards: [...this.#rewards]
        .map(([rewardId, redeemed]) => ({ rewardId, title: titleOf(rewardId), ...redeemed }))
        .filter(({ count }) => count > 0)
        .sort((a, b) => b.count - a.count || b.points - a.points || a.rewardId - b.rewardId)
        .slice(0, TOP_REWARDS),
    };
  }

  #addDay(day: Day, totals: MonthTotals['days'][string]): void {
    const period = this.#periodOn.get(day);
    if (!period) return;
    for (const figures of [period, this.#total]) {
      for (const [kind, points] of Object.entries(totals.points))
        figures[COLUMN_OF[kind in COLUMN_OF ? (kind as EntryKind) : 'unknown']] += points;
      figures.imported += totals.points.opening ?? 0;
    }
    for (const [rewardId, [count, points]] of Object.entries(totals.rewards)) {
      const sofar = this.#rewards.get(Number(rewardId)) ?? { count: 0, points: 0 };
      this.#rewards.set(Number(rewardId), { count: sofar.count + count, points: sofar.points + points });
    }
  }
}
