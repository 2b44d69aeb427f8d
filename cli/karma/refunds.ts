import { formatDay, localDay } from '../../lib/domain/calendar.ts';
import { formatMoney } from '../../lib/domain/money.ts';
import type { Program } from '../../lib/domain/program.ts';
import { FOUND_REFUNDS, type ListedRefund } from '../../lib/features/recovery/found-refunds.ts';
import { approveItem, dismissItem } from '../../lib/mechanisms/review/decide.ts';
import { allWaiting } from '../../lib/mechanisms/review/list.ts';
import { CliError } from '../common/errors.ts';
import { nameOf } from '../common/member-view.ts';
import type { Session } from '../common/session.ts';
import { findingView, settleEach } from './lists.ts';

function describeRefund(refund: ListedRefund, { currency, timeZone }: Program): string {
  const day = formatDay(localDay(refund.purchasedAt, timeZone));
  const part = `${formatMoney(refund.refundedCents, currency)} of ${formatMoney(refund.amountCents, currency)}`;
  return `Purchase ${refund.purchaseId}  ${day}  ${part} refunded  ${refund.points} points  ${nameOf(refund.member)}`;
}

export async function listRefunds(session: Session): Promise<void> {
  const { ledger, program } = await session.books();
  const all = await allWaiting(FOUND_REFUNDS, ledger, program.id);
  const refunds = all.map(findingView);
  const lines = all.map((refund) => describeRefund(refund, program));
  session.print({ refunds }, lines.join('\n') || 'No refunds are waiting.');
}

export async function approveRefunds(
  session: Session,
  { all = false, dismissed = false }: { all?: boolean; dismissed?: boolean },
  named: readonly number[],
): Promise<void> {
  if (all === named.length > 0) throw new CliError('Give either purchase ids or --all.');
  const { ledger, program, request } = await session.books();
  const listed = all ? await allWaiting(FOUND_REFUNDS, ledger, program.id) : [];
  if (listed.length > 0) {
    const points = listed.reduce((sum, refund) => sum + refund.points, 0);
    await session.confirm(`Take back ${points} points for ${listed.length} refunds?`);
  }
  const shown = new Map(listed.map(({ purchaseId, refundedCents }) => [purchaseId, refundedCents]));
  await settleEach(session, [...named, ...shown.keys()], async (purchaseId) => {
    const options = { evenIfDismissed: dismissed, shown: { refundedCents: shown.get(purchaseId) } };
    const data = await approveItem(FOUND_REFUNDS, ledger, request, purchaseId, options);
    const what = data.alreadyRefunded ? 'was already refunded for' : `${data.points} points taken back from`;
    return { data, text: `${what} member ${data.memberNumber}, whose balance is ${data.balance}.` };
  });
}

export async function dismissRefunds(session: Session, purchaseIds: readonly number[]): Promise<void> {
  const { ledger, request } = await session.books();
  await session.confirm(`Let the guest keep the points of refunded purchase ${purchaseIds.join(', ')}?`);
  await settleEach(session, purchaseIds, async (purchaseId) => {
    await dismissItem(FOUND_REFUNDS, ledger, request, purchaseId);
    return { text: 'dismissed.' };
  });
}
