import { localDay, parseDay, type Day, type Instant } from '../../../domain/calendar.ts';
import type { Expiry, Newcomer } from '../../../domain/members/opening.ts';
import type { Moment, Tier } from '../../../domain/program.ts';
import type { Column } from '../file/columns.ts';
import type { Field } from '../file/headers.ts';
import { instantOf, lastDayOf, readDate, type DateOrder } from './dates.ts';
import { required } from './row-error.ts';
import type { RowReader } from './row-reader.ts';
import { readActive, readBlocked, readConsent, readOptOut } from './words.ts';

/** Each is a lot in the member's item. */
const MAX_EXPIRIES = 4_000;

export interface DetailStyle extends Moment {
  dateOrderOf: (column: Column) => DateOrder;
  readTier: (cell: string) => Tier | undefined;
}

function readSchedule(cell: string): Expiry[] {
  const expiries = cell.split(';').map((part) => {
    const [, date = '', points] = /^(\S+): ?(\d{1,10})$/.exec(part.trim()) ?? [];
    const lastDay = required(parseDay(date), 'is not written as "2027-01-31: 100; 2027-02-28: 50"');
    return { lastDay, points: Number(points) };
  });
  required(expiries.length <= MAX_EXPIRIES, `has over ${MAX_EXPIRIES} dates`);
  return expiries.sort((a, b) => a.lastDay - b.lastDay);
}

function dateReaders(row: RowReader, { program: { timeZone }, now, dateOrderOf }: DetailStyle) {
  const lastDay = (field: Field): Day | undefined =>
    row.one(field, (cell, column) => {
      const date = readDate(cell, dateOrderOf(column));
      return date && lastDayOf(date, timeZone);
    });
  const pastTime = (field: Field): Instant | undefined =>
    row.one(field, (cell, column) => {
      const date = readDate(cell, dateOrderOf(column));
      const at = date && instantOf(date, timeZone);
      if (at === undefined || at <= now) return at;
      required(localDay(at, timeZone) === localDay(now, timeZone), 'is in the future');
      return now;
    });
  return { lastDay, pastTime };
}

function consentsIn(row: RowReader, pastTime: (field: Field) => Instant | undefined): Newcomer['consents'] {
  // That a guest has not opted out does not say that they ever agreed.
  const hasOptedOut = row.all('opted-out', readOptOut).includes(true);
  const consents: Newcomer['consents'] = {};
  for (const purpose of ['marketing', 'terms', 'privacy', 'messages'] as const) {
    const [given, at] = [row.one(purpose, readConsent), pastTime(`${purpose}-at`)];
    if (given !== undefined) consents[purpose] = { given, at };
  }
  if (hasOptedOut && consents.marketing?.given !== false) consents.marketing = { given: false };
  return consents;
}

/** What a row says of a member besides their name, contacts and figures. */
export function readDetails(row: RowReader, style: DetailStyle, count: (cell: string) => number) {
  const { lastDay, pastTime } = dateReaders(row, style);
  const [expires, expiring] = [lastDay('expires'), row.one('expiring', count)];
  const [held, granted] = [row.one('tier', style.readTier), row.one('granted-tier', style.readTier)];
  const until = lastDay('tier-until');
  const birthday = row.one('birthday', (cell, column) => readDate(cell, style.dateOrderOf(column)));
  const isActive = [...row.all('active', readActive), ...row.all('status', readActive)];
  return {
    isSuspended: row.all('suspended', readBlocked).includes(true) || isActive.includes(false),
    // Beside a granted tier, the date is the grant's.
    tier: held && held !== granted ? { id: held.id, until: granted ? undefined : until } : undefined,
    grantedTier: granted && { id: granted.id, until },
    joinedAt: pastTime('joined'),
    expiries:
      row.one('expiry-schedule', readSchedule) ??
      (expires === undefined ? undefined : [{ lastDay: expires, points: expiring }]),
    birthday: birthday && { month: birthday.month, day: birthday.day },
    consents: consentsIn(row, pastTime),
  } satisfies Partial<Newcomer>;
}
