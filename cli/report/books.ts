import { localDay, type Day, type DayRange } from '../../lib/domain/calendar.ts';
import { currencyDecimals, toMajorUnits } from '../../lib/domain/money.ts';
import { forgetTotals } from '../../lib/features/reports/report.ts';
import { CliError } from '../common/errors.ts';
import type { Session } from '../common/session.ts';

const DAYS_BY_DEFAULT = 30;

export interface CountOptions extends DayRange {
  recount?: boolean;
}

/** The books to report on, and the days that were asked for. */
export async function booksToCount(session: Session, options: CountOptions) {
  const books = await session.books();
  const until: Day = options.until ?? localDay(books.ledger.now(), books.program.timeZone);
  const from = options.from ?? until - DAYS_BY_DEFAULT + 1;
  if (from > until) throw new CliError('--from is after --until.');
  if (options.recount) await forgetTotals(books.ledger, books.program.id);
  return { ...books, days: { from, until } };
}

/** Money for a column, whose heading names the currency. */
export function amount(cents: number, currency: string): string {
  const decimals = currencyDecimals(currency);
  return toMajorUnits(cents, decimals).toFixed(decimals);
}
