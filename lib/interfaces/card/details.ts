import * as z from 'zod/mini';
import { parseDay } from '../../domain/calendar.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { Member } from '../../domain/members/member.ts';
import { formatBirthday } from '../../domain/members/profile-changes.ts';
import { readAs, textUpTo } from '../../platform/pages/fields.ts';
import { isAsShown, parseForm, type Fields } from '../../platform/pages/forms.ts';
import { forMembers, originOf, redirectSaying, type GuestCall } from './call.ts';
import { editDetails } from './operations.ts';
import { detailsPage } from './pages/details.ts';
import { PATHS } from './pages/paths.ts';

/** On one line, whatever was pasted. */
export const nameField = ({ texts }: GuestCall) =>
  z.pipe(
    readAs((text) => text.replace(/[\p{Cc}\s]+/gu, ' ').trim(), ''),
    textUpTo(LIMITS.nameLength, texts.details.badName(LIMITS.nameLength)),
  );

/** Undefined for a date that is not in the calendar. Both lists may be left empty. */
function readBirthday({ month = '', day = '' }: Fields): Pick<Member, 'birthday'> | undefined {
  if (month === '' && day === '') return {};
  const birthday = { month: Number(month), day: Number(day) };
  // 2000 was a leap year.
  return parseDay(`2000-${formatBirthday(birthday)}`) === undefined ? undefined : { birthday };
}

export const showDetails = forMembers((call, { member }) =>
  detailsPage(call, member, { canEmail: call.mailer !== undefined, done: call.query.done }),
);

export const saveDetails = forMembers(async (call, { member }) => {
  const form = { firstName: member.firstName, lastName: member.lastName, ...call.form };
  const { birthday, ...names } = parseForm(form, {
    firstName: nameField(call),
    lastName: nameField(call),
    birthday: readAs(() => readBirthday(form), call.texts.details.badBirthday),
  });
  // A name that was left alone is not saved, since staff may have changed it while the form was open.
  const changed = Object.fromEntries(Object.entries(names).filter(([name]) => !isAsShown(form, name)));
  await editDetails(call.ledger, originOf(call), member.id, { ...changed, ...birthday });
  return redirectSaying(PATHS.details, 'saved');
});
