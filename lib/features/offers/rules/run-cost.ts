import {
  localDay,
  wallClock,
  weekdayOf,
  type Day,
  type Instant,
  type Weekday,
} from '../../../domain/calendar.ts';
import type { Moment, Promotion } from '../../../domain/program.ts';
import { costCentsOf } from '../../../domain/rewards/discounts.ts';
import { isOnOffer } from '../../../domain/rewards/eligibility.ts';
import { weekdaysOf } from './flaws.ts';

/** What a promotion would give from its first day to its last. */
export interface RunCost {
  /** The days that it runs on. */
  days: number;
  extraPoints: number;
  /** How many past days the figure goes by. */
  basedOnDays: number;
}

/** How often a weekday occurs from one day to another, both included. */
function occurrences(weekday: Weekday, from: Day, until: Day): number {
  const first = [0, 1, 2, 3, 4, 5, 6].findIndex((offset) => weekdayOf(from + offset) === weekday);
  return Math.max(0, Math.floor((until - from - first) / 7) + 1);
}

/**
 * Each of the promotion's days is taken to be like the average of that weekday since `since`. `gains` are what it
 * would have added to the purchases of that time. Undefined for a promotion that lacks a first or a last day.
 */
export function runCost(
  promotion: Promotion,
  gains: readonly { at: Instant; points: number }[],
  { program: { timeZone }, now, since }: Moment & { since: Day },
): RunCost | undefined {
  const { from, until, hours } = promotion;
  if (from === undefined || until === undefined) return undefined;
  const dated = gains.map(({ at, points }) => {
    const { day, minute } = wallClock(at, timeZone);
    const isAfterMidnight = hours !== undefined && hours.until < hours.from && minute < hours.until;
    return { day: isAfterMidnight ? day - 1 : day, points };
  });
  // Today is not over and would pull its weekday's average down, so it counts only if there is nothing else.
  const today = localDay(now, timeZone);
  const [first, last] = dated.some(({ day }) => day < today) ? [since, today - 1] : [today, today];
  const run = { days: 0, extraPoints: 0, basedOnDays: 0 };
  for (const weekday of weekdaysOf(promotion)) {
    const [days, pastDays] = [occurrences(weekday, from, until), occurrences(weekday, first, last)];
    const past = dated.filter(({ day }) => first <= day && day <= last && weekdayOf(day) === weekday);
    run.days += days;
    run.basedOnDays += pastDays;
    if (pastDays > 0)
      run.extraPoints += (past.reduce((sum, { points }) => sum + points, 0) * days) / pastDays;
  }
  return { ...run, extraPoints: Math.round(run.extraPoints) };
}

/** Points in money, if they were spent on the reward on offer that costs the restaurant the most for a point. */
export function costOfPoints(points: number, moment: Moment): { cents: number; reward: string } | undefined {
  const [dearest] = moment.program.rewards
    .filter((reward) => reward.cost > 0 && isOnOffer(reward, moment))
    .flatMap((reward) => {
      const cents = costCentsOf(reward);
      return cents === undefined ? [] : { reward: reward.title, rate: cents / reward.cost };
    })
    .sort((a, b) => b.rate - a.rate);
  return dearest && { cents: Math.round(points * dearest.rate), reward: dearest.reward };
}
