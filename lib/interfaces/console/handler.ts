import { hasRole, worksIn } from '../../access/staff/roles.ts';
import { Refusal } from '../../domain/refusal.ts';
import { programInForce } from '../../ledger/rules-in-force.ts';
import { httpHandler, type HttpHandler, type Scope } from '../../platform/http/handler.ts';
import type { HttpEvent, HttpResponse } from '../../platform/http/messages.ts';
import { formBody, isPost, submitForm } from '../../platform/pages/forms.ts';
import { keepTyped, sentFrom } from '../../platform/pages/keep-typed.ts';
import { languageOf, switchLanguage } from '../../platform/pages/language.ts';
import { redirect } from '../../platform/pages/page.ts';
import { requireSameOrigin } from '../../platform/pages/same-origin.ts';
import type { Mailer, Runtime } from '../../platform/runtime/runtime.ts';
import { Forbidden, NoSuchPage, type Route, type StaffCall } from './call.ts';
import { answerError, explainRefusal } from './errors.ts';
import { redirectAfterForm, takeOutcome } from './outcome.ts';
import { CONSOLE_PATH, programPath, type Screen } from './pages/context.ts';
import { isGoingBack } from './pages/controls.ts';
import { programsPage } from './pages/entrance.ts';
import { framed, LANGUAGE_PATH, type Extras } from './pages/frame.ts';
import { wordingIn, type Wording } from './pages/wording.ts';
import { waitingForManager } from './review.ts';
import { findRoute } from './routes.ts';
import { askToSignIn, sessionTokenIn, signedInStaff, signIn, signOut } from './session.ts';
import { siteUrlOf } from './site.ts';

type Surroundings = Pick<StaffCall, 'runtime' | 'mailer' | 'config' | 'settings'>;

export function consoleHandler(runtime: Runtime, mailer?: Mailer): HttpHandler {
  const { config } = runtime;
  const settings = config.console;
  if (!settings) throw new Error('The console is not configured');
  const wordingOf = (event: HttpEvent) => wordingIn(languageOf(event, config.language));
  const handler = httpHandler(runtime, {
    name: 'console',
    answerError: (error, event) => answerError(wordingOf(event), error, event),
    async handle(event, scope) {
      const wording = wordingOf(event);
      if (isPost(event)) {
        requireSameOrigin(event);
        if (event.rawPath === `${CONSOLE_PATH}/sign-in`)
          return signIn(event, scope, wording, settings.sessionHours);
        if (event.rawPath === `${CONSOLE_PATH}/sign-out`) return signOut(event, scope);
        if (event.rawPath === LANGUAGE_PATH) return switchLanguage(event, formBody(event), CONSOLE_PATH);
      }
      return serveStaff({ runtime, mailer, config, settings }, wording, event, scope);
    },
  });
  return keepTyped(sessionTokenIn, handler);
}

/** A form's action lacks the query that chose what the form is about, such as a purchase. The page that sent it has it. */
function addressOf(event: HttpEvent): string {
  const from = sentFrom(event);
  if (from?.path === event.rawPath) return from.address;
  return event.rawQueryString ? `${event.rawPath}?${event.rawQueryString}` : event.rawPath;
}

async function serveStaff(
  surroundings: Surroundings,
  wording: Wording,
  event: HttpEvent,
  scope: Scope,
): Promise<HttpResponse> {
  const { ledger } = scope;
  const session = await signedInStaff(event, scope);
  if (!session) return askToSignIn(event, wording);
  const { staff } = session;
  scope.note({ staff: staff.name });

  const programs = ledger.programs.filter(({ id }) => worksIn(staff, id));
  const [programId, ...rest] = event.rawPath.split('/').filter(Boolean).slice(1);
  if (programId === undefined || programId === 'sign-in') {
    const [only, ...others] = programs;
    return only && others.length === 0
      ? redirect(programPath(only.id))
      : programsPage(wording, staff, programs);
  }

  const program = ledger.programs.find(({ id }) => String(id) === programId);
  const { route, ids } = findRoute(rest);
  if (!program || !route) throw new NoSuchPage();
  scope.note({
    programId: program.id,
    page: `${event.requestContext.http.method} /${route.path}`,
    id: ids[0],
  });
  if (!programs.includes(program)) throw new Forbidden(wording.texts.trouble.otherProgram);
  if (!hasRole(staff, route.role)) throw new Forbidden(wording.texts.trouble.managersOnly);

  const { cookies, ...left } = takeOutcome(event);
  const call: StaffCall = {
    ...surroundings,
    ...wording,
    ...session,
    ledger,
    program: await programInForce(ledger, program.id),
    canSwitch: programs.length > 1,
    now: ledger.now(),
    siteUrl: siteUrlOf(event, surroundings.config),
    path: event.rawPath,
    address: addressOf(event),
    ids,
    query: Object.fromEntries(new URLSearchParams(event.rawQueryString)),
    form: isPost(event) ? formBody(event) : {},
    ...left,
  };
  return isPost(event) ? submit(route, call, event, scope) : show(route, call, { cookies });
}

function show(route: Route, call: StaffCall, extras: Extras): Promise<HttpResponse> {
  return submitForm({
    act: async () => draw(call, await route.show(call), extras),
    drawAgain(problems, error) {
      if (!route.showRefused) throw error;
      const refused = { ...call, form: call.query, problems };
      return draw(refused, route.showRefused(refused));
    },
  });
}

function submit(route: Route, call: StaffCall, event: HttpEvent, scope: Scope): Promise<HttpResponse> {
  return submitForm({
    async act() {
      if (!route.submit) throw new NoSuchPage();
      if (isGoingBack(call)) return draw(call, await route.show(call));
      const result = await route.submit(call);
      return 'to' in result ? redirectAfterForm(event, result) : draw(call, result);
    },
    explain: (error) => explainRefusal(call, error),
    async drawAgain(problems, error) {
      scope.note({ refusal: error instanceof Refusal ? error.code : 'INVALID_INPUT' });
      const refused = { ...call, problems };
      return draw(refused, await route.show(refused));
    },
  });
}

async function draw(call: StaffCall, shown: Screen | HttpResponse, extras?: Extras): Promise<HttpResponse> {
  if ('statusCode' in shown) return shown;
  return framed(call, shown, { ...extras, waiting: await waitingForManager(call) });
}
