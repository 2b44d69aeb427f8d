import { addMonths, DAY_MS } from '../../domain/calendar.ts';
import { byId, mailboxAliases } from '../../domain/members/identifiers.ts';
import type { Member } from '../../domain/members/member.ts';
import { BIRTHDAY_SOURCE } from '../../domain/points/entry.ts';
import { credit } from '../../domain/points/expiry.ts';
import type { Account } from '../../ledger/account.ts';
import type { Ledger } from '../../ledger/ledger.ts';
import { operate } from '../../ledger/operation.ts';
import { issueReward } from '../../ledger/rewards/issue-reward.ts';
import { dailyPass, type DailyJob, type Pass, type PassDay } from '../../mechanisms/walk/daily-pass.ts';
import { mailboxBonusSlot } from '../../store/marks.ts';

/** The year of the member's birthday from `since` through `today`, unless it has had its gift. */
function yearDue(
  { birthday, birthdayGiftYear = 0, status }: Member,
  { since, today }: PassDay,
): number | undefined {
  if (!birthday || status !== 'active') return undefined;
  const years = [since, today].map((day) => new Date(day * DAY_MS).getUTCFullYear());
  return years.find((year) => {
    // In other years, 29 February falls on the 28th.
    const day = addMonths(Date.UTC(2000, birthday.month - 1, birthday.day) / DAY_MS, 12 * (year - 2000));
    return year > birthdayGiftYear && since <= day && day <= today;
  });
}

/** That a mailbox has had the birthday gift of a year. */
const mailboxGiftSlot = (programId: number, mailbox: string, year: number) =>
  mailboxBonusSlot(programId, `birthday ${year} ${mailbox}`);

/** One gift for each mailbox a year, so that deleting the account and joining again does not earn another. */
async function claimForMailboxes({ member, operation }: Account, year: number): Promise<boolean> {
  const { transaction, now } = operation;
  const slots = member.emails.map((email) =>
    mailboxGiftSlot(member.programId, mailboxAliases(email).at(-1) ?? email, year),
  );
  if ((await transaction.getAll(slots)).some(Boolean)) return false;
  for (const slot of slots) transaction.put(slot, { at: now });
  return true;
}

function give(account: Account, birthdayGiftYear: number): void {
  const { moment } = account;
  const { birthday, rewards } = moment.program;
  const member = { ...account.member, birthdayGiftYear };
  const reward = rewards.find(({ id }) => id === birthday?.reward);
  if (reward)
    issueReward(account, reward, { member, spentFrom: [], withCode: true, stocked: false, isGift: true });
  else account.post(credit(member, birthday?.points ?? 0, moment), { kind: 'adjustment', cause: 'birthday' });
}

/** Gives each member one gift a year. The year is stored on the member with the gift, so no run can give a second. */
export async function giveBirthdayGifts(ledger: Ledger, shouldStop: () => boolean): Promise<Pass> {
  const job: DailyJob = {
    name: 'BIRTHDAYS',
    programs: ledger.programs.filter(({ birthday, status }) => birthday && status === 'active'),
    isDue: (member, day) => yearDue(member, day) !== undefined,
    work: (memberId, day) =>
      operate(ledger, { programId: day.moment.program.id, source: BIRTHDAY_SOURCE }, async (operation) => {
        const account = await operation.find(byId(memberId));
        const year = account && yearDue(account.member, day);
        if (account && year && (await claimForMailboxes(account, year))) give(account, year);
      }),
  };
  return dailyPass(ledger, job, shouldStop);
}
