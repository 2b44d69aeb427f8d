import * as z from 'zod/mini';
import type { Slot } from '../../store/slot.ts';

const cursorSchema = z.object({
  /** Nothing booked before this is looked at. */
  from: z.int(),
  /** The journal position of the last line handed on. */
  through: z.string(),
  /** How many lines were handed on in each minute since `from`. A higher count shows one that came late. */
  minutes: z.record(z.string(), z.int()),
  /** Entries that the follower did not take, to hand on again. */
  retry: z.array(z.object({ pk: z.string(), sk: z.string(), at: z.int() })),
});
export type FollowerCursor = z.output<typeof cursorSchema>;

export function cursorSlot(programId: number, follower: string, shard: number): Slot<FollowerCursor> {
  return { pk: `${programId}#FOLLOWER#${follower}#${shard}`, sk: 'CURSOR', schema: cursorSchema };
}

const startSchema = z.object({ since: z.int() });

/** When the follower was first switched on. */
export function startSlot(programId: number, follower: string): Slot<z.output<typeof startSchema>> {
  return { pk: `${programId}#FOLLOWER#${follower}`, sk: 'START', schema: startSchema };
}
