import { LIMITS } from '../../../domain/limits.ts';
import type { Member } from '../../../domain/members/member.ts';
import type { HttpResponse } from '../../../platform/http/messages.ts';
import { field, problemParts, problemSummary } from '../../../platform/pages/controls.ts';
import { html, type Html } from '../../../platform/pages/html.ts';
import type { CardContext } from '../context.ts';
import { backToCard, clubPage, doneNotice, face, panel, stepPage } from './layout.ts';
import { PATHS } from './paths.ts';
import { emailInput } from './sign-in.ts';

function birthdayFields(context: CardContext, member: Member): Html {
  const { details, optional } = context.texts;
  const { format } = context.shared;
  if (member.birthday) {
    return html`<div>
      <p><b>${details.birthday}</b></p>
      <p>${format.dayOfYear(member.birthday)}</p>
      <p class="muted small">${details.birthdayFixed}</p>
    </div>`;
  }
  const { attributes, focus, message } = problemParts(context, {
    name: 'birthday',
    hint: details.birthdayOnce,
  });
  const select = (name: 'day' | 'month', length: number, nameOf: (value: number) => string) => {
    const option = (value: number) =>
      html`<option value="${value}" ${context.form[name] === String(value) && html`selected`}>
        ${nameOf(value)}
      </option>`;
    return html`<div>
      <label for="${name}">${details[name]}</label>
      <select
        id="${name}"
        name="${name}"
        autocomplete="bday-${name}"
        ${attributes}
        ${name === 'day' && focus}
      >
        <option value=""></option>
        ${Array.from({ length }, (_, index) => option(index + 1))}
      </select>
    </div>`;
  };
  return html`<fieldset class="stack tight">
    <legend>${details.birthday} <span class="muted">${optional}</span></legend>
    <div class="pair">${select('day', 31, String)} ${select('month', 12, format.month)}</div>
    ${message}
    <p class="muted small" id="birthday-hint">${details.birthdayOnce}</p>
  </fieldset>`;
}

function detailsForm(context: CardContext, member: Member): Html {
  const { details } = context.texts;
  const nameInput = (name: 'firstName' | 'lastName', kind: string) => {
    const attributes = html`autocomplete="${kind}"`;
    return field(context, {
      name,
      label: details[name],
      initial: member[name],
      editsStored: true,
      maxLength: LIMITS.nameLength,
      attributes,
    });
  };
  return html`<form class="stack" method="post" action="${PATHS.details}">
    ${problemSummary(context)} ${nameInput('firstName', 'given-name')} ${nameInput('lastName', 'family-name')}
    ${birthdayFields(context, member)}
    <button>${details.save}</button>
  </form>`;
}

const button = (path: string, label: string, look = 'quiet') =>
  html`<a class="button ${look}" href="${path}">${label}</a>`;

export function detailsPage(
  context: CardContext,
  member: Member,
  { canEmail, done }: { canEmail: boolean; done?: string },
): HttpResponse {
  const { details, email, deletion, connect } = context.texts;
  const hasEmail = member.emails.length > 0;
  const contacts = [...member.emails, ...member.phones].map((contact) => html`<p>${contact}</p>`);
  const body = html`${[
    html`<div class="pass">${face(context)}</div>`,
    doneNotice(context, done),
    panel(details.title, detailsForm(context, member)),
    (canEmail || contacts.length > 0) &&
      panel(details.contacts, [
        contacts,
        canEmail && !hasEmail && html`<p class="muted">${details.noEmail}</p>`,
        canEmail && button(PATHS.email, hasEmail ? email.change : email.add),
      ]),
    panel(details.data, [
      context.program.link && button(PATHS.connect, connect.title),
      button(PATHS.chooseData, details.download),
      button(PATHS.delete, deletion.title, 'danger'),
    ]),
    backToCard(context),
  ]}`;
  return clubPage(context, { title: details.title, body });
}

export function emailPage(context: CardContext, replaced: string | undefined): HttpResponse {
  const { email, welcome } = context.texts;
  const hint = replaced && email.replaces(replaced);
  const form = html`<form class="stack" method="post" action="${PATHS.email}">
    ${problemSummary(context)} ${emailInput(context, email.label, hint)}
    <button>${welcome.sendCode}</button>
  </form>`;
  return stepPage(context, replaced ? email.change : email.add, [form, backToCard(context)]);
}
