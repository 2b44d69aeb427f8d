import { localDay, type Instant } from '../../../domain/calendar.ts';
import { canEarnAtKarma, spendable, type Member } from '../../../domain/members/member.ts';
import { nextExpiry } from '../../../domain/points/expiry.ts';
import { tierOf } from '../../../domain/points/tiers.ts';
import type { AskedVisit } from '../../../features/linking/items/suggestions.ts';
import type { HistoryPage } from '../../../ledger/members/history.ts';
import type { Offer } from '../../../ledger/rewards/catalogue.ts';
import type { CheckedRedemption } from '../../../ledger/rewards/redemptions.ts';
import type { HttpResponse } from '../../../platform/http/messages.ts';
import { html, type Content, type Html } from '../../../platform/pages/html.ts';
import { qrCode } from '../../../platform/pages/qr.ts';
import { hasAcceptedTerms } from '../consents.ts';
import type { CardContext } from '../context.ts';
import { cannotEarnNotice, visitQuestion } from './connect.ts';
import { activityPanel } from './history.ts';
import { clubPage, doneNotice, face, panel } from './layout.ts';
import { PATHS } from './paths.ts';
import { stampPanel, tierPanel } from './progress.ts';
import { promotionsPanel } from './promotions.ts';
import { imagesOf, rewardsPanel } from './rewards.ts';

const SOON_DAYS = 30;

export interface Card {
  member: Member;
  qrPayload: string;
  codes: CheckedRedemption[];
  /** Karma's checkout takes this program's codes. */
  takesVouchers: boolean;
  offers: Offer[];
  history: HistoryPage;
  visits: AskedVisit[];
  waitsForManager: boolean;
  locationNames?: Record<string, string>;
  now: Instant;
  done: string | undefined;
}

function pass(context: CardContext, { member, qrPayload }: Card): Html {
  const words = context.texts.pass;
  const points = spendable(member);
  const below = html`<div>
    <p>${words.youHave(member.firstName)}</p>
    <p class="balance"><b>${context.shared.format.number(points)}</b> ${words.unit(points)}</p>
  </div>`;
  return html`<div class="pass">
    ${face(context, { badge: tierOf(context.program, member)?.name, below })}
    <div class="stub">
      ${qrCode(qrPayload, words.qr)}
      <div class="stack tight">
        <p><span class="unseen">${words.number}</span> <b>${member.number}</b></p>
        <p class="small">${words.show}</p>
      </div>
    </div>
  </div>`;
}

function notices(context: CardContext, { member, visits, waitsForManager, done }: Card): Content {
  const { program, texts } = context;
  const warnings = [
    member.status === 'suspended' && texts.pass.suspended,
    program.status === 'paused' && texts.pass.paused(program.name),
    waitsForManager && done !== 'review' && texts.done.review,
    member.balance < 0 && texts.pass.debt(-member.balance),
  ];
  return [
    warnings.map((text) => text && html`<p class="notice warn">${text}</p>`),
    !canEarnAtKarma(member) && !waitsForManager && visits.length === 0 && cannotEarnNotice(context),
    !hasAcceptedTerms(member) &&
      html`<p class="notice">${texts.join.hasCard} <a href="${PATHS.terms}">${texts.join.read}</a></p>`,
  ];
}

function expiryNotice({ program, texts, shared }: CardContext, { member, now }: Card): Content {
  const expiry = nextExpiry(member);
  if (!expiry) return undefined;
  const isSoon = expiry.lastDay - localDay(now, program.timeZone) <= SOON_DAYS;
  return html`<p class="${isSoon ? 'notice warn' : 'muted small centred'}">
    ${texts.pass.expiry(expiry.points, shared.format.date(expiry.lastDay))}
    ${program.expiry?.after === 'inactivity' && texts.pass.keepActive}
  </p>`;
}

function codesPanel(
  { program, texts: { pass }, shared: { format } }: CardContext,
  { codes, takesVouchers }: Card,
): Content {
  const vouchers = codes.map(({ title, code, lastDay, heldUntil, discount }) => {
    const use = takesVouchers && discount ? pass.enterCode : pass.showCode;
    return html`<div class="voucher">
      <h3>${title}</h3>
      <code>${code}</code>
      <p class="muted small">
        ${heldUntil === undefined ? use : pass.held(format.time(heldUntil, program.timeZone))}
        ${lastDay !== undefined && pass.useBy(format.date(lastDay))}
      </p>
    </div>`;
  });
  return codes.length > 0 && panel(pass.codes, vouchers);
}

function actions({ texts: { pass, details } }: CardContext, { emails, consents }: Member): Html {
  const getsNews = consents?.marketing?.given === true;
  const news = html`<form id="news" class="stack tight" method="post" action="${PATHS.news}">
    <p class="muted small centred">${getsNews ? pass.getsNews : pass.getsNoNews}</p>
    <button class="quiet" name="marketing" value="${getsNews ? 'no' : 'yes'}">
      ${getsNews ? pass.stopNews : pass.startNews}
    </button>
  </form>`;
  return html`${emails.length > 0 && news}
    <a class="button quiet" href="${PATHS.details}">${details.title}</a>
    <form class="stack" method="post" action="${PATHS.signOut}">
      <button class="quiet">${pass.signOut}</button>
    </form>`;
}

export function cardPage(context: CardContext, card: Card, cookies: string[]): HttpResponse {
  const { member, offers, now } = card;
  const body = html`${[
    doneNotice(context, card.done),
    pass(context, card),
    card.visits.map((visit) => visitQuestion(context, visit, card.locationNames)),
    notices(context, card),
    expiryNotice(context, card),
    codesPanel(context, card),
    rewardsPanel(context, offers, now, member),
    promotionsPanel(context, now, member),
    stampPanel(context, member),
    tierPanel(context, member),
    activityPanel(context, card.history),
    actions(context, member),
  ]}`;
  return clubPage(context, { title: context.texts.pass.title, body, images: imagesOf(offers), cookies });
}
