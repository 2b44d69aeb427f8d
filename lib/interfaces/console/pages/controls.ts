import { randomUUID } from 'node:crypto';
import type { Member } from '../../../domain/members/member.ts';
import { allHidden, hidden } from '../../../platform/pages/elements.ts';
import { html, type Content, type Html } from '../../../platform/pages/html.ts';
import { memberPath, type PageContext, type Screen } from './context.ts';
import { nameOf } from './format.ts';

/** A form that changes something. Its request id makes a double click or a retry count once. */
export function changeForm({ form, path, isResumed }: PageContext, action: string, content: Content): Html {
  // A form that a sign-in cut off keeps its id, because it may have been a retry of a change that already counted.
  const wasCutOff = isResumed && action === path;
  const requestId = (wasCutOff && form.requestId) || randomUUID();
  return html`<form
    class="stack change"
    method="post"
    action="${action}"
    autocomplete="off"
    ${wasCutOff && 'data-filled'}
  >
    ${hidden('requestId', requestId)} ${content}
  </form>`;
}

/** Sends what was just posted once more after a warning: either confirmed, or back to its form to be corrected. */
export function confirmForm(
  { form, path, texts }: PageContext,
  ask: { warning: string; button: string; isRoutine?: boolean },
): Html {
  return html`<form class="stack change" method="post" action="${path}">
    <p class="notice warn" role="alert">${ask.warning}</p>
    ${allHidden({ ...form, confirmed: 'yes' })}
    <div class="row">
      <button class="${!ask.isRoutine && 'danger'}">${ask.button}</button>
      <button class="quiet" name="confirmed" value="no">${texts.frame.back}</button>
    </div>
  </form>`;
}

export const isConfirmed = ({ form }: PageContext) => form.confirmed === 'yes';
export const isGoingBack = ({ form }: PageContext) => form.confirmed === 'no';

export const buttonLink = (path: string, label: Content, look = 'quiet') =>
  html`<a class="button ${look}" href="${path}">${label}</a>`;

/** Tells a screen reader which row a button with a short label belongs to. */
export const unseen = (subject: string) => html`<span class="unseen"> ${subject}</span>`;

export function submitOrBack(
  { texts }: PageContext,
  label: string,
  back: string,
  { isDangerous = false } = {},
): Html {
  return html`<div class="row">
    <button class="${isDangerous && 'danger'}">${label}</button>
    ${buttonLink(back, texts.frame.back)}
  </div>`;
}

/** Labelled values. A row with nothing to show is left out. */
export function facts(rows: Record<string, Content>): Html {
  const shown = Object.entries(rows).filter(([, value]) => (Array.isArray(value) ? value.length > 0 : value));
  return html`<dl class="facts">
    ${shown.map(
      ([label, value]) =>
        html`<dt>${label}</dt>
          <dd>${value}</dd>`,
    )}
  </dl>`;
}

export const memberLink = (context: PageContext, member: Member) =>
  html`<a href="${memberPath(member)}"><bdi>${nameOf(context, member)}</bdi></a>`;

/** One task on one member, who is named so that it cannot be done to the wrong one. */
export function taskScreen(context: PageContext, title: string, member: Member, task: Content): Screen {
  const content = html`<section class="panel stack sheet">
    <div class="stack tight">
      <h1>${title}</h1>
      <p class="muted">
        ${memberLink(context, member)} · ${context.texts.frame.number(member.number)} ·
        ${context.shared.points(member.balance)}
      </p>
    </div>
    ${task}
  </section>`;
  return { title, content };
}
