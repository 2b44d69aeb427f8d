import { asLanguage } from '../../domain/language.ts';
import { type Member } from '../../domain/members/member.ts';
import { detach, shortfallOf } from '../../features/linking/detach.ts';
import { openNotice, type OpenedNotice } from '../../features/linking/notices.ts';
import { NOTICE_TEXTS } from '../../features/linking/texts/notice.ts';
import { sharedTexts } from '../../languages/texts.ts';
import { programOf, type Ledger } from '../../ledger/ledger.ts';
import { httpHandler, type HttpHandler } from '../../platform/http/handler.ts';
import type { HttpEvent } from '../../platform/http/messages.ts';
import { isPost } from '../../platform/pages/forms.ts';
import { html } from '../../platform/pages/html.ts';
import { languageOf } from '../../platform/pages/language.ts';
import { plainPage } from '../../platform/pages/plain-page.ts';
import type { Runtime } from '../../platform/runtime/runtime.ts';
import { digest } from '../../store/slot.ts';

const SOURCE = 'not-me';
/** Working out the user's share can read thousands of entries. */
const DEADLINE_MS = 20_000;

/** Returns the points that are left owing. A merge that is undone already, by a press or by staff, needs nothing more. */
async function undo(ledger: Ledger, { notice, member, userId }: OpenedNotice): Promise<number> {
  const request = { programId: member.programId, source: SOURCE, requestId: digest(notice.key) };
  if (userId === undefined) return shortfallOf(ledger, request);
  return (await detach(ledger, request, { userId, mergedAt: notice.mergedAt, mayLeaveDebt: false }))
    .shortfall;
}

/** A GET only asks, because mail scanners open every link in an email. */
export function notMeHandler(runtime: Runtime): HttpHandler {
  const languageFor = (event: HttpEvent, member?: Member) =>
    languageOf(event, asLanguage(member?.language) ?? runtime.config.language);

  return httpHandler(runtime, {
    name: SOURCE,
    deadlineMs: DEADLINE_MS,
    answerError(_error, event) {
      const language = languageFor(event);
      return plainPage(
        language,
        503,
        NOTICE_TEXTS[language].faultTitle,
        html`<p>${NOTICE_TEXTS[language].fault}</p>`,
      );
    },
    async handle(event, { ledger }) {
      const opened = await openNotice(ledger, event.queryStringParameters?.token ?? '');
      const language = languageFor(event, opened?.member);
      const words = NOTICE_TEXTS[language];
      if (!opened) return plainPage(language, 404, words.wrongTitle, html`<p>${words.wrong}</p>`);
      if (!isPost(event) && opened.userId !== undefined) {
        const { name, timeZone } = programOf(ledger, opened.member.programId);
        const when = sharedTexts(language).format.dateAndTime(opened.notice.mergedAt, timeZone);
        const question = html`<p>${words.question(name, when)}</p>
          <form method="post"><button>${words.button}</button></form>`;
        return plainPage(language, 200, words.title, question);
      }
      const shortfall = await undo(ledger, opened);
      const outcome = html`<p>${words.done}</p>
        ${shortfall > 0 && html`<p class="notice warn">${words.shortfall(shortfall)}</p>`}`;
      return plainPage(language, 200, words.doneTitle, outcome);
    },
  });
}
