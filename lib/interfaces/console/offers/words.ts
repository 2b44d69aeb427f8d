import { localDay, WEEKDAYS, type DayRange, type Instant } from '../../../domain/calendar.ts';
import type { Discount, Promotion, Reward } from '../../../domain/program.ts';
import type { EditRecord } from '../../../features/offers/items.ts';
import type { Listed } from '../../../features/offers/rules/edits.ts';
import { flawsOf } from '../../../features/offers/rules/flaws.ts';
import { describeFlaw, OFFER_TEXTS } from '../../../features/offers/texts/index.ts';
import { decimalOf } from '../../../platform/config/as-settings.ts';
import { html, type Content } from '../../../platform/pages/html.ts';
import { programPath, withQuery, type PageContext } from '../pages/context.ts';
import { capitalized, dotted, money } from '../pages/format.ts';

export type Offer = Listed<Reward | Promotion>;

export const textsOf = ({ language }: PageContext) => OFFER_TEXTS[language];

export type FieldName = keyof ReturnType<typeof textsOf>['fields'];

export const offersPath = ({ program }: PageContext, ...parts: (string | number)[]) =>
  programPath(program.id, 'offers', ...parts);

export const pathOf = (context: PageContext, rule: Reward | Promotion) =>
  'id' in rule
    ? offersPath(context, 'reward', rule.id)
    : withQuery(offersPath(context, 'promotion'), { name: rule.name });

/** To the second, since the change is only a minute away. */
export const exactTime = ({ program: { timeZone } }: PageContext, at: Instant) =>
  new Date(at).toLocaleTimeString('sv-SE', { timeZone });

function datesOf(context: PageContext, { from, until }: DayRange): string {
  const { terms } = textsOf(context);
  const { date } = context.format;
  if (from !== undefined && from === until) return date(from);
  return [from !== undefined && terms.from(date(from)), until !== undefined && terms.until(date(until))]
    .filter(Boolean)
    .join(' ');
}

function discountOf(context: PageContext, discount: Discount): string {
  const { terms } = textsOf(context);
  if (discount.kind === 'amount') return terms.amountOff(money(context, discount.amountCents));
  const what =
    discount.kind === 'percent'
      ? terms.percentOff(context.format.number(decimalOf(discount.share, 100)))
      : terms[discount.kind];
  return discount.maxCents === undefined
    ? what
    : `${what}, ${terms.atMost(money(context, discount.maxCents))}`;
}

function rewardTerms(context: PageContext, reward: Reward): string {
  const { terms } = textsOf(context);
  const { cost, discount, stock, perMember, minTier } = reward;
  const tier = context.program.tiers.find(({ id }) => id === minTier);
  return dotted(
    context.shared.points(cost),
    discount && discountOf(context, discount),
    stock !== undefined && terms.stock(stock),
    perMember !== undefined && terms.perMember(perMember),
    tier && terms.minTier(tier.name),
    datesOf(context, reward),
  );
}

function promotionTerms(context: PageContext, promotion: Promotion): string {
  const { terms } = textsOf(context);
  const { format, shared } = context;
  const { multiplier, bonus, weekdays, hours, minimumCents, firstPurchase } = promotion;
  return dotted(
    multiplier && shared.earning.multiplied(format.factor(multiplier)),
    bonus !== undefined && shared.earning.extra(bonus),
    weekdays && format.list(WEEKDAYS.filter((day) => weekdays.includes(day)).map(format.weekday)),
    hours && `${format.clock(hours.from)}–${format.clock(hours.until)}`,
    minimumCents > 0 && terms.minimum(money(context, minimumCents)),
    firstPurchase && terms.firstPurchase,
    datesOf(context, promotion),
  );
}

export const termsOf = (context: PageContext, rule: Reward | Promotion) =>
  capitalized('id' in rule ? rewardTerms(context, rule) : promotionTerms(context, rule));

/** An offer of the managers' that is on today has none. */
export function badgesOf(context: PageContext, { rule, isFiled, state }: Offer): Content {
  const { states } = textsOf(context);
  const today = localDay(context.now, context.program.timeZone);
  const { from = today, until = today } = rule;
  const badge = (text: string, look = '') => html`<span class="badge ${look}">${text}</span> `;
  return [
    state !== 'on' && badge(states[state], 'warn'),
    state === 'on' && until < today && badge(states.ended, 'warn'),
    state === 'on' && from > today && badge(states.scheduled, 'good'),
    isFiled && badge(states.filed),
  ];
}

/** Why an offer would do nothing. A promotion that is being renamed is not compared with its own old name. */
export function flawsIn(
  { program, now, form, language }: PageContext,
  rule: Promotion | Omit<Reward, 'id'>,
): string[] {
  const promotions = program.promotions.filter(({ name }) => name !== form.was);
  const flaws = flawsOf(rule, { ...program, promotions }, localDay(now, program.timeZone));
  return flaws.map((flaw) => describeFlaw(language, flaw));
}

export function describeEdit(context: PageContext, record: EditRecord | undefined): string {
  const { fileAlone, restored, actions } = textsOf(context).history;
  if (!record) return fileAlone;
  const { action, offer, restoredVersion = 0 } = record;
  return action === 'restore' ? restored(restoredVersion) : actions[action](offer?.title ?? '');
}
