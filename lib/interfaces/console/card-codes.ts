import { signInGuest } from '../../access/staff/guest-sign-in.ts';
import { Mistake } from '../../platform/pages/forms.ts';
import { Forbidden, memberForm, memberInPath, memberOf, NoSuchPage, requestOf, type Route } from './call.ts';
import { guestQrScreen, guestSignInScreen, maySignIn, tableSignScreen } from './pages/card-codes.ts';
import { CARD_LINK_PATH, CARD_PATH, guestsCanJoin, hasCardPage } from './site.ts';

/** The QR codes that lead a guest to their card. */
export const CARD_CODE_ROUTES: Route[] = [
  memberForm('sign-in', 'cashier', guestSignInScreen, async (call) => {
    if (!hasCardPage(call)) throw new NoSuchPage();
    const member = await memberOf(call);
    if (!maySignIn(call, member)) throw new Forbidden(call.texts.guestSignIn.hasEmail);
    const { ledger, sessionToken, siteUrl } = call;
    const { token, expiresAt } = await signInGuest(ledger, requestOf(call), {
      member: memberInPath(call),
      sessionToken,
    });
    return guestQrScreen(call, member, `${siteUrl}${CARD_LINK_PATH}?token=${token}`, expiresAt);
  }),
  {
    path: 'table-sign',
    role: 'cashier',
    show(call) {
      if (!guestsCanJoin(call)) throw new Mistake(call.texts.tableSign.cannotJoin);
      return tableSignScreen(call, call.siteUrl + CARD_PATH);
    },
  },
];
