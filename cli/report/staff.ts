import { formatDay, localDay } from '../../lib/domain/calendar.ts';
import { explainEntry } from '../../lib/domain/points/explain.ts';
import type { Program } from '../../lib/domain/program.ts';
import type { EnteredReceipt } from '../../lib/features/receipts/entered-receipts.ts';
import { STAFF_MEASURES } from '../../lib/features/reports/rules/activity.ts';
import { actsOf, staffTotals, type Act } from '../../lib/features/reports/staff-activity.ts';
import { owner } from '../../lib/features/reports/texts/en.ts';
import { format } from '../../lib/languages/en.ts';
import type { Session } from '../common/session.ts';
import { textTable } from '../common/text-table.ts';
import { booksToCount, type CountOptions } from './books.ts';

const OUTCOMES = {
  open: 'waiting',
  credited: 'approved',
  earned: 'alreadyEarned',
  dismissed: 'dismissed',
  moot: 'lapsed',
} as const;

function receiptView(
  { number, amountCents, state, points, closedAt, closedBy }: EnteredReceipt,
  currency: string,
) {
  const { entered, fates, checkedBy, decidedBy } = owner.staff;
  const by = state === 'earned' ? checkedBy : decidedBy;
  const fate = closedBy === undefined ? fates[state] : by(fates[state], closedBy);
  return {
    explanation: `${entered(number, format.money(amountCents, currency))}. ${fate}`,
    receipt: {
      number,
      amountCents,
      outcome: OUTCOMES[state],
      points,
      decidedAt: closedAt === undefined ? null : new Date(closedAt).toISOString(),
      decidedBy: closedBy ?? null,
    },
  };
}

/** An act as --json prints one. Scripts rely on these names. */
function actView(act: Act, { currency }: Program) {
  const at = new Date(act.at).toISOString();
  if ('edit' in act) {
    const { action, offer, version } = act.edit;
    const explanation = `Offers, version ${version}: ${action}${offer ? ` ${offer.kind} "${offer.title}"` : ''}`;
    return { at, kind: 'edit', memberNumber: null, points: 0, explanation, reason: null };
  }
  if ('receipt' in act) {
    // Its points are in the entry of whoever approved it.
    const memberNumber = act.member?.number ?? null;
    return {
      at,
      kind: 'receipt',
      memberNumber,
      points: 0,
      reason: null,
      ...receiptView(act.receipt, currency),
    };
  }
  if ('dismissal' in act) {
    const explanation = `Dismissed from the list ${act.dismissal.list.toLowerCase()}`;
    return {
      at,
      kind: 'dismissal',
      memberNumber: act.member?.number ?? null,
      points: 0,
      explanation,
      reason: null,
    };
  }
  const { detail, memberNumber, points, note = null } = act.entry;
  return {
    at,
    kind: detail.kind,
    memberNumber,
    points,
    explanation: explainEntry(act.entry, currency),
    reason: note,
  };
}

async function printActs(session: Session, options: CountOptions, name: string): Promise<void> {
  const { ledger, program } = await booksToCount(session, options);
  const { from = -Infinity, until = Infinity } = options;
  const dayOf = (act: Act) => localDay(act.at, program.timeZone);
  const acts: ReturnType<typeof actView>[] = [];
  let cursor: string | undefined;
  do {
    const page = await actsOf(ledger, program.id, name, { cursor });
    acts.push(
      ...page.acts
        .filter((act) => from <= dayOf(act) && dayOf(act) <= until)
        .map((act) => actView(act, program)),
    );
    cursor = page.acts.some((act) => dayOf(act) < from) ? undefined : page.next;
  } while (cursor);
  const lines = acts.map(({ at, memberNumber, points, explanation, reason }) =>
    [at, memberNumber && `member ${memberNumber}`, points !== 0 && `${points} points`, explanation, reason]
      .filter(Boolean)
      .join('  '),
  );
  session.print({ name, acts }, lines.join('\n') || `Nothing is recorded under the name "${name}".`);
}

export async function printStaff(session: Session, options: CountOptions, name: string): Promise<void> {
  if (name) return printActs(session, options, name);
  const { ledger, program, days } = await booksToCount(session, options);
  const totals = [...(await staffTotals(ledger, program.id, days))].sort(([a], [b]) => (a < b ? -1 : 1));
  const [from, until] = [formatDay(days.from), formatDay(days.until)];
  const rows = totals.map(([person, sums]) => [person, ...STAFF_MEASURES.map((measure) => sums[measure])]);
  session.print(
    { from, until, staff: totals.map(([person, sums]) => ({ name: person, ...sums })) },
    rows.length > 0
      ? textTable([[`${from} to ${until}`, ...STAFF_MEASURES], ...rows])
      : `Nobody changed anything from ${from} to ${until}.`,
  );
}
