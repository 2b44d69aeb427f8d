import { formatDay, localDay } from '../../lib/domain/calendar.ts';
import { formatMoney } from '../../lib/domain/money.ts';
import type { Program } from '../../lib/domain/program.ts';
import { MISSED_AWARDS, type ListedMissedAward } from '../../lib/features/recovery/missed-awards.ts';
import { approveItem, dismissItem } from '../../lib/mechanisms/review/decide.ts';
import { allWaiting } from '../../lib/mechanisms/review/list.ts';
import { CliError } from '../common/errors.ts';
import { approveChecked, lookAlikeText, lookAlikeView } from '../common/look-alikes.ts';
import { nameOf } from '../common/member-view.ts';
import type { Session } from '../common/session.ts';
import { findingView, settleEach } from './lists.ts';

function describeMissed(missed: ListedMissedAward, program: Program): string {
  const { currency, timeZone } = program;
  const amount = formatMoney(missed.amountCents, currency);
  const day = formatDay(localDay(missed.purchasedAt, timeZone));
  return [
    `Purchase ${missed.purchaseId}  ${day}  ${amount}  ${missed.points} points  ${nameOf(missed.member)}`,
    ...(missed.refundedCents > 0
      ? [`  ${formatMoney(missed.refundedCents, currency)} of it was refunded, which the points allow for.`]
      : []),
    ...missed.doubts.map((doubt) => `  Check first: ${doubt}.`),
    ...missed.lookAlikes.map((one) => `  ${lookAlikeText(one, program)}`),
  ].join('\n');
}

export async function listMissed(session: Session): Promise<void> {
  const { ledger, program } = await session.books();
  const all = await allWaiting(MISSED_AWARDS, ledger, program.id);
  const missedAwards = all.map((missed) => ({
    ...findingView(missed),
    lookAlikes: missed.lookAlikes.map(lookAlikeView),
  }));
  const lines = all.map((missed) => describeMissed(missed, program));
  session.print({ missedAwards }, lines.join('\n') || 'No missed awards are waiting.');
}

export async function approveMissed(
  session: Session,
  {
    all = false,
    dismissed = false,
    anyway = false,
  }: { all?: boolean; dismissed?: boolean; anyway?: boolean },
  named: readonly number[],
): Promise<void> {
  if (all === named.length > 0) throw new CliError('Give either purchase ids or --all.');
  const { ledger, program, request } = await session.books();
  const sure = all
    ? (await allWaiting(MISSED_AWARDS, ledger, program.id)).filter(({ doubts }) => doubts.length === 0)
    : [];
  if (sure.length > 0) {
    const points = sure.reduce((sum, missed) => sum + missed.points, 0);
    await session.confirm(
      `Credit ${sure.length} missed awards, worth ${points} points when they were found?`,
    );
  }
  const shown = new Map(sure.map(({ purchaseId, amountCents }) => [purchaseId, amountCents]));
  await settleEach(session, [...named, ...shown.keys()], async (purchaseId) => {
    const data = await approveChecked(program, anyway, (overruled) =>
      approveItem(MISSED_AWARDS, ledger, request, purchaseId, {
        evenIfDismissed: dismissed,
        shown: { amountCents: shown.get(purchaseId) },
        overruled,
      }),
    );
    const what = data.alreadyEarned ? 'had already earned for' : `${data.points} points credited to`;
    return { data, text: `${what} member ${data.memberNumber}, whose balance is ${data.balance}.` };
  });
}

export async function dismissMissed(session: Session, purchaseIds: readonly number[]): Promise<void> {
  const { ledger, request } = await session.books();
  await session.confirm(`Give no points for purchase ${purchaseIds.join(', ')}?`);
  await settleEach(session, purchaseIds, async (purchaseId) => {
    await dismissItem(MISSED_AWARDS, ledger, request, purchaseId);
    return { text: 'dismissed.' };
  });
}
