import { findReceipt } from '../../../features/receipts/locate.ts';
import { receiptKey } from '../../../features/receipts/rules.ts';
import { WAITING_RECEIPTS, type WaitingReceipt } from '../../../features/receipts/waiting-receipts.ts';
import { approveItem, dismissItem } from '../../../mechanisms/review/decide.ts';
import { html, type Html } from '../../../platform/pages/html.ts';
import { requestOf, type StaffCall } from '../call.ts';
import { lookAlikeLines, overruledIn } from '../look-alikes.ts';
import { memberLink } from '../pages/controls.ts';
import { dotted, money, when } from '../pages/format.ts';
import { decisionsOn, reviewRow, type RowContext } from '../pages/review.ts';
import { describeReceipt } from '../receipts.ts';
import { panelOf, subjectOf, type ReviewList } from './list.ts';

function row(context: RowContext, receipt: WaitingReceipt): Html {
  const { number, member, amountCents, purchasedAt, purchaseId, enteredAt, enteredBy, doubts, lookAlikes } =
    receipt;
  const { receipts, ...texts } = context.texts.review;
  const decide = decisionsOn(context, receipts.receipt(number), { receipt: number, enteredAt });
  return reviewRow({
    headline: html`${memberLink(context, member)} ${texts.paid(money(context, amountCents))}`,
    detail: dotted(
      `${receipts.receipt(number)}, ${when(context, purchasedAt)}`,
      purchaseId !== undefined && texts.purchase(purchaseId),
      receipts.enteredBy(enteredBy),
    ),
    doubts: [
      ...doubts.flatMap((doubt) =>
        doubt === 'looksEarned' ? lookAlikeLines(context, lookAlikes) : context.texts.receipt.doubts[doubt],
      ),
      ...(receipt.hadLookAlike && lookAlikes.length === 0 ? [context.texts.receipt.hadLookAlike] : []),
      ...(member.status === 'suspended' ? [context.texts.receipt.suspended] : []),
    ],
    actions: [decide('receipts/approve', texts.approve), decide('receipts/dismiss', texts.dismiss, 'quiet')],
  });
}

/** A dismissed number can be entered again, so the decision is on the entry of it that was shown. */
const shownIn = ({ form }: StaffCall) => ({ shown: { enteredAt: Number(form.enteredAt) } });

export const waitingReceipts: ReviewList = {
  name: 'receipts',
  read: panelOf(WAITING_RECEIPTS, ({ texts }) => texts.review.receipts, row),
  idIn: async ({ ledger, program, form: { receipt = '' } }) =>
    receiptKey(receipt) === undefined ? '' : (await findReceipt(ledger, program.id, receipt)).id,
  subject: subjectOf(WAITING_RECEIPTS, (call, { number, amountCents }) =>
    dotted(call.texts.review.receipts.receipt(number), money(call, amountCents)),
  ),
  decisions: {
    approve: async (call, id) =>
      describeReceipt(
        call,
        await approveItem(WAITING_RECEIPTS, call.ledger, requestOf(call), id, {
          ...shownIn(call),
          overruled: overruledIn(call),
        }),
      ),
    async dismiss(call, id) {
      await dismissItem(WAITING_RECEIPTS, call.ledger, requestOf(call), id, shownIn(call));
      return call.texts.review.receipts.dismissed;
    },
  },
};
