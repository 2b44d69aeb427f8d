import { figures } from '../../lib/features/reports/figures.ts';
import type {
  FiguresReport,
  ProgramFigures,
  VisitFigures,
} from '../../lib/features/reports/rules/figures.ts';
import { csvLines } from '../../lib/platform/spreadsheet/write.ts';
import type { Session } from '../common/session.ts';
import { textTable } from '../common/text-table.ts';
import { amount, booksToCount } from './books.ts';
import type { ReportOptions } from './print.ts';

const CSV_COLUMNS = [
  'period',
  'visits',
  'spendCents',
  'averageBillCents',
  'newMembers',
  'repeatVisits',
  'repeatRate',
  'rewards',
  'pointsRedeemed',
  'rewardCostCents',
  'rewardsWithoutValue',
] as const;
const TRADE_HEADINGS = ['visits', 'spend', 'average bill', 'new members'];

function describeFigures(report: FiguresReport, name: string): string {
  const { total, before, currency } = report;
  const visitCells = (row: VisitFigures) => [
    row.visits,
    amount(row.spendCents, currency),
    row.averageBillCents === null ? '-' : amount(row.averageBillCents, currency),
    row.newMembers,
  ];
  const line = (label: string, row: ProgramFigures) => [
    label,
    ...visitCells(row),
    row.repeatRate === null ? '-' : `${Math.round(100 * row.repeatRate)}%`,
    row.rewards,
    amount(row.rewardCostCents, currency),
  ];
  const places = report.locations.map((row) => [
    `${row.source} ${row.location ?? '(not told)'}`,
    ...visitCells(row),
  ]);
  return [
    `${name}: ${report.from} to ${report.until} against ${before.from} to ${before.until}, in ${currency}`,
    textTable([
      [report.by, ...TRADE_HEADINGS, 'repeat rate', 'rewards', 'their cost'],
      ...report.periods.map((row) => line(row.period, row)),
      line('total', total),
      line('before', before),
    ]),
    total.rewardsWithoutValue > 0 &&
      `The cost leaves out ${total.rewardsWithoutValue} of the rewards, which have no valueCents.`,
    places.length > 0 && textTable([['location', ...TRADE_HEADINGS], ...places]),
  ]
    .filter(Boolean)
    .join('\n\n');
}

export async function printFigures(session: Session, options: ReportOptions): Promise<void> {
  const { ledger, program, days } = await booksToCount(session, options);
  const report = await figures(ledger, program.id, { ...days, by: options.per ?? 'day' });
  if (options.format === 'csv' && !session.options.json) {
    const rows = report.periods.map((row) => CSV_COLUMNS.map((column) => row[column]));
    console.log(csvLines([CSV_COLUMNS, ...rows], options.delimiter).trimEnd());
  } else session.print(report, describeFigures(report, program.name));
}
