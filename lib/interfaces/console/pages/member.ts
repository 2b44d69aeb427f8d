import { hasRole } from '../../../access/staff/roles.ts';
import type { Member } from '../../../domain/members/member.ts';
import { nextExpiry } from '../../../domain/points/expiry.ts';
import { nextTierOf, tierOf, tierPoints } from '../../../domain/points/tiers.ts';
import type { Reward } from '../../../domain/program.ts';
import type { PaidBill } from '../../../features/bills/match.ts';
import type { HistoryPage } from '../../../ledger/members/history.ts';
import type { LastPurchases } from '../../../ledger/members/last-purchases.ts';
import type { CheckedRedemption } from '../../../ledger/rewards/redemptions.ts';
import { html, type Content, type Html } from '../../../platform/pages/html.ts';
import { hasCardPage } from '../site.ts';
import { maySignIn } from './card-codes.ts';
import { cannotEarnNotice } from './connect.ts';
import { memberPath, redemptionPath, type PageContext, type Screen } from './context.ts';
import { buttonLink } from './controls.ts';
import { dotted, nameOf } from './format.ts';
import { historyPanel, recentPanel, waitingReceiptsPanel } from './history.ts';
import { memberFacts } from './member-facts.ts';
import { statusBadge } from './search.ts';

export interface MemberPage {
  codes: readonly CheckedRedemption[];
  affordable: readonly Reward[];
  history: HistoryPage;
  /** For a cashier, who cannot page through the history. */
  lastPurchases?: LastPurchases;
  waitingReceipts: readonly PaidBill[];
  /** The reader may remove one of the member's contacts. */
  canRemove: boolean;
}

function standing(context: PageContext, member: Member): Html {
  const {
    program,
    format,
    texts: { member: texts, frame },
  } = context;
  const [tier, nextTier, expiry] = [tierOf(program, member), nextTierOf(program, member), nextExpiry(member)];
  const notes = dotted(
    nextTier && texts.toTier(nextTier.from - tierPoints(member), nextTier.name),
    program.stampCard && texts.stamps(member.stamps, program.stampCard.stamps),
    expiry && texts.expiring(expiry.points, format.date(expiry.lastDay)),
  );
  return html`<section class="panel row apart">
    <div class="stack tight who">
      <h1><bdi>${nameOf(context, member)}</bdi></h1>
      <p class="row">
        <span class="muted">${frame.number(member.number)}</span>
        ${tier && html`<span class="badge warn">${tier.name}</span>`} ${statusBadge(context, member)}
      </p>
      ${member.status !== 'erased' && html`<p class="muted small">${notes}</p>`}
    </div>
    <p class="balance"><strong>${format.number(member.balance)}</strong> ${texts.pointsUnit}</p>
  </section>`;
}

function warnings({ texts: { member: texts } }: PageContext, { status, balance }: Member): Content {
  return [status !== 'active' && texts[status], balance < 0 && texts.inDebt].map(
    (warning) => warning && html`<p class="notice warn">${warning}</p>`,
  );
}

function rewardsPanel(context: PageContext, member: Member, { codes, affordable }: MemberPage): Html {
  const {
    format,
    shared,
    texts: { member: texts },
  } = context;
  const choice = (path: string, title: string, aside: string | false) =>
    html`<li>
      <a href="${path}"
        ><strong>${title}</strong> ${aside && html`<span class="muted small">${aside}</span>`}</a
      >
    </li>`;
  const group = (heading: string, choices: Html[]) =>
    choices.length > 0 &&
    html`<div class="stack tight">
      <h3 class="muted small">${heading}</h3>
      <ul class="choices">
        ${choices}
      </ul>
    </div>`;
  const toCollect = codes.map(({ id, title, lastDay, heldUntil }) =>
    choice(
      redemptionPath(member.programId, id),
      title,
      heldUntil ? texts.held : lastDay !== undefined && texts.until(format.date(lastDay)),
    ),
  );
  const toRedeem = affordable.map(({ id, title, cost }) =>
    choice(memberPath(member, 'redeem', id), title, shared.points(cost)),
  );
  return html`<section class="panel stack">
    <h2>${texts.rewards}</h2>
    ${group(texts.toCollect, toCollect)} ${group(texts.affordable, toRedeem)}
    ${toCollect.length + toRedeem.length === 0 && html`<p class="muted">${texts.noRewards}</p>`}
  </section>`;
}

function detailsPanel(context: PageContext, member: Member, { canRemove }: MemberPage): Html {
  const { texts, staff } = context;
  const detachable = member.karmaUsers.filter(({ brought }) => brought && hasRole(staff, 'manager'));
  const link = (path: string, label: string) => buttonLink(memberPath(member, path), label, 'quiet slim');
  return html`<section class="panel stack">
    <h2>${texts.member.details}</h2>
    ${memberFacts(context, member)}
    <div class="row">
      ${link('details', texts.contact.add)} ${canRemove && link('unlink', texts.contact.remove)}
      ${link('news', texts.news.title)}
      ${detachable.map(({ id }) => buttonLink(memberPath(member, 'detach', id), texts.detach.link(id), 'quiet slim'))}
    </div>
  </section>`;
}

function tasks(context: PageContext, member: Member): Html {
  const { texts } = context;
  const link = (path: string, label: string, look = 'quiet') =>
    buttonLink(memberPath(member, path), label, `${look} slim`);
  const [isLive, isManager] = [member.status !== 'erased', hasRole(context.staff, 'manager')];
  return html`<nav class="row" aria-label="${texts.member.tasks}">
    ${member.status === 'active' && link('receipt', texts.receipt.title)}
    ${isLive && hasCardPage(context) && maySignIn(context, member) && link('sign-in', texts.guestSignIn.title)}
    ${
      isLive &&
      isManager && [
        link('adjust', texts.adjust.title),
        link('merge', texts.merge.button),
        member.status === 'suspended'
          ? link('reinstate', texts.suspend.lift)
          : link('suspend', texts.suspend.title),
      ]
    }
    ${isManager && [link('export/choose', texts.erase.export), isLive && link('erase', texts.erase.link, 'danger')]}
  </nav>`;
}

export function memberScreen(context: PageContext, member: Member, held: MemberPage): Screen {
  const content = html`${standing(context, member)} ${warnings(context, member)}
  ${cannotEarnNotice(context, member, held.history)} ${tasks(context, member)}
  ${member.status !== 'erased' && html`<div class="columns level">${rewardsPanel(context, member, held)} ${detailsPanel(context, member, held)}</div>`}
  ${waitingReceiptsPanel(context, held.waitingReceipts)}
  ${held.lastPurchases ? recentPanel(context, member, held.history, held.lastPurchases) : historyPanel(context, member, held.history)}`;
  // The number, not the name: a title stays in the tablet's history after an erasure.
  return {
    title: context.texts.frame.member(member.number),
    content,
    takesScans: true,
    memberNumber: member.number,
  };
}
