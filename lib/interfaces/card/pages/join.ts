import { LIMITS } from '../../../domain/limits.ts';
import type { Member } from '../../../domain/members/member.ts';
import type { HttpResponse } from '../../../platform/http/messages.ts';
import { outsideLink } from '../../../platform/pages/elements.ts';
import { html, type Content } from '../../../platform/pages/html.ts';
import { isAskedForNews } from '../consents.ts';
import type { CardContext } from '../context.ts';
import { linkCodeInput } from './connect.ts';
import { checkbox, input, problemIn, statusOf, withBold, type Retry } from './controls.ts';
import { stepPage } from './layout.ts';
import { PATHS } from './paths.ts';

const linked = ([before, text, after]: [string, string, string], url: string | undefined): Content => [
  before,
  url ? outsideLink(text, url) : text,
  after,
];

function consentBoxes(
  { program, settings, texts: { join } }: CardContext,
  asksForNews: boolean,
  retry?: Retry,
): Content {
  const privacy = settings.privacyUrl ? linked(join.privacyLinked, settings.privacyUrl) : join.privacy;
  return [
    checkbox(
      { name: 'terms', label: linked(join.terms(program.name), settings.termsUrl), isRequired: true },
      retry,
    ),
    checkbox({ name: 'privacy', label: privacy, isRequired: true }, retry),
    asksForNews && checkbox({ name: 'marketing', label: join.marketing, isRequired: false }, retry),
  ];
}

export function joinPage(context: CardContext, email: string, retry?: Retry): HttpResponse {
  const { program, texts } = context;
  const optional = html`<span class="muted">${texts.optional}</span>`;
  const name = {
    name: 'name',
    label: [texts.details.firstName, ' ', optional],
    attributes: html`autocomplete="given-name" maxlength="${LIMITS.nameLength}"`,
  };
  const code =
    program.link &&
    html`<details ${Boolean(retry?.fields.code) && html`open`}>
      <summary>${texts.join.atTill}</summary>
      ${linkCodeInput(context, { hint: texts.connect.hint(program.link.title), isRequired: false }, retry)}
    </details>`;
  const content = html`${withBold(texts.join.noCard(email))}
    <form class="stack" method="post" action="${PATHS.join}">
      ${problemIn(retry)} ${input(name, retry)} ${code} ${consentBoxes(context, true, retry)}
      <button>${texts.join.submit}</button>
    </form>`;
  return stepPage(context, texts.join.title, content, statusOf(retry));
}

/** For a member whom a till, a shop, staff or an import made. */
export function termsPage(context: CardContext, member: Member, action: string, retry?: Retry): HttpResponse {
  const { join } = context.texts;
  const form = html`<form class="stack" method="post" action="${action}">
    <p>${join.hasCard}</p>
    ${problemIn(retry)} ${consentBoxes(context, isAskedForNews(member), retry)}
    <button>${join.accept}</button>
  </form>`;
  return stepPage(context, join.termsTitle, form, statusOf(retry));
}
