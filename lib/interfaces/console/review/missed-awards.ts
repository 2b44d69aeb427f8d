import { MISSED_AWARDS, type ListedMissedAward } from '../../../features/recovery/missed-awards.ts';
import { DOUBTS, OTHER_RECEIPT_DOUBT, type Doubt } from '../../../features/recovery/rules/missed-award.ts';
import { approveItem, dismissItem } from '../../../mechanisms/review/decide.ts';
import { html, type Html } from '../../../platform/pages/html.ts';
import { requestOf, type StaffCall } from '../call.ts';
import { lookAlikeLines, overruledIn } from '../look-alikes.ts';
import type { PageContext } from '../pages/context.ts';
import { memberLink } from '../pages/controls.ts';
import { money, when } from '../pages/format.ts';
import { decisionsOn, reviewRow, type RowContext } from '../pages/review.ts';
import { panelOf, subjectOf, type ReviewList } from './list.ts';

/** The ledger lists doubts as English sentences. */
function translated({ texts }: PageContext, sentence: string): string {
  const doubt = (Object.keys(DOUBTS) as Doubt[]).find((key) => DOUBTS[key] === sentence);
  return (doubt && texts.review.missed.doubts[doubt]) ?? sentence;
}

function row(context: RowContext, award: ListedMissedAward): Html {
  const { purchaseId, member, amountCents, refundedCents, purchasedAt, points, doubts, lookAlikes } = award;
  const { missed, ...texts } = context.texts.review;
  const decide = decisionsOn(context, texts.purchase(purchaseId), { amountCents });
  return reviewRow({
    headline: html`${memberLink(context, member)} ${texts.paid(money(context, amountCents))}`,
    detail: `${texts.purchase(purchaseId)}, ${when(context, purchasedAt)}`,
    doubts: [
      // A look-alike's own line says more.
      ...doubts.filter((doubt) => doubt !== OTHER_RECEIPT_DOUBT).map((doubt) => translated(context, doubt)),
      ...lookAlikeLines(context, lookAlikes),
      ...(refundedCents > 0 ? [missed.partlyRefunded(money(context, refundedCents))] : []),
    ],
    actions: [
      decide(`missed/${purchaseId}/approve`, missed.approve(points)),
      decide(`missed/${purchaseId}/dismiss`, texts.dismiss, 'quiet'),
    ],
  });
}

/** A later event from Karma can correct the amount, and the decision is on the one that was shown. */
const shownIn = ({ form: { amountCents } }: StaffCall) => ({
  shown: { amountCents: amountCents === undefined ? undefined : Number(amountCents) },
});

export const missedAwards: ReviewList = {
  name: 'missed',
  read: panelOf(MISSED_AWARDS, ({ texts }) => texts.review.missed, row),
  idIn: ({ ids: [purchaseId = 0] }) => String(purchaseId),
  subject: subjectOf(
    MISSED_AWARDS,
    (call, { amountCents, purchasedAt }) =>
      `${call.texts.review.paid(money(call, amountCents))}, ${when(call, purchasedAt)}`,
  ),
  decisions: {
    async '#/approve'(call) {
      const [texts, [purchaseId = 0]] = [call.texts.review.missed, call.ids];
      const { alreadyEarned, memberNumber, points } = await approveItem(
        MISSED_AWARDS,
        call.ledger,
        requestOf(call),
        purchaseId,
        { ...shownIn(call), overruled: overruledIn(call) },
      );
      return alreadyEarned
        ? texts.alreadyEarned(purchaseId)
        : texts.approved(memberNumber, points, purchaseId);
    },
    async '#/dismiss'(call) {
      const [purchaseId = 0] = call.ids;
      await dismissItem(MISSED_AWARDS, call.ledger, requestOf(call), purchaseId, shownIn(call));
      return call.texts.review.missed.dismissed(purchaseId);
    },
  },
};
