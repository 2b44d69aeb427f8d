import { hasRole } from '../../../access/staff/roles.ts';
import { canEarnAtKarma, type Member } from '../../../domain/members/member.ts';
import type { LinkCodePreview } from '../../../features/linking/connect.ts';
import type { DetachPreview } from '../../../features/linking/detach-plan.ts';
import { pairAsShown } from '../../../features/linking/merge.ts';
import type { HistoryPage } from '../../../ledger/members/history.ts';
import { field } from '../../../platform/pages/controls.ts';
import { hidden } from '../../../platform/pages/elements.ts';
import { html, type Content } from '../../../platform/pages/html.ts';
import { memberPath, withQuery, type PageContext, type Screen } from './context.ts';
import { changeForm, confirmForm, facts, submitOrBack, taskScreen } from './controls.ts';
import { when } from './format.ts';
import { memberPanel } from './member-facts.ts';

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

export function confirmConnectScreen(
  context: PageContext,
  { card, till, areTwoHalves }: LinkCodePreview,
): Screen {
  const texts = context.texts.connect;
  const onlyAsks = !areTwoHalves && !hasRole(context.staff, 'manager');
  const warning = areTwoHalves ? texts.check : onlyAsks ? texts.needsManager : texts.managersCall;
  const form = confirmForm(
    { ...context, form: { ...context.form, shown: pairAsShown(card, till) } },
    { warning, button: onlyAsks ? texts.ask : texts.button, isRoutine: areTwoHalves || onlyAsks },
  );
  const content = html`<h1>${texts.question}</h1>
    <div class="columns level">
      ${memberPanel(context, till, texts.whose)} ${memberPanel(context, card, texts.onto)}
    </div>
    ${form}`;
  return { title: texts.title, content };
}

/** `preview` is absent if the user is not one that can be detached from this member. */
export function detachScreen(
  context: PageContext,
  member: Member,
  userId: number,
  preview?: DetachPreview,
): Screen {
  const {
    shared,
    texts: { detach: texts },
  } = context;
  if (!preview)
    return taskScreen(
      context,
      texts.title,
      member,
      !context.problems && html`<p class="notice">${texts.nothing}</p>`,
    );
  const { mergedAt, otherMerges, contacts, balances, bonusReturned, codes } = preview;
  return taskScreen(context, texts.title, member, [
    html`<p>${texts.about(userId, when(context, mergedAt))}</p>`,
    facts({ [texts.stays]: shared.points(balances.member), [texts.leaves]: shared.points(balances.user) }),
    [
      contacts.length > 0 && texts.contacts(contacts.map(({ value }) => value).join(', ')),
      codes > 0 && texts.codes(codes),
      bonusReturned > 0 && texts.bonus(bonusReturned),
    ].map((line) => line && html`<p>${line}</p>`),
    Math.min(balances.member, balances.user) < Math.min(0, member.balance) &&
      html`<p class="notice warn">${texts.debt}</p>`,
    changeForm(context, memberPath(member, 'detach', userId), [
      hidden('mergedAt', mergedAt),
      submitOrBack(context, texts.button, memberPath(member), { isDangerous: true }),
    ]),
    otherMerges.map(
      (at) =>
        html`<p>
          <a href="${withQuery(memberPath(member, 'detach', userId), { merge: String(at) })}"
            >${texts.otherMerge(when(context, at))}</a
          >
        </p>`,
    ),
  ]);
}
