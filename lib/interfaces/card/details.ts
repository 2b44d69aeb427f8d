import { parseDay } from '../../domain/calendar.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { Member } from '../../domain/members/member.ts';
import { formatBirthday } from '../../domain/members/profile-changes.ts';
import type { Fields } from '../../platform/pages/forms.ts';
import { forMembers, originOf, redirectSaying } from './call.ts';
import { editDetails } from './operations.ts';
import { detailsPage } from './pages/details.ts';
import { PATHS } from './pages/paths.ts';

/** On one line, whatever was pasted. */
export const typedName = (text = '') => text.replace(/[\p{Cc}\s]+/gu, ' ').trim();

function birthdayIn({ month = '', day = '' }: Fields): Member['birthday'] | 'invalid' {
  if (month === '' && day === '') return undefined;
  const birthday = { month: Number(month), day: Number(day) };
  // 2000 was a leap year.
  return parseDay(`2000-${formatBirthday(birthday)}`) === undefined ? 'invalid' : birthday;
}

export const showDetails = forMembers((call, { member }) =>
  detailsPage(call, member, { canEmail: call.mailer !== undefined, done: call.fields.done }),
);

export const saveDetails = forMembers(async (call, { member }) => {
  const { fields, ledger, texts, mailer } = call;
  const again = (field: string, problem: string) =>
    detailsPage(call, member, { canEmail: mailer !== undefined, retry: { fields, field, problem } });
  const names = {
    firstName: typedName(fields.firstName ?? member.firstName),
    lastName: typedName(fields.lastName ?? member.lastName),
  };
  const [tooLong] = Object.entries(names).find(([, name]) => name.length > LIMITS.nameLength) ?? [];
  if (tooLong) return again(tooLong, texts.details.badName(LIMITS.nameLength));
  const birthday = birthdayIn(fields);
  if (birthday === 'invalid') return again('birthday', texts.details.badBirthday);
  await editDetails(ledger, originOf(call), member.id, { ...names, birthday });
  return redirectSaying(PATHS.details, 'saved');
});
