import * as z from 'zod/mini';
import { codeUserSchema, holdSchema } from '../../domain/rewards/redemption.ts';
import { reviewRecord } from '../../mechanisms/review/record.ts';
import { digest, hexDigest, type Slot } from '../../store/slot.ts';

const holdRecordSchema = z.extend(holdSchema, {
  redemptionId: z.int(),
  /** See `memberKeysOf`. */
  memberKeys: z.optional(z.array(z.string())),
  /** Set when staff ended it. */
  released: z.optional(z.object({ at: z.int(), source: z.string(), actor: z.optional(z.string()) })),
});
export type HoldRecord = z.output<typeof holdRecordSchema>;

/** Every hold that was ever given. It has no TTL, because nothing bounds how late a till may report a payment. */
export function holdSlot(programId: number, id: string): Slot<HoldRecord> {
  return { pk: `${programId}#HOLD#${digest(id)}`, sk: 'HOLD', schema: holdRecordSchema };
}

/** A discount that a till gave for a code that was already closed. It holds no personal data. */
const overuseSchema = z.object({
  id: z.string(),
  redemptionId: z.int(),
  memberId: z.string(),
  title: z.string(),
  found: z.enum(['used', 'cancelled']),
  firstUsedBy: z.optional(codeUserSchema),
  usedBy: codeUserSchema,
  at: z.int(),
  /** `moot`: one of the two checkouts was undone. */
  state: z.enum(['open', 'dismissed', 'moot']),
  closedAt: z.optional(z.int()),
  closedBy: z.optional(z.string()),
});
export type Overuse = z.output<typeof overuseSchema>;

export function overuseId(redemptionId: number, source: string, reference: string): string {
  return hexDigest(redemptionId, source, reference);
}

export const OVERUSE_RECORD = reviewRecord({
  list: 'OVERUSED',
  storedAs: 'OVERUSE',
  schema: overuseSchema,
  since: ({ at }) => at,
});
export const overuseSlot = OVERUSE_RECORD.slot;
