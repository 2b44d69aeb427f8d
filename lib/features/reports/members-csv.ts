import { formatDay, type Day, type Instant } from '../../domain/calendar.ts';
import type { Member } from '../../domain/members/member.ts';
import { expiriesOf } from '../../domain/members/opening.ts';
import { formatBirthday } from '../../domain/members/profile-changes.ts';
import { nextExpiry } from '../../domain/points/expiry.ts';
import { tierOf, tierPoints } from '../../domain/points/tiers.ts';
import type { Program } from '../../domain/program.ts';
import { cardsCell, SEPARATOR } from '../../platform/spreadsheet/cells.ts';
import { csvLines, type Cell } from '../../platform/spreadsheet/write.ts';
import type { MemberWithEmails } from './email-standings.ts';

type Columns = Record<string, (member: MemberWithEmails, program: Program) => Cell>;

const yesOrNo = (answer?: boolean) => (answer === undefined ? undefined : answer ? 'yes' : 'no');
const time = (at?: Instant) => (at === undefined ? undefined : new Date(at).toISOString());
const date = (day?: Day) => (day === undefined ? undefined : formatDay(day));

const consentColumns = (header: string, purpose: string): Columns => ({
  [header]: ({ consents }) => yesOrNo(consents?.[purpose]?.given),
  [`${header} At`]: ({ consents }) => time(consents?.[purpose]?.at),
});

/** The import knows every one of these headers. Scripts rely on their order, so a new one goes last. */
export const MEMBER_COLUMNS: Columns = {
  'Member Number': (member) => member.number,
  'First Name': (member) => member.firstName,
  'Last Name': (member) => member.lastName,
  Email: (member) => member.emails.join(SEPARATOR),
  Phone: (member) => member.phones.join(SEPARATOR),
  Card: (member) => cardsCell(member.cards),
  'Karma User ID': (member) => member.karmaUsers.map(({ id }) => id).join(SEPARATOR),
  Points: (member) => member.balance,
  'Lifetime Points': (member) => member.earned,
  Stamps: (member) => member.stamps,
  Suspended: (member) => yesOrNo(member.status === 'suspended'),
  'Member ID': (member) => member.id,
  'Merged Member Numbers': (member) => member.absorbed.map(({ number }) => number).join(SEPARATOR),
  Tier: (member, program) => tierOf(program, member)?.name,
  'Expiring Next': (member) => nextExpiry(member)?.points,
  'Expiring After': (member) => date(nextExpiry(member)?.lastDay),
  Joined: (member) => time(member.joinedAt),
  // ISO 8601's date without a year, which no spreadsheet rewrites.
  Birthday: ({ birthday }) => birthday && `--${formatBirthday(birthday)}`,
  ...consentColumns('Marketing Consent', 'marketing'),
  ...consentColumns('Terms Consent', 'terms'),
  ...consentColumns('Privacy Consent', 'privacy'),
  'Tier Points': (member) => tierPoints(member),
  'Granted Tier': ({ grantedTier }, { tiers }) => tiers.find(({ id }) => id === grantedTier?.id)?.name,
  'Granted Until': ({ grantedTier }) => date(grantedTier?.until),
  'Expiry Schedule': (member) =>
    expiriesOf(member)
      .map(({ lastDay, points }) => `${formatDay(lastDay)}: ${points}`)
      .join(SEPARATOR),
  ...consentColumns('Messages Consent', 'messages'),
  'Unproved Email': ({ hintedEmails = [] }) => hintedEmails.join(SEPARATOR),
  'Declined Email': ({ optedOutEmails = [] }) => optedOutEmails.join(SEPARATOR),
};

/** Members, each as of now, as `members list` writes them. Leave the header out of all but the first page. */
export function membersCsv(
  members: readonly Member[],
  program: Program,
  { header = true, delimiter }: { header?: boolean; delimiter?: string } = {},
): string {
  const rows = members.map((member) => Object.values(MEMBER_COLUMNS).map((cell) => cell(member, program)));
  return csvLines(header ? [Object.keys(MEMBER_COLUMNS), ...rows] : rows, delimiter);
}
