import * as z from 'zod/mini';
import { PERSONAL_PREFIX } from './entries.ts';
import { memberPartition } from './members.ts';
import { digest, type Slot } from './slot.ts';

/** A tab on which an address was given. It has an amount once it is paid. */
export const tabVisitSchema = z.object({
  at: z.int(),
  amountCents: z.optional(z.int()),
  locationId: z.optional(z.int()),
});
export type TabVisit = z.output<typeof tabVisitSchema>;

const hintSchema = z.object({
  attachedAt: z.int(),
  /** When the address was proved. From then on it is no hint. */
  vouchedAt: z.optional(z.int()),
  /** What the address's owner will be asked about. */
  visit: z.optional(tabVisitSchema),
});

/** That an email arrived as a hint. The mark stays when the email is removed, so that it is not added again. */
export function hintSlot(
  programId: number,
  memberId: string,
  email: string,
): Slot<z.output<typeof hintSchema>> {
  return {
    pk: memberPartition(programId, memberId),
    sk: `${PERSONAL_PREFIX}TAB-EMAIL#${digest(email)}`,
    schema: hintSchema,
  };
}
