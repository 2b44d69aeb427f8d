import { DailyCapReached, TooManyAttempts } from '../../access/guests/code-attempts.ts';
import { CodeNotSent } from '../../access/guests/sign-in-codes.ts';
import { Refusal } from '../../domain/refusal.ts';
import { BadRequest, type HttpEvent, type HttpResponse } from '../../platform/http/messages.ts';
import { Mistake, sentForm } from '../../platform/pages/forms.ts';
import { CrossSiteRequest } from '../../platform/pages/same-origin.ts';
import type { CardContext } from './context.ts';
import { messagePage, retryPage } from './pages/layout.ts';
import { PATHS } from './pages/paths.ts';

/** The forms that a guest types into, except those that carry a sign-in code. */
const RETRIED: string[] = [PATHS.code, PATHS.join, PATHS.connect, PATHS.details, PATHS.email];

const isPaused = (error: unknown) => error instanceof Refusal && error.code === 'PROGRAM_NOT_ACTIVE';

export const refusalStatus = (error: unknown) =>
  error instanceof TooManyAttempts ? 429 : isPaused(error) ? 409 : 422;

/** The general words for a refusal that a form has no words of its own for. Undefined for any other error. */
export function explainRefusal(
  { texts: { errors }, program }: CardContext,
  error: unknown,
): Mistake | undefined {
  if (error instanceof DailyCapReached) return new Mistake(errors.noMoreCodes);
  if (error instanceof TooManyAttempts)
    return new Mistake(errors.tooMany(Math.ceil(error.retryAfterSeconds / 60)));
  if (isPaused(error)) return new Mistake(errors.paused(program.name));
  return error instanceof Refusal ? new Mistake(`${errors.refusedTitle}. ${errors.refused}`) : undefined;
}

export function answerError(context: CardContext, error: unknown, event: HttpEvent): HttpResponse {
  const { errors } = context.texts;
  if (error instanceof CrossSiteRequest) return messagePage(context, 403, errors.unchanged, errors.crossSite);
  if (isPaused(error)) return messagePage(context, 409, errors.onBreak, errors.paused(context.program.name));
  if (error instanceof Refusal || error instanceof BadRequest)
    return messagePage(context, 400, errors.refusedTitle, errors.refused, error.message);
  const form = RETRIED.includes(event.rawPath) ? sentForm(event) : {};
  const cause = error instanceof CodeNotSent ? errors.notSent : errors.fault;
  return Object.keys(form).length > 0
    ? retryPage({ ...context, form }, event.rawPath, cause)
    : messagePage(context, 503, errors.faultTitle, errors.fault);
}
