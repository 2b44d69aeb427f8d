import * as z from 'zod/mini';
import type { Day } from '../../../domain/calendar.ts';
import type { Entry } from '../../../domain/points/entry.ts';
import type { VisitTotals } from './guest-tally.ts';

/** Twice as many as are ever shown for all shards together, since refunds, merges and erasures thin them. */
const LEADERS_KEPT = 40;
export const TOP_GUESTS = 20;

/** What some members did in one month. A year's holds only leaders. */
export const activitySchema = z.object({
  /** By `measure:subject`, then by day. */
  series: z.record(z.string(), z.record(z.string(), z.int())),
  /** Those who spent most: member number, visits and cents. */
  leaders: z.array(z.tuple([z.int(), z.int(), z.int()])),
});
export type Activity = z.output<typeof activitySchema>;

export const STAFF_MEASURES = [
  'signups',
  'receipts',
  'receiptCents',
  'redemptions',
  'codes',
  'adjustments',
  'pointsAdded',
  'pointsRemoved',
  'refunds',
  'others',
] as const;
export type StaffMeasure = (typeof STAFF_MEASURES)[number];

/**
 * The subject is a place for the first three, a reward's id for `rewards`, a member number for `busy`, and a
 * person's name for the staff's measures.
 */
export type Measure =
  'visits' | 'spend' | 'joined' | 'repeats' | 'rewards' | 'points' | 'busy' | StaffMeasure;

export interface Reading {
  measure: Measure;
  subject: string;
  day: Day;
  value: number;
}

const cutAtColon = (text: string) => {
  const colon = text.indexOf(':');
  return [text.slice(0, colon), text.slice(colon + 1)] as const;
};

export function record({ series }: Activity, reading: Reading, how: 'add' | 'set'): void {
  const name = `${reading.measure}:${reading.subject}`;
  const { [reading.day]: before = 0, ...days } = series[name] ?? {};
  const value = how === 'add' ? before + reading.value : reading.value;
  if (value !== 0 || before !== 0) series[name] = value === 0 ? days : { ...days, [reading.day]: value };
}

export function readingsIn({ series }: Activity): Reading[] {
  return Object.entries(series).flatMap(([name, days]) => {
    const [measure, subject] = cutAtColon(name) as [Measure, string];
    return Object.entries(days).map(([day, value]) => ({ measure, subject, day: Number(day), value }));
  });
}

export const byMostSpent = (a: Activity['leaders'][number], b: typeof a) => b[2] - a[2] || a[0] - b[0];

export function rank(activity: Activity, memberNumber: number, { visits, spendCents }: VisitTotals): void {
  const leaders = activity.leaders.filter(([number]) => number !== memberNumber);
  if (spendCents > 0) leaders.push([memberNumber, visits, spendCents]);
  activity.leaders = leaders.sort(byMostSpent).slice(0, LEADERS_KEPT);
}

export const placeOf = (source: string, location: string | number = '') => `${source}:${location}`;

export function partsOfPlace(place: string): { source: string; location: string | null } {
  const [source, location] = cutAtColon(place);
  return { source, location: location || null };
}

/** Staff's names are the same in any case. */
export const personKey = (name: string) => name.toLowerCase();

/** Who made the entry, if a person did so in the console or with the command. */
export function personBehind({ source, actor }: Entry): string | undefined {
  return actor !== undefined && (source === 'console' || source === 'cli') ? personKey(actor) : undefined;
}

/** What an entry adds to the measures of the person behind it. */
export function staffMeasuresOf({ detail, points }: Entry): Partial<Record<StaffMeasure, number>> {
  const { kind } = detail;
  if (kind === 'signup') return { signups: 1 };
  if (kind === 'redemption' && !detail.isMoved) return { redemptions: 1 };
  if (kind === 'codeUse') return { codes: 1 };
  if (kind === 'refund') return { refunds: 1 };
  // One with a location is a till's own purchase, which the person only approved.
  if (kind === 'purchase' && !detail.location) return { receipts: 1, receiptCents: detail.amountCents };
  if (kind === 'adjustment' && !detail.cause)
    return { adjustments: 1, [points < 0 ? 'pointsRemoved' : 'pointsAdded']: Math.abs(points) };
  return { others: 1 };
}
