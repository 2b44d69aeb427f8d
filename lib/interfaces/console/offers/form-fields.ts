import { WEEKDAYS } from '../../../domain/calendar.ts';
import { checkbox, field, radios, type Field } from '../../../platform/pages/controls.ts';
import type { Fields } from '../../../platform/pages/forms.ts';
import { html, type Content } from '../../../platform/pages/html.ts';
import type { PageContext } from '../pages/context.ts';
import { capitalized } from '../pages/format.ts';
import { textsOf, type FieldName } from './words.ts';

/** A field that the chosen kind does not use is hidden. A browser without `:has` shows them all, which works too. */
export const FORM_STYLES = `
.change:has([name=discount]:checked:not([value=amount])) .if-amount,
.change:has([name=discount]:checked:not([value=percent])) .if-percent,
.change:has([name=discount]:checked:not([value=freeItem], [value=buyOneGetOne])) .if-items,
.change:has([name=discount]:checked:is([value=none], [value=amount])) .if-capped,
.change:has([name=gives][value=bonus]:checked) .if-multiplier,
.change:has([name=gives][value=multiplier]:checked) .if-bonus { display: none; }
.weekdays { display: grid; grid-template-columns: repeat(auto-fill, minmax(9rem, 1fr)); gap: 0.5rem; }
@media (max-width: 34rem) { fieldset.pair { grid-template-columns: minmax(0, 1fr); gap: 0.375rem; } }
.ending { padding-top: 1rem; border-top: 1px solid var(--line); }
`;

const DETAILS = ['stock', 'perMember', 'minTier', 'codeValidDays', 'value', 'category', 'imageUrl', 'noCode'];

function controlsFor(call: PageContext, values: Fields) {
  const context = { ...call, form: values };
  const { fields } = textsOf(context);
  const input = (name: FieldName, spec: Partial<Field> = {}) =>
    field(context, { name, label: fields[name].label, ...spec });
  return {
    input,
    amount: (name: FieldName, hint?: string) =>
      input(name, {
        label: `${fields[name].label} (${context.program.currency})`,
        keyboard: 'decimal',
        hint,
      }),
    choice: (name: FieldName, options: (readonly [string, string])[], fallback: string) =>
      radios(context, {
        name,
        label: fields[name].label,
        options,
        initial: fallback,
        isPair: true,
      }),
    tick: (name: string, label: string) => checkbox(context, { name, label }),
    pair: (first: FieldName, second: FieldName, spec: Partial<Field>) =>
      html`<div class="pair">${input(first, spec)} ${input(second, spec)}</div>`,
  };
}

export function rewardFields(context: PageContext, values: Fields): Content {
  const texts = textsOf(context);
  const { input, amount, choice, tick, pair } = controlsFor(context, values);
  const tiers = context.program.tiers.map(({ id, name }) => [String(id), texts.terms.minTier(name)] as const);
  return html`${input('title', { maxLength: 80, required: true })}
    ${input('cost', { keyboard: 'numeric', required: true })}
    ${choice('discount', Object.entries(texts.discounts), 'none')}
    <div class="if-amount">${amount('amount')}</div>
    <div class="if-percent">${input('percent', { keyboard: 'decimal' })}</div>
    <div class="if-items">${input('items', { hint: texts.hints.items, maxLength: 10_000 })}</div>
    <div class="if-capped">${amount('max')}</div>
    <p class="muted small ending">${texts.optional}</p>
    ${input('description', { maxLength: 500 })} ${pair('from', 'until', { type: 'date' })}
    <details ${DETAILS.some((name) => values[name]) && 'open'}>
      <summary>${texts.more}</summary>
      <div class="stack">
        ${input('stock', { keyboard: 'numeric', hint: texts.hints.stock })}
        ${pair('perMember', 'codeValidDays', { keyboard: 'numeric' })}
        ${tiers.length > 0 && choice('minTier', [['', texts.everyone], ...tiers], '')}
        ${amount('value', texts.hints.value)} ${input('category', { maxLength: 80 })}
        ${input('imageUrl', { maxLength: 2_000 })} ${tick('noCode', texts.noCode)}
      </div>
    </details>`;
}

export function promotionFields(context: PageContext, values: Fields): Content {
  const texts = textsOf(context);
  const { input, amount, choice, tick, pair } = controlsFor(context, values);
  return html`${input('name', { maxLength: 60, required: true, hint: texts.hints.name })}
    ${choice('gives', Object.entries(texts.gives), 'multiplier')}
    <div class="if-multiplier">
      ${input('multiplier', { keyboard: 'decimal', hint: texts.hints.multiplier })}
    </div>
    <div class="if-bonus">${input('bonus', { keyboard: 'numeric' })}</div>
    <p class="muted small ending">${texts.optional}</p>
    ${pair('from', 'until', { type: 'date' })}
    <fieldset class="weekdays">
      <legend>${texts.weekdays}</legend>
      ${WEEKDAYS.map((day) => tick(day, capitalized(context.format.weekday(day))))}
    </fieldset>
    ${pair('opens', 'closes', { type: 'time' })} ${amount('minimum')}
    ${tick('firstPurchase', texts.firstPurchase)}`;
}
