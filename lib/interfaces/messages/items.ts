import * as z from 'zod/mini';
import { onTimedList } from '../../mechanisms/walk/timed-list.ts';
import { PERSONAL_PREFIX } from '../../store/entries.ts';
import { memberPartition } from '../../store/members.ts';
import { hexDigest, type Slot } from '../../store/slot.ts';

/** `cause` names what gave rise to a message, and is what keeps it from being sent twice. */
const about = <Kind extends string, Shape extends z.core.$ZodShape>(kind: Kind, shape: Shape) =>
  z.object({ kind: z.literal(kind), cause: z.string(), ...shape });

/** The most urgent first. */
export const noticeSchema = z.discriminatedUnion('kind', [
  about('visit', { suggestionId: z.string() }),
  about('birthday', { points: z.int(), redemptionId: z.optional(z.int()) }),
  about('welcome', {}),
  about('expiry', { lastDay: z.int() }),
  about('stampCard', { redemptionId: z.int() }),
  about('tier', { tierId: z.int() }),
  about('reward', { rewardId: z.int() }),
]);
export type Notice = z.output<typeof noticeSchema>;

const outboxSchema = z.object({
  /** Proves that an unsubscribe link came from one of this member's emails. It does nothing else. */
  key: z.string(),
  /** The latest addresses that mail went to. A link says which of them it is for. */
  sentTo: z.optional(z.array(z.string())),
  waiting: z.array(z.object({ notice: noticeSchema, at: z.int() })),
  /** When what waits is next looked at. */
  dueAt: z.int(),
  /** The latest causes that were taken in, whatever came of them. */
  causes: z.array(z.string()),
  /** The last message that may have gone out. `id` is its sender's, who knows it again after a lost reply. */
  sent: z.optional(z.object({ id: z.string(), at: z.int() })),
  /** Points that last through this day have been warned of. */
  expiryToldThrough: z.optional(z.int()),
});
export type Outbox = z.output<typeof outboxSchema>;

export function outboxSlot(programId: number, memberId: string): Slot<Outbox> {
  return {
    pk: memberPartition(programId, memberId),
    sk: `${PERSONAL_PREFIX}OUTBOX`,
    schema: outboxSchema,
    listing: (outbox) =>
      outbox.waiting.length > 0 ? onTimedList(programId, 'OUTBOX', outbox.dueAt, memberId) : undefined,
  };
}

const askedSchema = z.object({ through: z.int() });

/** How far the list of members who were asked about a visit has been read. */
export function askedCursorSlot(programId: number): Slot<z.output<typeof askedSchema>> {
  return { pk: `${programId}#FOLLOWER#messages`, sk: 'ASKED', schema: askedSchema };
}

/** Tells apart the addresses of one outbox, in a link that must not show them. */
export const addressMark = (key: string, email: string) => hexDigest(key, email);
