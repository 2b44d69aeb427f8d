import type { PurchaseRef } from '../../domain/points/purchase.ts';
import { reportedRefundSlot } from '../../store/purchases.ts';
import type { Account } from '../account.ts';
import { findPurchase, type Share } from './purchases.ts';

// A till may report a refund that staff enter too. In either order it is one refund: the larger total counts.

/** How much of the purchase's refunds a till has reported and staff have not entered. */
export async function unmatchedRefundOf(account: Account, ref: PurchaseRef, share?: Share): Promise<number> {
  const found = await findPurchase(account, ref, share);
  if (!found?.isOwn || found.purchase.refundedCents === 0) return 0;
  return (await account.operation.transaction.get(reportedRefundSlot(found.slot)))?.unmatchedCents ?? 0;
}

/** Call it with what is being refunded on a till's word, before the refund itself. */
export async function noteReportedRefund(
  account: Account,
  ref: PurchaseRef,
  cents: number,
  share?: Share,
): Promise<void> {
  const found = await findPurchase(account, ref, share);
  if (!found?.isOwn || cents === 0) return;
  const unmatchedCents = (await unmatchedRefundOf(account, ref, share)) + cents;
  account.operation.transaction.put(reportedRefundSlot(found.slot), { unmatchedCents });
}

/** For a refund that staff enter: how much of it a till has reported already. */
export async function matchReportedRefund(
  account: Account,
  ref: PurchaseRef,
  cents: number,
  share?: Share,
): Promise<number> {
  const matched = Math.min(cents, await unmatchedRefundOf(account, ref, share));
  await noteReportedRefund(account, ref, -matched, share);
  return matched;
}
