import { readStaffName, ROLES, type Staff } from '../../../access/staff/roles.ts';
import { LIMITS } from '../../../domain/limits.ts';
import { field, radios } from '../../../platform/pages/controls.ts';
import { hidden } from '../../../platform/pages/elements.ts';
import { html, type Content, type Html } from '../../../platform/pages/html.ts';
import { programPath, withQuery, type PageContext, type Screen } from './context.ts';
import { buttonLink, changeForm, submitOrBack, unseen } from './controls.ts';
import { dayOf, dotted } from './format.ts';
import { activityPath } from './staff-activity.ts';

const staffPath = ({ program }: PageContext, ...parts: string[]) =>
  programPath(program.id, 'staff', ...parts);

function scopeOf({ config, texts }: PageContext, { programId }: Staff): string {
  if (programId === undefined) return texts.staff.everyProgram;
  return config.programs.find(({ id }) => id === programId)?.name ?? texts.staff.program(programId);
}

function row(context: PageContext, holder: Staff): Html {
  const texts = context.texts.staff;
  const { name, role, grantId, addedAt, addedBy, revoked } = holder;
  const about = dotted(
    texts.roles[role],
    context.canSwitch && scopeOf(context, holder),
    texts.added(dayOf(context, addedAt), addedBy),
    revoked && texts.revokedOn(dayOf(context, revoked.at), revoked.by),
  );
  const revoke = buttonLink(
    withQuery(staffPath(context, 'revoke'), { grant: grantId }),
    [texts.revoke, unseen(name)],
    'danger slim',
  );
  return html`<li class="row apart">
    <div class="who">
      <a href="${activityPath(context, holder)}"
        ><strong><bdi>${name}</bdi></strong></a
      >
      <p class="muted small">${about}</p>
    </div>
    ${grantId === context.staff.grantId ? html`<span class="badge">${texts.you}</span>` : !revoked && revoke}
  </li>`;
}

function addForm(context: PageContext): Html {
  const texts = context.texts.staff;
  const scopes = [
    ['here', context.program.name],
    ['all', texts.everyProgram],
  ] as const;
  return changeForm(context, staffPath(context), [
    field(context, {
      name: 'name',
      label: texts.name,
      hint: texts.nameHint,
      maxLength: LIMITS.nameLength,
      required: true,
    }),
    radios(context, {
      name: 'role',
      label: texts.role,
      options: ROLES.map((role) => [role, texts.roles[role]]),
      initial: 'cashier',
      isPair: true,
    }),
    // With one program there is nothing to choose, and a new manager should reach the keys that this one does.
    context.canSwitch
      ? radios(context, { name: 'scope', label: texts.where, options: scopes, initial: 'here' })
      : hidden('scope', context.staff.programId === undefined ? 'all' : 'here'),
    html`<button>${texts.add}</button>`,
  ]);
}

export function staffScreen(context: PageContext, everyone: readonly Staff[]): Screen {
  const texts = context.texts.staff;
  const list = (holders: Staff[]) =>
    html`<ul class="list">
      ${holders.map((holder) => row(context, holder))}
    </ul>`;
  const former = everyone.filter(({ revoked }) => revoked);
  const content = html`<h1>${texts.title}</h1>
    <div class="columns">
      <section class="panel stack">
        ${list(everyone.filter(({ revoked }) => !revoked))}
        ${
          former.length > 0 &&
          html`<details>
            <summary>${texts.revokedKeys}</summary>
            ${list(former)}
          </details>`
        }
      </section>
      <section class="panel stack">
        <h2>${texts.addTitle}</h2>
        ${addForm(context)}
      </section>
    </div>`;
  return { title: texts.title, section: 'staff', content };
}

const sheet = ({ texts }: PageContext, heading: string, task: Content): Screen => ({
  title: texts.staff.title,
  section: 'staff',
  content: html`<section class="panel stack sheet">
    <h1>${heading}</h1>
    ${task}
  </section>`,
});

export function newKeyScreen(context: PageContext, holder: Staff, key: string, consoleUrl: string): Screen {
  const texts = context.texts.staff;
  const isNumbered = holder.name !== readStaffName(context.form.name ?? holder.name);
  return sheet(context, texts.keyFor(holder.name), [
    isNumbered && html`<p>${texts.numbered(holder.name)}</p>`,
    html`<code class="secret">${key}</code>`,
    html`<p class="notice warn">${texts.shownOnce}</p>`,
    html`<p>${texts.signInAt(consoleUrl)}</p>`,
    buttonLink(staffPath(context), texts.finish, ''),
  ]);
}

export function revokeScreen(context: PageContext, { name, grantId }: Staff): Screen {
  const texts = context.texts.staff;
  return sheet(context, texts.revokeTitle(name), [
    html`<p>${texts.revokeEffect}</p>`,
    changeForm(context, staffPath(context, 'revoke'), [
      hidden('grant', grantId),
      submitOrBack(context, texts.revoke, staffPath(context), { isDangerous: true }),
    ]),
  ]);
}
