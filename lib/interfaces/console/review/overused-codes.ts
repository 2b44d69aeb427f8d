import { OVERUSED_CODES, type OverusedCode } from '../../../features/vouchers/overused-codes.ts';
import { dismissItem } from '../../../mechanisms/review/decide.ts';
import { html, type Html } from '../../../platform/pages/html.ts';
import { requestOf } from '../call.ts';
import { redemptionPath } from '../pages/context.ts';
import { buttonLink, memberLink, unseen } from '../pages/controls.ts';
import { capitalized, dotted, money, when } from '../pages/format.ts';
import { decisionsOn, reviewRow, type RowContext } from '../pages/review.ts';
import { panelOf, subjectOf, type ReviewList } from './list.ts';

function row(
  context: RowContext,
  { id, redemptionId, title, member, amountCents, reference, found, at }: OverusedCode,
): Html {
  const { overused: texts, dismiss, erased } = context.texts.review;
  return reviewRow({
    headline: html`${member ? memberLink(context, member) : erased}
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
  idIn: ({ form }) => form.id ?? '',
  subject: subjectOf(OVERUSED_CODES, (call, { usedBy, title }) =>
    call.texts.review.overused.got(money(call, usedBy.amountCents ?? 0), title),
  ),
  decisions: {
    async dismiss(call, id) {
      await dismissItem(OVERUSED_CODES, call.ledger, requestOf(call), id);
      return call.texts.review.overused.dismissed;
    },
  },
};
