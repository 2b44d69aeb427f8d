import { localDay, type Day } from '../../domain/calendar.ts';
import { byNumber } from '../../domain/members/identifiers.ts';
import type { Member } from '../../domain/members/member.ts';
import { Refusal, unknownCursor } from '../../domain/refusal.ts';
import { momentOf, type Ledger } from '../../ledger/ledger.ts';
import { readMembersBy } from '../../ledger/members/find-member.ts';
import type { TimeLimit } from '../../mechanisms/counting.ts';
import { askShards, readTallies } from './activity.ts';
import { readRegulars } from './items/activity.ts';
import { byMostSpent, TOP_GUESTS } from './rules/activity.ts';
import { asRegular, REGULAR, type VisitTotals } from './rules/guest-tally.ts';

const REGULARS_PER_PAGE = 20;

export type Guest = VisitTotals & { member: Member };
export type LapsedRegular = Guest & { lastVisit: Day };

export const isGuestPeriod = (text: string) => /^\d{4}(-(0[1-9]|1[0-2]))?$/.test(text);

/** The members that these numbers now lead to, in two round trips. The erased are left out. */
export function readByNumbers(
  ledger: Ledger,
  programId: number,
  numbers: readonly number[],
): Promise<Map<number, Member>> {
  const moment = momentOf(ledger, programId);
  return ledger.table.read((reader) => readMembersBy(reader, moment, numbers, byNumber));
}

/** Those who spent most in a calendar year (YYYY) or month (YYYY-MM). */
export async function topGuests(
  ledger: Ledger,
  programId: number,
  period: string,
  timeLimit: TimeLimit = {},
): Promise<Guest[]> {
  if (!isGuestPeriod(period)) throw new Refusal('INVALID_INPUT', 'Give the period as YYYY or YYYY-MM');
  const shards = await askShards(ledger, programId, {
    ...timeLimit,
    periods: [period],
    ask: (count) => count.activityIn(period),
  });
  const candidates = shards.flatMap(({ leaders }) => leaders).sort(byMostSpent);
  const guests: Guest[] = [];
  while (guests.length < TOP_GUESTS && candidates.length > 0) {
    const next = candidates.splice(0, 2 * TOP_GUESTS);
    const members = await readByNumbers(
      ledger,
      programId,
      next.map(([number]) => number),
    );
    for (const [number, visits, spendCents] of next) {
      const member = members.get(number);
      // Under another number, they were merged into a member who has their visits.
      if (member?.number === number) guests.push({ member, visits, spendCents });
    }
  }
  return guests.slice(0, TOP_GUESTS);
}

/** Regulars who have stopped coming, the latest first. A page can be short, or empty, and still have a `next`. */
export async function lapsedRegulars(
  ledger: Ledger,
  programId: number,
  { cursor, ...timeLimit }: TimeLimit & { cursor?: string } = {},
): Promise<{ regulars: LapsedRegular[]; next?: string }> {
  if (cursor !== undefined && !/^[\d-]{10}#\d{1,10}$/.test(cursor)) throw unknownCursor();
  const { program, now } = momentOf(ledger, programId);
  const { timeZone } = program;
  const lastSeenBy = localDay(now, timeZone) - REGULAR.stoppedAfterDays;
  if (cursor === undefined)
    await askShards(ledger, programId, { ...timeLimit, ask: () => Promise.resolve() });
  const { memberNumbers, next } = await ledger.table.read((reader) =>
    readRegulars(reader, { programId, timeZone }, { lastSeenBy, before: cursor, limit: REGULARS_PER_PAGE }),
  );
  // The index knows nothing of the last hour, in which one of them may have come back.
  const tallies = await readTallies(ledger, programId, memberNumbers, timeLimit);
  const members = await readByNumbers(ledger, programId, memberNumbers);
  const regulars = memberNumbers.flatMap((number) => {
    const [member, regular] = [members.get(number), asRegular(tallies.get(number) ?? { days: {} })];
    return member?.number === number && regular && regular.lastVisit <= lastSeenBy
      ? { member, ...regular }
      : [];
  });
  return { regulars, next };
}
