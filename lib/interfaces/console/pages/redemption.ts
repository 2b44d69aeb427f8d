import { hasRole } from '../../../access/staff/roles.ts';
import type { Member } from '../../../domain/members/member.ts';
import type { Discount, Reward } from '../../../domain/program.ts';
import type { CodeUser, Redemption } from '../../../domain/rewards/redemption.ts';
import { markOfHold } from '../../../features/vouchers/holds.ts';
import { markOfReward } from '../../../ledger/rewards/redeem.ts';
import type { CheckedRedemption } from '../../../ledger/rewards/redemptions.ts';
import { problemSummary } from '../../../platform/pages/controls.ts';
import { hidden } from '../../../platform/pages/elements.ts';
import { html, type Content, type Html } from '../../../platform/pages/html.ts';
import { memberPath, redemptionPath, type PageContext, type Screen } from './context.ts';
import { buttonLink, changeForm, facts, memberLink, submitOrBack, taskScreen } from './controls.ts';
import { capitalized, money, when, wordFor } from './format.ts';
import { doneNotice } from './frame.ts';

/** For this long, whoever used a code may still be serving the same guest. */
const SAME_GUEST_MS = 10 * 60_000;

export interface Claim {
  redemption: CheckedRedemption;
  member: Member;
  usedBy?: CodeUser;
}

interface Verdict {
  /** Only `good` is green: nothing else may pass for "give it" at a glance. */
  look: 'ready' | 'good' | 'check' | 'bad';
  headline: string;
  advice: string;
}

/** Worded to follow "take": "SEK 50 off the bill". Items have only ids, so the reward's title says which are meant. */
function worthOf(context: PageContext, discount: Discount, title: string): string {
  const { worth } = context.texts.code;
  const excluding = (context.program.earn.excludedItems?.length ?? 0) > 0 && worth.excluding;
  const phrase = (...parts: (string | false)[]) => parts.filter(Boolean).join(', ');
  if (discount.kind === 'amount')
    return phrase(worth.amount(money(context, discount.amountCents)), excluding);
  const atMost = discount.maxCents !== undefined && worth.atMost(money(context, discount.maxCents));
  if (discount.kind !== 'percent') return phrase(worth[discount.kind](title), atMost);
  const percent = context.format.factor({ ...discount.share, numerator: discount.share.numerator * 100 });
  return phrase(worth.percent(percent), atMost, excluding);
}

const descriptionOf = ({ program }: PageContext, { rewardId }: Redemption) =>
  program.rewards.find(({ id }) => id === rewardId)?.description;

/** A reward for some items adds its description, which is where an owner says what they are. */
function whatToTake(context: PageContext, redemption: Redemption, discount: Discount): string {
  const take = context.texts.code.take(worthOf(context, discount, redemption.title));
  return [take, 'itemIds' in discount && descriptionOf(context, redemption)].filter(Boolean).join(' ');
}

const refuse = ({ texts }: PageContext, headline: string, why: string): Verdict => ({
  look: 'bad',
  headline: `✕ ${headline}`,
  advice: `${why} ${texts.code.doNotGive}`,
});

/** Only the request that used the code is told to hand the reward over; looking at it again says "used". */
function verdictOnUsed(context: PageContext, { redemption, usedBy }: Claim): Verdict {
  const { code, discount, closedAt = redemption.issuedAt } = redemption;
  const texts = context.texts.code;
  const closed = when(context, closedAt);
  if (context.done === texts.give) {
    const advice = discount ? whatToTake(context, redemption, discount) : texts.markedUsed(closed);
    return { look: 'good', headline: `✓ ${texts.give}`, advice };
  }
  if (
    usedBy?.source === 'console' &&
    usedBy.actor === context.staff.name &&
    context.now - closedAt < SAME_GUEST_MS
  )
    return { look: 'check', headline: texts.usedByYou, advice: texts.usedByYouAdvice(closed) };
  if (!code && usedBy?.source === 'karma')
    return { look: 'check', headline: texts.noCode, advice: texts.noCodeAdvice(closed) };
  const who = usedBy && (usedBy.actor ?? wordFor(context.texts.history.sources, usedBy.source));
  const headline = code !== undefined || usedBy?.actor ? texts.used : texts.appliedAtTill;
  return refuse(context, headline, who ? texts.usedBy(closed, who) : texts.usedAt(closed));
}

function verdictOn(context: PageContext, claim: Claim): Verdict {
  const { status, heldUntil, issuedAt, closedAt = issuedAt, lastDay = 0 } = claim.redemption;
  const texts = context.texts.code;
  if (status === 'used') return verdictOnUsed(context, claim);
  if (status === 'cancelled')
    return refuse(context, texts.cancelled, texts.cancelledAt(when(context, closedAt)));
  if (status === 'expired')
    return refuse(context, texts.expired, texts.lastDayWas(context.format.date(lastDay)));
  if (claim.member.status !== 'active')
    return refuse(context, texts.memberIs[claim.member.status], texts.askManager);
  if (heldUntil)
    return { look: 'check', headline: texts.held, advice: texts.heldAdvice(when(context, heldUntil)) };
  return { look: 'ready', headline: texts.ready, advice: texts.readyAdvice };
}

const priceOf = ({ shared }: PageContext, { stamps, points }: Redemption) =>
  stamps ? shared.stamps(stamps) : shared.points(points);

function redemptionFacts(context: PageContext, { redemption, member }: Claim): Html {
  const { code, title, discount, issuedAt, lastDay } = redemption;
  const { facts: labels, redeemedFor } = context.texts.code;
  return facts({
    [labels.worth]: discount && capitalized(worthOf(context, discount, title)),
    [labels.code]: code && html`<code>${code}</code>`,
    [labels.member]: memberLink(context, member),
    [labels.redeemed]: redeemedFor(capitalized(when(context, issuedAt)), priceOf(context, redemption)),
    [labels.lastDay]: lastDay !== undefined && context.format.date(lastDay),
  });
}

function nextStep(context: PageContext, { redemption }: Claim, { look }: Verdict): Content {
  const { programId, id, hold, heldUntil, discount } = redemption;
  const texts = context.texts.code;
  if (heldUntil) {
    return changeForm(context, redemptionPath(programId, id, 'release'), [
      hidden('hold', markOfHold(hold)),
      html`<button class="quiet">${texts.release}</button>`,
      html`<p class="muted small">${texts.releaseHint}</p>`,
    ]);
  }
  if (look !== 'ready') return undefined;
  return changeForm(context, redemptionPath(programId, id), [
    html`<button class="big">${texts.use}</button>`,
    discount &&
      context.config.karmaVouchers?.program === programId &&
      html`<p class="muted small">${texts.atCheckout}</p>`,
  ]);
}

export function redemptionScreen(context: PageContext, claim: Claim): Screen {
  const { programId, id, title, state, code, heldUntil } = claim.redemption;
  const verdict = verdictOn(context, claim);
  const { look, headline, advice } = verdict;
  const description = descriptionOf(context, claim.redemption);
  const isOpen = (state === 'issued' && !heldUntil) || (state === 'used' && code === undefined);
  const canCancel = isOpen && claim.member.status !== 'erased' && hasRole(context.staff, 'manager');
  const content = html`<section class="panel stack sheet">
    ${look === 'ready' && [doneNotice(context.done), problemSummary(context)]}
    ${heldUntil !== undefined && context.form.hold !== undefined && problemSummary(context)}
    <div class="verdict is-${look}" role="${look === 'bad' ? 'alert' : 'status'}">
      <strong>${headline}</strong>
      <p>${advice}</p>
    </div>
    <div class="stack tight">
      <h1>${title}</h1>
      ${description && html`<p class="muted">${description}</p>`}
    </div>
    ${nextStep(context, claim, verdict)} ${redemptionFacts(context, claim)}
    ${canCancel && buttonLink(redemptionPath(programId, id, 'cancel'), context.texts.code.cancel)}
  </section>`;
  return { title, content, showsOutcome: true, takesScans: true };
}

export function cancelScreen(context: PageContext, claim: Claim): Screen {
  const { programId, id, title, code } = claim.redemption;
  const texts = context.texts.code;
  const content = html`<section class="panel stack sheet">
    <h1>${texts.cancelTitle(title)}</h1>
    <p>${texts.cancelEffect(priceOf(context, claim.redemption), code !== undefined)}</p>
    ${redemptionFacts(context, claim)}
    ${changeForm(context, redemptionPath(programId, id, 'cancel'), submitOrBack(context, texts.cancel, redemptionPath(programId, id)))}
  </section>`;
  return { title: texts.cancelTitle(title), content };
}

export function redeemScreen(context: PageContext, member: Member, reward: Reward): Screen {
  const texts = context.texts.redeem;
  const buttons = html`<div class="row">
    <button name="give" value="now">${texts.now}</button>
    ${reward.code && html`<button class="quiet" name="give" value="later">${texts.later}</button>`}
    ${buttonLink(memberPath(member), context.texts.frame.back)}
  </div>`;
  return taskScreen(context, texts.title(reward.title), member, [
    reward.description && html`<p class="muted">${reward.description}</p>`,
    member.balance >= reward.cost && html`<p>${texts.effect(reward.cost, member.balance - reward.cost)}</p>`,
    changeForm(context, memberPath(member, 'redeem', reward.id), [
      hidden('reward', markOfReward(reward)),
      buttons,
    ]),
  ]);
}
