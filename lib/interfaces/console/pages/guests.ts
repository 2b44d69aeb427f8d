import { addMonths, formatDay, localDay } from '../../../domain/calendar.ts';
import type { Guest, LapsedRegular } from '../../../features/reports/guests.ts';
import { REGULAR } from '../../../features/reports/rules/guest-tally.ts';
import { html, type Content, type Html } from '../../../platform/pages/html.ts';
import { withQuery, type PageContext, type Screen } from './context.ts';
import { buttonLink, memberLink } from './controls.ts';
import { money } from './format.ts';
import { consentOf } from './member-list.ts';
import { choiceLink, figureTable, ownerTexts, periodLabel, reportPage } from './owner.ts';

const visitCells = (context: PageContext, { visits, spendCents }: Guest): Content[] => [
  context.format.number(visits),
  money(context, spendCents),
];

function topPanel(context: PageContext, period: string, guests: readonly Guest[]): Html {
  const {
    guests: texts,
    figures: { names },
  } = ownerTexts(context);
  const today = localDay(context.now, context.program.timeZone);
  const periods = new Set([
    ...[0, -1].map((back) => formatDay(addMonths(today, back)).slice(0, 7)),
    ...[0, -12].map((back) => formatDay(addMonths(today, back)).slice(0, 4)),
    period,
  ]);
  const choice = (one: string) =>
    choiceLink(
      withQuery(context.path, { period: one }),
      one.length === 4 ? one : periodLabel(context, one),
      one === period,
    );
  const rows = guests.map((guest) => [memberLink(context, guest.member), ...visitCells(context, guest)]);
  return html`<section class="panel stack">
    <div class="row apart">
      <h2>${texts.top}</h2>
      <div class="row">${[...periods].map(choice)}</div>
    </div>
    <p class="muted">${rows.length > 0 ? texts.topAbout : texts.noTop}</p>
    ${rows.length > 0 && figureTable(texts.top, [texts.guest, names.visits, names.spendCents], rows)}
  </section>`;
}

export interface GuestLists {
  period: string;
  top: Guest[];
  regulars: LapsedRegular[];
  next?: string;
}

function lapsedPanel(context: PageContext, { period, regulars, next }: GuestLists): Html {
  const {
    guests: texts,
    figures: { names },
    members,
    reports,
  } = ownerTexts(context);
  const headings = [texts.guest, members.lastVisit, members.consent, names.visits, names.spendCents];
  const rows = regulars.map((regular) => [
    memberLink(context, regular.member),
    context.format.date(regular.lastVisit),
    consentOf(context, regular.member),
    ...visitCells(context, regular),
  ]);
  return html`<section class="panel stack" id="lapsed">
    <h2>${texts.lapsed}</h2>
    <p class="muted">${texts.lapsedAbout(REGULAR)}</p>
    ${rows.length > 0 ? figureTable(texts.lapsed, headings, rows, 3) : !next && html`<p>${context.query.cursor ? members.noMore : texts.noLapsed}</p>`}
    ${next && html`<p>${buttonLink(`${withQuery(context.path, { period, cursor: next })}#lapsed`, reports.more)}</p>`}
  </section>`;
}

export function guestsScreen(context: PageContext, lists: GuestLists): Screen {
  const title = ownerTexts(context).reports.pages.guests;
  return reportPage(context, 'guests', title, [
    html`<h1>${title}</h1>`,
    topPanel(context, lists.period, lists.top),
    lapsedPanel(context, lists),
  ]);
}
