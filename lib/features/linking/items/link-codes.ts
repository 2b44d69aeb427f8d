import * as z from 'zod/mini';
import { DAY_MS } from '../../../domain/calendar.ts';
import { digest, type Slot } from '../../../store/slot.ts';

/** `joined` is the stored name, which earlier releases read. */
const outcomeSchema = z.codec(z.enum(['joined', 'review']), z.enum(['connected', 'review']), {
  decode: (stored) => (stored === 'joined' ? 'connected' : stored),
  encode: (outcome) => (outcome === 'connected' ? 'joined' : outcome),
});

const linkCodeSchema = z.object({
  memberId: z.string(),
  /** Stands for the Karma user who asked for it, as in a member's `purchaseScopes`. */
  user: z.string(),
  expiresAt: z.int(),
  /** Whom it was entered for and what came of it, so that a second tap gets the same answer. */
  used: z.optional(z.object({ memberId: z.string(), outcome: outcomeSchema, bonusTakenBack: z.int() })),
});
export type LinkCode = z.output<typeof linkCodeSchema>;

export function linkCodeSlot(programId: number, code: string): Slot<LinkCode> {
  return {
    pk: `${programId}#LINK-CODE#${digest(code)}`,
    sk: 'LINK-CODE',
    schema: linkCodeSchema,
    discardAt: ({ expiresAt }) => expiresAt + DAY_MS,
  };
}

/** The ids of the wrong guesses in the hour that ends at `until`. An attempt after a lost reply knows its own. */
const guessesSchema = z.object({ until: z.int(), wrong: z.array(z.string()) });

export function guessesSlot(programId: number, guesser: string): Slot<z.output<typeof guessesSchema>> {
  return {
    pk: `${programId}#GUESSES#${digest(guesser)}`,
    sk: 'GUESSES',
    schema: guessesSchema,
    discardAt: ({ until }) => until,
  };
}
