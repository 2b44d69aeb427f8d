import { createHash } from 'node:crypto';
import { DEFAULT_LANGUAGE, type Language } from '../../domain/language.ts';
import type { HttpResponse } from '../http/messages.ts';
import { html, Html } from './html.ts';
import { KEEP_TYPED_SCRIPT } from './keep-typed-script.ts';
import { BASE_STYLES } from './styles.ts';

export interface Page {
  title: string;
  /** Everything inside `<body>`, with its own `<main>`. */
  body: Html;
  /** Our own rules, never a user's text. The policy allows no `style` attribute. */
  styles?: string;
  /** Our own code, never a user's text, run once the body is there. The policy allows only this and `keepTyped`'s. */
  script?: string;
  language?: Language;
  /** The addresses of the images that it shows. The policy allows their origins and no others. */
  images?: readonly string[];
  /** What a phone needs to put the page on its home screen: two paths of our own, and a colour. */
  app?: { manifest: string; icon: string; color: string };
  status?: number;
  cookies?: string[];
}

/** For any answer to a browser, a download included. */
export const BROWSER_HEADERS = {
  'cache-control': 'no-store',
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
  // Under no-referrer a browser would send our own forms with "Origin: null".
  'referrer-policy': 'same-origin',
  'strict-transport-security': 'max-age=31536000',
  'x-content-type-options': 'nosniff',
  'x-robots-tag': 'noindex',
};

const hashOf = (source: string) => `'sha256-${createHash('sha256').update(source).digest('base64')}'`;

const KEEP_TYPED_HASH = hashOf(KEEP_TYPED_SCRIPT);

/** A URL's host may hold characters that would end a directive. */
const PLAIN_ORIGIN = /^https?:\/\/[\w.:-]+$/;

function policyFor(css: string, { script, images = [], app }: Page): string {
  const origins = images.flatMap((url) => (URL.canParse(url) ? new URL(url).origin : []));
  const imageSources = new Set(origins.filter((origin) => PLAIN_ORIGIN.test(origin)));
  return [
    "default-src 'none'",
    `style-src ${hashOf(css)}`,
    ['script-src', KEEP_TYPED_HASH, ...(script ? [hashOf(script)] : [])].join(' '),
    ['img-src data:', ...(app ? ["'self'"] : []), ...imageSources].join(' '),
    ...(app ? ["manifest-src 'self'"] : []),
    "form-action 'self'",
    "base-uri 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}

/** A whole page in one response: the stylesheet is inside it, so the browser need ask for nothing more. */
export function page(content: Page): HttpResponse {
  const {
    title,
    body,
    styles = '',
    script,
    language = DEFAULT_LANGUAGE,
    app,
    status = 200,
    cookies,
  } = content;
  const css = (BASE_STYLES + styles).replace(/\s+/g, ' ');
  const document = html`<!doctype html>
    <html lang="${language}">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta name="format-detection" content="telephone=no" />
        <title>${title}</title>
        <link rel="icon" href="${app?.icon ?? 'data:,'}" />
        ${app && html`<link rel="apple-touch-icon" href="${app.icon}" /><link rel="manifest" href="${app.manifest}" /><meta name="theme-color" content="${app.color}" />`}
        ${new Html(`<style>${css}</style>`)}
      </head>
      <body>
        ${body} ${script && new Html(`<script>${script}</script>`)}
      </body>
    </html>`;
  return {
    statusCode: status,
    headers: {
      ...BROWSER_HEADERS,
      'content-type': 'text/html; charset=utf-8',
      'content-security-policy': policyFor(css, content),
    },
    cookies,
    body: document.markup,
  };
}

/** The answer to a form that worked, so that a reload does not send it again. */
export function redirect(location: string, cookies?: string[]): HttpResponse {
  return { statusCode: 303, headers: { ...BROWSER_HEADERS, location }, cookies };
}
