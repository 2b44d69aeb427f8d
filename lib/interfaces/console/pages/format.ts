import { localDay, type Instant } from '../../../domain/calendar.ts';
import { fullName, type Member } from '../../../domain/members/member.ts';
import { currencyDecimals, toMajorUnits } from '../../../domain/money.ts';
import type { PageContext } from './context.ts';

export const money = ({ format, program }: PageContext, cents: number) =>
  format.money(cents, program.currency);

/** As it would be typed: no grouping and no currency. */
export function typedAmount({ format, program }: PageContext, cents: number): string {
  const decimals = currencyDecimals(program.currency);
  return toMajorUnits(cents, decimals).toFixed(decimals).replace('.', format.number(0.5).charAt(1));
}

export const dayOf = ({ format, program }: PageContext, at: Instant) =>
  format.date(localDay(at, program.timeZone));

/** On the program's clock: "today 14:05" or "2 Mar 2026, 14:05". */
export function when({ texts, format, program: { timeZone }, now }: PageContext, at: Instant): string {
  const isToday = localDay(at, timeZone) === localDay(now, timeZone);
  return isToday ? texts.frame.today(format.time(at, timeZone)) : format.dateAndTime(at, timeZone);
}

export const nameOf = ({ texts }: PageContext, member: Member) =>
  fullName(member) || texts.frame.member(member.number);

/** The word for a stored name such as a source or a field. One that has no word is shown as it is. */
export const wordFor = (words: Record<string, string>, name: string) =>
  (Object.hasOwn(words, name) && words[name]) || name;

export const capitalized = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);

/** The parts that are there, on one line. */
export const dotted = (...parts: (string | false | undefined)[]) => parts.filter(Boolean).join(' · ');
