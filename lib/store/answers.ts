import * as z from 'zod/mini';
import { digest, type Slot } from './slot.ts';

export const storedAnswerSchema = z.object({
  fingerprint: z.string(),
  at: z.int(),
  outcome: z.unknown(),
  /** How many entries were committed with it, which tells whether a restore has them all. Version 0.1 lacks it. */
  entries: z.optional(z.int()),
});

/** The first answer to a request, kept for ever. Each source names its requests by itself. */
export function answerSlot(
  programId: number,
  source: string,
  id: string,
): Slot<z.output<typeof storedAnswerSchema>> {
  return { pk: `${programId}#RECEIPT#${digest(source, id)}`, sk: 'RECEIPT', schema: storedAnswerSchema };
}
