import { localDay, type DayRange } from '../../lib/domain/calendar.ts';
import { firstBookedDay, forgetTotals, report } from '../../lib/features/reports/report.ts';
import { reportCsv } from '../../lib/features/reports/report-csv.ts';
import { MOVEMENTS, type Figures, type Report } from '../../lib/features/reports/rules/report.ts';
import { CliError } from '../common/errors.ts';
import type { Session } from '../common/session.ts';
import { textTable } from '../common/text-table.ts';

export interface ReportOptions extends DayRange {
  per?: Report['by'];
  format?: 'table' | 'csv';
  delimiter?: string;
  recount?: boolean;
}

const BALANCES = ['opening', ...MOVEMENTS, 'closing'] as const;
const DAYS_BY_DEFAULT = 31;

function describeReport(
  { periods, total, topRewards, from, until, by, timeZone }: Report,
  name: string,
): string {
  const row = (label: string, figures: Figures) => [
    label,
    ...BALANCES.map((column) => figures[column]),
    figures.activeMembers,
  ];
  const rewards = topRewards.map(({ title, count, points }) => [title, count, points]);
  return [
    `${name}: points from ${from} to ${until}, ${timeZone} time`,
    textTable([
      [by, ...BALANCES, 'active members'],
      ...periods.map((period) => row(period.period, period)),
      row('total', total),
    ]),
    total.imported !== 0 && `Of the points adjusted, ${total.imported} are imported balances.`,
    rewards.length > 0 && textTable([['top rewards', 'redeemed', 'points'], ...rewards]),
  ]
    .filter(Boolean)
    .join('\n\n');
}

export async function printReport(session: Session, options: ReportOptions): Promise<void> {
  const { ledger, program } = await session.books();
  // The global --by names who makes a change. A report makes none, so `--by day` can only mean the period.
  const by = options.per ?? session.options.by ?? 'month';
  if (by !== 'day' && by !== 'month') throw new CliError('A report is --per day or --per month.');
  const until = options.until ?? localDay(ledger.now(), program.timeZone);
  const from =
    options.from ??
    (by === 'day'
      ? until - DAYS_BY_DEFAULT + 1
      : Math.min(until, (await firstBookedDay(ledger, program.id)) ?? until));

  if (options.recount) await forgetTotals(ledger, program.id);
  const result = await report(ledger, program.id, { from, until, by });
  // It holds only dates and figures, and `print` would take its tabs for control characters.
  if (options.format === 'csv' && !session.options.json)
    console.log(reportCsv(result, options.delimiter).trimEnd());
  else session.print(result, describeReport(result, program.name));
}
