import { programOf, type Ledger } from '../../ledger/ledger.ts';
import { programInForce } from '../../ledger/rules-in-force.ts';
import { httpHandler, refusalFields, type HttpHandler, type Scope } from '../../platform/http/handler.ts';
import type { HttpEvent, HttpResponse } from '../../platform/http/messages.ts';
import { formBody, submitForm } from '../../platform/pages/forms.ts';
import { keepTyped, sentFrom } from '../../platform/pages/keep-typed.ts';
import { languageOf } from '../../platform/pages/language.ts';
import { redirect } from '../../platform/pages/page.ts';
import { requireSameOrigin } from '../../platform/pages/same-origin.ts';
import type { Mailer, Runtime } from '../../platform/runtime/runtime.ts';
import { SOURCE, typistOf, type GuestCall, type Route } from './call.ts';
import { chooseLanguage, chooseNews, showCard, showHistory } from './card.ts';
import { askForEmailCode, askForNewEmail, changeEmail, requestEmailCode } from './change-email.ts';
import { answer, askForLinkCode, connect } from './connect.ts';
import { wordingIn, type CardContext } from './context.ts';
import { saveDetails, showDetails } from './details.ts';
import { answerError, explainRefusal, refusalStatus } from './errors.ts';
import { showIcon, showManifest } from './home-screen.ts';
import { acceptTerms, askForTerms, askToJoin, joinProgram } from './join.ts';
import { messagePage } from './pages/layout.ts';
import { PATHS } from './pages/paths.ts';
import { askToDelete, askWhatToDownload, deleteAccount, downloadData } from './privacy.ts';
import {
  askForCode,
  askForCodeAgain,
  askForEmailAgain,
  requestCode,
  showLink,
  signIn,
  signOut,
  useLink,
} from './sign-in.ts';

interface Routes {
  GET?: Route;
  POST?: Route;
  /** Draws the form again when the POST is refused, where `GET` would draw something else. */
  refused?: Route;
}

const ROUTES = new Map<string, Routes>([
  [PATHS.home, { GET: showCard }],
  [PATHS.history, { GET: showHistory }],
  [PATHS.news, { POST: chooseNews }],
  [PATHS.language, { POST: chooseLanguage }],
  [PATHS.code, { GET: askForCode, POST: requestCode, refused: askForEmailAgain }],
  [PATHS.signIn, { GET: askForCode, POST: signIn, refused: askForCodeAgain }],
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
  [PATHS.chooseData, { GET: askWhatToDownload }],
  [PATHS.delete, { GET: askToDelete, POST: deleteAccount }],
  [PATHS.manifest, { GET: showManifest }],
  [PATHS.icon, { GET: showIcon }],
]);

function submit(call: GuestCall, scope: Scope, act: Route, show: Route): Promise<HttpResponse> {
  return submitForm({
    act: async () => act(call),
    explain: (error) => explainRefusal(call, error),
    async drawAgain(problems, error) {
      scope.note(refusalFields(error as Error));
      const page = await show({ ...call, problems });
      return page.statusCode === 200 ? { ...page, statusCode: refusalStatus(error) } : page;
    },
  });
}

/** The page that this request shows, as an address that can be opened again. */
function pageOf(event: HttpEvent): string {
  const { rawPath, rawQueryString, requestContext } = event;
  // The answer to a form draws the page that sent it, which may have another path than the form's action.
  const from = sentFrom(event);
  if (from && from.path !== PATHS.link && ROUTES.get(from.path)?.GET) return from.address;
  const isFile = rawPath === PATHS.data;
  // A link's page is nothing without the token that its form carried.
  const isSpent = rawPath === PATHS.link && requestContext.http.method === 'POST';
  if (!ROUTES.get(rawPath)?.GET || isFile || isSpent) return PATHS.home;
  return rawQueryString ? `${rawPath}?${rawQueryString}` : rawPath;
}

export function cardHandler(runtime: Runtime, mailer: Mailer | undefined): HttpHandler {
  const { card: settings, language } = runtime.config;
  if (!settings) throw new Error('The configuration has no card section');
  const contextOf = (ledger: Ledger, event: HttpEvent): CardContext => ({
    settings,
    program: programOf(ledger, settings.program),
    here: pageOf(event),
    form: {},
    ...wordingIn(languageOf(event, language)),
  });
  const handler = httpHandler(runtime, {
    name: SOURCE,
    answerError: (error, event) => answerError(contextOf(runtime.ledger, event), error, event),
    async handle(event, scope) {
      const { ledger } = scope;
      const { method } = event.requestContext.http;
      const trimmed = event.rawPath.replace(/\/$/, '');
      if (method === 'GET' && trimmed !== event.rawPath && ROUTES.has(trimmed))
        return redirect(event.rawQueryString ? `${trimmed}?${event.rawQueryString}` : trimmed);
      const context = contextOf(ledger, event);
      const { GET, POST, refused = GET } = ROUTES.get(event.rawPath) ?? {};
      const route = method === 'POST' ? POST : method === 'GET' && GET;
      if (!route)
        return messagePage(context, 404, context.texts.errors.notFoundTitle, context.texts.errors.notFound);
      scope.note({ route: `${method} ${event.rawPath}` });
      if (method === 'POST') requireSameOrigin(event);
      const form = method === 'POST' ? formBody(event) : {};
      const query = event.queryStringParameters ?? {};
      const program = await programInForce(ledger, settings.program);
      const call = { ...runtime, ...context, program, ledger, event, form, query, mailer };
      return method === 'POST' && refused ? submit(call, scope, route, refused) : route(call);
    },
  });
  return keepTyped(typistOf, handler);
}
