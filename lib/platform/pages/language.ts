import { asLanguage, DEFAULT_LANGUAGE, LANGUAGES, type Language } from '../../domain/language.ts';
import { sharedTexts } from '../../languages/texts.ts';
import { header, type HttpEvent, type HttpResponse } from '../http/messages.ts';
import { readCookie, setCookie, type Cookie } from './cookies.ts';
import type { Fields } from './forms.ts';
import { html, type Html } from './html.ts';
import { redirect } from './page.ts';

const COOKIE: Cookie = { name: 'language', path: '/', sameSite: 'Lax' };
const COOKIE_SECONDS = 365 * 86_400;
const MAX_RANGES = 32;

/** The one of ours that Accept-Language ranks highest. */
function browserLanguage(event: HttpEvent): Language | undefined {
  const ranked = (header(event, 'accept-language') ?? '').split(',', MAX_RANGES).map((range) => {
    const [tag = '', weight = '1'] = range.toLowerCase().split(/;\s*q=/);
    return { language: asLanguage(tag.trim().split('-')[0]), weight: Number(weight) };
  });
  const ours = ranked.filter(({ language, weight }) => language && weight > 0);
  return ours.sort((a, b) => b.weight - a.weight)[0]?.language;
}

/** By the switch, then the browser, then the configuration. */
export function languageOf(event: HttpEvent, configured: Language = DEFAULT_LANGUAGE): Language {
  return asLanguage(readCookie(event, COOKIE)) ?? browserLanguage(event) ?? configured;
}

/**
 * A button for each other language. It posts to `action`, which answers with `switchLanguage`.
 * `back` is an address that draws this page's forms again. The browser's Back button uses it too.
 */
export function languageSwitch(current: Language, { action, back }: { action: string; back: string }): Html {
  const button = (language: Language) =>
    html`<button class="plain" name="language" value="${language}" lang="${language}">
      ${sharedTexts(language).languageName}
    </button>`;
  return html`<form class="row" method="post" action="${action}" data-language>
    <input type="hidden" name="back" value="${back}" />
    ${LANGUAGES.filter((language) => language !== current).map(button)}
  </form>`;
}

/** Remembers the choice, and goes back to the page it was made on if that is `home` or below it. */
export function switchLanguage(
  event: HttpEvent,
  { language, back = '' }: Fields,
  home: string,
): HttpResponse {
  const chosen = asLanguage(language);
  const isOurs = back.startsWith(home) && /^([/?][!-~]*)?$/.test(back.slice(home.length));
  return redirect(isOurs ? back : home, chosen && [setCookie(event, COOKIE, chosen, COOKIE_SECONDS)]);
}
