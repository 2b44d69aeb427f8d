import { issueQrPayload } from '../../access/guests/qr.ts';
import { asLanguage } from '../../domain/language.ts';
import { byId } from '../../domain/members/identifiers.ts';
import { openQuestionsOf } from '../../features/linking/was-this-you.ts';
import { history } from '../../ledger/members/history.ts';
import { updateProfile } from '../../ledger/members/profile.ts';
import { listOffers } from '../../ledger/rewards/catalogue.ts';
import { unusedCodesOf } from '../../ledger/rewards/redemptions.ts';
import type { HttpResponse } from '../../platform/http/messages.ts';
import { switchLanguage } from '../../platform/pages/language.ts';
import { redirect } from '../../platform/pages/page.ts';
import { forMembers, originOf, sessionCookie, sessionOf, type GuestCall } from './call.ts';
import { recordConsents } from './consents.ts';
import { cardPage } from './pages/card.ts';
import { historyPage } from './pages/history.ts';
import { isForSignedOut } from './pages/layout.ts';
import { PATHS } from './pages/paths.ts';
import { welcome } from './sign-in.ts';

/** More than the card shows, since some are not for guests. */
const RECENT_ENTRIES = 15;
const ENTRIES_PER_PAGE = 30;

export async function showCard(call: GuestCall): Promise<HttpResponse> {
  const { ledger, program, query } = call;
  const session = await sessionOf(call);
  if (!session) return welcome(call);
  const { member } = session;
  const [codes, offers, recent, questions, qrPayload, renewed] = await Promise.all([
    unusedCodesOf(ledger, member),
    listOffers(ledger, program.id),
    history(ledger, member, { limit: RECENT_ENTRIES }),
    openQuestionsOf(ledger, member),
    issueQrPayload(call, member),
    sessionCookie(call, session),
  ]);
  const takesVouchers = call.config.karmaVouchers?.program === program.id;
  const done = isForSignedOut(query.done) ? undefined : query.done;
  return cardPage(
    call,
    {
      member,
      codes,
      takesVouchers,
      offers,
      history: recent,
      ...questions,
      locationNames: call.config.console?.locationNames,
      qrPayload,
      now: ledger.now(),
      done,
    },
    [renewed],
  );
}

export const showHistory = forMembers(async (call, { member }) => {
  const page = { limit: ENTRIES_PER_PAGE, cursor: call.query.cursor };
  return historyPage(call, await history(call.ledger, member, page));
});

export const chooseNews = forMembers(async (call, session) => {
  await recordConsents(call, session, { marketing: call.form.marketing === 'yes' });
  return redirect(`${PATHS.home}#news`);
});

/** A member's emails follow their choice. */
export async function chooseLanguage(call: GuestCall): Promise<HttpResponse> {
  const { ledger, event, form } = call;
  const language = asLanguage(form.language);
  const session = await sessionOf(call);
  if (session && language) await updateProfile(ledger, originOf(call), byId(session.member.id), { language });
  return switchLanguage(event, form, PATHS.home);
}
