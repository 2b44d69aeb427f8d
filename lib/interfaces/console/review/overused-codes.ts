import { OVERUSED } from '../../../features/vouchers/items.ts';
import {
  dismissOverusedCode,
  listOverusedCodes,
  type OverusedCode,
} from '../../../features/vouchers/overused-codes.ts';
import { html, type Html } from '../../../platform/pages/html.ts';
import { requestOf } from '../call.ts';
import { redemptionPath, type PageContext } from '../pages/context.ts';
import { buttonLink, memberLink, unseen } from '../pages/controls.ts';
import { capitalized, dotted, money, when } from '../pages/format.ts';
import { decisionsOn, reviewRow } from '../pages/review.ts';
import type { ReviewList } from './list.ts';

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
  worklist: OVERUSED,
  async read(call, page) {
    const { title, about } = call.texts.review.overused;
    const { overused, next } = await listOverusedCodes(call.ledger, call.program.id, page);
    return { title, about, next, rows: overused.map((code) => row(call, code)) };
  },
  decisions: {
    async dismiss(call) {
      await dismissOverusedCode(call.ledger, requestOf(call), call.form.id ?? '');
      return call.texts.review.overused.dismissed;
    },
  },
};
