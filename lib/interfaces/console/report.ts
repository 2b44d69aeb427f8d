import { formatDay, localDay, parseDay, type Day } from '../../domain/calendar.ts';
import { figures } from '../../features/reports/figures.ts';
import { lapsedRegulars, topGuests } from '../../features/reports/guests.ts';
import { report } from '../../features/reports/report.ts';
import { reportCsv } from '../../features/reports/report-csv.ts';
import type { ReportRange } from '../../features/reports/rules/report.ts';
import { Mistake } from '../../platform/pages/forms.ts';
import type { Route, StaffCall } from './call.ts';
import { countedRoute } from './counted.ts';
import { download } from './download.ts';
import { figuresScreen } from './pages/figures.ts';
import { guestsScreen } from './pages/guests.ts';
import { ownerTexts } from './pages/owner.ts';
import { reportScreen } from './pages/report.ts';

const DEFAULT_DAYS = 30;
/** Over more days than this, a bar for each would be too thin to read. */
const MAX_DAYS_CHARTED = 93;
const MAX_DAYS = 3_660;

function rangeIn(call: StaffCall): { range: ReportRange; trouble?: string } {
  const texts = ownerTexts(call).reports;
  const dayIn = (text: string | undefined, otherwise: Day) => {
    const day = text ? parseDay(text) : otherwise;
    if (day === undefined || day < 0) throw new Mistake(texts.badDate);
    return day;
  };
  const until = dayIn(call.query.until, localDay(call.now, call.program.timeZone));
  const from = dayIn(call.query.from, until - DEFAULT_DAYS + 1);
  return {
    range: { from, until, by: until - from < MAX_DAYS_CHARTED ? 'day' : 'month' },
    trouble: from > until ? texts.backwards : until - from < MAX_DAYS ? undefined : texts.tooLong,
  };
}

export const REPORT_ROUTES: Route[] = [
  countedRoute('figures', 'report', async (call, timeLimit) => {
    const { range, trouble } = rangeIn(call);
    return figuresScreen(
      call,
      range,
      trouble ? { trouble } : await figures(call.ledger, call.program.id, range, timeLimit()),
    );
  }),
  countedRoute('guests', 'report', async (call, timeLimit) => {
    const { ledger, program, now, query } = call;
    const period = query.period ?? formatDay(localDay(now, program.timeZone)).slice(0, 7);
    const top = await topGuests(ledger, program.id, period, timeLimit());
    const lapsed = await lapsedRegulars(ledger, program.id, { ...timeLimit(), cursor: query.cursor });
    return guestsScreen(call, { period, top, ...lapsed });
  }),
  countedRoute('report', 'report', async (call, timeLimit) => {
    const { range, trouble } = rangeIn(call);
    return reportScreen(
      call,
      range,
      trouble ? { trouble } : await report(call.ledger, call.program.id, range, timeLimit()),
    );
  }),
  countedRoute('report.csv', 'report', async (call, timeLimit) => {
    const { range, trouble } = rangeIn(call);
    if (trouble) throw new Mistake(trouble);
    const by = call.query.by === 'month' ? 'month' : 'day';
    const csv = reportCsv(await report(call.ledger, call.program.id, { ...range, by }, timeLimit()));
    const name = `points-${call.program.id}-${formatDay(range.from)}-to-${formatDay(range.until)}.csv`;
    return download(name, 'text/csv', csv);
  }),
];
