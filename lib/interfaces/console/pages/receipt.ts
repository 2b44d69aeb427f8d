import { hasRole } from '../../../access/staff/roles.ts';
import { formatLocalTime } from '../../../domain/local-time.ts';
import { canEarnAtKarma, type Member } from '../../../domain/members/member.ts';
import { RECEIPT_NUMBER_LENGTH } from '../../../features/receipts/rules.ts';
import { field } from '../../../platform/pages/controls.ts';
import { html } from '../../../platform/pages/html.ts';
import { memberPath, type PageContext, type Screen } from './context.ts';
import { changeForm, confirmForm, submitOrBack, taskScreen } from './controls.ts';
import { money } from './format.ts';

export function receiptScreen(context: PageContext, member: Member): Screen {
  const {
    program,
    now,
    settings,
    texts: { receipt: texts },
  } = context;
  const { maxCents, maxDays } = settings.receipts;
  const form = changeForm(context, memberPath(member, 'receipt'), [
    field(context, {
      name: 'amount',
      label: texts.amount(program.currency),
      keyboard: 'decimal',
      required: true,
      autofocus: true,
    }),
    field(context, {
      name: 'at',
      label: texts.at,
      type: 'datetime-local',
      initial: formatLocalTime(now, program.timeZone),
      required: true,
    }),
    field(context, {
      name: 'receipt',
      label: texts.number,
      maxLength: RECEIPT_NUMBER_LENGTH,
      required: true,
    }),
    field(context, {
      name: 'purchase',
      label: texts.purchase,
      hint: texts.purchaseHint,
      keyboard: 'numeric',
    }),
    !hasRole(context.staff, 'manager') &&
      html`<p class="muted small">${texts.limits(money(context, maxCents), maxDays)}</p>`,
    submitOrBack(context, texts.button, memberPath(member)),
  ]);
  const mayHaveOtherHalf = !canEarnAtKarma(member) && !(context.config.toast && !program.link);
  const advice =
    mayHaveOtherHalf &&
    html`<p class="notice warn">
      ${texts.connectFirst}
      ${program.link && html`<a href="${memberPath(member, 'connect')}">${context.texts.connect.title}</a>`}
    </p>`;
  return taskScreen(context, texts.title, member, [advice, form]);
}

export function confirmReceiptScreen(context: PageContext, member: Member, amountCents: number): Screen {
  const { title, large, button } = context.texts.receipt;
  const ask = { warning: large(money(context, amountCents)), button };
  return taskScreen(context, title, member, confirmForm(context, ask));
}
