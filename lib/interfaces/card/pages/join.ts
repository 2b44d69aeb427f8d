import { LIMITS } from '../../../domain/limits.ts';
import type { Member } from '../../../domain/members/member.ts';
import type { HttpResponse } from '../../../platform/http/messages.ts';
import { checkbox, field, problemSummary } from '../../../platform/pages/controls.ts';
import { outsideLink } from '../../../platform/pages/elements.ts';
import { html, type Content } from '../../../platform/pages/html.ts';
import { isAskedForNews } from '../consents.ts';
import type { CardContext } from '../context.ts';
import { linkCodeInput } from './connect.ts';
import { stepPage, withBold } from './layout.ts';
import { PATHS } from './paths.ts';

const linked = ([before, text, after]: [string, string, string], url: string | undefined): Content => [
  before,
  url ? outsideLink(text, url) : text,
  after,
];

function consentBoxes(context: CardContext, asksForNews: boolean): Content {
  const { program, settings } = context;
  const { join } = context.texts;
  const privacy = settings.privacyUrl ? linked(join.privacyLinked, settings.privacyUrl) : join.privacy;
  return [
    checkbox(context, {
      name: 'terms',
      label: linked(join.terms(program.name), settings.termsUrl),
      required: true,
    }),
    checkbox(context, { name: 'privacy', label: privacy, required: true }),
    asksForNews && checkbox(context, { name: 'marketing', label: join.marketing }),
  ];
}

export function joinPage(context: CardContext, email: string): HttpResponse {
  const { program, texts } = context;
  const optional = html`<span class="muted">${texts.optional}</span>`;
  const name = {
    name: 'name',
    label: [texts.details.firstName, ' ', optional],
    maxLength: LIMITS.nameLength,
    attributes: html`autocomplete="given-name"`,
  };
  const code =
    program.link &&
    html`<details ${Boolean(context.form.code) && html`open`}>
      <summary>${texts.join.atTill}</summary>
      ${linkCodeInput(context, { hint: texts.connect.hint(program.link.title) })}
    </details>`;
  const content = html`${withBold(texts.join.noCard(email))}
    <form class="stack" method="post" action="${PATHS.join}">
      ${problemSummary(context)} ${field(context, name)} ${code} ${consentBoxes(context, true)}
      <button>${texts.join.submit}</button>
    </form>`;
  return stepPage(context, texts.join.title, content);
}

/** For a member whom a till, a shop, staff or an import made. */
export function termsPage(context: CardContext, member: Member, action: string): HttpResponse {
  const { join } = context.texts;
  const form = html`<form class="stack" method="post" action="${action}">
    <p>${join.hasCard}</p>
    ${problemSummary(context)} ${consentBoxes(context, isAskedForNews(member))}
    <button>${join.accept}</button>
  </form>`;
  return stepPage(context, join.termsTitle, form);
}
