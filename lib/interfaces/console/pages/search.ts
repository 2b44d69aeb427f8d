import type { Member } from '../../../domain/members/member.ts';
import { problemSummary } from '../../../platform/pages/controls.ts';
import { html, type Content, type Html } from '../../../platform/pages/html.ts';
import { guestsCanJoin } from '../site.ts';
import { memberPath, programPath, withQuery, type PageContext, type Screen } from './context.ts';
import { buttonLink } from './controls.ts';
import { dotted, nameOf } from './format.ts';
import { searchBox } from './frame.ts';
import { signUpForm } from './sign-up.ts';

export const MAX_MATCHES = 20;
/** So that the next scan replaces what found nothing, and is not added to it. */
const SELECT_MISS = `document.getElementById('q').select();`;

export function statusBadge({ texts }: PageContext, { status }: Member): Content {
  return status !== 'active' && html`<span class="badge bad">${texts.member.status[status]}</span>`;
}

/** The number and the contacts, which tell two guests of one name apart. */
export function knownBy(
  { texts }: PageContext,
  { number, phones, emails, cards, karmaUsers }: Member,
): string {
  const { card, user } = texts.member.fields;
  return dotted(
    texts.frame.number(number),
    ...phones,
    ...emails,
    ...cards.map((value) => `${card} ${value}`),
    ...karmaUsers.map(({ id }) => `${user} ${id}`),
  );
}

/** `members` may hold one more than is shown, which says that the list is cut short. */
export function memberChoices(
  context: PageContext,
  members: readonly Member[],
  pathOf: (member: Member) => string,
): Html {
  const choice = (member: Member) =>
    html`<li>
      <a href="${pathOf(member)}">
        <span>
          <strong><bdi>${nameOf(context, member)}</bdi></strong> ${statusBadge(context, member)}<br />
          <span class="muted small">${knownBy(context, member)}</span>
        </span>
        <span class="number">${context.shared.points(member.balance)}</span>
      </a>
    </li>`;
  return html`<ul class="choices">
      ${members.slice(0, MAX_MATCHES).map(choice)}
    </ul>
    ${members.length > MAX_MATCHES && html`<p class="notice">${context.texts.search.cutShort(MAX_MATCHES)}</p>`}`;
}

/** With `newGuest`, the contact that found nobody, it offers to sign them up. */
export function searchScreen(context: PageContext, newGuest?: { phone?: string; email?: string }): Screen {
  const { program, texts } = context;
  const below = newGuest
    ? html`<section class="panel stack">
        <h2>${texts.signUp.title}</h2>
        ${signUpForm(context, newGuest)}
      </section>`
    : html`<p class="muted">${texts.search.hint}</p>
        <p class="row">
          ${buttonLink(programPath(program.id, 'sign-up'), texts.signUp.title)}
          ${guestsCanJoin(context) && buttonLink(programPath(program.id, 'table-sign'), texts.tableSign.title)}
        </p>`;
  const content = html`<div class="counter stack">
    <h1>${texts.search.title}</h1>
    ${searchBox(context, { isMain: true, takesScans: true })} ${problemSummary(context)} ${below}
  </div>`;
  return {
    title: texts.search.button,
    section: 'counter',
    content,
    showsOutcome: true,
    address: newGuest && withQuery(programPath(program.id, 'search'), { guest: 'new' }),
    script: context.problems && SELECT_MISS,
  };
}

export function matchesScreen(context: PageContext, members: readonly Member[]): Screen {
  const { which, stillListing } = context.texts.search;
  const content = html`<h1>${which}</h1>
    ${context.query.partial && html`<p class="notice warn">${stillListing}</p>`}
    ${memberChoices(context, members, (member) => memberPath(member))}`;
  return { title: which, content, takesScans: true };
}
