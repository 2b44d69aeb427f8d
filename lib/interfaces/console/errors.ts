import { Refusal } from '../../domain/refusal.ts';
import { BadRequest, type HttpEvent, type HttpResponse } from '../../platform/http/messages.ts';
import { Mistake, sentForm } from '../../platform/pages/forms.ts';
import { CrossSiteRequest } from '../../platform/pages/same-origin.ts';
import { Forbidden, NoSuchPage } from './call.ts';
import { FileTooLarge } from './download.ts';
import { retryPage, troublePage } from './pages/entrance.ts';
import type { Wording } from './pages/wording.ts';

function inWords({ texts: { trouble } }: Wording, { code, message }: Refusal): string {
  return trouble.refusals[code] ?? trouble.otherRefusal(message);
}

/** The general words for a refusal that a form has no words of its own for. Undefined for any other error. */
export function explainRefusal(wording: Wording, error: unknown): Mistake | undefined {
  if (!(error instanceof Refusal)) return undefined;
  const { reused, nothingChanged } = wording.texts.trouble;
  return new Mistake(
    error.code === 'REQUEST_ID_REUSED' ? reused : `${inWords(wording, error)} ${nothingChanged}`,
  );
}

export function answerError(wording: Wording, error: unknown, event: HttpEvent): HttpResponse {
  const texts = wording.texts.trouble;
  if (error instanceof CrossSiteRequest) return troublePage(wording, 403, texts.refused, texts.crossSite);
  if (error instanceof Forbidden) return troublePage(wording, 403, texts.forbidden, error.message);
  if (error instanceof NoSuchPage) return troublePage(wording, 404, texts.notFound, texts.noSuchPage);
  if (error instanceof Refusal) {
    const isMissing = error.code.endsWith('_NOT_FOUND');
    return troublePage(
      wording,
      isMissing ? 404 : 400,
      isMissing ? texts.notFound : texts.refused,
      inWords(wording, error),
    );
  }
  if (error instanceof FileTooLarge) return troublePage(wording, 400, texts.refused, texts.tooLarge);
  if (error instanceof Mistake) return troublePage(wording, 400, texts.refused, error.message);
  if (error instanceof BadRequest)
    return troublePage(wording, 400, texts.refused, texts.otherRefusal(error.message));
  // A fresh form would have a fresh request id, so the same one has to be offered again.
  const form = sentForm(event);
  if (form.requestId) return retryPage(wording, event.rawPath, form);
  return troublePage(wording, 503, texts.noAnswer, texts.reload);
}
