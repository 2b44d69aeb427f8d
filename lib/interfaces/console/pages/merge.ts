import type { Member } from '../../../domain/members/member.ts';
import { field } from '../../../platform/pages/controls.ts';
import { hidden } from '../../../platform/pages/elements.ts';
import { html } from '../../../platform/pages/html.ts';
import { memberPath, type PageContext, type Screen } from './context.ts';
import { changeForm, memberLink, submitOrBack, taskScreen } from './controls.ts';
import { memberFacts } from './member.ts';
import { memberChoices, statusBadge } from './search.ts';

export function findDuplicateScreen(
  context: PageContext,
  member: Member,
  matches: readonly Member[] = [],
): Screen {
  const texts = context.texts.merge;
  const task = html`<form
      class="stack"
      method="post"
      action="${memberPath(member, 'merge')}"
      autocomplete="off"
    >
      ${field(context, { name: 'other', label: texts.other, hint: texts.otherHint, required: true, autofocus: true })}
      ${submitOrBack(context, texts.find, memberPath(member))}
    </form>
    ${matches.length > 0 && memberChoices(context, matches, (other) => memberPath(member, 'merge', other.number))}`;
  return taskScreen(context, texts.title, member, task);
}

export function mergeScreen(context: PageContext, survivor: Member, other: Member): Screen {
  const texts = context.texts.merge;
  if (survivor.id === other.id)
    return taskScreen(context, texts.title, survivor, html`<p class="notice">${texts.already}</p>`);
  const suggestion = context.form.suggestion ?? context.query.suggestion;
  const side = (member: Member, fate: string) =>
    html`<section class="panel stack">
      <p><span class="badge">${fate}</span> ${statusBadge(context, member)}</p>
      <div class="stack tight">
        <h2>${memberLink(context, member)}</h2>
        <p>
          ${context.texts.frame.number(member.number)} ·
          <strong>${context.shared.points(member.balance)}</strong>
        </p>
      </div>
      ${memberFacts(context, member)}
    </section>`;
  const form = changeForm(context, memberPath(survivor, 'merge', other.number), [
    suggestion && hidden('suggestion', suggestion),
    submitOrBack(context, texts.button, memberPath(survivor)),
  ]);
  const content = html`<h1>${texts.question}</h1>
    <div class="columns level">${side(survivor, texts.kept)} ${side(other, texts.mergedIn)}</div>
    <p class="notice warn">
      <strong>${texts.final}</strong> ${texts.effect(survivor.balance + other.balance)}
      ${suggestion && texts.oneBonus}
      ${[survivor, other].some(({ status }) => status === 'suspended') && texts.suspended}
    </p>
    ${form}
    ${!suggestion && html`<p><a href="${memberPath(other, 'merge', survivor.number)}">${texts.swap(other.number)}</a></p>`}`;
  return { title: texts.title, content };
}
