import type { Route } from './call.ts';
import { CARD_CODE_ROUTES } from './card-codes.ts';
import { CONNECT_ROUTES } from './connect.ts';
import { CONTACT_ROUTES } from './contacts.ts';
import { CORRECTION_ROUTES } from './corrections.ts';
import { MEMBER_LIST_ROUTES } from './member-list.ts';
import { MEMBER_ROUTES } from './members.ts';
import { MERGE_ROUTES } from './merge.ts';
import { OFFER_ROUTES } from './offers/routes.ts';
import { RECEIPT_ROUTES } from './receipts.ts';
import { REDEMPTION_ROUTES } from './redemptions.ts';
import { REPORT_ROUTES } from './report.ts';
import { REVIEW_ROUTES } from './review.ts';
import { SEARCH_ROUTES } from './search.ts';
import { SIGN_UP_ROUTES } from './sign-up.ts';
import { STAFF_ROUTES } from './staff.ts';
import { STAFF_ACTIVITY_ROUTES } from './staff-activity.ts';

/** Every page of a program. Each names the role it needs, which the handler checks before anything is read. */
export const ROUTES: readonly Route[] = [
  ...SEARCH_ROUTES,
  ...SIGN_UP_ROUTES,
  ...MEMBER_ROUTES,
  ...CONTACT_ROUTES,
  ...CONNECT_ROUTES,
  ...RECEIPT_ROUTES,
  ...CARD_CODE_ROUTES,
  ...REDEMPTION_ROUTES,
  ...CORRECTION_ROUTES,
  ...MERGE_ROUTES,
  ...REVIEW_ROUTES,
  ...MEMBER_LIST_ROUTES,
  ...REPORT_ROUTES,
  ...OFFER_ROUTES,
  ...STAFF_ROUTES,
  ...STAFF_ACTIVITY_ROUTES,
];

const isNumber = (segment: string) => /^\d{1,15}$/.test(segment);

export function findRoute(segments: readonly string[]): { route?: Route; ids: number[] } {
  const shape = segments.map((segment) => (isNumber(segment) ? '#' : segment)).join('/');
  return { route: ROUTES.find(({ path }) => path === shape), ids: segments.filter(isNumber).map(Number) };
}
