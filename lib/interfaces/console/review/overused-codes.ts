import { OVERUSED_CODES, type OverusedCode } from '../../../features/vouchers/overused-codes.ts';
import { dismissItem } from '../../../mechanisms/review/decide.ts';
import { html, type Html } from '../../../platform/pages/html.ts';
import { requestOf } from '../call.ts';
import { redemptionPath, type PageContext } from '../pages/context.ts';
import { buttonLink, memberLink, unseen } from '../pages/controls.ts';
import { capitalized, dotted, money, when } from '../pages/format.ts';
import { decisionsOn, reviewRow } from '../pages/review.ts';
import { panelOf, type ReviewList } from './list.ts';

function row(
  context: PageContext,
  { id, redemptionId, title, member, amountCents, reference, found, at }: OverusedCode,
): Html {
  const { overused: texts, dismiss } = context.texts.review;
  return reviewRow({
    headline: html`${member ? memberLink(context, member) : texts.erased}
    ${texts.got(money(context, amountCents), title)}`,
    detail: dotted(capitalized(when(context, at)), texts.found[found], reference),
    actions: [
      buttonLink(redemptionPath(context.program.id, redemptionId), [texts.code, unseen(title)]),
      decisionsOn(context, title, { id })('overused/dismiss', dismiss, 'quiet'),
    ],
  });
}

export const overusedCodes: ReviewList = {
  name: 'overused',
  read: panelOf(OVERUSED_CODES, ({ texts }) => texts.review.overused, row),
  decisions: {
    async dismiss(call) {
      await dismissItem(OVERUSED_CODES, call.ledger, requestOf(call), call.form.id ?? '');
      return call.texts.review.overused.dismissed;
    },
  },
};
