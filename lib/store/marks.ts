import * as z from 'zod/mini';
import type { Identifier } from '../domain/members/identifiers.ts';
import { PERSONAL_PREFIX } from './entries.ts';
import { memberPartition } from './members.ts';
import { digest, type Slot } from './slot.ts';

const bonusSchema = z.object({ at: z.int() });

/** That a mailbox has had the signup bonus. It outlives an erasure, so it holds a digest only. */
export function mailboxBonusSlot(programId: number, mailbox: string): Slot<z.output<typeof bonusSchema>> {
  return { pk: `${programId}#BONUS#${digest(programId, mailbox)}`, sk: 'BONUS', schema: bonusSchema };
}

/** The same for a phone, in E.164. No mailbox looks like one, so the two share their keys' form. */
export const phoneBonusSlot = mailboxBonusSlot;

const signedUpWithSchema = z.object({ contacts: z.array(z.string()) });

/** Stands for a contact in a record that must not hold a copy of it. */
export const contactDigest = ({ kind, value }: Identifier) => digest(kind, value);

/** The contacts that staff typed at a sign-up. After a merge, nothing else tells them from the other member's. */
export function signedUpWithSlot(
  programId: number,
  memberId: string,
): Slot<z.output<typeof signedUpWithSchema>> {
  return {
    pk: memberPartition(programId, memberId),
    sk: `${PERSONAL_PREFIX}SIGNED-UP-WITH`,
    schema: signedUpWithSchema,
  };
}
