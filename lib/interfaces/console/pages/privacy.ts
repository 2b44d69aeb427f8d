import { worksIn } from '../../../access/staff/roles.ts';
import { fullName, type Member } from '../../../domain/members/member.ts';
import type { OtherMembership, OtherMemberships } from '../../../features/linking/same-guest.ts';
import { choiceField } from '../../../features/linking/whole-guest.ts';
import { checkbox, field, problemNotice } from '../../../platform/pages/controls.ts';
import { html, type Content } from '../../../platform/pages/html.ts';
import { memberPath, type PageContext, type Screen } from './context.ts';
import { changeForm, submitOrBack, taskScreen } from './controls.ts';
import { capitalized, dotted } from './format.ts';

/** Holds no personal data. Of a member in a program where the reader does not work, it gives only the program. */
export function membershipName({ config, staff, texts }: PageContext, { programId, number }: Member): string {
  const program = config.programs.find(({ id }) => id === programId)?.name ?? String(programId);
  const { member, someoneIn } = texts.otherMemberships;
  return worksIn(staff, programId) ? member(number, program) : someoneIn(program);
}

function choice(context: PageContext, { member, reasons }: OtherMembership): Content {
  const texts = context.texts.otherMemberships;
  const name = capitalized(membershipName(context, member));
  const why = capitalized(reasons.map((reason) => texts.reasons[reason]).join(', '));
  if (!worksIn(context.staff, member.programId)) return html`<p>${dotted(name, why)}. ${texts.notYours}</p>`;
  const status = member.status === 'suspended' && context.texts.member.suspended;
  const label = html`<bdi>${dotted(name, fullName(member), context.shared.points(member.balance))}</bdi><br />
    <span class="muted small">${why}. ${status}</span>`;
  return checkbox(context, { name: choiceField(member), label });
}

function choices(
  context: PageContext,
  { others, isComplete }: OtherMemberships,
  task: 'erase' | 'export',
): Content {
  const texts = context.texts.otherMemberships;
  return [
    others.length > 0 &&
      html`<fieldset class="stack tight">
        <legend>${texts.title}</legend>
        <p>${texts.about[task]}</p>
        ${others.map((other) => choice(context, other))}
      </fieldset>`,
    !isComplete && html`<p class="notice warn">${texts.incomplete}</p>`,
  ];
}

export function exportScreen(
  context: PageContext,
  member: Member,
  found: OtherMemberships,
  { hasChanged }: { hasChanged: boolean },
): Screen {
  const { erase, otherMemberships } = context.texts;
  const form = html`<form class="stack" method="get" action="${memberPath(member, 'export')}">
    ${choices(context, found, 'export')}
    ${submitOrBack(context, otherMemberships.download, memberPath(member))}
  </form>`;
  return taskScreen(context, erase.export, member, [
    hasChanged && problemNotice(otherMemberships.changed),
    form,
  ]);
}

export function eraseScreen(context: PageContext, member: Member, found: OtherMemberships): Screen {
  const texts = context.texts.erase;
  const form = changeForm(context, memberPath(member, 'erase'), [
    html`<p class="notice warn">
      <strong>${texts.final}</strong> ${texts.effect(member.balance)}
      <a href="${memberPath(member, 'export', 'choose')}">${texts.exportFirst}</a>
    </p>`,
    html`<p class="muted small">${texts.kept}</p>`,
    choices(context, found, 'erase'),
    field(context, {
      name: 'confirmation',
      label: texts.label(member.number),
      keyboard: 'numeric',
      required: true,
      autofocus: true,
    }),
    submitOrBack(context, texts.button, memberPath(member), { isDangerous: true }),
  ]);
  return taskScreen(context, texts.title, member, form);
}
