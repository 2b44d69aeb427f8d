import type { Member } from '../../../domain/members/member.ts';
import { stampsHeld } from '../../../domain/points/stamps.ts';
import { nextTierOf, tierOf, tierPoints } from '../../../domain/points/tiers.ts';
import type { Tier } from '../../../domain/program.ts';
import { html, type Content } from '../../../platform/pages/html.ts';
import type { CardContext } from '../context.ts';
import { panel } from './layout.ts';

export function tierPanel(
  { program, texts: { tiers }, shared: { format } }: CardContext,
  member: Member,
): Content {
  const benefitOf = ({ name, multiplier }: Tier) =>
    multiplier.numerator > multiplier.denominator && tiers.benefit(name, format.factor(multiplier));
  const [tier, next, points] = [tierOf(program, member), nextTierOf(program, member), tierPoints(member)];
  if (!next) return tier && panel(tiers.youAre(tier.name), html`<p>${tiers.highest} ${benefitOf(tier)}</p>`);
  const earned = tiers.earned(format.number(points), format.number(next.from), program.tierWindowMonths);
  return panel(
    tiers.toGo(next.from - points, next.name),
    html`<div class="stack tight">
      <progress value="${points}" max="${next.from}" aria-label="${tiers.progress(next.name)}"></progress>
      <p class="muted small">${earned} ${benefitOf(next)}</p>
    </div>`,
  );
}

const RING = html`<circle cx="20" cy="20" r="19" />`;
const STAR = html`<path d="m20 9 3.2 7.1 7.7.8-5.8 5.2 1.6 7.6L20 25.8l-6.7 3.9 1.6-7.6-5.8-5.2 7.7-.8z" />`;

/** Rows of five, unless another width leaves no gap or the card is a long one. */
function rowsFor(stamps: number): string {
  if (stamps > 25) return 'tens';
  if (stamps % 5 === 0) return '';
  return stamps % 6 === 0 ? 'sixes' : stamps % 4 === 0 ? 'fours' : '';
}

export function stampPanel({ program, texts, shared }: CardContext, member: Member): Content {
  const { stampCard, rewards, currency } = program;
  if (!stampCard) return undefined;
  const { stamps, minimumCents } = stampCard;
  const held = Math.min(stampsHeld(member), stamps);
  const prize = rewards.find(({ id }) => id === stampCard.reward);
  const spots = Array.from(
    { length: stamps },
    (_, index) =>
      html`<svg viewBox="0 0 40 40" class="${index < held && 'inked'}">${RING}${index < held && STAR}</svg>`,
  );
  const rules = [
    minimumCents > 1 ? texts.stamps.eachFrom(shared.format.money(minimumCents, currency)) : texts.stamps.each,
    prize && texts.stamps.prize(prize.title),
    member.stamps < 0 && texts.stamps.owed(-member.stamps),
  ];
  return panel(
    texts.stamps.held(held, stamps),
    html`<div class="stamps ${rowsFor(stamps)}" aria-hidden="true">${spots}</div>
      <p class="muted small">${rules.filter(Boolean).join(' ')}</p>`,
  );
}
