import {
  DAY_MS,
  localDay,
  parseDay,
  startOfDay,
  wallClock,
  type Day,
  type Instant,
} from '../../../domain/calendar.ts';
import { isNothing } from '../../../platform/spreadsheet/cells.ts';
import { EPOCHS } from '../../../platform/spreadsheet/xlsx-numbers.ts';
import { keyOf } from '../file/columns.ts';
import { RowError } from './row-error.ts';

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** A date as written. A birthday may have no year, and a year may have two digits. */
export interface WrittenDate {
  year?: number;
  month: number;
  day: number;
  /** Since midnight. */
  ms?: number;
  /** Ahead of UTC. Without it, the time is the program's own. */
  offsetMs?: number;
}

const MAX_LENGTH = 80;
const [MINUTE_MS, HOUR_MS] = [60_000, 3_600_000];
/** What databases and spreadsheets write for no date. */
const NO_DATE =
  /^(0[0./ -]*|(0000-00-00|0001-01-01|1753-01-01|1899-12-3[01]|1900-01-0[01]).*|0?1[./]0?1[./](1900|0001).*|never|aldrig|aldri|nie|jamais)$/i;
const TIME =
  /(?:T|,? +(?:(?:at|kl\.?|klo|um|à) +)?)(\d\d?)[:.](\d\d)(?:[:.](\d\d)(?:[.,](\d+))?)? ?(?:([ap])\.?m\.?)? ?(Z|UTC|GMT)? ?(?:([+-]\d\d):?(\d\d)?)?(?: ?[A-Z]{3,4})?$/i;

let monthNames: string[][] | undefined;

/** By its name, or the start of it, in any of the languages of the headers. */
function monthNamed(word: string): number | undefined {
  monthNames ??= Array.from({ length: 12 }, (_, month) =>
    ['en', 'sv', 'nb', 'da', 'fi', 'de', 'fr'].map((language) =>
      keyOf(new Date(2000, month, 15).toLocaleString(language, { month: 'long' })),
    ),
  );
  const key = keyOf(word)
    .replace(/(?<=kuu)ta$/, '')
    .replace(/^mrz$/, 'marz');
  const months = monthNames.flatMap((names, index) =>
    names.some((name) => name.startsWith(key)) ? index + 1 : [],
  );
  // "Mar" also starts the Finnish for November.
  return key.length >= 3 && (months.length === 1 || /^mar/.test(key)) ? months[0] : undefined;
}

const padded = (number: number, width: number) => String(number).padStart(width, '0');

function calendarDay({ year = 2000, month, day }: WrittenDate): Day | undefined {
  return parseDay(`${padded(year < 100 ? 2000 + year : year, 4)}-${padded(month, 2)}-${padded(day, 2)}`);
}

function timeIn(text: string): Pick<WrittenDate, 'ms' | 'offsetMs'> | undefined {
  const [, hour, minute, second = '0', fraction = '0', half, utc, hours, minutes = '0'] =
    TIME.exec(text) ?? [];
  if (hour === undefined || Number(hour) > 23 || Number(minute) > 59) return undefined;
  const fullHour = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const ms =
    fullHour * HOUR_MS +
    Number(minute) * MINUTE_MS +
    Math.floor(Number(second + fraction.padEnd(3, '0').slice(0, 3)));
  if (hours === undefined) return { ms, offsetMs: utc ? 0 : undefined };
  return { ms, offsetMs: Number(hours) * HOUR_MS + Number(hours.charAt(0) + minutes) * MINUTE_MS };
}

/** A spreadsheet's count of days, or seconds or milliseconds since 1970. */
function counted(text: string): WrittenDate | undefined {
  const isDays = /^[1-7]\d{4}([.,]\d+)?$/.test(text);
  if (!isDays && !/^1\d{9}(\d{3})?$/.test(text)) return undefined;
  const at = isDays ? (parseInt(text) - EPOCHS[1900]) * DAY_MS : Number(text.padEnd(13, '0'));
  const date = new Date(at);
  const written = { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
  return isDays ? written : { ...written, ms: at % DAY_MS, offsetMs: 0 };
}

function partsIn(text: string, order: DateOrder): WrittenDate | undefined {
  const fixed =
    /^(\d{4}|-)[-/. ] ?(\d\d?)[-/. ] ?(\d\d?)\.?$/.exec(text) ?? /^((?:19|20)\d\d)(\d\d)(\d\d)$/.exec(text);
  if (fixed) return { year: Number(fixed[1]) || undefined, month: Number(fixed[2]), day: Number(fixed[3]) };

  const words = text.replace(/(?<=\d)(st|nd|rd|th|er|:[ae])\b/gi, '').match(/\p{L}+/gu) ?? [];
  const numbers = text.match(/\d+/g) ?? [];
  if (numbers.some(({ length }) => length === 3 || length > 4)) return undefined;
  const [a = 0, b, c] = numbers.map(Number);
  if (words.length > 0) {
    // A weekday comes before the month, and the French Tuesday starts as March does.
    const month = words.map(monthNamed).findLast(Boolean);
    if (!month || c !== undefined) return undefined;
    return a > 31 ? { year: a, month, day: b ?? 0 } : { year: b, month, day: a };
  }
  if (b === undefined || !/^\d\d?[-/. ] ?\d\d?([-/. ] ?\d\d(\d\d)?)?\.?$/.test(text)) return undefined;
  if (order === 'ymd') return c === undefined ? { month: a, day: b } : { year: a, month: b, day: c };
  return order === 'dmy' ? { year: c, month: b, day: a } : { year: c, month: a, day: b };
}

/** The date, if the text is one when its numbers are taken in that order. */
export function dateIn(cell: string, order: DateOrder): WrittenDate | undefined {
  if (cell.length > MAX_LENGTH) return undefined;
  const text = cell
    .replace(/\s+/g, ' ')
    .replace(/\p{Pd}/gu, '-')
    .replace(/^'|^="|"$/g, '');
  const time = timeIn(text);
  const date = counted(text) ?? partsIn(time ? text.replace(TIME, '') : text, order);
  return date && calendarDay(date) !== undefined ? { ...time, ...date } : undefined;
}

export const isNoDate = (cell: string) => isNothing(cell) || NO_DATE.test(cell);

export function readDate(cell: string, order: DateOrder): WrittenDate | undefined {
  if (isNoDate(cell)) return undefined;
  const date = dateIn(cell, order);
  if (!date) throw new RowError('is not a date; write it as YYYY-MM-DD');
  return date;
}

function dayOf(date: WrittenDate): Day {
  const { year } = date;
  if (year === undefined) throw new RowError('has no year');
  return calendarDay({ ...date, year: year >= 70 && year < 100 ? 1900 + year : year }) ?? 0;
}

/** A date alone is taken at noon, so that it is the same date in UTC. */
export function instantOf(date: WrittenDate, timeZone: string): Instant {
  const { ms = 12 * HOUR_MS, offsetMs } = date;
  if (offsetMs !== undefined) return dayOf(date) * DAY_MS + ms - offsetMs;
  const guess = startOfDay(dayOf(date), timeZone) + ms;
  // On the day of a clock change, the hours since midnight are not what the clock shows.
  const shown = wallClock(guess, timeZone);
  return guess - ((shown.day - dayOf(date)) * 1_440 + shown.minute - Math.floor(ms / MINUTE_MS)) * MINUTE_MS;
}

/** Where a time zone makes it another day here, the later of the two. */
export function lastDayOf(date: WrittenDate, timeZone: string): Day {
  if (date.offsetMs === undefined || dayOf(date) > Date.UTC(9999, 0) / DAY_MS) return dayOf(date);
  return Math.max(dayOf(date), localDay(instantOf(date, timeZone), timeZone));
}
