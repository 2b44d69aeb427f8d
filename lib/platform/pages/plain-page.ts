import type { Language } from '../../domain/language.ts';
import type { HttpResponse } from '../http/messages.ts';
import { html, Html } from './html.ts';
import { page } from './page.ts';

/** A heading and a few lines, for the page behind a link in an email. */
export function plainPage(language: Language, status: number, title: string, body: Html): HttpResponse {
  return page({
    title,
    language,
    status,
    body: html`<main class="narrow stack">
      <h1>${title}</h1>
      ${body}
    </main>`,
  });
}
