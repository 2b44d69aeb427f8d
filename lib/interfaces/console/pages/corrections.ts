import { LIMITS } from '../../../domain/limits.ts';
import type { Member } from '../../../domain/members/member.ts';
import type { Purchase } from '../../../domain/points/purchase.ts';
import { field, radios } from '../../../platform/pages/controls.ts';
import { hidden } from '../../../platform/pages/elements.ts';
import { html } from '../../../platform/pages/html.ts';
import { memberPath, type PageContext, type Screen } from './context.ts';
import { changeForm, confirmForm, facts, submitOrBack, taskScreen } from './controls.ts';
import { money, typedAmount, when } from './format.ts';

function reasonField(context: PageContext, { required = true, autofocus = false }) {
  const { label, optional, hint } = context.texts.reason;
  return field(context, {
    name: 'reason',
    label: required ? label : optional,
    hint,
    maxLength: LIMITS.noteLength,
    required,
    autofocus,
  });
}

export function adjustScreen(context: PageContext, member: Member): Screen {
  const texts = context.texts.adjust;
  const form = changeForm(context, memberPath(member, 'adjust'), [
    radios(context, {
      name: 'direction',
      label: texts.direction,
      options: [
        ['add', texts.add],
        ['take', texts.take],
      ],
      initial: 'add',
      isPair: true,
    }),
    field(context, {
      name: 'points',
      label: texts.points,
      hint: texts.hint(context.settings.confirmAbovePoints),
      keyboard: 'numeric',
      required: true,
      autofocus: true,
    }),
    reasonField(context, {}),
    submitOrBack(context, texts.button, memberPath(member)),
  ]);
  return taskScreen(context, texts.title, member, form);
}

export function confirmAdjustmentScreen(context: PageContext, member: Member, change: number): Screen {
  const { title, large, confirm } = context.texts.adjust;
  const ask = { warning: large(Math.abs(change)), button: confirm(change) };
  return taskScreen(context, title, member, confirmForm(context, ask));
}

export function refundScreen(context: PageContext, member: Member, purchase: Purchase): Screen {
  const texts = context.texts.refund;
  const worth = (cents: number, earned: number) =>
    `${money(context, cents)}, ${context.shared.points(earned)}`;
  const summary = facts({
    [texts.purchase]: `${purchase.id}, ${when(context, purchase.purchasedAt)}`,
    [texts.paid]: worth(purchase.amountCents, purchase.points),
    [texts.soFar]: purchase.refundedCents > 0 && worth(purchase.refundedCents, purchase.refundedPoints),
  });
  const form = changeForm(context, memberPath(member, 'refund'), [
    hidden('source', purchase.source),
    hidden('purchase', purchase.id),
    hidden('entry', `${purchase.memberNumber}-${purchase.seq}`),
    field(context, {
      name: 'amount',
      label: texts.amount(context.program.currency),
      hint: texts.hint,
      initial: typedAmount(context, purchase.amountCents - purchase.refundedCents),
      keyboard: 'decimal',
      required: true,
      autofocus: true,
    }),
    submitOrBack(context, texts.button, memberPath(member)),
  ]);
  const nothingLeft = html`<p class="notice">${texts.nothingLeft}</p>`;
  return taskScreen(context, texts.title, member, [summary, purchase.whollyRefunded ? nothingLeft : form]);
}

export function suspendScreen(context: PageContext, member: Member): Screen {
  const { title, about } = context.texts.suspend;
  const form = changeForm(context, memberPath(member, 'suspend'), [
    html`<p>${about}</p>`,
    reasonField(context, { autofocus: true }),
    submitOrBack(context, title, memberPath(member), { isDangerous: true }),
  ]);
  return taskScreen(context, title, member, form);
}

export function reinstateScreen(context: PageContext, member: Member): Screen {
  const { lift } = context.texts.suspend;
  const form = changeForm(context, memberPath(member, 'reinstate'), [
    reasonField(context, { required: false, autofocus: true }),
    submitOrBack(context, lift, memberPath(member)),
  ]);
  return taskScreen(context, lift, member, form);
}
