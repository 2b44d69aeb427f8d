import * as z from 'zod/mini';
import { digest, type Slot } from './slot.ts';

export const optOutSchema = z.object({
  at: z.int(),
  /** It was an unsubscribing, which stops service messages as well. */
  stopsAll: z.optional(z.boolean()),
  /** The time of the later yes that ended it. */
  endedAt: z.optional(z.int()),
});
export type OptOut = z.output<typeof optOutSchema>;

/** An address's "no" to marketing. It outlives an erasure, so it holds only a digest of the address. */
export function optOutSlot(programId: number, email: string): Slot<OptOut> {
  return { pk: `${programId}#OPT-OUT#${digest(programId, email)}`, sk: 'OPT-OUT', schema: optOutSchema };
}
