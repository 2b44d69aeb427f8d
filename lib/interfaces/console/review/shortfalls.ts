import { SHORTFALLS, type Shortfall } from '../../../features/linking/shortfalls.ts';
import { dismissItem } from '../../../mechanisms/review/decide.ts';
import { html, Html } from '../../../platform/pages/html.ts';
import { requestOf } from '../call.ts';
import { memberPath } from '../pages/context.ts';
import { buttonLink, memberLink, unseen } from '../pages/controls.ts';
import { capitalized, when } from '../pages/format.ts';
import { decisionsOn, reviewRow, type RowContext } from '../pages/review.ts';
import { panelOf, subjectOf, type ReviewList } from './list.ts';

function row(context: RowContext, { id, member, spender, points, foundAt }: Shortfall): Html {
  const { shortfalls: texts } = context.texts.review;
  return reviewRow({
    headline: html`${memberLink(context, member)} ${texts.owed(points)}`,
    detail: [
      capitalized(when(context, foundAt)),
      spender && html` · ${texts.spentBy} ${memberLink(context, spender)}`,
    ],
    actions: [
      buttonLink(
        memberPath(member, 'adjust'),
        [context.texts.adjust.title, unseen(String(member.number))],
        '',
      ),
      decisionsOn(context, String(member.number), { id })('shortfalls/dismiss', texts.dismiss, 'quiet'),
    ],
  });
}

export const shortfalls: ReviewList = {
  name: 'shortfalls',
  read: panelOf(SHORTFALLS, ({ texts }) => texts.review.shortfalls, row),
  idIn: ({ form }) => form.id ?? '',
  subject: subjectOf({ ...SHORTFALLS, membersOf: ({ memberId }) => [memberId] }, ({ shared }, { points }) =>
    shared.points(points),
  ),
  decisions: {
    async dismiss(call, id) {
      await dismissItem(SHORTFALLS, call.ledger, requestOf(call), id);
      return call.texts.review.shortfalls.dismissed;
    },
  },
};
