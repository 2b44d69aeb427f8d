import type { Member } from '../../../domain/members/member.ts';
import {
  dismissSuggestion,
  MERGE_SUGGESTIONS,
  type MergeSuggestion,
} from '../../../features/linking/merge-suggestions.ts';
import { html, type Html } from '../../../platform/pages/html.ts';
import { requestOf } from '../call.ts';
import { memberPath, withQuery } from '../pages/context.ts';
import { buttonLink, memberLink, unseen } from '../pages/controls.ts';
import { capitalized, dotted, when } from '../pages/format.ts';
import { decisionsOn, reviewRow, type RowContext } from '../pages/review.ts';
import { knownBy, statusBadge } from '../pages/search.ts';
import { panelOf, subjectOf, type ReviewList } from './list.ts';

function row(context: RowContext, { id, member, holder, foundAt, claimedBy }: MergeSuggestion): Html {
  const { merges: texts, dismiss } = context.texts.review;
  const side = (label: string, one: Member) =>
    html`${label}: ${memberLink(context, one)} ${statusBadge(context, one)}
      <span class="muted small"
        >${dotted(knownBy(context, one), context.shared.points(one.balance), texts.visits(one.purchases))}</span
      >`;
  const pair = `${holder.number}, ${member.number}`;
  const decide = decisionsOn(context, pair, { suggestion: id });
  const comparison = withQuery(memberPath(holder, 'merge', member.number), { suggestion: id });
  return reviewRow({
    headline: html`${side(texts.card, holder)}<br />${side(texts.atTill, member)}`,
    detail: dotted(capitalized(when(context, foundAt)), texts.why[claimedBy ?? 'tab']),
    actions: [
      buttonLink(comparison, [texts.compare, unseen(pair)], ''),
      decide('merges/dismiss', dismiss, 'quiet'),
    ],
  });
}

export const suggestedMerges: ReviewList = {
  name: 'merges',
  read: panelOf(MERGE_SUGGESTIONS, ({ texts }) => texts.review.merges, row),
  idIn: ({ form }) => form.suggestion ?? '',
  subject: subjectOf(MERGE_SUGGESTIONS, ({ texts }) => texts.review.merges.one),
  decisions: {
    async dismiss(call, id) {
      return call.texts.review.merges[await dismissSuggestion(call.ledger, requestOf(call), id)];
    },
  },
};
