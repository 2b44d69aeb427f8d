import { localDay } from '../../../domain/calendar.ts';
import type { Entry, EntryKind } from '../../../domain/points/entry.ts';
import { describeEntry } from '../../../languages/describe-entry.ts';
import type { HistoryPage } from '../../../ledger/members/history.ts';
import type { HttpResponse } from '../../../platform/http/messages.ts';
import { html, type Content, type Html } from '../../../platform/pages/html.ts';
import type { CardContext } from '../context.ts';
import { backToCard, panel, stepPage } from './layout.ts';
import { PATHS } from './paths.ts';

const ENTRIES_ON_CARD = 6;
/** The staff's bookkeeping. Their notes are never shown either. */
const HIDDEN: EntryKind[] = ['profile', 'status'];

const isForGuests = ({ detail }: Entry) => !HIDDEN.includes(detail.kind);

function row(entry: Entry, { program, language, shared, texts }: CardContext): Html {
  const { at, points, stamps, detail } = entry;
  const { title, reasons } = describeEntry(entry, program, language);
  const day = localDay(detail.kind === 'purchase' ? detail.purchasedAt : at, program.timeZone);
  const stamped = stamps && `${stamps > 0 ? '+' : ''}${shared.stamps(stamps)}`;
  const unit = html`<span class="unseen"> ${texts.pass.unit(Math.abs(points))}</span>`;
  return html`<li class="line">
    <div>
      <p>${title}</p>
      <p class="muted small">${[shared.format.date(day), stamped, ...reasons].filter(Boolean).join(' · ')}</p>
    </div>
    ${points !== 0 && html`<p class="number ${points > 0 && 'gain'}">${shared.format.signed(points)}${unit}</p>`}
  </li>`;
}

function list(context: CardContext, entries: Entry[]): Content {
  return (
    entries.length > 0 &&
    html`<ol class="list">
      ${entries.map((entry) => row(entry, context))}
    </ol>`
  );
}

export function activityPanel(context: CardContext, { entries, next }: HistoryPage): Html {
  const { pass } = context.texts;
  const visible = entries.filter(isForGuests);
  const hasMore = next !== undefined || visible.length > ENTRIES_ON_CARD;
  return panel(pass.activity, [
    list(context, visible.slice(0, ENTRIES_ON_CARD)),
    hasMore && html`<a class="button quiet" href="${PATHS.history}">${pass.all}</a>`,
  ]);
}

export function historyPage(context: CardContext, { entries, next }: HistoryPage): HttpResponse {
  const { pass } = context.texts;
  return stepPage(context, pass.activity, [
    list(context, entries.filter(isForGuests)),
    next &&
      html`<a class="button quiet" href="${PATHS.history}?cursor=${encodeURIComponent(next)}"
        >${pass.earlier}</a
      >`,
    backToCard(context),
  ]);
}
