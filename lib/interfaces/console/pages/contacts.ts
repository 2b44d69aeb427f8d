import { hasRole } from '../../../access/staff/roles.ts';
import { LIMITS } from '../../../domain/limits.ts';
import type { Identifier } from '../../../domain/members/identifiers.ts';
import type { Member } from '../../../domain/members/member.ts';
import { field, radios } from '../../../platform/pages/controls.ts';
import { html, type Html } from '../../../platform/pages/html.ts';
import { memberPath, type PageContext, type Screen } from './context.ts';
import { changeForm, confirmForm, submitOrBack, taskScreen } from './controls.ts';
import { wordFor } from './format.ts';

export const OWN_CONTACT_MINUTES = 30;

export function nameFields(context: PageContext, member?: Member): Html {
  const name = (key: 'firstName' | 'lastName') =>
    field(context, {
      name: key,
      label: context.texts.contact[key],
      initial: member?.[key],
      editsStored: member !== undefined,
      maxLength: LIMITS.nameLength,
    });
  return html`<div class="pair">${name('firstName')} ${name('lastName')}</div>`;
}

export function detailsScreen(context: PageContext, member: Member): Screen {
  const {
    contact,
    member: { fields },
  } = context.texts;
  const form = changeForm(context, memberPath(member, 'details'), [
    html`<p>${contact.about}</p>`,
    field(context, { name: 'phone', label: fields.phone, keyboard: 'tel', autofocus: true }),
    field(context, {
      name: 'email',
      label: fields.email,
      hint: context.config.card && contact.emailHint,
      keyboard: 'email',
    }),
    field(context, { name: 'card', label: fields.card }),
    nameFields(context, member),
    hasRole(context.staff, 'manager') &&
      field(context, { name: 'user', label: fields.user, hint: contact.userHint, keyboard: 'numeric' }),
    submitOrBack(context, contact.save, memberPath(member)),
  ]);
  return taskScreen(context, contact.addTitle, member, form);
}

export function unlinkScreen(context: PageContext, member: Member, removable: readonly Identifier[]): Screen {
  const {
    contact,
    member: { fields },
  } = context.texts;
  const options = removable.map(
    ({ kind, value }) => [`${kind}:${value}`, `${wordFor(fields, kind)} ${value}`] as const,
  );
  const form = changeForm(context, memberPath(member, 'unlink'), [
    radios(context, { name: 'contact', label: contact.removeWhich, options }),
    html`<p class="muted small">${contact.pointsStay}</p>`,
    submitOrBack(context, contact.remove, memberPath(member), { isDangerous: true }),
  ]);
  return taskScreen(context, contact.removeTitle, member, [
    !hasRole(context.staff, 'manager') && html`<p>${contact.onlyYourOwn(OWN_CONTACT_MINUTES)}</p>`,
    options.length > 0 ? form : html`<p>${contact.noneToRemove}</p>`,
  ]);
}

export function confirmUserRemovalScreen(context: PageContext, member: Member, userId: number): Screen {
  const { removeTitle, removeUser, removeUserWarning } = context.texts.contact;
  const ask = { warning: removeUserWarning(userId), button: removeUser };
  return taskScreen(context, removeTitle, member, confirmForm(context, ask));
}

export function newsScreen(context: PageContext, member: Member): Screen {
  const { news, contact } = context.texts;
  const given = member.consents?.marketing?.given;
  const form = changeForm(context, memberPath(member, 'news'), [
    radios(context, {
      name: 'marketing',
      label: news.question,
      options: [
        ['no', news.no],
        ['yes', news.yes],
      ],
      initial: given ? 'yes' : given === false ? 'no' : undefined,
    }),
    submitOrBack(context, contact.save, memberPath(member)),
  ]);
  return taskScreen(context, news.title, member, form);
}
