import * as z from 'zod/mini';
import { DAY_MS, type Day } from '../../domain/calendar.ts';
import { digest, type Slot } from '../../store/slot.ts';
import type { Purpose } from '../tokens.ts';
import {
  sentCodeSchema,
  signInLinkSchema,
  sourceUseSchema,
  type SentCode,
  type SignInLink,
  type SourceUse,
} from './sign-in-rules.ts';

// Keys are digests: an address or a source may be no member's, and a link's token is a credential.

export function sentCodeSlot(programId: number, email: string): Slot<SentCode> {
  return {
    pk: `${programId}#SIGNIN#${digest(email)}`,
    sk: 'SIGNIN',
    schema: sentCodeSchema,
    // It still counts toward the address's daily limit.
    discardAt: ({ expiresAt }) => expiresAt + DAY_MS,
  };
}

export function sourceUseSlot(programId: number, source: string): Slot<SourceUse> {
  return {
    pk: `${programId}#SOURCE#${digest(source)}`,
    sk: 'SOURCE',
    schema: sourceUseSchema,
    discardAt: ({ until }) => until,
  };
}

export function signInLinkSlot(programId: number, token: string): Slot<SignInLink> {
  return {
    pk: `${programId}#LINK#${digest(token)}`,
    sk: 'LINK',
    schema: signInLinkSchema,
    discardAt: ({ expiresAt }) => expiresAt,
  };
}

const codesSentSchema = z.object({ codes: z.int() });

/** Shared by all who ask for a code that day, and by no write to the ledger. */
export function codesSentSlot(programId: number, day: Day): Slot<z.output<typeof codesSentSchema>> {
  return {
    pk: `${programId}#CODES_SENT#${day}`,
    sk: 'CODES_SENT',
    schema: codesSentSchema,
    discardAt: () => (day + 2) * DAY_MS,
  };
}

const endedSessionSchema = z.object({ until: z.int() });

/** That a guest has signed out of a session. By `until`, every token of it has expired. */
export function endedSessionSlot(
  { programId, audience }: Purpose,
  sessionId: string,
): Slot<z.output<typeof endedSessionSchema>> {
  return {
    pk: `${programId}#SIGNED-OUT#${digest(audience, sessionId)}`,
    sk: 'SIGNED-OUT',
    schema: endedSessionSchema,
    discardAt: ({ until }) => until,
  };
}
