import { byId } from '../../domain/members/identifiers.ts';
import type { Member } from '../../domain/members/member.ts';
import { Refusal } from '../../domain/refusal.ts';
import type { ApprovableKind } from '../../mechanisms/review/kind.ts';
import { creditReceipt, outcomeOf, type ReceiptOutcome } from './credit-receipt.ts';
import { PAPER_RECEIPT_RECORD } from './items.ts';
import type { PaperReceipt } from './rules.ts';

export type WaitingReceipt = PaperReceipt & { member: Member };

/** A dismissed number can be entered again with another amount, so a decision says which `enteredAt` it was shown. */
export const WAITING_RECEIPTS: ApprovableKind<PaperReceipt, WaitingReceipt, ReceiptOutcome> = {
  record: PAPER_RECEIPT_RECORD,
  refusals: {
    unknown: () => new Refusal('PURCHASE_NOT_FOUND', 'No such receipt waits for a manager'),
    tooLateToDismiss: {
      state: 'credited',
      because: () => 'That receipt was already credited; refund it instead',
    },
  },
  wasDismissed: () => 'That receipt was dismissed',

  describe(receipt, { members }) {
    const member = members.get(receipt.memberId);
    return member && { ...receipt, member };
  },

  async onApprove(operation, { item: receipt, close }) {
    const account = await operation.open(byId(receipt.memberId));
    if (receipt.state !== 'open') return outcomeOf(account, receipt);
    const credited = await creditReceipt(account, receipt);
    close(credited.state, credited);
    return outcomeOf(account, credited);
  },
};
