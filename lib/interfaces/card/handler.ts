import { DailyCapReached, TooManyAttempts } from '../../access/guests/code-attempts.ts';
import { Refusal } from '../../domain/refusal.ts';
import { programOf, type Ledger } from '../../ledger/ledger.ts';
import { programInForce } from '../../ledger/rules-in-force.ts';
import { httpHandler, type HttpHandler } from '../../platform/http/handler.ts';
import { BadRequest, type HttpEvent, type HttpResponse } from '../../platform/http/messages.ts';
import { formBody } from '../../platform/pages/forms.ts';
import { languageOf } from '../../platform/pages/language.ts';
import { CrossSiteRequest, requireSameOrigin } from '../../platform/pages/same-origin.ts';
import type { Mailer, Runtime } from '../../platform/runtime/runtime.ts';
import { SOURCE, type Route } from './call.ts';
import { chooseLanguage, chooseNews, showCard, showHistory } from './card.ts';
import { askForEmailCode, askForNewEmail, changeEmail, requestEmailCode } from './change-email.ts';
import { answer, askForLinkCode, connect } from './connect.ts';
import { wordingIn, type CardContext } from './context.ts';
import { saveDetails, showDetails } from './details.ts';
import { showIcon, showManifest } from './home-screen.ts';
import { acceptTerms, askForTerms, askToJoin, joinProgram } from './join.ts';
import { messagePage } from './pages/layout.ts';
import { PATHS } from './pages/paths.ts';
import { askToDelete, deleteAccount, downloadData } from './privacy.ts';
import { askForCode, requestCode, showLink, signIn, signOut, useLink } from './sign-in.ts';

const ROUTES = new Map<string, Partial<Record<string, Route>>>([
  [PATHS.home, { GET: showCard }],
  [PATHS.history, { GET: showHistory }],
  [PATHS.news, { POST: chooseNews }],
  [PATHS.language, { POST: chooseLanguage }],
  [PATHS.code, { GET: askForCode, POST: requestCode }],
  [PATHS.signIn, { GET: askForCode, POST: signIn }],
  [PATHS.join, { GET: askToJoin, POST: joinProgram }],
  [PATHS.terms, { GET: askForTerms, POST: acceptTerms }],
  [PATHS.link, { GET: showLink, POST: useLink }],
  [PATHS.signOut, { POST: signOut }],
  [PATHS.connect, { GET: askForLinkCode, POST: connect }],
  [PATHS.visit, { POST: answer }],
  [PATHS.details, { GET: showDetails, POST: saveDetails }],
  [PATHS.email, { GET: askForNewEmail, POST: requestEmailCode }],
  [PATHS.emailCode, { GET: askForEmailCode, POST: changeEmail }],
  [PATHS.data, { GET: downloadData }],
  [PATHS.delete, { GET: askToDelete, POST: deleteAccount }],
  [PATHS.manifest, { GET: showManifest }],
  [PATHS.icon, { GET: showIcon }],
]);

function errorPage(context: CardContext, error: unknown): HttpResponse {
  const { errors } = context.texts;
  if (error instanceof DailyCapReached) return messagePage(context, 429, errors.wait, errors.noMoreCodes);
  if (error instanceof TooManyAttempts)
    return messagePage(context, 429, errors.wait, errors.tooMany(Math.ceil(error.retryAfterSeconds / 60)));
  if (error instanceof CrossSiteRequest) return messagePage(context, 403, errors.unchanged, errors.crossSite);
  if (error instanceof Refusal && error.code === 'PROGRAM_NOT_ACTIVE')
    return messagePage(context, 409, errors.onBreak, errors.paused(context.program.name));
  if (error instanceof Refusal || error instanceof BadRequest)
    return messagePage(context, 400, errors.refusedTitle, errors.refused, error.message);
  return messagePage(context, 503, errors.faultTitle, errors.fault);
}

/** The page that this request shows, as an address that can be opened again. */
function pageOf({ rawPath, rawQueryString, requestContext }: HttpEvent): string {
  const isFile = rawPath === PATHS.data;
  // A link's page is nothing without the token that its form carried.
  const isSpent = rawPath === PATHS.link && requestContext.http.method === 'POST';
  if (!ROUTES.get(rawPath)?.GET || isFile || isSpent) return PATHS.home;
  return rawQueryString ? `${rawPath}?${rawQueryString}` : rawPath;
}

export function cardHandler(runtime: Runtime, mailer: Mailer | undefined): HttpHandler {
  const { card: settings, language } = runtime.config;
  if (!settings) throw new Error('The configuration has no card section');
  const clubOf = (ledger: Ledger, event: HttpEvent): CardContext => ({
    settings,
    program: programOf(ledger, settings.program),
    here: pageOf(event),
    ...wordingIn(languageOf(event, language)),
  });
  return httpHandler(runtime, {
    name: SOURCE,
    answerError: (error, event) => errorPage(clubOf(runtime.ledger, event), error),
    async handle(event, scope) {
      const { ledger } = scope;
      const { method } = event.requestContext.http;
      const context = clubOf(ledger, event);
      const route = ROUTES.get(event.rawPath)?.[method];
      if (!route)
        return messagePage(context, 404, context.texts.errors.notFoundTitle, context.texts.errors.notFound);
      scope.note({ route: `${method} ${event.rawPath}` });
      if (method === 'POST') requireSameOrigin(event);
      const fields = method === 'POST' ? formBody(event) : (event.queryStringParameters ?? {});
      const program = await programInForce(ledger, settings.program);
      return route({ ...runtime, ...context, program, ledger, event, fields, mailer });
    },
  });
}
