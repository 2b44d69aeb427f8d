import * as z from 'zod/mini';
import { reviewRecord } from '../../mechanisms/review/record.ts';
import type { Slot } from '../../store/slot.ts';
import { WAITING_LISTS } from '../bills/waiting-bills.ts';
import { billOfReceipt, paperReceiptSchema } from './rules.ts';

/** One for each receipt number in a program, which is what makes it count once. `locateReceipt` gives its id. */
export const PAPER_RECEIPT_RECORD = reviewRecord({
  list: WAITING_LISTS.receipt,
  storedAs: 'PAPER',
  schema: paperReceiptSchema,
  since: ({ enteredAt }) => enteredAt,
  summary: billOfReceipt,
});
export const paperReceiptSlot = PAPER_RECEIPT_RECORD.slot;

const handCreditedSchema = z.object({ purchaseIds: z.array(z.int()) });

/** The latest Karma purchases that a member was credited from receipts. Only a merge needs them. */
export function handCreditedSlot(
  programId: number,
  memberId: string,
): Slot<z.output<typeof handCreditedSchema>> {
  return { pk: `${programId}#HANDCREDITED#${memberId}`, sk: 'HANDCREDITED', schema: handCreditedSchema };
}
