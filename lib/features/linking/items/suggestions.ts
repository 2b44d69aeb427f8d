import * as z from 'zod/mini';
import { reviewRecord } from '../../../mechanisms/review/record.ts';
import { onTimedList } from '../../../mechanisms/walk/timed-list.ts';
import { PERSONAL_PREFIX } from '../../../store/entries.ts';
import { tabVisitSchema } from '../../../store/hints.ts';
import { memberPartition } from '../../../store/members.ts';
import { hexDigest, type Slot } from '../../../store/slot.ts';

/** Names two members and nothing about them, so an erasure leaves nothing here to remove. */
const suggestionSchema = z.object({
  id: z.string(),
  memberId: z.string(),
  holderId: z.string(),
  foundAt: z.int(),
  /** The holder says that the two are one guest: they had the link code, or answered yes about a visit. */
  claimedBy: z.optional(z.enum(['code', 'visit'])),
  /** `moot`: the two have been merged, or one was erased. */
  state: z.enum(['open', 'dismissed', 'moot']),
  closedAt: z.optional(z.int()),
  closedBy: z.optional(z.string()),
});
export type StoredSuggestion = z.output<typeof suggestionSchema>;

/** The same for a pair in either order. */
export function suggestionId(memberIds: readonly string[]): string {
  return hexDigest(...[...memberIds].sort());
}

export const SUGGESTION_RECORD = reviewRecord({
  list: 'SUGGESTED',
  storedAs: 'SUGGESTION',
  schema: suggestionSchema,
  since: ({ foundAt }) => foundAt,
});
export const suggestionSlot = SUGGESTION_RECORD.slot;

const askedVisitSchema = z.extend(tabVisitSchema, {
  /** The suggestion's. */
  id: z.string(),
  /** The holder said yes, and was asked for a link code. */
  needsLinkCode: z.optional(z.boolean()),
});
export type AskedVisit = z.output<typeof askedVisitSchema>;

const askedVisitsSchema = z.object({
  visits: z.array(askedVisitSchema),
  askedAt: z.int(),
  /** The suggestions in which this member has asked a manager for a merge. */
  requests: z.optional(z.array(z.string())),
});

/** The latest visits on which someone else gave this member's email, newest first. */
export function askedVisitsSlot(
  programId: number,
  memberId: string,
): Slot<z.output<typeof askedVisitsSchema>> {
  return {
    pk: memberPartition(programId, memberId),
    sk: `${PERSONAL_PREFIX}ASKED-VISITS`,
    schema: askedVisitsSchema,
    listing: ({ askedAt }) => onTimedList(programId, 'ASKED', askedAt, memberId),
  };
}
