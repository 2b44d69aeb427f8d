import * as z from 'zod/mini';
import { reviewRecord } from '../../mechanisms/review/record.ts';
import { hexDigest } from '../../store/slot.ts';
import { earningKey, type EarningAddress } from './earnings.ts';

const earningSchema = z.object({
  /** The entry that credited it. */
  memberId: z.string(),
  seq: z.int(),
  /** The member who held it when the pair was found. After a detaching that is not the entry's member. */
  holderId: z.string(),
});

/** A receipt and another bill that have both earned, and seem to be one. It outlives an erasure, as an entry does. */
const doubleSchema = z.object({
  id: z.string(),
  /** The receipt's holder. */
  memberId: z.string(),
  receipt: earningSchema,
  other: earningSchema,
  foundAt: z.int(),
  /** `dismissed`: a person saw both and let both stand. `moot`: events elsewhere have settled it. */
  state: z.enum(['open', 'takenBack', 'dismissed', 'moot']),
  /** What approving it took back. */
  points: z.optional(z.int()),
  closedAt: z.optional(z.int()),
  closedBy: z.optional(z.string()),
});
export type StoredDouble = z.output<typeof doubleSchema>;

/** The same for a pair in either order. */
export const doubleId = (...pair: EarningAddress[]) => hexDigest(...pair.map(earningKey).sort());

export const DOUBLE_RECORD = reviewRecord({
  list: 'DOUBLES',
  storedAs: 'DOUBLE',
  schema: doubleSchema,
  since: ({ foundAt }) => foundAt,
});
