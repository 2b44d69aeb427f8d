import type { HttpResponse } from '../../../platform/http/messages.ts';
import { allHidden, outsideLink } from '../../../platform/pages/elements.ts';
import { html, type Content, type Html } from '../../../platform/pages/html.ts';
import { languageSwitch } from '../../../platform/pages/language.ts';
import { page, type Page } from '../../../platform/pages/page.ts';
import type { CardContext } from '../context.ts';
import { PATHS } from './paths.ts';
import { cardStyles } from './styles.ts';

const switchOf = ({ language, here }: CardContext) =>
  languageSwitch(language, { action: PATHS.language, back: here });

function footer(context: CardContext, hasSwitch: boolean): Html {
  const { settings, texts } = context;
  const { termsUrl, privacyUrl, contact: { phone, email, website } = {} } = settings;
  const links = [
    termsUrl && outsideLink(texts.footer.terms, termsUrl),
    privacyUrl && outsideLink(texts.footer.privacy, privacyUrl),
    website && outsideLink(texts.footer.website, website),
    phone && html`<a href="tel:${phone.replace(/\(0\)|[^+\d]/g, '')}">${phone}</a>`,
    email && html`<a href="mailto:${email}">${email}</a>`,
  ];
  return html`<footer class="narrow small">
    ${links.some(Boolean) && html`<nav class="row" aria-label="${texts.footer.label}">${links}</nav>`}
    ${hasSwitch && switchOf(context)}
  </footer>`;
}

interface ClubPage extends Pick<Page, 'title' | 'body' | 'images' | 'status' | 'cookies'> {
  /** For a first page, whose language the guest may not read. */
  switchOnTop?: boolean;
}

export function clubPage(
  context: CardContext,
  { title, body, images = [], switchOnTop = false, ...rest }: ClubPage,
): HttpResponse {
  const { program, settings, language } = context;
  const { color, logoUrl, iconUrl } = settings;
  return page({
    ...rest,
    language,
    title: `${title} · ${program.name}`,
    body: html`<main class="narrow stack">${switchOnTop && switchOf(context)}${body}</main>
      ${footer(context, !switchOnTop)}`,
    styles: cardStyles(color),
    images: [...images, logoUrl, iconUrl].filter((url) => url !== undefined),
    app: { manifest: PATHS.manifest, icon: iconUrl ?? PATHS.icon, color },
  });
}

/** The coloured part of the card, which heads every page. */
export function face(
  { program, settings }: CardContext,
  { badge, below }: { badge?: string; below?: Content } = {},
): Html {
  return html`<header class="face">
    <svg class="plate" viewBox="0 0 100 100" aria-hidden="true">
      <circle cx="50" cy="50" r="42" stroke-width="14" />
      <circle cx="50" cy="50" r="29" />
    </svg>
    ${settings.logoUrl && html`<img class="logo" src="${settings.logoUrl}" alt="" />`}
    <div class="row apart">
      <h1>${program.name}</h1>
      ${badge && html`<span class="badge">${badge}</span>`}
    </div>
    ${below}
  </header>`;
}

export function panel(heading: string, content: Content): Html {
  return html`<section class="panel stack">
    <h2>${heading}</h2>
    ${content}
  </section>`;
}

/** A page with one thing to read or do. */
export function stepPage(
  context: CardContext,
  title: string,
  content: Content,
  status?: number,
): HttpResponse {
  const body = html`<div class="pass">${face(context)}</div>
    ${panel(title, content)}`;
  return clubPage(context, { title, body, status });
}

export const withBold = ([before, marked, after]: readonly string[]) =>
  html`<p>${before}<b>${marked}</b>${after}</p>`;

export const backToCard = ({ texts }: CardContext) =>
  html`<a class="button quiet" href="${PATHS.home}">${texts.backToCard}</a>`;

/** `cause` is the ledger's own wording, for staff to go by. */
export function messagePage(
  context: CardContext,
  status: number,
  title: string,
  message: string,
  cause?: string,
): HttpResponse {
  return stepPage(
    context,
    title,
    [
      html`<p>${message}</p>`,
      cause && html`<p class="muted small" lang="en">${cause}</p>`,
      backToCard(context),
    ],
    status,
  );
}

/** After a fault, offers to send the same form again, so that nothing has to be typed twice. */
export function retryPage(context: CardContext, action: string, cause: string): HttpResponse {
  const { faultTitle, tryAgain } = context.texts.errors;
  const form = html`<form class="stack" method="post" action="${action}">
    <p>${cause}</p>
    ${allHidden(context.form)}
    <button>${tryAgain}</button>
  </form>`;
  return stepPage(context, faultTitle, [form, backToCard(context)], 503);
}

const WARNINGS = ['review', 'noBonus', 'timedOut', 'signedOut', 'deletedInPart'];

/** These are for the welcome page. A member's card says none of them. */
export const isForSignedOut = (done: string | undefined) =>
  ['deleted', 'deletedInPart', 'timedOut', 'signedOut'].includes(done ?? '');

/** What was just done, as a redirect's `done` names it. */
export function doneNotice({ texts }: CardContext, done: string | undefined): Content {
  const text = Object.entries(texts.done).find(([name]) => name === done)?.[1];
  return (
    text &&
    html`<p class="notice ${WARNINGS.includes(done ?? '') ? 'warn' : 'good'}" role="status">${text}</p>`
  );
}
