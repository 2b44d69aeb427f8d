import type { Member } from '../../../domain/members/member.ts';
import { pairAsShown } from '../../../features/linking/merge.ts';
import { field, radios } from '../../../platform/pages/controls.ts';
import { hidden } from '../../../platform/pages/elements.ts';
import { html } from '../../../platform/pages/html.ts';
import { memberPath, type PageContext, type Screen } from './context.ts';
import { changeForm, submitOrBack, taskScreen } from './controls.ts';
import { memberPanel } from './member-facts.ts';
import { memberChoices } from './search.ts';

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
  const form = changeForm(context, memberPath(survivor, 'merge', other.number), [
    suggestion && hidden('suggestion', suggestion),
    hidden('shown', pairAsShown(survivor, other)),
    radios(context, {
      name: 'who',
      label: texts.who,
      options: [
        ['one', texts.oneGuest],
        ['two', texts.twoPeople],
      ],
      initial: suggestion && 'one',
    }),
    submitOrBack(context, texts.button, memberPath(survivor)),
  ]);
  const content = html`<h1>${texts.question}</h1>
    <div class="columns level">
      ${memberPanel(context, survivor, texts.kept)} ${memberPanel(context, other, texts.mergedIn)}
    </div>
    <p class="notice warn">
      <strong>${texts.final}</strong> ${texts.effect(survivor.balance + other.balance)}
      ${[survivor, other].some(({ status }) => status === 'suspended') && texts.suspended}
    </p>
    ${form}
    ${!suggestion && html`<p><a href="${memberPath(other, 'merge', survivor.number)}">${texts.swap(other.number)}</a></p>`}`;
  return { title: texts.title, content };
}
