import * as z from 'zod/mini';
import { formatDay, type Day } from '../../../domain/calendar.ts';

/** A visit is a repeat if its member also came on one of this many days before. */
export const REPEAT_WITHIN_DAYS = 90;
/** A regular came on `days` days out of the `withinDays` that end with their last visit. */
export const REGULAR = { days: 4, withinDays: 180, stoppedAfterDays: 45 };

const joiningSchema = z.object({ at: z.int(), place: z.string(), isSignup: z.boolean() });
export type Joining = z.output<typeof joiningSchema>;

/** One member's visits, with those of everyone merged into them. A daily guest adds 7 KB a year. */
export const guestTallySchema = z.object({
  /** By the day of purchase, net of refunds. */
  days: z.record(z.string(), z.tuple([z.int(), z.int()])),
  /** The earliest of a merged member's. Anyone else's is their first entry. */
  joining: z.optional(joiningSchema),
  isErased: z.optional(z.boolean()),
});
export type GuestTally = z.output<typeof guestTallySchema>;

export interface VisitTotals {
  visits: number;
  spendCents: number;
}
export type DayVisitTotals = VisitTotals & { day: Day };

export const visitsByDay = ({ days }: GuestTally): DayVisitTotals[] =>
  Object.entries(days)
    .map(([day, [visits, spendCents]]) => ({ day: Number(day), visits, spendCents }))
    .sort((a, b) => a.day - b.day);

export function withVisits(tally: GuestTally, changes: readonly DayVisitTotals[]): GuestTally {
  const days = { ...tally.days };
  for (const { day, visits, spendCents } of changes) {
    const [visitsBefore, centsBefore] = days[day] ?? [0, 0];
    days[day] = [visitsBefore + visits, centsBefore + spendCents];
  }
  return { ...tally, days };
}

const visitDays = (tally: GuestTally) => visitsByDay(tally).filter(({ visits }) => visits > 0);

export const lastVisitOf = (tally: GuestTally): Day | undefined => visitDays(tally).at(-1)?.day;

const sumOf = (days: readonly VisitTotals[]): VisitTotals => ({
  visits: days.reduce((sum, { visits }) => sum + visits, 0),
  spendCents: days.reduce((sum, { spendCents }) => sum + spendCents, 0),
});

/** `period` is YYYY or YYYY-MM. */
export const visitTotalsIn = (tally: GuestTally, period: string): VisitTotals =>
  sumOf(visitsByDay(tally).filter(({ day }) => formatDay(day).startsWith(period)));

/** How each day's repeat visits change when the tallies `before` become the one `after`. */
export function changeInRepeats(before: readonly GuestTally[], after: GuestTally): [Day, number][] {
  const change = new Map<Day, number>();
  const add = (tally: GuestTally, sign: number) => {
    let previous = -Infinity;
    for (const { day, visits } of visitDays(tally)) {
      if (day - previous <= REPEAT_WITHIN_DAYS) change.set(day, (change.get(day) ?? 0) + sign * visits);
      previous = day;
    }
  };
  for (const tally of before) add(tally, -1);
  add(after, 1);
  return [...change].filter(([, visits]) => visits !== 0);
}

/** What a regular did in the days that made them one. Undefined for anyone else. */
export function asRegular(tally: GuestTally): (VisitTotals & { lastVisit: Day }) | undefined {
  const lastVisit = lastVisitOf(tally);
  if (lastVisit === undefined || tally.isErased) return undefined;
  const days = visitDays(tally).filter(({ day }) => day > lastVisit - REGULAR.withinDays);
  return days.length >= REGULAR.days ? { lastVisit, ...sumOf(days) } : undefined;
}
