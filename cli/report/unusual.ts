import { formatDay } from '../../lib/domain/calendar.ts';
import { DEFAULT_THRESHOLDS } from '../../lib/features/reports/rules/thresholds.ts';
import {
  dismissUnusualDay,
  fileUnusualDays,
  UNUSUAL_WITHIN_DAYS,
} from '../../lib/features/reports/unusual-days.ts';
import type { Session } from '../common/session.ts';
import { booksToCount, type CountOptions } from './books.ts';

export async function printUnusual(
  session: Session,
  options: CountOptions & { dismiss?: string },
): Promise<void> {
  const { ledger, program, request } = await booksToCount(session, options);
  const thresholds = (await session.target()).config.console?.unusual ?? DEFAULT_THRESHOLDS;
  const waiting = await fileUnusualDays(ledger, program.id, thresholds);
  if (options.dismiss !== undefined) {
    await dismissUnusualDay(ledger, request, options.dismiss);
    session.print(
      { dismissed: options.dismiss },
      'Dismissed. It comes back if as many again are added to that day.',
    );
    return;
  }
  const days = waiting.map(({ id, kind, day, count, member, person }) => ({
    id,
    kind,
    day: formatDay(day),
    count,
    memberNumber: member?.number ?? null,
    person: person ?? null,
  }));
  const lines = days.map(
    ({ id, kind, day, count, memberNumber, person }) =>
      `${id}  ${day}  ${count} ${kind} by ${person ?? `member ${String(memberNumber)}`}`,
  );
  const { visits, adjustments, receipts } = thresholds;
  const rule = `Days of the last ${UNUSUAL_WITHIN_DAYS} with at least ${visits} visits by a member, or ${adjustments} adjustments or ${receipts} receipts by a person:`;
  session.print({ thresholds, days }, `${rule}\n${lines.join('\n') || 'None.'}`);
}
