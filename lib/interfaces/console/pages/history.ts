import type { Member } from '../../../domain/members/member.ts';
import { RECEIPT_SOURCE, type PurchaseRef } from '../../../domain/points/purchase.ts';
import type { PaidBill } from '../../../features/bills/match.ts';
import { describeEntry } from '../../../languages/describe-entry.ts';
import type { HistoryPage } from '../../../ledger/members/history.ts';
import type { LastPurchases } from '../../../ledger/members/last-purchases.ts';
import { html, type Content, type Html } from '../../../platform/pages/html.ts';
import { memberPath, redemptionPath, withQuery, type PageContext } from './context.ts';
import { buttonLink, unseen } from './controls.ts';
import { capitalized, dotted, money, when, wordFor } from './format.ts';

type Line = HistoryPage['entries'][number];

/** Later than this, a purchase's own time is worth showing beside the time it was booked. */
const LATE_MS = 5 * 60_000;
const RECENT_ENTRIES = 5;

const nameOfPurchase = ({ texts: { history } }: PageContext, { source, id }: PurchaseRef) =>
  source === RECEIPT_SOURCE ? history.receipt(id) : history.purchase(id);

function actionOn(context: PageContext, { detail, memberNumber, seq }: Line, member: Member): Content {
  const texts = context.texts.history;
  if (member.status === 'erased') return undefined;
  if (detail.kind === 'purchase') {
    const path = withQuery(memberPath(member, 'refund'), {
      source: detail.purchase.source,
      purchase: detail.purchase.id,
      entry: `${memberNumber}-${seq}`,
    });
    return buttonLink(path, [texts.refund, unseen(nameOfPurchase(context, detail.purchase))], 'quiet slim');
  }
  if (detail.kind !== 'redemption') return undefined;
  return buttonLink(
    redemptionPath(member.programId, detail.redemptionId),
    [texts.open, unseen(detail.title)],
    'quiet slim',
  );
}

function provenance(
  context: PageContext,
  { detail, source, actor, at, memberNumber }: Line,
  member: Member,
): string {
  const texts = context.texts.history;
  const isLate = detail.kind === 'purchase' && at - detail.purchasedAt > LATE_MS;
  const place = wordFor(texts.sources, source);
  return dotted(
    actor === undefined ? capitalized(place) : texts.by(source === 'console' ? actor : `${actor} (${place})`),
    'purchase' in detail && detail.purchase && nameOfPurchase(context, detail.purchase),
    isLate && texts.made(when(context, detail.purchasedAt)),
    memberNumber !== member.number && texts.asMember(memberNumber),
  );
}

/** The note of a change of details only repeats, in English, what its description says. */
const noteOn = ({ note, changes }: Line) => !changes && note && html`<q><bdi>${note}</bdi></q>`;

/** When, what and how many points. `more` is what only a manager reads. */
function cells(context: PageContext, entry: Line, member: Member, more?: Content): Html {
  const { title, reasons } = describeEntry(entry, context.program, context.language);
  return html`<td class="muted small time">${capitalized(when(context, entry.at))}</td>
    <td class="what">
      ${title} ${more}
      ${reasons.length > 0 && html`<div class="small"><bdi>${dotted(...reasons)}</bdi></div>`}
      <div class="muted small">${provenance(context, entry, member)}</div>
    </td>
    <td class="number ${entry.points > 0 && 'gain'}">
      <strong>${entry.points !== 0 && context.format.signed(entry.points)}</strong>
    </td>`;
}

function table(
  {
    texts: {
      history: { columns },
    },
  }: PageContext,
  rows: Html[],
  moreHeadings?: Html,
): Html {
  return html`<table class="history">
    <thead>
      <tr>
        <th>${columns.when}</th>
        <th>${columns.what}</th>
        <th class="number">${columns.points}</th>
        ${moreHeadings}
      </tr>
    </thead>
    <tbody>
      ${rows}
    </tbody>
  </table>`;
}

/** Enough for a cashier to answer "did my points arrive?". Managers' notes are left out. */
export function recentPanel(
  context: PageContext,
  member: Member,
  { entries }: HistoryPage,
  lastPurchases: LastPurchases,
): Html {
  const texts = context.texts.history;
  const row = (entry: Line) =>
    html`<tr>
      ${cells(context, entry, member)}
    </tr>`;
  const recent = entries.slice(0, RECENT_ENTRIES);
  const earlier = lastPurchases.entries.filter((entry) => !recent.includes(entry));
  const { lastPurchaseAt } = member;
  return html`<section class="panel stack">
    <h2>${texts.recent}</h2>
    ${table(context, recent.map(row))}
    ${earlier.length > 0 && [html`<h3>${texts.earlierPurchases}</h3>`, table(context, earlier.map(row))]}
    ${
      lastPurchases.isCutShort &&
      lastPurchaseAt !== undefined &&
      html`<p class="muted small">${texts.furtherBack(when(context, lastPurchaseAt))}</p>`
    }
  </section>`;
}

export function waitingReceiptsPanel(context: PageContext, receipts: readonly PaidBill[]): Content {
  if (receipts.length === 0) return undefined;
  const texts = context.texts.history;
  const line = ({ receiptNumber = '', amountCents, purchasedAt }: PaidBill) =>
    dotted(
      capitalized(texts.receipt(receiptNumber)),
      money(context, amountCents),
      when(context, purchasedAt),
    );
  return html`<section class="panel stack">
    <h2>${texts.waiting}</h2>
    <p class="muted small">${texts.earnOnceApproved}</p>
    ${receipts.map((receipt) => html`<p><bdi>${line(receipt)}</bdi></p>`)}
  </section>`;
}

export function historyPanel(
  context: PageContext,
  member: Member,
  { entries, next, total }: HistoryPage,
): Html {
  const {
    format,
    query,
    texts: { history: texts },
  } = context;
  // An entry from before a merge knows only its own member's balance, so the column is counted back from the top.
  let balance = /^-?\d{1,10}$/.test(query.balance ?? '')
    ? Number(query.balance)
    : (entries[0]?.balanceAfter ?? 0);
  const rows = entries.map((entry) => {
    const after = balance;
    balance -= entry.points;
    return html`<tr>
      ${cells(context, entry, member, noteOn(entry))}
      <td class="number muted">${format.number(after)}</td>
      <td class="number act">${actionOn(context, entry, member)}</td>
    </tr>`;
  });
  const older = next && withQuery(memberPath(member), { cursor: next, balance: String(balance) });
  return html`<section class="panel stack" id="history">
    <div class="row apart">
      <h2>${texts.title}</h2>
      <span class="muted small">${texts.total(total)}</span>
    </div>
    ${table(
      context,
      rows,
      html`<th class="number">${texts.columns.balance}</th>
        <th>${unseen(texts.columns.action)}</th>`,
    )}
    ${older && html`<p>${buttonLink(`${older}#history`, texts.older)}</p>`}
  </section>`;
}
