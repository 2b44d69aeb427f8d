import { FOUND_REFUNDS, type ListedRefund } from '../../../features/recovery/found-refunds.ts';
import { approveItem, dismissItem } from '../../../mechanisms/review/decide.ts';
import { html, type Html } from '../../../platform/pages/html.ts';
import { requestOf, type StaffCall } from '../call.ts';
import { memberLink } from '../pages/controls.ts';
import { money, when } from '../pages/format.ts';
import { decisionsOn, reviewRow, type RowContext } from '../pages/review.ts';
import { panelOf, subjectOf, type ReviewList } from './list.ts';

function row(
  context: RowContext,
  { purchaseId, member, amountCents, refundedCents, purchasedAt, points }: ListedRefund,
): Html {
  const { refunds, ...texts } = context.texts.review;
  const decide = decisionsOn(context, texts.purchase(purchaseId), { refundedCents });
  return reviewRow({
    headline: html`${memberLink(context, member)}
    ${refunds.refunded(money(context, refundedCents), money(context, amountCents))}`,
    detail: `${texts.purchase(purchaseId)}, ${when(context, purchasedAt)}`,
    actions: [
      decide(`refunds/${purchaseId}/approve`, refunds.approve(points)),
      decide(`refunds/${purchaseId}/dismiss`, texts.dismiss, 'quiet'),
    ],
  });
}

/** The decision is on the total that was shown, and is refused if more has been refunded since. */
const shownIn = ({ form }: StaffCall) => ({ shown: { refundedCents: Number(form.refundedCents) } });

export const foundRefunds: ReviewList = {
  name: 'refunds',
  read: panelOf(FOUND_REFUNDS, ({ texts }) => texts.review.refunds, row),
  idIn: ({ ids: [purchaseId = 0] }) => String(purchaseId),
  subject: subjectOf(FOUND_REFUNDS, (call, { refundedCents, amountCents }) =>
    call.texts.review.refunds.refunded(money(call, refundedCents), money(call, amountCents)),
  ),
  decisions: {
    async '#/approve'(call) {
      const [texts, [purchaseId = 0]] = [call.texts.review.refunds, call.ids];
      const { alreadyRefunded, memberNumber, points } = await approveItem(
        FOUND_REFUNDS,
        call.ledger,
        requestOf(call),
        purchaseId,
        shownIn(call),
      );
      return alreadyRefunded
        ? texts.alreadyRefunded(purchaseId)
        : texts.approved(memberNumber, points, purchaseId);
    },
    async '#/dismiss'(call) {
      const [purchaseId = 0] = call.ids;
      await dismissItem(FOUND_REFUNDS, call.ledger, requestOf(call), purchaseId, shownIn(call));
      return call.texts.review.refunds.dismissed(purchaseId);
    },
  },
};
