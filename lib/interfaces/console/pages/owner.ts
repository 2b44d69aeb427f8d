import { addMonths, formatDay, localDay, parseDay, type Day } from '../../../domain/calendar.ts';
import type { ReportRange } from '../../../features/reports/rules/report.ts';
import { firstOfMonth } from '../../../features/reports/rules/totals.ts';
import { OWNER_TEXTS } from '../../../features/reports/texts/index.ts';
import { problemParts } from '../../../platform/pages/controls.ts';
import { html, type Content, type Html } from '../../../platform/pages/html.ts';
import { programPath, withQuery, type PageContext, type Screen, type Section } from './context.ts';
import { dayOf } from './format.ts';

export const ownerTexts = ({ language }: PageContext) => OWNER_TEXTS[language];

export const OWNER_STYLES = `
.subpages { display: flex; gap: 1.25rem; border-bottom: 1px solid var(--line); }
.subpages a { padding-block: 0.625rem; font-weight: 600; text-decoration: none; }
.subpages [aria-current='page'] { color: var(--ink); box-shadow: 0 3px var(--ink); }
.dates { align-items: start; }
.dated { font-weight: 400; }
.dated input { width: auto; min-height: 2.75rem; padding-inline: 0.5rem; font-size: 0.9375rem; }
.tiles { display: grid; gap: 1rem; grid-template-columns: repeat(auto-fit, minmax(9.5rem, 1fr)); }
.tiles.six { grid-template-columns: repeat(auto-fit, minmax(max(9.5rem, 30%), 1fr)); }
.tiles .panel { padding: 0.75rem 1rem; }
.tiles dt { font-size: 0.875rem; }
.tiles dd:first-of-type { font-size: clamp(1.125rem, 4vw, 1.5rem); font-weight: 600; line-height: 1.2; }
.chart { padding-inline: 3.25rem 0.5rem; }
.chart svg { display: block; overflow: visible; }
.chart line { stroke: var(--line); }
.chart text { fill: var(--muted); font-size: 0.8125rem; }
.first { --series: var(--accent); }
.second { --series: #c9821a; }
.chart rect { fill: var(--series); }
.area { fill: var(--accent); opacity: 0.12; }
.level-line { fill: none; stroke: var(--accent); stroke-width: 2.5; vector-effect: non-scaling-stroke; }
.key::before { content: ''; display: inline-block; width: 0.75rem; height: 0.75rem; margin-inline-end: 0.375rem; background: var(--series); }
.sideways { position: relative; overflow-x: auto; }
.sideways thead .number { white-space: normal; }
.sideways tbody tr:last-child td { border: 0; }
.meanings dt { font-weight: 600; }
.filters { display: grid; gap: 0.75rem; grid-template-columns: repeat(auto-fit, minmax(9.5rem, 1fr)); align-items: end; }
.filters:has(.field-problem) > div { align-self: start; }
`;

const REPORT_PAGES = ['figures', 'report', 'guests'] as const;
export type ReportPage = (typeof REPORT_PAGES)[number];

/** One of the pages under Reports. Dates that were chosen carry over to the others. */
export function reportPage(context: PageContext, page: ReportPage, title: string, content: Content): Screen {
  const { from, until } = context.query;
  const link = (other: ReportPage) => {
    const path = programPath(context.program.id, other);
    const href = from && until ? withQuery(path, { from, until }) : path;
    return html`<a href="${href}" aria-current="${other === page ? 'page' : 'false'}"
      >${ownerTexts(context).reports.pages[other]}</a
    >`;
  };
  const pages = html`<nav class="subpages" aria-label="${context.texts.frame.tabs.report}">
    ${REPORT_PAGES.map(link)}
  </nav>`;
  return { title, section: 'report', styles: OWNER_STYLES, content: html`${pages} ${content}` };
}

export const datesOf = ({ from, until }: { from: Day; until: Day }) => ({
  from: formatDay(from),
  until: formatDay(until),
});

export const choiceLink = (href: string, label: string, isCurrent: boolean) =>
  html`<a class="button slim ${!isCurrent && 'quiet'}" href="${href}" aria-current="${String(isCurrent)}"
    >${label}</a
  >`;

/** Without `range`, it shows the dates that were refused. */
export function rangePicker(context: PageContext, range?: ReportRange): Html {
  const texts = ownerTexts(context).reports;
  const today = localDay(context.now, context.program.timeZone);
  const preset = (label: string, from: Day) =>
    choiceLink(
      withQuery(context.path, datesOf({ from, until: today })),
      label,
      from === range?.from && today === range.until,
    );
  const dates = range ? datesOf(range) : context.form;
  const date = (name: 'from' | 'until') => {
    const { attributes, focus, message } = problemParts(context, { name });
    return html`<div class="stack tight">
      <label class="row dated"
        >${texts[name]}
        <input type="date" name="${name}" value="${dates[name]}" required ${attributes} ${focus}
      /></label>
      ${message}
    </div>`;
  };
  return html`<form class="row apart" action="${context.path}">
    <div class="row">
      ${[7, 30, 90].map((days) => preset(texts.days(days), today - days + 1))}
      ${preset(texts.twelveMonths, addMonths(firstOfMonth(today), -11))}
    </div>
    <div class="row dates">
      ${date('from')} ${date('until')}
      <button class="quiet slim">${texts.show}</button>
    </div>
  </form>`;
}

export function refusedRangeScreen(context: PageContext, page: 'figures' | 'report'): Screen {
  const { reports, points } = ownerTexts(context);
  const title = page === 'report' ? points.title : reports.pages.figures;
  return reportPage(context, page, title, [html`<h1>${title}</h1>`, rangePicker(context)]);
}

/** `period` is a date or YYYY-MM. */
export function periodLabel({ format }: PageContext, period: string): string {
  const day = parseDay(period);
  return day === undefined
    ? format.date(parseDay(`${period}-01`) ?? 0, { month: 'short', year: 'numeric' })
    : format.date(day, { month: 'short', day: 'numeric' });
}

export const compact = ({ language }: PageContext, value: number) =>
  value.toLocaleString(language, { notation: 'compact', maximumFractionDigits: 2 });

/** The first `wordColumns` cells of a row are words, and the rest figures. On a phone it scrolls by itself. */
export function figureTable(
  name: string,
  headings: readonly string[],
  rows: readonly Content[][],
  wordColumns = 1,
): Html {
  const look = (index: number) => index >= wordColumns && 'number';
  return html`<div class="sideways" role="group" aria-label="${name}" tabindex="0">
    <table>
      <thead>
        <tr>
          ${headings.map((heading, index) => html`<th class="${look(index)}">${heading}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${rows.map(
          (cells) =>
            html`<tr>
              ${cells.map((cell, index) => html`<td class="${look(index)}">${cell}</td>`)}
            </tr>`,
        )}
      </tbody>
    </table>
  </div>`;
}

export const tile = (label: string, value: string, remark?: Content) =>
  html`<div class="panel">
    <dt class="muted">${label}</dt>
    <dd>${value}</dd>
    ${remark && html`<dd class="muted small">${remark}</dd>`}
  </div>`;

export function countingScreen(context: PageContext, section: Section, reached: number | undefined): Screen {
  const texts = ownerTexts(context).reports.counting;
  const content = html`<section class="panel stack sheet">
    <h1>${texts.title}</h1>
    <p>${texts.about} ${reached !== undefined && texts.reached(dayOf(context, reached))}</p>
    <a class="button" href="">${texts.goOn}</a>
  </section>`;
  return { title: texts.title, section, content, script: 'setTimeout(() => location.reload(), 2000);' };
}
