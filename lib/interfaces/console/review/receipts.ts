import { WAITING_RECEIPTS } from '../../../features/receipts/items.ts';
import {
  approveReceipt,
  dismissReceipt,
  listWaitingReceipts,
  type WaitingReceipt,
} from '../../../features/receipts/waiting-receipts.ts';
import { html, type Html } from '../../../platform/pages/html.ts';
import { requestOf, type StaffCall } from '../call.ts';
import type { PageContext } from '../pages/context.ts';
import { memberLink } from '../pages/controls.ts';
import { dotted, money, when } from '../pages/format.ts';
import { decisionsOn, reviewRow } from '../pages/review.ts';
import { describeReceipt } from '../receipts.ts';
import type { ReviewList } from './list.ts';

function row(context: PageContext, receipt: WaitingReceipt): Html {
  const { number, member, amountCents, purchasedAt, purchaseId, enteredAt, enteredBy, doubts } = receipt;
  const { receipts, ...texts } = context.texts.review;
  const decide = decisionsOn(context, receipts.receipt(number), { receipt: number, enteredAt });
  return reviewRow({
    headline: html`${memberLink(context, member)} ${texts.paid(money(context, amountCents))}`,
    detail: dotted(
      `${receipts.receipt(number)}, ${when(context, purchasedAt)}`,
      purchaseId !== undefined && texts.purchase(purchaseId),
      receipts.enteredBy(enteredBy),
    ),
    doubts: doubts.map((doubt) => context.texts.receipt.doubts[doubt]),
    actions: [decide('receipts/approve', texts.approve), decide('receipts/dismiss', texts.dismiss, 'quiet')],
  });
}

const shownIn = ({ form }: StaffCall) => ({ number: form.receipt ?? '', enteredAt: Number(form.enteredAt) });

export const waitingReceipts: ReviewList = {
  name: 'receipts',
  worklist: WAITING_RECEIPTS,
  async read(call, page) {
    const { title, about } = call.texts.review.receipts;
    const { receipts, next } = await listWaitingReceipts(call.ledger, call.program.id, page);
    return { title, about, next, rows: receipts.map((receipt) => row(call, receipt)) };
  },
  decisions: {
    approve: async (call) =>
      describeReceipt(call, await approveReceipt(call.ledger, requestOf(call), shownIn(call))),
    async dismiss(call) {
      await dismissReceipt(call.ledger, requestOf(call), shownIn(call));
      return call.texts.review.receipts.dismissed;
    },
  },
};
