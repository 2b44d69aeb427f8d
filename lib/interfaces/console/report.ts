import { formatDay, localDay, parseDay } from '../../domain/calendar.ts';
import { figures } from '../../features/reports/figures.ts';
import { lapsedRegulars, topGuests } from '../../features/reports/guests.ts';
import { report } from '../../features/reports/report.ts';
import { reportCsv } from '../../features/reports/report-csv.ts';
import type { ReportRange } from '../../features/reports/rules/report.ts';
import type { TimeLimit } from '../../mechanisms/counting.ts';
import { readAs, unlessEmpty } from '../../platform/pages/fields.ts';
import { Mistake, parseForm } from '../../platform/pages/forms.ts';
import type { Route, StaffCall } from './call.ts';
import { countedRoute } from './counted.ts';
import { download } from './download.ts';
import type { Screen } from './pages/context.ts';
import { figuresScreen } from './pages/figures.ts';
import { guestsScreen } from './pages/guests.ts';
import { ownerTexts, refusedRangeScreen } from './pages/owner.ts';
import { reportScreen } from './pages/report.ts';

const DEFAULT_DAYS = 30;
/** Over more days than this, a bar for each would be too thin to read. */
const MAX_DAYS_CHARTED = 93;
const MAX_DAYS = 3_660;

function readDay(text: string) {
  const day = parseDay(text);
  return day !== undefined && day >= 0 ? day : undefined;
}

function rangeIn(call: StaffCall): ReportRange {
  const texts = ownerTexts(call).reports;
  const day = unlessEmpty(readAs(readDay, texts.badDate));
  const typed = parseForm(call.query, { from: day, until: day });
  const { until = localDay(call.now, call.program.timeZone), from = until - DEFAULT_DAYS + 1 } = typed;
  if (from > until) throw new Mistake(texts.backwards, 'from');
  if (until - from >= MAX_DAYS) throw new Mistake(texts.tooLong, 'from');
  return { from, until, by: until - from < MAX_DAYS_CHARTED ? 'day' : 'month' };
}

const rangeRoute = (
  page: 'figures' | 'report',
  show: (call: StaffCall, range: ReportRange, timeLimit: TimeLimit) => Promise<Screen>,
): Route => ({
  ...countedRoute(page, 'report', (call, timeLimit) => show(call, rangeIn(call), timeLimit())),
  showRefused: (call) => refusedRangeScreen(call, page),
});

export const REPORT_ROUTES: Route[] = [
  rangeRoute('figures', async (call, range, timeLimit) =>
    figuresScreen(call, range, await figures(call.ledger, call.program.id, range, timeLimit)),
  ),
  countedRoute('guests', 'report', async (call, timeLimit) => {
    const { ledger, program, now, query } = call;
    const period = query.period ?? formatDay(localDay(now, program.timeZone)).slice(0, 7);
    const top = await topGuests(ledger, program.id, period, timeLimit());
    const lapsed = await lapsedRegulars(ledger, program.id, { ...timeLimit(), cursor: query.cursor });
    return guestsScreen(call, { period, top, ...lapsed });
  }),
  rangeRoute('report', async (call, range, timeLimit) =>
    reportScreen(call, range, await report(call.ledger, call.program.id, range, timeLimit)),
  ),
  countedRoute('report.csv', 'report', async (call, timeLimit) => {
    const range = rangeIn(call);
    const by = call.query.by === 'month' ? 'month' : 'day';
    const csv = reportCsv(await report(call.ledger, call.program.id, { ...range, by }, timeLimit()));
    const name = `points-${call.program.id}-${formatDay(range.from)}-to-${formatDay(range.until)}.csv`;
    return download(name, 'text/csv', csv);
  }),
];
