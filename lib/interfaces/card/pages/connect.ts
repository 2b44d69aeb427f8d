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
  { readsTabs }: { readsTabs: boolean },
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
  return stepPage(context, texts.connect.title, [ways, backToCard(context)]);
}

export const cannotEarnNotice = ({ texts: { connect } }: CardContext) =>
  html`<p class="notice warn">${connect.cannotEarn} <a href="${PATHS.connect}">${connect.open}</a></p>`;

export function visitQuestion(
  { program, texts: { visit }, shared: { format } }: CardContext,
  { id, at, amountCents }: AskedVisit,
): Html {
  const amount = amountCents !== undefined && ` · ${format.money(amountCents, program.currency)}`;
  return html`<form class="panel question stack" method="post" action="${PATHS.visit}">
    <h2>${visit.title}</h2>
    <p><b>${format.dateAndTime(at, program.timeZone)}${amount}</b></p>
    <p>${visit.tab} ${visit.consequence}</p>
    ${hidden('id', id)}
    <div class="row">
      <button name="answer" value="yes">${visit.yes}</button>
      <button class="quiet" name="answer" value="no">${visit.no}</button>
    </div>
  </form>`;
}
