import type { Staff } from '../../../access/staff/roles.ts';
import type { Program } from '../../../domain/program.ts';
import type { HttpResponse } from '../../../platform/http/messages.ts';
import { problemNotice, field, problemSummary } from '../../../platform/pages/controls.ts';
import { allHidden, hidden } from '../../../platform/pages/elements.ts';
import type { Fields, Problem } from '../../../platform/pages/forms.ts';
import { html } from '../../../platform/pages/html.ts';
import { languageSwitch } from '../../../platform/pages/language.ts';
import { CONSOLE_PATH, programPath } from './context.ts';
import { buttonLink } from './controls.ts';
import { bare, LANGUAGE_PATH, signOutButton } from './frame.ts';
import type { Wording } from './wording.ts';

/** `next` is the page to lead on to, and `task` the form that was cut off there. */
export function signInPage(
  wording: Wording,
  status: number,
  { next, task, problem }: { next?: string; task?: string; problem?: Problem },
): HttpResponse {
  const texts = wording.texts.entrance;
  const state = { form: {}, problems: problem && [problem] };
  const key = field(state, {
    name: 'key',
    label: texts.key,
    hint: texts.keyHint,
    type: 'password',
    attributes: html`autocomplete="current-password" maxlength="1000"`,
    required: true,
    autofocus: true,
  });
  const form = html`<form class="panel stack" method="post" action="${CONSOLE_PATH}/sign-in">
    ${problemSummary(state)} ${next && hidden('next', next)} ${task && hidden('task', task)} ${key}
    <button>${texts.signIn}</button>
  </form>`;
  const languages =
    !task && languageSwitch(wording.language, { action: LANGUAGE_PATH, back: next ?? CONSOLE_PATH });
  return bare(wording, texts.title, [form, languages], { status });
}

export function programsPage(wording: Wording, staff: Staff, programs: readonly Program[]): HttpResponse {
  const texts = wording.texts.entrance;
  return bare(wording, texts.chooseProgram, [
    programs.length === 0
      ? problemNotice(texts.programGone)
      : html`<ul class="choices">
          ${programs.map(
            ({ id, name }) =>
              html`<li>
                <a href="${programPath(id)}"><strong>${name}</strong></a>
              </li>`,
          )}
        </ul>`,
    signOutButton(wording, staff),
  ]);
}

export function troublePage(wording: Wording, status: number, title: string, message: string): HttpResponse {
  const home = html`<p>${buttonLink(CONSOLE_PATH, wording.texts.entrance.home, '')}</p>`;
  return bare(wording, title, [problemNotice(message), home], { status });
}

/** Offers the very same request again, request id and all, so that it cannot count twice. */
export function retryPage(wording: Wording, action: string, form: Fields): HttpResponse {
  const texts = wording.texts.trouble;
  const content = html`<form class="panel stack" method="post" action="${action}">
    <p class="notice warn" role="alert">${texts.retry}</p>
    ${allHidden(form)}
    <button autofocus>${texts.tryAgain}</button>
  </form>`;
  return bare(wording, texts.unconfirmed, content, { status: 503 });
}
