import { LIMITS } from '../../../domain/limits.ts';
import { spendable, type Member } from '../../../domain/members/member.ts';
import type { HttpResponse } from '../../../platform/http/messages.ts';
import { html, type Html } from '../../../platform/pages/html.ts';
import type { CardContext } from '../context.ts';
import { checkbox, EMAIL_INPUT, input, markedBy, problemIn, statusOf, type Retry } from './controls.ts';
import { backToCard, clubPage, doneNotice, face, panel, stepPage } from './layout.ts';
import { PATHS } from './paths.ts';

function birthdayFields(
  { texts: { details, optional }, shared: { format } }: CardContext,
  member: Member,
  retry?: Retry,
): Html {
  if (member.birthday) {
    return html`<div>
      <p><b>${details.birthday}</b></p>
      <p>${format.dayOfYear(member.birthday)}</p>
      <p class="muted small">${details.birthdayFixed}</p>
    </div>`;
  }
  const select = (name: 'day' | 'month', length: number, nameOf: (value: number) => string) => {
    const option = (value: number) =>
      html`<option value="${value}" ${retry?.fields[name] === String(value) && html`selected`}>
        ${nameOf(value)}
      </option>`;
    return html`<div>
      <label for="${name}">${details[name]}</label>
      <select id="${name}" name="${name}" autocomplete="bday-${name}" ${markedBy(retry, 'birthday')}>
        <option value=""></option>
        ${Array.from({ length }, (_, index) => option(index + 1))}
      </select>
    </div>`;
  };
  return html`<fieldset class="stack tight">
    <legend>${details.birthday} <span class="muted">${optional}</span></legend>
    <div class="pair">${select('day', 31, String)} ${select('month', 12, format.month)}</div>
    <p class="muted small">${details.birthdayOnce}</p>
  </fieldset>`;
}

function detailsForm(context: CardContext, member: Member, retry?: Retry): Html {
  const { details } = context.texts;
  const nameInput = (name: 'firstName' | 'lastName', kind: string) => {
    const attributes = html`autocomplete="${kind}" maxlength="${LIMITS.nameLength}"`;
    return input({ name, label: details[name], attributes, value: member[name] }, retry);
  };
  return html`<form class="stack" method="post" action="${PATHS.details}">
    ${problemIn(retry)} ${nameInput('firstName', 'given-name')} ${nameInput('lastName', 'family-name')}
    ${birthdayFields(context, member, retry)}
    <button>${details.save}</button>
  </form>`;
}

const button = (path: string, label: string, look = 'quiet') =>
  html`<a class="button ${look}" href="${path}">${label}</a>`;

export function detailsPage(
  context: CardContext,
  member: Member,
  { canEmail, done, retry }: { canEmail: boolean; done?: string; retry?: Retry },
): HttpResponse {
  const { details, email, deletion, connect } = context.texts;
  const hasEmail = member.emails.length > 0;
  const contacts = [...member.emails, ...member.phones].map((contact) => html`<p>${contact}</p>`);
  const body = html`${[
    html`<div class="pass">${face(context)}</div>`,
    doneNotice(context, done),
    panel(details.title, detailsForm(context, member, retry)),
    (canEmail || contacts.length > 0) &&
      panel(details.contacts, [
        contacts,
        canEmail && !hasEmail && html`<p class="muted">${details.noEmail}</p>`,
        canEmail && button(PATHS.email, hasEmail ? email.change : email.add),
      ]),
    panel(details.data, [
      context.program.link && button(PATHS.connect, connect.title),
      button(PATHS.data, details.download),
      button(PATHS.delete, deletion.title, 'danger'),
    ]),
    backToCard(context),
  ]}`;
  return clubPage(context, { title: details.title, body, status: statusOf(retry) });
}

export function emailPage(context: CardContext, replaced: string | undefined, retry?: Retry): HttpResponse {
  const { email, welcome } = context.texts;
  const hint = replaced && email.replaces(replaced);
  const form = html`<form class="stack" method="post" action="${PATHS.email}">
    ${problemIn(retry)} ${input({ name: 'email', label: email.label, attributes: EMAIL_INPUT, hint }, retry)}
    <button>${welcome.sendCode}</button>
  </form>`;
  return stepPage(context, replaced ? email.change : email.add, [form, backToCard(context)], statusOf(retry));
}

export function deletionPage(context: CardContext, member: Member, retry?: Retry): HttpResponse {
  const { deletion } = context.texts;
  const form = html`<form class="stack" method="post" action="${PATHS.delete}">
    <p>${deletion.loses(spendable(member))}</p>
    <p>${deletion.kept}</p>
    ${problemIn(retry)} ${checkbox({ name: 'understood', label: deletion.understand, isRequired: true })}
    <button class="danger">${deletion.submit}</button>
  </form>`;
  return stepPage(context, deletion.title, [form, backToCard(context)], statusOf(retry));
}
