import { hasRole } from '../../../access/staff/roles.ts';
import { canEarnAtKarma, type Member } from '../../../domain/members/member.ts';
import type { HistoryPage } from '../../../ledger/members/history.ts';
import { field } from '../../../platform/pages/controls.ts';
import { hidden } from '../../../platform/pages/elements.ts';
import { html, type Content } from '../../../platform/pages/html.ts';
import { memberPath, type PageContext, type Screen } from './context.ts';
import { changeForm, submitOrBack, taskScreen } from './controls.ts';

const mend = ({ program: { link }, texts: { connect } }: PageContext) =>
  link ? connect.withCode(link.title) : connect.withoutCode;

const codeField = (context: PageContext, options: { initial?: string; autofocus?: boolean } = {}) =>
  field(context, {
    name: 'code',
    label: context.texts.connect.label,
    maxLength: 100,
    required: true,
    ...options,
  });

export function connectScreen(context: PageContext, member: Member, code?: string): Screen {
  const { title, button } = context.texts.connect;
  const form = changeForm(context, memberPath(member, 'connect'), [
    codeField(context, { initial: code, autofocus: true }),
    submitOrBack(context, button, memberPath(member)),
  ]);
  return taskScreen(context, title, member, [html`<p>${mend(context)}</p>`, form]);
}

/** Says that the member earns nothing at Karma's till, with each way to mend it that this reader has. */
export function cannotEarnNotice(context: PageContext, member: Member, { entries }: HistoryPage): Content {
  const { program, config, texts } = context;
  // Where Toast is the till and nobody is ever linked, every member's page would say it.
  if (canEarnAtKarma(member) || member.status === 'erased' || (config.toast && !program.link))
    return undefined;
  const removed = entries
    .flatMap(({ changes = [] }) => changes)
    .find(({ field, removed }) => field === 'user' && removed);
  return html`<section class="notice warn stack tight connect">
    <p><strong>${texts.connect.cannotEarn}</strong> ${mend(context)}</p>
    ${program.link && changeForm(context, memberPath(member, 'connect'), [codeField(context), html`<button>${texts.connect.button}</button>`])}
    ${
      removed &&
      hasRole(context.staff, 'manager') &&
      changeForm(context, memberPath(member, 'details'), [
        hidden('user', removed.value),
        html`<button class="quiet">${texts.contact.putBack(removed.value)}</button>`,
      ])
    }
  </section>`;
}
