import { MOVEMENTS, type Report, type ReportRange } from '../../../features/reports/rules/report.ts';
import { html, type Content, type Html } from '../../../platform/pages/html.ts';
import { barChart, levelChart } from './chart.ts';
import { programPath, withQuery, type PageContext, type Screen } from './context.ts';
import { buttonLink } from './controls.ts';
import {
  compact,
  datesOf,
  figureTable,
  ownerTexts,
  periodLabel,
  rangePicker,
  reportPage,
  tile,
} from './owner.ts';

function charts(context: PageContext, { total, by, periods }: Report): Html {
  const { points: texts, reports } = ownerTexts(context);
  const { earned: issued, redeemed } = texts.movements;
  const labels = periods.map(({ period }) => periodLabel(context, period));
  const chart = (summary: string) => ({ labels, summary, tick: (value: number) => compact(context, value) });
  const moved = texts.moved(reports.by[by]);
  const rows = periods.map((row, index) => [
    labels[index],
    ...[row.earned, Math.abs(row.redeemed), row.closing].map(context.format.number),
  ]);
  return html`<section class="panel stack">
    <div class="row apart">
      <h2>${moved}</h2>
      <p class="row small">
        <span class="key first">${issued}</span> <span class="key second">${redeemed}</span>
      </p>
    </div>
    ${barChart(
      chart(moved),
      periods.map((row) => row.earned),
      periods.map((row) => Math.abs(row.redeemed)),
    )}
    <h2>${texts.outstanding}</h2>
    ${levelChart(chart(texts.tiles.outstanding), [total.opening, ...periods.map((row) => row.closing)])}
    <details>
      <summary>${reports.chartFigures}</summary>
      ${figureTable(reports.chartFigures, [reports.period[by], issued, redeemed, texts.outstanding], rows)}
    </details>
  </section>`;
}

function breakdown(context: PageContext, { total, topRewards }: Report): Html {
  const texts = ownerTexts(context).points;
  const { number, signed } = context.format;
  const sums = [
    [texts.opening, number(total.opening)],
    ...MOVEMENTS.map((movement) => [texts.movements[movement], signed(total[movement])]),
    [texts.closing, number(total.closing)],
  ];
  const rewards = topRewards.map((reward) => [reward.title, number(reward.count), number(reward.points)]);
  return html`<div class="columns level">
    <section class="panel stack">
      <h2>${texts.addsUp}</h2>
      ${figureTable(texts.addsUp, [texts.movement, texts.points], sums)}
    </section>
    <section class="panel stack">
      <h2>${texts.mostRedeemed}</h2>
      ${
        rewards.length === 0
          ? html`<p class="muted">${texts.noneRedeemed}</p>`
          : figureTable(texts.mostRedeemed, [texts.reward, texts.times, texts.points], rewards)
      }
    </section>
  </div>`;
}

function figures(context: PageContext, report: Report): Content {
  const { earned, redeemed, closing, activeMembers } = report.total;
  const texts = ownerTexts(context).points.tiles;
  const { number } = context.format;
  return [
    html`<dl class="tiles">
      ${tile(texts.issued, number(earned))} ${tile(texts.redeemed, number(Math.abs(redeemed)))}
      ${tile(texts.outstanding, number(closing))} ${tile(texts.active, number(activeMembers))}
    </dl>`,
    charts(context, report),
    breakdown(context, report),
  ];
}

export function reportScreen(context: PageContext, range: ReportRange, report: Report): Screen {
  const { points: texts, reports } = ownerTexts(context);
  const csv = (by: ReportRange['by']) =>
    buttonLink(
      withQuery(programPath(context.program.id, 'report.csv'), { ...datesOf(range), by }),
      texts.csv(reports.by[by]),
      'quiet slim',
    );
  return reportPage(context, 'report', texts.title, [
    html`<div class="row apart">
      <h1>${texts.title}</h1>
      <div class="row">${csv('day')} ${csv('month')}</div>
    </div>`,
    rangePicker(context, range),
    figures(context, report),
  ]);
}
