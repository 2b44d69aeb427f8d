import * as z from 'zod/mini';
import { dismissed } from '../../../mechanisms/review/dismissals.ts';
import type { Slot } from '../../../store/slot.ts';

const seenSchema = z.object({
  /** How high the day's count was when a manager last looked. */
  count: z.int(),
  state: z.literal('dismissed'),
  closedAt: z.int(),
  closedBy: z.optional(z.string()),
});

/** An unusual day is worked out when it is asked for, so only its dismissal is stored. */
export function unusualDaySlot(programId: number, id: string): Slot<z.output<typeof seenSchema>> {
  return {
    pk: `${programId}#UNUSUAL#${id}`,
    sk: 'UNUSUAL',
    schema: seenSchema,
    listing: (seen) => dismissed(programId, 'UNUSUAL', id, seen),
  };
}
