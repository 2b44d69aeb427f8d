import { localDay } from '../../../domain/calendar.ts';
import type { Newcomer } from '../../../domain/members/opening.ts';
import type { Moment } from '../../../domain/program.ts';

const LINES_SHOWN = 10;

const NOTICES = {
  lowLifetime: 'Lifetime points, which set the tier, are below the balance',
  stamps: 'Stamps are kept, but nothing shows them until the program has a stampCard',
  stampDebt: 'Stamps are negative, so the next ones repay them',
  noExpiry: 'The program has no expiry, so points never expire and their dates are not kept',
  pastExpiry: 'Points that are past their date get one more month',
  pastTier: 'A tier whose last day has passed is not granted',
  suspended: 'Members arrive suspended',
  otherFigures: 'Points or stamps are not what the member has, and --update adds none; use adjust --file',
  incomplete: 'Imported earlier without some of what the row has; pass --update to add it',
};
export type Notice = keyof typeof NOTICES;

/** What is taken as it stands, and may yet not be what the owner expects. */
export function noticesFor(row: Newcomer, { program, now }: Moment): Notice[] {
  const isPast = (day?: number) => day !== undefined && day < localDay(now, program.timeZone);
  const [expiry] = row.points > 0 ? (row.expiries ?? []) : [];
  const applies: Partial<Record<Notice, unknown>> = {
    lowLifetime: row.lifetime !== undefined && row.lifetime < row.points,
    stamps: row.stamps && !program.stampCard,
    stampDebt: (row.stamps ?? 0) < 0,
    noExpiry: expiry && !program.expiry,
    pastExpiry: program.expiry && isPast(expiry?.lastDay),
    pastTier: isPast((row.tier ?? row.grantedTier)?.until),
    suspended: row.isSuspended,
  };
  return (Object.keys(applies) as Notice[]).filter((notice) => applies[notice]);
}

/** Each notice once, with the first lines that it is about. */
export class NoticeBoard {
  readonly #seen = new Map<Notice, { lines: number[]; count: number }>();

  add(notice: Notice, line: number): void {
    const { lines, count } = this.#seen.get(notice) ?? { lines: [], count: 0 };
    this.#seen.set(notice, { lines: count < LINES_SHOWN ? [...lines, line] : lines, count: count + 1 });
  }

  list(): string[] {
    return [...this.#seen].map(([notice, { lines, count }]) => {
      const more = count > lines.length ? ` and ${count - lines.length} more` : '';
      return `${NOTICES[notice]} (${count === 1 ? 'line' : 'lines'} ${lines.join(', ')}${more}).`;
    });
  }
}
