import type { Member } from '../../../domain/members/member.ts';
import type { AskedVisit } from '../../../features/linking/items/suggestions.ts';
import { LINK_CODE_MINUTES } from '../../../features/linking/link-codes.ts';
import type { HttpResponse } from '../../../platform/http/messages.ts';
import { field, problemSummary, type Field } from '../../../platform/pages/controls.ts';
import { hidden } from '../../../platform/pages/elements.ts';
import { html, type Html } from '../../../platform/pages/html.ts';
import type { CardContext } from '../context.ts';
import { backToCard, stepPage } from './layout.ts';
import { PATHS } from './paths.ts';

export function linkCodeInput(context: CardContext, spec: Pick<Field, 'hint' | 'required'>): Html {
  const attributes = html`class="token" placeholder="LINK-•••••-•••••" autocomplete="off"
  autocapitalize="characters" spellcheck="false"`;
  return field(context, { name: 'code', label: context.texts.connect.label, attributes, ...spec });
}

function codeForm(context: CardContext, rewardTitle: string): Html {
  const { connect } = context.texts;
  return html`<ol class="steps">
      ${connect.steps(rewardTitle, LINK_CODE_MINUTES).map((step) => html`<li>${step}</li>`)}
    </ol>
    <form class="stack" method="post" action="${PATHS.connect}">
      ${problemSummary(context)} ${linkCodeInput(context, { required: true })}
      <button>${connect.submit}</button>
    </form>`;
}

/** Each way that this deployment has of making the card and the till's member one. */
export function connectPage(
  context: CardContext,
  member: Member,
  { readsTabs, isAfterVisit }: { readsTabs: boolean; isAfterVisit: boolean },
): HttpResponse {
  const { program, texts } = context;
  const [email] = member.emails;
  const ways = program.link
    ? codeForm(context, program.link.title)
    : [
        problemSummary(context),
        readsTabs && email && html`<p>${texts.connect.byTab(email)}</p>`,
        html`<p>${texts.connect.byStaff(member.number)}</p>`,
      ];
  return stepPage(context, texts.connect.title, [
    isAfterVisit && html`<p class="notice">${texts.visit.needsLinkCode}</p>`,
    ways,
    backToCard(context),
  ]);
}

export const cannotEarnNotice = ({ texts: { connect } }: CardContext) =>
  html`<p class="notice warn">${connect.cannotEarn} <a href="${PATHS.connect}">${connect.open}</a></p>`;

export function visitQuestion(
  { program, texts: { visit, connect }, shared: { format } }: CardContext,
  { id, at, amountCents, locationId, needsLinkCode }: AskedVisit,
  locationNames: Partial<Record<string, string>> = {},
): Html {
  const isPaid = amountCents !== undefined;
  const location = locationId !== undefined && (locationNames[locationId] ?? visit.location(locationId));
  const place = location ? `${program.name}, ${location}` : program.name;
  const when = format.dateAndTime(at, program.timeZone);
  const [text, yes] = needsLinkCode
    ? [visit.needsLinkCode, html`<a class="button" href="${PATHS.connect}">${connect.open}</a>`]
    : [
        `${visit.tab} ${isPaid ? visit.consequence : visit.unpaid}`,
        html`<button name="answer" value="yes">${visit.yes}</button>`,
      ];
  return html`<form class="panel question stack" method="post" action="${PATHS.visit}">
    <h2>${needsLinkCode ? visit.connectTitle : visit.title}</h2>
    <p><b>${when}${isPaid && ` · ${format.money(amountCents, program.currency)}`}</b><br />${place}</p>
    <p>${text}</p>
    ${hidden('id', id)} ${!isPaid && hidden('unpaid', 'yes')}
    <div class="row">
      ${yes}
      <button class="quiet" name="answer" value="no">${needsLinkCode ? visit.notMe : visit.no}</button>
    </div>
  </form>`;
}
