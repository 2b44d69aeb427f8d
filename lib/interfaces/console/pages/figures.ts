import { localDay } from '../../../domain/calendar.ts';
import { currencyDecimals, toMajorUnits } from '../../../domain/money.ts';
import { RECEIPT_SOURCE } from '../../../domain/points/purchase.ts';
import { rangeBefore, type FiguresReport } from '../../../features/reports/rules/figures.ts';
import { REPEAT_WITHIN_DAYS } from '../../../features/reports/rules/guest-tally.ts';
import type { ReportRange } from '../../../features/reports/rules/report.ts';
import { html, type Content, type Html } from '../../../platform/pages/html.ts';
import { barChart } from './chart.ts';
import type { PageContext, Screen } from './context.ts';
import { capitalized, dotted, money, wordFor } from './format.ts';
import { compact, figureTable, ownerTexts, periodLabel, rangePicker, reportPage, tile } from './owner.ts';

const BY_LOCATION = ['visits', 'spendCents', 'averageBillCents', 'newMembers'] as const;
const FIGURES = [...BY_LOCATION, 'repeatRate', 'rewardCostCents'] as const;
type Figure = (typeof FIGURES)[number];

const percent = ({ language }: PageContext, share: number, options?: Intl.NumberFormatOptions) =>
  share.toLocaleString(language, { style: 'percent', ...options }).replace('-', '−');

function written(context: PageContext, figure: Figure, value: number | null): string {
  if (value === null) return '–';
  if (figure === 'repeatRate') return percent(context, value);
  return figure.endsWith('Cents') ? money(context, value) : context.format.number(value);
}

function tiles(context: PageContext, { total, before }: FiguresReport): Html {
  const texts = ownerTexts(context).figures;
  const one = (figure: Figure) => {
    const [now, then] = [total[figure], before[figure]];
    // A percentage of a percentage would mislead.
    const hasChange = figure !== 'repeatRate' && now !== null && then !== null && then > 0;
    const change = hasChange && percent(context, now / then - 1, { signDisplay: 'exceptZero' });
    return tile(
      texts.names[figure],
      written(context, figure, now),
      dotted(change, then !== null && texts.was(written(context, figure, then))),
    );
  };
  return html`<dl class="tiles six">${FIGURES.map(one)}</dl>`;
}

function aboutRewards(context: PageContext, { total }: FiguresReport): Content {
  const texts = ownerTexts(context).figures;
  const { rewards, pointsRedeemed, rewardCostCents, rewardsWithoutValue, spendCents } = total;
  const { number } = context.format;
  const hasShare = rewardCostCents > 0 && spendCents > 0 && rewardsWithoutValue === 0;
  return html`<p class="${rewardsWithoutValue > 0 ? 'notice warn' : 'muted'}">
    ${texts.rewards(number(rewards), context.shared.points(pointsRedeemed))}
    ${hasShare && texts.share(percent(context, rewardCostCents / spendCents, { maximumFractionDigits: 1 }))}
    ${rewardsWithoutValue > 0 && texts.withoutValue(number(rewardsWithoutValue))}
  </p>`;
}

function charts(context: PageContext, { periods, by, currency }: FiguresReport): Html {
  const { figures: texts, reports } = ownerTexts(context);
  const labels = periods.map(({ period }) => periodLabel(context, period));
  const chart = (figure: Figure) => {
    const [isMoney, isRate] = [figure.endsWith('Cents'), figure === 'repeatRate'];
    const summary = `${texts.names[figure]}${isMoney ? ` (${currency})` : ''} ${reports.by[by]}`;
    const values = periods.map(({ [figure]: value }) =>
      isMoney ? toMajorUnits(value ?? 0, currencyDecimals(currency)) : (value ?? 0) * (isRate ? 100 : 1),
    );
    const tick = (value: number) => (isRate ? percent(context, value / 100) : compact(context, value));
    return html`<div class="stack tight">
      <h2>${summary}</h2>
      ${barChart({ labels, summary, tick }, values)}
    </div>`;
  };
  const rows = periods.map((row, index) => [
    labels[index],
    ...FIGURES.map((figure) => written(context, figure, row[figure])),
  ]);
  return html`<section class="panel stack">
    <div class="columns">${FIGURES.map(chart)}</div>
    <details>
      <summary>${reports.chartFigures}</summary>
      ${figureTable(reports.chartFigures, [reports.period[by], ...FIGURES.map((figure) => texts.names[figure])], rows)}
    </details>
  </section>`;
}

function placeName(context: PageContext, { source, location }: FiguresReport['locations'][number]): string {
  const texts = ownerTexts(context).figures;
  const from =
    source === RECEIPT_SOURCE ? texts.receipts : capitalized(wordFor(context.texts.history.sources, source));
  if (location === null) return texts.untold(from);
  const name = wordFor(context.settings.locationNames ?? {}, location);
  return name === location ? texts.numbered(from, location) : `${name} (${from})`;
}

function locations(context: PageContext, report: FiguresReport): Html {
  const texts = ownerTexts(context).figures;
  const headings = [texts.location, ...BY_LOCATION.map((figure) => texts.names[figure])];
  // A dash, since 0 would say that nobody came to a place whose visits the till does not tell.
  const rows = report.locations.map((row) => [
    placeName(context, row),
    ...BY_LOCATION.map((figure) => written(context, figure, row[figure] || null)),
  ]);
  return html`<section class="panel stack">
    <h2>${texts.locations}</h2>
    <p class="muted">${texts.whereTold}</p>
    ${rows.length > 0 ? figureTable(texts.locations, headings, rows) : html`<p>${texts.nothing}</p>`}
  </section>`;
}

function meanings(context: PageContext): Html {
  const texts = ownerTexts(context).figures;
  const meaningOf = texts.meanings(REPEAT_WITHIN_DAYS);
  return html`<section class="panel stack">
    <h2>${texts.meaning}</h2>
    <dl class="columns meanings">
      ${FIGURES.map(
        (figure) =>
          html`<div>
            <dt>${texts.names[figure]}</dt>
            <dd class="muted">${meaningOf[figure]}</dd>
          </div>`,
      )}
    </dl>
  </section>`;
}

export function figuresScreen(context: PageContext, range: ReportRange, report: FiguresReport): Screen {
  const { figures: texts, reports } = ownerTexts(context);
  const { from, until } = rangeBefore(range);
  const isUnfinished = range.until >= localDay(context.now, context.program.timeZone);
  const compared = html`<p class="muted">
    ${texts.compared(`${context.format.date(from)} – ${context.format.date(until)}`)}
    ${isUnfinished && texts.unfinished}
  </p>`;
  return reportPage(context, 'figures', reports.pages.figures, [
    html`<h1>${reports.pages.figures}</h1>`,
    rangePicker(context, range),
    compared,
    tiles(context, report),
    aboutRewards(context, report),
    charts(context, report),
    locations(context, report),
    meanings(context),
  ]);
}
