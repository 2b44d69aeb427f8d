import type { Staff } from '../../../access/staff/roles.ts';
import type { EnteredReceipt } from '../../../features/receipts/entered-receipts.ts';
import type { Act, StaffTotals } from '../../../features/reports/staff-activity.ts';
import { describeEntry } from '../../../languages/describe-entry.ts';
import { html, type Content, type Html } from '../../../platform/pages/html.ts';
import { describeEdit } from '../offers/words.ts';
import { programPath, withQuery, type PageContext, type Screen } from './context.ts';
import { buttonLink, memberLink } from './controls.ts';
import { capitalized, dotted, money, when, wordFor } from './format.ts';
import { figureTable, OWNER_STYLES, ownerTexts, tile } from './owner.ts';

export const DAYS_SUMMED = 30;

/** By their grant, so that no name is in an address, and in the program that they work in. */
export const activityPath = (
  { program }: PageContext,
  { grantId, programId = program.id }: Staff,
  more: Record<string, string> = {},
) => withQuery(programPath(programId, 'staff', 'activity'), { grant: grantId, ...more });

function tiles(context: PageContext, totals: StaffTotals): Html {
  const { measures } = ownerTexts(context).staff;
  const { number } = context.format;
  const remarks: Partial<Record<keyof StaffTotals, string>> = {
    receipts: money(context, totals.receiptCents),
    adjustments: `+${number(totals.pointsAdded)} / −${context.shared.points(totals.pointsRemoved)}`,
  };
  const shown = Object.keys(measures) as (keyof typeof measures)[];
  return html`<dl class="tiles">
    ${shown.map((measure) => tile(measures[measure], number(totals[measure]), totals[measure] > 0 && remarks[measure]))}
  </dl>`;
}

function describeEntered(context: PageContext, receipt: EnteredReceipt): Html {
  const texts = ownerTexts(context).staff;
  const { number, amountCents, state, points, closedAt, closedBy } = receipt;
  const by = state === 'earned' ? texts.checkedBy : texts.decidedBy;
  const fate = dotted(
    closedBy === undefined ? texts.fates[state] : by(texts.fates[state], closedBy),
    closedAt !== undefined && when(context, closedAt),
    state === 'credited' && context.shared.points(points),
  );
  return html`<bdi>${texts.entered(number, money(context, amountCents))}</bdi>
    <div class="small"><bdi>${fate}</bdi></div>`;
}

function cells(context: PageContext, act: Act): Content[] {
  const texts = ownerTexts(context).staff;
  const time = (at: number) => html`<span class="muted small time">${capitalized(when(context, at))}</span>`;
  const member = act.member && memberLink(context, act.member);
  if ('edit' in act) return [time(act.at), '', describeEdit(context, act.edit), ''];
  if ('receipt' in act) return [time(act.at), member, describeEntered(context, act.receipt), ''];
  if ('dismissal' in act)
    return [time(act.dismissal.at), member, texts.dismissed(wordFor(texts.lists, act.dismissal.list)), ''];

  const { entry } = act;
  const { title, reasons } = describeEntry(entry, context.program, context.language);
  const why = entry.note && !entry.changes ? html`<q>${entry.note}</q>` : reasons.join(' · ');
  return [
    time(entry.at),
    member ?? context.texts.frame.member(entry.memberNumber),
    html`${title} ${why && html`<div class="small"><bdi>${why}</bdi></div>`}`,
    entry.points !== 0 && context.format.signed(entry.points),
  ];
}

export function activityScreen(
  context: PageContext,
  person: Staff,
  { totals, acts, next }: { totals: StaffTotals; acts: Act[]; next?: string },
): Screen {
  const { staff: texts, members } = ownerTexts(context);
  const { columns, older } = context.texts.history;
  const headings = [columns.when, members.member, columns.what, columns.points];
  const content = html`<h1>${texts.title(person.name)}</h1>
    <h2>${texts.lastDays(DAYS_SUMMED)}</h2>
    ${tiles(context, totals)}
    <section class="panel stack" id="all">
      <h2>${texts.all}</h2>
      ${
        acts.length > 0
          ? figureTable(
              texts.all,
              headings,
              acts.map((act) => cells(context, act)),
              3,
            )
          : html`<p>${texts.nothing}</p>`
      }
      ${next && html`<p>${buttonLink(`${activityPath(context, person, { cursor: next })}#all`, older)}</p>`}
    </section>`;
  return { title: context.texts.staff.title, section: 'staff', styles: OWNER_STYLES, content };
}
