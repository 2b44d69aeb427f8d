import * as z from 'zod/mini';
import { DAY_MS, localDay, type Day, type Instant } from '../../../domain/calendar.ts';
import type { EntryKind } from '../../../domain/points/entry.ts';

const dayTotalsSchema = z.object({
  /** By entry kind rather than by column, so that stored totals outlast a change of layout. */
  points: z.record(z.string(), z.int()),
  /** By reward id: how many were redeemed and for how many points, both net of cancellations. */
  rewards: z.record(z.string(), z.tuple([z.int(), z.int()])),
});

/** One calendar month of the entries of some members. */
export const monthTotalsSchema = z.object({
  firstDay: z.int(),
  opening: z.int(),
  /** The journal positions of the last entry before this month, and of the last one counted in it. */
  after: z.string(),
  through: z.string(),
  days: z.record(z.string(), dayTotalsSchema),
  /** By member number, a bit for each day of the month on which they bought or redeemed. */
  active: z.record(z.string(), z.int()),
});
export type MonthTotals = z.output<typeof monthTotalsSchema>;

export interface Movement {
  position: string;
  day: Day;
  kind: EntryKind;
  points: number;
  memberNumber: number;
  rewardId?: number;
}

/** Every time zone's midnight falls on a quarter of an hour. */
const QUARTER_MS = 900_000;

/** `localDay`, which is too slow to call for every entry. */
export function dayFinder(timeZone: string): (at: Instant) => Day {
  const days = new Map<number, Day>();
  return (at) => {
    const quarter = Math.floor(at / QUARTER_MS);
    const day = days.get(quarter) ?? localDay(at, timeZone);
    days.set(quarter, day);
    return day;
  };
}

export function firstOfMonth(day: Day): Day {
  return day - new Date(day * DAY_MS).getUTCDate() + 1;
}

/** The balance as `day` began. A day after the month gives its closing balance. */
export function balanceBefore(month: MonthTotals, day: Day): number {
  return Object.entries(month.days)
    .flatMap(([date, { points }]) => (Number(date) < day ? Object.values(points) : []))
    .reduce((sum, points) => sum + points, month.opening);
}

function monthFor(months: MonthTotals[], day: Day): MonthTotals {
  const firstDay = firstOfMonth(day);
  const last = months.at(-1);
  if (last?.firstDay === firstDay) return last;
  const after = last?.through ?? '';
  const opening = last ? balanceBefore(last, Infinity) : 0;
  const month = { firstDay, opening, after, through: after, days: {}, active: {} };
  months.push(month);
  return month;
}

/** Counts the next entry of the journal into `months`, in place, and returns the month it fell in. */
export function count(months: MonthTotals[], movement: Movement): MonthTotals {
  const { position, day, kind, points, memberNumber, rewardId } = movement;
  const month = monthFor(months, day);
  month.through = position;
  const totals = month.days[day] ?? { points: {}, rewards: {} };
  month.days[day] = totals;
  if (points !== 0) totals.points[kind] = (totals.points[kind] ?? 0) + points;
  if (kind === 'purchase' || kind === 'redemption' || kind === 'spend') {
    month.active[memberNumber] = (month.active[memberNumber] ?? 0) | (1 << (day - month.firstDay));
  }
  if (rewardId !== undefined && (kind === 'redemption' || kind === 'cancellation')) {
    const [redeemed, spent] = totals.rewards[rewardId] ?? [0, 0];
    totals.rewards[rewardId] = [redeemed + (kind === 'redemption' ? 1 : -1), spent - points];
  }
  return month;
}

/** Each member who was active in the month, with the days on which they were. */
export function* activeDays(month: MonthTotals): Generator<[memberNumber: string, days: Day[]]> {
  for (const [memberNumber, bits] of Object.entries(month.active)) {
    const days: Day[] = [];
    for (let left = bits, day = month.firstDay; left > 0; left >>>= 1, day++) if (left & 1) days.push(day);
    yield [memberNumber, days];
  }
}
