import { digest } from '../../store/slot.ts';
import { header, type HttpEvent, type HttpResponse } from '../http/messages.ts';
import type { HttpHandler } from '../http/handler.ts';
import { isPost } from './forms.ts';
import { html } from './html.ts';
import { KEEP_TYPED_SCRIPT } from './keep-typed-script.ts';

const isPage = ({ headers }: HttpResponse) => String(headers?.['content-type']).startsWith('text/html');

/**
 * Makes every page of a handler keep what was typed, through Back, a reload and the language switch.
 * `typistOf` names who is signed in, if anyone is. When that changes, the browser forgets what it has kept.
 */
export function keepTyped(
  typistOf: (event: HttpEvent) => string | undefined,
  handler: HttpHandler,
): HttpHandler {
  return async (event, context) => {
    const response = await handler(event, context);
    if (!isPage(response)) return response;
    const data = html`data-typist="${digest('typist', typistOf(event) ?? '')}"
    data-posted="${isPost(event) && 'yes'}"`;
    const script = `<script ${data.markup}>${KEEP_TYPED_SCRIPT}</script>`;
    return { ...response, body: response.body?.replace('</body>', (end) => script + end) };
  };
}

/** The path and query of the page of ours that a form was sent from, if the browser says. */
export function sentFrom(event: HttpEvent): { path: string; address: string } | undefined {
  const referer = header(event, 'referer') ?? '';
  if (!isPost(event) || !URL.canParse(referer)) return undefined;
  const { pathname, search } = new URL(referer);
  return { path: pathname, address: pathname + search };
}
