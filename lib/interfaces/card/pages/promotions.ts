import { localDay, WEEKDAYS, type Instant } from '../../../domain/calendar.ts';
import type { Member } from '../../../domain/members/member.ts';
import { promotionsFor } from '../../../domain/points/promotions.ts';
import type { Program, Promotion } from '../../../domain/program.ts';
import { html, type Content } from '../../../platform/pages/html.ts';
import type { CardContext } from '../context.ts';
import { panel } from './layout.ts';

/** Asks the earning rules, so that the card cannot promise what the till would not give. */
function isOn(program: Program, promotion: Promotion, now: Instant): boolean {
  const occasion = { amountCents: promotion.minimumCents, purchasedAt: now, isFirstPurchase: true };
  return promotionsFor({ ...program, promotions: [promotion] }, occasion).length > 0;
}

function termsOf(
  { program, texts: { promotions }, shared: { earning, format } }: CardContext,
  promotion: Promotion,
): string {
  const { multiplier, bonus, weekdays, hours, minimumCents, firstPurchase, until } = promotion;
  const days = WEEKDAYS.filter((day) => weekdays?.includes(day)).map(format.weekday);
  const terms = [
    multiplier && earning.multiplied(format.factor(multiplier)),
    bonus && earning.extra(bonus),
    firstPurchase && promotions.firstPurchase,
    minimumCents > 1 && promotions.minimum(format.money(minimumCents, program.currency)),
    days.length < WEEKDAYS.length && format.list(days),
    hours && `${format.clock(hours.from)}–${format.clock(hours.until)}`,
    until !== undefined && promotions.until(format.date(until)),
  ];
  return terms
    .filter(Boolean)
    .join(' · ')
    .replace(/^./, (first) => first.toUpperCase());
}

/** Those that are on or still to come, less any that the member can no longer have. */
export function promotionsPanel(context: CardContext, now: Instant, member?: Member): Content {
  const { program, texts, shared } = context;
  const today = localDay(now, program.timeZone);
  const rows = program.promotions.flatMap((promotion) => {
    const { name, from = today, until = today, firstPurchase } = promotion;
    const isOnNow = isOn(program, promotion, now);
    if ((until < today && !isOnNow) || (firstPurchase && member && member.purchases > 0)) return [];
    return html`<li class="stack tight">
      <div class="row apart">
        <h3>${name}</h3>
        ${isOnNow && html`<span class="badge good">${texts.promotions.onNow}</span>`}
        ${from > today && html`<span class="badge">${texts.promotions.from(shared.format.date(from))}</span>`}
      </div>
      <p class="muted small">${termsOf(context, promotion)}</p>
    </li>`;
  });
  return (
    program.status === 'active' &&
    rows.length > 0 &&
    panel(
      texts.promotions.title,
      html`<ul class="list">
        ${rows}
      </ul>`,
    )
  );
}
