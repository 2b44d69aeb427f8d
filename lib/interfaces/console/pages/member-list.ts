import { localDay } from '../../../domain/calendar.ts';
import { canEarnAtKarma, type Member } from '../../../domain/members/member.ts';
import { tierOf } from '../../../domain/points/tiers.ts';
import type { ListedMember, MemberCount } from '../../../features/reports/member-list.ts';
import {
  CONSENT_ANSWERS,
  consentAnswerOf,
  type MemberFilter,
} from '../../../features/reports/rules/member-filter.ts';
import { problemParts } from '../../../platform/pages/controls.ts';
import { html, type Content, type Html } from '../../../platform/pages/html.ts';
import { programPath, withQuery, type PageContext, type Screen } from './context.ts';
import { buttonLink, memberLink } from './controls.ts';
import { figureTable, OWNER_STYLES, ownerTexts } from './owner.ts';
import { statusBadge } from './search.ts';

/** How many earlier pages an address remembers. */
const PAGES_BACK = 20;

interface FilterField {
  name: string;
  label: string;
  choices: { value: string; label: string; filter: MemberFilter }[];
}

/** What the form offers, and what each choice means. */
export function filterFields(context: PageContext): FilterField[] {
  const texts = ownerTexts(context).members;
  const today = localDay(context.now, context.program.timeZone);
  const choice = (value: string | number, label: string, filter: MemberFilter) => ({
    value: String(value),
    label,
    filter,
  });
  const tiers = context.program.tiers.map(({ id, name }) => choice(id, name, { tier: id }));
  const visits = [
    ...[30, 90].map((days) =>
      choice(`within-${days}`, texts.within(days), { lastVisitFrom: today - days + 1 }),
    ),
    ...[30, 90, 365].map((days) =>
      choice(`over-${days}`, texts.over(days), { lastVisitUntil: today - days }),
    ),
    choice('never', texts.never, { neverVisited: true }),
  ];
  const consents = CONSENT_ANSWERS.map((consent) => choice(consent, texts.consents[consent], { consent }));
  const links = [
    choice('yes', texts.links.yes, { isLinked: true }),
    choice('no', texts.links.no, { isLinked: false }),
  ];
  return [
    ...(tiers.length > 0
      ? [
          {
            name: 'tier',
            label: texts.tier,
            choices: [...tiers, choice('none', texts.noTier, { tier: 'none' })],
          },
        ]
      : []),
    { name: 'visit', label: texts.lastVisit, choices: visits },
    { name: 'consent', label: texts.consent, choices: consents },
    { name: 'linked', label: texts.karma, choices: links },
  ];
}

/** A page of the list, or its file, under the filters that are chosen. */
function listPath(
  context: PageContext,
  page: 'member-list' | 'member-list.csv',
  more: Record<string, string> = {},
): string {
  const chosen = filterFields(context).flatMap(({ name }) =>
    context.query[name] ? [[name, context.query[name]] as const] : [],
  );
  return withQuery(programPath(context.program.id, page), { ...Object.fromEntries(chosen), ...more });
}

/** Download is a button of this form, so that the file follows the choices on the screen, shown or not. */
function filterForm(context: PageContext): Html {
  const { members, reports } = ownerTexts(context);
  const select = ({ name, label, choices }: FilterField) => {
    const { attributes, focus, message } = problemParts(context, { name });
    return html`<div class="stack tight">
      <label for="${name}">${label}</label>
      <select id="${name}" name="${name}" ${attributes} ${focus}>
        <option value="">${members.any}</option>
        ${choices.map((one) => html`<option value="${one.value}" ${one.value === context.query[name] && 'selected'}>${one.label}</option>`)}
      </select>
      ${message}
    </div>`;
  };
  return html`<form class="filters" action="${context.path}">
    ${filterFields(context).map(select)} <button>${reports.show}</button>
    <button class="quiet" formaction="${programPath(context.program.id, 'member-list.csv')}">
      ${members.download}
    </button>
  </form>`;
}

export function refusedFilterScreen(context: PageContext): Screen {
  const { title } = ownerTexts(context).members;
  return {
    title,
    section: 'members',
    styles: OWNER_STYLES,
    content: html`<h1>${title}</h1>
      ${filterForm(context)}`,
  };
}

export const consentOf = (context: PageContext, member: Member) =>
  ownerTexts(context).members.consents[consentAnswerOf(member)];

function table(context: PageContext, rows: readonly ListedMember[]): Html {
  const { members: texts, points } = ownerTexts(context);
  const hasTiers = context.program.tiers.length > 0;
  const headings = [
    texts.member,
    ...(hasTiers ? [texts.tier] : []),
    texts.lastVisit,
    texts.consent,
    texts.karma,
    points.points,
  ];
  const cells = ({ member, lastVisit }: ListedMember): Content[] => [
    html`${memberLink(context, member)} ${statusBadge(context, member)}`,
    ...(hasTiers ? [tierOf(context.program, member)?.name ?? '–'] : []),
    lastVisit === undefined ? '–' : context.format.date(lastVisit),
    consentOf(context, member),
    texts.links[canEarnAtKarma(member) ? 'yes' : 'no'],
    context.format.number(member.balance),
  ];
  return figureTable(texts.title, headings, rows.map(cells), headings.length - 1);
}

/** A cursor leads only forward, so each address carries the cursors of the pages before it. */
function pageLinks(context: PageContext, next: string | undefined): Content {
  const texts = ownerTexts(context).members;
  const { cursor, earlier } = context.query;
  const before = earlier ? earlier.split('~') : [];
  const pathTo = (cursors: string[]) => {
    const [last, others] = [cursors.at(-1), cursors.slice(0, -1).slice(-PAGES_BACK).join('~')];
    return listPath(context, 'member-list', {
      ...(last && { cursor: last }),
      ...(others && { earlier: others }),
    });
  };
  return [
    next && buttonLink(pathTo([...before, cursor || '0', next]), texts.next, ''),
    before.length > 0 && buttonLink(pathTo(before.join() === '0' ? [] : before), texts.previous),
    cursor && buttonLink(pathTo([]), texts.first),
  ];
}

export function memberListScreen(
  context: PageContext,
  { rows, next }: { rows: ListedMember[]; next?: string },
  total: MemberCount,
): Screen {
  const texts = ownerTexts(context).members;
  const isFirst = !context.query.cursor;
  const isFiltered = filterFields(context).some(({ name }) => context.query[name]);
  const content = html`<h1>${texts.title}</h1>
    ${filterForm(context)}
    <section class="panel stack">
      <div class="row apart">
        ${total.count > 0 && html`<p><strong>${texts.count[total.is](total.count)}</strong></p>`}
        ${isFiltered && html`<a href="${context.path}">${texts.everyone}</a>`}
      </div>
      ${rows.length > 0 ? table(context, rows) : html`<p>${next ? texts.noneYet : isFirst ? texts.none : texts.noMore}</p>`}
      <div class="row">
        ${pageLinks(context, next)}
        <p class="muted small">${texts.order}</p>
      </div>
    </section>`;
  return { title: texts.title, section: 'members', styles: OWNER_STYLES, content };
}

export function partsScreen(context: PageContext, parts: number): Screen {
  const texts = ownerTexts(context).members;
  const link = (_: unknown, index: number) =>
    buttonLink(
      listPath(context, 'member-list.csv', { part: `${index + 1}-of-${parts}` }),
      texts.part(index + 1, parts),
    );
  const content = html`<section class="panel stack sheet">
    <h1>${texts.download}</h1>
    <p>${texts.inParts}</p>
    <div class="row">${Array.from({ length: parts }, link)}</div>
    <p><a href="${listPath(context, 'member-list')}">${context.texts.frame.back}</a></p>
  </section>`;
  return { title: texts.download, section: 'members', content };
}
