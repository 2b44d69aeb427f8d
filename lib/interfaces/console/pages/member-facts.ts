import type { ShownMember } from '../../../ledger/members/hints.ts';
import { html, Html, type Content } from '../../../platform/pages/html.ts';
import type { PageContext } from './context.ts';
import { facts, memberLink } from './controls.ts';
import { dayOf, when } from './format.ts';
import { statusBadge } from './search.ts';

const lines = (values: readonly Content[]) => values.map((value) => html`<div>${value}</div>`);

/** `hints` are marked, so that nobody takes one for the guest's own address. */
export function memberFacts(context: PageContext, { hints = [], ...member }: ShownMember): Html {
  const texts = context.texts.member;
  const { fields } = texts;
  const consent = (purpose: string) => {
    const answer = member.consents?.[purpose];
    return answer && (answer.given ? texts.agreed : texts.declined)(dayOf(context, answer.at));
  };
  const email = (address: string) =>
    hints.includes(address) ? html`${address} <span class="muted small">(${texts.hint})</span>` : address;
  return facts({
    [fields.phone]: lines(member.phones),
    [fields.email]: lines(member.emails.map(email)),
    [fields.card]: lines(member.cards),
    [fields.user]: lines(member.karmaUsers.map(({ id }) => id)),
    [fields.birthday]: member.birthday && context.format.dayOfYear(member.birthday),
    [fields.terms]: consent('terms'),
    [fields.marketing]: consent('marketing'),
    [texts.earlierNumbers]: member.absorbed.map(({ number }) => number).join(', '),
    [texts.joined]: dayOf(context, member.joinedAt),
  });
}

/** One of two members who are shown side by side before they become one. */
export function memberPanel(context: PageContext, member: ShownMember, label: string): Html {
  const { lastPurchaseAt } = member;
  return html`<section class="panel stack">
    <p><span class="badge">${label}</span> ${statusBadge(context, member)}</p>
    <div class="stack tight">
      <h2>${memberLink(context, member)}</h2>
      <p>
        ${context.texts.frame.number(member.number)} ·
        <strong>${context.shared.points(member.balance)}</strong>
      </p>
      ${lastPurchaseAt !== undefined && html`<p>${context.texts.connect.lastPurchase(when(context, lastPurchaseAt))}</p>`}
    </div>
    ${memberFacts(context, member)}
  </section>`;
}
