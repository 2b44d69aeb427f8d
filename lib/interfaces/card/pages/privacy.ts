import { spendable, type Member } from '../../../domain/members/member.ts';
import { unconfirmedUsersOf } from '../../../features/linking/unconfirmed.ts';
import { choiceField } from '../../../features/linking/whole-guest.ts';
import type { HttpResponse } from '../../../platform/http/messages.ts';
import { checkbox, problemNotice, problemSummary } from '../../../platform/pages/controls.ts';
import { html, type Content } from '../../../platform/pages/html.ts';
import type { CardContext } from '../context.ts';
import { backToCard, stepPage } from './layout.ts';
import { PATHS } from './paths.ts';

export type Task = 'erase' | 'export';

/** All that a guest may be told of other memberships. */
export interface GuestsView {
  /** Those under the address that the guest proved. */
  own: { member: Member; programName: string }[];
  /** There may be others, which may be someone else's. */
  hasUnproved: boolean;
}

function choices(context: CardContext, { own, hasUnproved }: GuestsView, task: Task): Content {
  const texts = context.texts.otherMemberships;
  const boxes = own.map(({ member, programName }) =>
    checkbox(context, { name: choiceField(member), label: texts.also[task](programName, spendable(member)) }),
  );
  return [
    own.length > 0 &&
      html`<fieldset class="stack tight">
        <legend>${texts.title}</legend>
        <p>${texts.unlessTicked[task]}</p>
        ${boxes}
      </fieldset>`,
    hasUnproved && html`<p class="notice warn">${texts.unproved[task]}</p>`,
  ];
}

export function downloadPage(
  context: CardContext,
  view: GuestsView,
  { hasChanged }: { hasChanged: boolean },
): HttpResponse {
  const { details, otherMemberships } = context.texts;
  const form = html`<form class="stack" method="get" action="${PATHS.data}">
    ${hasChanged && problemNotice(otherMemberships.changed)} ${choices(context, view, 'export')}
    <button>${details.download}</button>
  </form>`;
  return stepPage(context, details.data, [form, backToCard(context)]);
}

export function deletionPage(context: CardContext, member: Member, view: GuestsView): HttpResponse {
  const { deletion } = context.texts;
  const form = html`<form class="stack" method="post" action="${PATHS.delete}">
    <p>${deletion.loses(spendable(member))}</p>
    <p>${deletion.kept}</p>
    ${unconfirmedUsersOf(member).length > 0 && html`<p class="notice warn">${context.texts.otherMemberships.tillRemains(context.program.link !== undefined)}</p>`}
    ${problemSummary(context)} ${choices(context, view, 'erase')}
    ${checkbox(context, { name: 'understood', label: deletion.understand, required: true })}
    <button class="danger">${deletion.submit}</button>
  </form>`;
  return stepPage(context, deletion.title, [form, backToCard(context)]);
}
