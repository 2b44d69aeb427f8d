import * as z from 'zod/mini';
import { PERSONAL_PREFIX } from './entries.ts';
import { memberPartition } from './members.ts';
import { digest, type Slot } from './slot.ts';

const tabEmailSchema = z.object({ attachedAt: z.int(), vouchedAt: z.optional(z.int()) });

/** That an email came from somebody who had not proved it. The mark stays when staff remove the email, so that it is not added again. */
export function tabEmailSlot(
  programId: number,
  memberId: string,
  email: string,
): Slot<z.output<typeof tabEmailSchema>> {
  return {
    pk: memberPartition(programId, memberId),
    sk: `${PERSONAL_PREFIX}TAB-EMAIL#${digest(email)}`,
    schema: tabEmailSchema,
  };
}

const bonusSchema = z.object({ at: z.int() });

/** That a mailbox has had the signup bonus. It outlives an erasure, so it holds a digest only. */
export function mailboxBonusSlot(programId: number, mailbox: string): Slot<z.output<typeof bonusSchema>> {
  return { pk: `${programId}#BONUS#${digest(programId, mailbox)}`, sk: 'BONUS', schema: bonusSchema };
}
