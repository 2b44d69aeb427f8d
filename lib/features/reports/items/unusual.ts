import * as z from 'zod/mini';
import { DAY_MS } from '../../../domain/calendar.ts';
import { reviewRecord } from '../../../mechanisms/review/record.ts';
import type { Slot } from '../../../store/slot.ts';

const seenSchema = z.object({
  /** How high the day's count was when a manager last looked. */
  count: z.int(),
  state: z.literal('dismissed'),
  closedAt: z.int(),
  closedBy: z.optional(z.string()),
});

/** A day can come back after it was dismissed, so its dismissal is stored apart from the day itself. */
export function dismissedDaySlot(programId: number, id: string): Slot<z.output<typeof seenSchema>> {
  return { pk: `${programId}#UNUSUAL#${id}`, sk: 'UNUSUAL', schema: seenSchema };
}

const unusualDaySchema = z.object({
  id: z.string(),
  kind: z.enum(['visits', 'adjustments', 'receipts']),
  day: z.int(),
  count: z.int(),
  /** Whose visits they were. */
  memberId: z.optional(z.string()),
  /** Who made the adjustments or credited the receipts, in lower case. */
  person: z.optional(z.string()),
  /** `seen`: it was dismissed at this count. `moot`: it is no longer unusual, or too long ago. */
  state: z.enum(['open', 'seen', 'moot']),
  closedAt: z.optional(z.int()),
  closedBy: z.optional(z.string()),
});
export type StoredUnusualDay = z.output<typeof unusualDaySchema>;

export const UNUSUAL_DAY_RECORD = reviewRecord({
  list: 'UNUSUAL',
  storedAs: 'UNUSUAL-DAY',
  schema: unusualDaySchema,
  // Within a day they are in the order of their counts.
  since: ({ day, count }) => day * DAY_MS + count,
});
