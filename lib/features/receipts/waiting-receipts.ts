import { byId } from '../../domain/members/identifiers.ts';
import type { Member } from '../../domain/members/member.ts';
import { Refusal } from '../../domain/refusal.ts';
import type { ApprovableKind } from '../../mechanisms/review/kind.ts';
import { checkAgain, lookAlikesOf, type LookAlike } from '../bills/look-alikes.ts';
import { creditReceipt, lookAlikesOfReceipt, outcomeOf, type ReceiptOutcome } from './credit-receipt.ts';
import { PAPER_RECEIPT_RECORD } from './items.ts';
import { billOfReceipt, type PaperReceipt } from './rules.ts';

export type WaitingReceipt = PaperReceipt & {
  member: Member;
  lookAlikes: LookAlike[];
  /** It had a look-alike when it was entered, which may since have left with a detached user. */
  hadLookAlike: boolean;
};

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

  async describe(receipt, { reader, members }) {
    const member = members.get(receipt.memberId);
    if (!member) return undefined;
    const lookAlikes = await lookAlikesOf(reader, member, billOfReceipt(receipt));
    const doubts = receipt.doubts.filter((doubt) => doubt !== 'looksEarned');
    return {
      ...receipt,
      member,
      lookAlikes,
      hadLookAlike: receipt.doubts.includes('looksEarned'),
      doubts: lookAlikes.length > 0 ? [...doubts, 'looksEarned'] : doubts,
    };
  },

  async onApprove(operation, { item: receipt, close }, { overruled }) {
    const account = await operation.open(byId(receipt.memberId));
    if (receipt.state !== 'open') return outcomeOf(account, receipt);
    const lookAlikes = await lookAlikesOfReceipt(account, receipt);
    const seen = checkAgain(lookAlikes, {
      overruled,
      wasListedWithDoubt: receipt.doubts.includes('looksEarned'),
    });
    const credited = await creditReceipt(account, receipt, seen);
    close(credited.state, credited);
    return outcomeOf(account, credited);
  },
};
