import { hasRole } from '../../../access/staff/roles.ts';
import type { Instant } from '../../../domain/calendar.ts';
import type { Member } from '../../../domain/members/member.ts';
import { isOnOffer } from '../../../domain/rewards/eligibility.ts';
import { isOnlyLocal } from '../../../platform/pages/cookies.ts';
import { html } from '../../../platform/pages/html.ts';
import { qrCode } from '../../../platform/pages/qr.ts';
import { memberPath, type PageContext, type Screen } from './context.ts';
import { buttonLink, changeForm, submitOrBack, taskScreen } from './controls.ts';

const REWARDS_ON_SIGN = 3;

/** The code opens a card and tells nobody, so a cashier gets one only for a guest who has no other way in. */
export function maySignIn({ staff, config }: PageContext, { emails }: Member): boolean {
  return hasRole(staff, 'manager') || emails.length === 0 || !config.email;
}

export function guestSignInScreen(context: PageContext, member: Member): Screen {
  const { title, about, show, hasEmail } = context.texts.guestSignIn;
  const form = changeForm(
    context,
    memberPath(member, 'sign-in'),
    submitOrBack(context, show, memberPath(member)),
  );
  const task = maySignIn(context, member) ? [html`<p>${about}</p>`, form] : html`<p>${hasEmail}</p>`;
  return taskScreen(context, title, member, task);
}

export function guestQrScreen(context: PageContext, member: Member, url: string, expiresAt: Instant): Screen {
  const { title, scan, qr, finish } = context.texts.guestSignIn;
  return taskScreen(context, title, member, [
    html`<div class="qr">${qrCode(url, qr)}</div>`,
    html`<p>${scan(context.format.time(expiresAt, context.program.timeZone))}</p>`,
    buttonLink(memberPath(member), finish, ''),
  ]);
}

/** Black on white whatever the screen's theme, and alone on the paper. */
const SIGN_STYLES = `
.sign { padding: 2.5rem 1.5rem; color: #000; background: #fff; text-align: center; justify-items: center; }
.sign h2 { font-size: 2.25rem; }
.sign .offer { font-size: 1.375rem; font-weight: 600; }
.sign ul { padding: 0; list-style: none; }
.sign code { overflow-wrap: anywhere; }
#print[hidden] { display: none; }
@media print {
  :root { color-scheme: light; }
  body { background: #fff; }
  .skip, .masthead, footer.wide, #content > :not(.sign) { display: none; }
  .sign { max-width: 13cm; border: 1px dashed #999; break-inside: avoid; }
}`;

const PRINT_SCRIPT = `const button = document.getElementById('print'); button.hidden = false; button.onclick = () => print();`;

export function tableSignScreen(context: PageContext, url: string): Screen {
  const {
    program,
    shared,
    texts: { tableSign: texts },
  } = context;
  // A printed sign stays on the table for months, so it names only rewards that anyone can always have.
  const rewards = program.rewards
    .filter(
      (reward) =>
        isOnOffer(reward, context) && (reward.until ?? reward.stock ?? reward.minTier) === undefined,
    )
    .sort((a, b) => a.cost - b.cost)
    .slice(0, REWARDS_ON_SIGN);
  const content = html`<div class="stack sheet">
      <div class="row apart">
        <h1>${texts.title}</h1>
        <button id="print" hidden>${texts.print}</button>
      </div>
      <p class="muted">${texts.howToPrint}</p>
      ${isOnlyLocal(new URL(url).host) && html`<p class="notice warn">${texts.onlyHere}</p>`}
    </div>
    <section class="panel stack sheet sign">
      <h2>${texts.join(program.name)}</h2>
      ${program.signupBonus > 0 && html`<p class="offer">${texts.bonus(program.signupBonus)}</p>`}
      <div class="qr">${qrCode(url, texts.qr)}</div>
      <p>${texts.scan}</p>
      ${
        rewards.length > 0 &&
        html`<ul>
          ${rewards.map(({ title, cost }) => html`<li><strong>${title}</strong> · ${shared.points(cost)}</li>`)}
        </ul>`
      }
      <code class="small">${url}</code>
    </section>`;
  return { title: texts.title, section: 'counter', content, styles: SIGN_STYLES, script: PRINT_SCRIPT };
}
