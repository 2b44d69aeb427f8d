import type { Promotion, Reward } from '../../../domain/program.ts';
import { decimalOf, promotionSettings, rewardSettings } from '../../../platform/config/as-settings.ts';
import type { Fields } from '../../../platform/pages/forms.ts';
import type { PageContext } from '../pages/context.ts';
import { typedAmount } from '../pages/format.ts';

const ticked = (isTicked: boolean) => (isTicked ? 'yes' : undefined);
const typedDecimal = ({ format }: PageContext, value: number) =>
  String(value).replace('.', format.number(0.5).charAt(1));

function rewardValues(context: PageContext, rule: Reward): Fields {
  const { title, description, category, imageUrl, from, until } = rewardSettings(rule);
  const { discount } = rule;
  const amount = (cents?: number) => (cents === undefined ? undefined : typedAmount(context, cents));
  const whole = ['cost', 'stock', 'perMember', 'minTier', 'codeValidDays'] as const;
  return {
    title,
    description,
    category,
    imageUrl,
    from,
    until,
    ...Object.fromEntries(whole.map((name) => [name, rule[name]?.toString()])),
    value: amount(rule.valueCents),
    noCode: ticked(!rule.code),
    discount: discount?.kind ?? 'none',
    ...(discount &&
      (discount.kind === 'amount'
        ? { amount: amount(discount.amountCents) }
        : { max: amount(discount.maxCents) })),
    ...(discount?.kind === 'percent' && { percent: typedDecimal(context, decimalOf(discount.share, 100)) }),
    ...(discount && 'itemIds' in discount && { items: discount.itemIds.join(', ') }),
  };
}

function promotionValues(context: PageContext, rule: Promotion): Fields {
  const { name, multiplier, bonus, from, until, weekdays = [], hours } = promotionSettings(rule);
  return {
    name,
    from,
    until,
    ...Object.fromEntries(weekdays.map((day) => [day, 'yes'])),
    gives: multiplier === undefined ? 'bonus' : 'multiplier',
    multiplier: multiplier === undefined ? undefined : typedDecimal(context, multiplier),
    bonus: bonus?.toString(),
    opens: hours?.from.replace('24:', '00:'),
    closes: hours?.until.replace('24:', '00:'),
    minimum: rule.minimumCents > 0 ? typedAmount(context, rule.minimumCents) : undefined,
    firstPurchase: ticked(rule.firstPurchase),
  };
}

/** The form as it stands for an offer that exists. */
export const valuesOf = (context: PageContext, rule: Reward | Promotion) =>
  'id' in rule ? rewardValues(context, rule) : promotionValues(context, rule);

/** After another manager's change: what this one typed over, and the other's values for the rest. */
export function overlaid(typed: Fields, seen: Fields, latest: Fields): Fields {
  const names = Object.keys({ ...typed, ...seen, ...latest });
  const wasTypedOver = (name: string) => (typed[name] ?? '') !== (seen[name] ?? '');
  return Object.fromEntries(names.map((name) => [name, wasTypedOver(name) ? typed[name] : latest[name]]));
}
