import { type HttpEvent, header } from '../http/messages.ts';

export class CrossSiteRequest extends Error {
  override readonly name = 'CrossSiteRequest';
}

/**
 * Refuses what another site made a browser send. Every browser puts one of these two headers on a POST, so
 * a request with neither comes from a program, which holds nobody else's cookies.
 */
export function requireSameOrigin(event: HttpEvent): void {
  const site = header(event, 'sec-fetch-site');
  const origin = header(event, 'origin');
  const isOurs =
    site === undefined
      ? origin === undefined || origin.replace(/^https?:\/\//, '') === event.requestContext.domainName
      : site === 'same-origin' || site === 'none';
  if (!isOurs) throw new CrossSiteRequest('The request came from another site');
}
