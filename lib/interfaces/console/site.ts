import type { Config } from '../../platform/config/config.ts';
import type { HttpEvent } from '../../platform/http/messages.ts';
import { isOnlyLocal } from '../../platform/pages/cookies.ts';
import type { PageContext } from './pages/context.ts';

/** The restaurant's own domain where it has one, since a printed address must outlast the gateway's. */
export function siteUrlOf({ requestContext: { domainName } }: HttpEvent, { aws }: Config): string {
  return isOnlyLocal(domainName) ? `http://${domainName}` : `https://${aws.domain?.name ?? domainName}`;
}

/** The guests' pages, which are another interface's. Guests keep these addresses, so they never change. */
export const CARD_PATH = '/card';
export const CARD_LINK_PATH = '/card/link';

export const hasCardPage = ({ config, program }: PageContext) => config.card?.program === program.id;

/** Guests join with an emailed code. */
export const guestsCanJoin = (context: PageContext) =>
  hasCardPage(context) && context.config.email !== undefined;
