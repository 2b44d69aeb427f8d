import type * as z from 'zod';
import { WEEKDAYS } from '../../../domain/calendar.ts';
import { currencyDecimals, toMinorUnits } from '../../../domain/money.ts';
import type { Promotion, Reward } from '../../../domain/program.ts';
import { checkSettings } from '../../../platform/config/compile.ts';
import { promotion } from '../../../platform/config/promotions.ts';
import { reward } from '../../../platform/config/rewards.ts';
import { Mistake } from '../call.ts';
import { withoutSpaces } from '../inputs.ts';
import type { PageContext } from '../pages/context.ts';
import { textsOf, type FieldName } from './words.ts';

// A form is only another way to write an entry of the file: what was typed goes through the file's own schema.

/** The field for each key of the schema that has another name. */
const FIELD_OF: Partial<Record<string, FieldName>> = {
  'discount.amountCents': 'amount',
  'discount.percent': 'percent',
  'discount.freeItem': 'items',
  'discount.buyOneGetOne': 'items',
  'discount.maxCents': 'max',
  valueCents: 'value',
  minimumCents: 'minimum',
  hours: 'closes',
  'hours.from': 'opens',
  'hours.until': 'closes',
};

/** Each reader gives nothing for an empty field, and NaN, which the schema refuses, for what is no number. */
function readersOf({ form, program }: PageContext) {
  const decimals = currencyDecimals(program.currency);
  const matching = (pattern: RegExp, convert: (digits: string) => number) => (name: FieldName) => {
    const digits = withoutSpaces(form[name]).replace(',', '.');
    if (digits === '') return undefined;
    return pattern.test(digits) ? convert(digits) : NaN;
  };
  return {
    text: (name: FieldName) => form[name]?.trim() || undefined,
    whole: matching(/^\d{1,16}$/, Number),
    decimal: matching(/^\d{1,10}(\.\d+)?$/, Number),
    // "1,000" has too many decimals, so it is refused rather than read as 1.
    cents: matching(/^\d{1,12}(\.\d+)?$/, (digits) =>
      (digits.split('.')[1] ?? '').length > decimals ? NaN : (toMinorUnits(digits, decimals)?.minor ?? NaN),
    ),
  };
}

function mistakeIn(context: PageContext, name: FieldName): Mistake {
  const { label, wrong } = textsOf(context).fields[name];
  return new Mistake(`${label}: ${wrong}`, name);
}

function compile<Rule>(context: PageContext, schema: z.ZodType<Rule>, settings: object): Rule {
  const checked = checkSettings(schema, settings);
  if ('config' in checked) return checked.config;
  const key = (checked.problems[0]?.path ?? []).filter((step) => typeof step === 'string').join('.');
  throw mistakeIn(context, FIELD_OF[key] ?? (key as FieldName));
}

function discountIn(context: PageContext) {
  const { text, decimal, cents } = readersOf(context);
  const { discount: kind = 'none' } = context.form;
  if (kind === 'none') return undefined;
  if (kind === 'amount') return { amountCents: cents('amount') ?? NaN };
  if (kind === 'percent') return { percent: decimal('percent') ?? NaN, maxCents: cents('max') };
  if (kind !== 'freeItem' && kind !== 'buyOneGetOne') throw mistakeIn(context, 'discount');
  return {
    [kind]:
      text('items')
        ?.split(/[\s,;]+/)
        .filter(Boolean) ?? [],
    maxCents: cents('max'),
  };
}

export function rewardIn(context: PageContext): Omit<Reward, 'id'> {
  const { text, whole, cents } = readersOf(context);
  return compile(context, reward, {
    id: 0,
    title: text('title'),
    description: text('description'),
    cost: whole('cost'),
    valueCents: cents('value'),
    category: text('category'),
    imageUrl: text('imageUrl'),
    code: context.form.noCode !== 'yes',
    codeValidDays: whole('codeValidDays'),
    stock: whole('stock'),
    perMember: whole('perMember'),
    minTier: whole('minTier'),
    from: text('from'),
    until: text('until'),
    discount: discountIn(context),
  });
}

export function promotionIn(context: PageContext): Promotion {
  const { form } = context;
  const { text, whole, decimal, cents } = readersOf(context);
  const weekdays = WEEKDAYS.filter((day) => form[day] === 'yes');
  const [opens, closes] = [text('opens'), text('closes')];
  return compile(context, promotion, {
    name: text('name'),
    ...(form.gives === 'bonus'
      ? { bonus: whole('bonus') ?? NaN }
      : { multiplier: decimal('multiplier') ?? NaN }),
    from: text('from'),
    until: text('until'),
    weekdays: weekdays.length > 0 ? weekdays : undefined,
    // A browser's time field has no 24:00.
    hours: (opens ?? closes) && { from: opens, until: closes === '00:00' ? '24:00' : closes },
    minimumCents: cents('minimum'),
    firstPurchase: form.firstPurchase === 'yes',
  });
}
