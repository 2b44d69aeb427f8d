import * as z from 'zod/mini';
import { onWorklist } from '../../mechanisms/review/worklists.ts';
import type { Slot } from '../../store/slot.ts';
import { paperReceiptSchema, type PaperReceipt } from './rules.ts';

export const WAITING_RECEIPTS = 'RECEIPTS';

/** One for each receipt number in a program, which is what makes it count once. `key` is its `receiptKey`. */
export function paperReceiptSlot(programId: number, key: string): Slot<PaperReceipt> {
  return {
    pk: `${programId}#PAPER#${key}`,
    sk: 'PAPER',
    schema: paperReceiptSchema,
    listing: (receipt) =>
      onWorklist(programId, WAITING_RECEIPTS, { ...receipt, id: key, since: receipt.enteredAt }),
  };
}

const handCreditedSchema = z.object({ purchaseIds: z.array(z.int()) });

/** The latest Karma purchases that a member was credited from receipts. Only a merge needs them. */
export function handCreditedSlot(
  programId: number,
  memberId: string,
): Slot<z.output<typeof handCreditedSchema>> {
  return { pk: `${programId}#HANDCREDITED#${memberId}`, sk: 'HANDCREDITED', schema: handCreditedSchema };
}
