import type * as z from 'zod';
import { parseDay, WEEKDAYS } from '../../../domain/calendar.ts';
import type { Promotion, Reward } from '../../../domain/program.ts';
import { checkSettings } from '../../../platform/config/compile.ts';
import { promotion } from '../../../platform/config/promotions.ts';
import { reward } from '../../../platform/config/rewards.ts';
import { readAmount, readDecimal, readWholeNumber } from '../../../platform/pages/fields.ts';
import { mistakeFrom } from '../../../platform/pages/forms.ts';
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

/** An empty field gives undefined. Text that is no number gives NaN, so that the schema refuses it with the rest. */
function readersOf({ form, program }: PageContext) {
  const text = (name: FieldName) => form[name]?.trim() || undefined;
  const number = (read: (typed: string) => number | undefined) => (name: FieldName) => {
    const typed = text(name);
    return typed === undefined ? undefined : (read(typed) ?? NaN);
  };
  return {
    text,
    whole: number(readWholeNumber),
    decimal: number(readDecimal),
    cents: number((typed) => readAmount(typed, program.currency)),
  };
}

function compile<Rule>(context: PageContext, schema: z.ZodType<Rule>, settings: object): Rule {
  const checked = checkSettings(schema, settings);
  if ('config' in checked) return checked.config;
  const wrongFields = checked.problems.map(({ path }) => {
    const key = path.filter((step) => typeof step === 'string').join('.');
    return FIELD_OF[key] ?? (key as FieldName);
  });
  // The schema compares the two days only once every other field is right.
  const { from = '', until = '' } = context.form;
  if ((parseDay(from) ?? -Infinity) > (parseDay(until) ?? Infinity)) wrongFields.push('until');
  // A browser posts the fields in the order of the page, which is not the order of the schema.
  const posted = Object.keys(context.form);
  wrongFields.sort((a, b) => posted.indexOf(a) - posted.indexOf(b));
  throw mistakeFrom(
    wrongFields.map((field) => {
      const { label, wrong } = textsOf(context).fields[field];
      return { message: `${label}: ${wrong}`, field };
    }),
  );
}

function discountIn(context: PageContext) {
  const { text, decimal, cents } = readersOf(context);
  const { discount: kind = 'none' } = context.form;
  if (kind === 'none') return undefined;
  if (kind === 'amount') return { amountCents: cents('amount') ?? NaN };
  if (kind === 'percent') return { percent: decimal('percent') ?? NaN, maxCents: cents('max') };
  // The schema refuses a discount of no kind.
  if (kind !== 'freeItem' && kind !== 'buyOneGetOne') return {};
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
