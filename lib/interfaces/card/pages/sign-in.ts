import { SIGN_IN } from '../../../access/guests/sign-in-rules.ts';
import type { Offer } from '../../../ledger/rewards/catalogue.ts';
import type { HttpResponse } from '../../../platform/http/messages.ts';
import { field, problemSummary } from '../../../platform/pages/controls.ts';
import { hidden } from '../../../platform/pages/elements.ts';
import { html, type Html } from '../../../platform/pages/html.ts';
import type { CardContext } from '../context.ts';
import {
  backToCard,
  clubPage,
  doneNotice,
  face,
  isForSignedOut,
  panel,
  stepPage,
  withBold,
} from './layout.ts';
import { PATHS, type Guarded } from './paths.ts';
import { promotionsPanel } from './promotions.ts';
import { imagesOf, rewardsPanel } from './rewards.ts';

function pitch({
  program: { signupBonus, earn, currency, status },
  texts: { welcome },
  shared,
}: CardContext): Html {
  const hasBonus = signupBonus > 0 && status === 'active';
  return html`<div class="stack tight">
    <p class="pitch">${hasBonus ? welcome.bonus(signupBonus) : welcome.greeting}</p>
    ${earn.points > 0 && html`<p>${welcome.rate(earn.points, shared.format.money(earn.perCents, currency))}</p>`}
  </div>`;
}

export const emailInput = (context: CardContext, label: string, hint?: string) =>
  field(context, {
    name: 'email',
    label,
    hint,
    type: 'email',
    required: true,
    attributes: html`autocomplete="email"`,
  });

function emailForm(context: CardContext): Html {
  const { welcome } = context.texts;
  return html`<form class="stack" method="post" action="${PATHS.code}">
      ${problemSummary(context)} ${emailInput(context, welcome.email, welcome.noPassword)}
      <button>${welcome.sendCode}</button>
    </form>
    <p class="muted small">${context.program.link ? welcome.tillWithCode : welcome.tillWithStaff}</p>`;
}

interface Welcome {
  canEmail: boolean;
  offers: Offer[];
  now: number;
  done?: string;
}

export function welcomePage(context: CardContext, { canEmail, offers, now, done }: Welcome): HttpResponse {
  const { welcome } = context.texts;
  const body = html`${[
    isForSignedOut(done) && doneNotice(context, done),
    html`<div class="pass">${face(context, { below: pitch(context) })}</div>`,
    canEmail
      ? panel(welcome.signInOrJoin, emailForm(context))
      : panel(welcome.title, html`<p>${welcome.linkOnly}</p>`),
    rewardsPanel(context, offers, now),
    promotionsPanel(context, now),
  ]}`;
  return clubPage(context, { title: welcome.title, body, images: imagesOf(offers), switchOnTop: true });
}

/** Where a code is entered, where a new one is asked for, and where another address is. */
export interface CodeForm {
  email: string;
  paths: { enter: string; resend: string; back: string };
  next?: Guarded;
}

export function codePage(context: CardContext, { email, paths, next }: CodeForm): HttpResponse {
  const { code } = context.texts;
  const input = field(context, {
    name: 'code',
    label: code.label,
    keyboard: 'numeric',
    isSecret: true,
    required: true,
    autofocus: true,
    attributes: html`class="digits" autocomplete="one-time-code"`,
  });
  const carried = [hidden('email', email), hidden('next', next)];
  const content = html`${withBold(code.sentTo(email, SIGN_IN.codeMinutes))}
    <form class="stack" method="post" action="${paths.enter}">
      ${problemSummary(context)} ${carried} ${input}
      <button>${code.submit}</button>
    </form>
    <form class="row apart" method="post" action="${paths.resend}">
      ${carried}
      <button class="quiet">${code.resend}</button>
      <a href="${paths.back}">${next ? context.texts.backToCard : code.changeEmail}</a>
    </form>`;
  return stepPage(context, code.title, content);
}

/** Stands before a page that needs a fresh sign-in. Without `email` no code can be sent. */
export function confirmPage(
  context: CardContext,
  email: string | undefined,
  next: Guarded,
  status?: number,
): HttpResponse {
  const { confirm, welcome } = context.texts;
  const way =
    email === undefined
      ? html`<p>${confirm.byLink}</p>`
      : html`<form class="stack" method="post" action="${PATHS.code}">
          ${withBold(confirm.byCode(email))} ${hidden('email', email)} ${hidden('next', next)}
          <button>${welcome.sendCode}</button>
        </form>`;
  return stepPage(context, confirm.title, [problemSummary(context), way, backToCard(context)], status);
}

/** Opening a link must not use it up: messaging apps open links to preview them. */
export function linkPage(context: CardContext, token: string): HttpResponse {
  const { link } = context.texts;
  const content = html`<form class="stack" method="post" action="${PATHS.link}">
    <p>${link.explanation}</p>
    ${problemSummary(context)} ${hidden('token', token)}
    <button>${link.submit}</button>
  </form>`;
  return stepPage(context, link.title, content);
}
