import { LIMITS } from '../../domain/limits.ts';
import { currencyDecimals, toMinorUnits } from '../../domain/money.ts';
import type { Program } from '../../domain/program.ts';
import type { Doubt } from '../../features/recovery/rules/missed-award.ts';
import type { KarmaEventsConfig } from './config.ts';
import type { PaidPurchase } from './operations/recover-award.ts';
import { readLines, totalOfLines } from './read-lines.ts';
import type { KarmaPurchase } from './schemas.ts';

/** Karma names `canceled` and `failed`. The others, too, can only mean that the guest kept their money. */
const UNPAID_STATUSES = [
  'refunded',
  'cancelled',
  'canceled',
  'voided',
  'failed',
  'declined',
  'aborted',
  'expired',
];

/** What a `tab.payment_completed` event adds: that the payment went through, for how much, and when. */
export interface Payment {
  amountCents?: number;
  completedAt?: string;
  announcedAt?: string;
}

export type Reading =
  | { is: 'paid'; paid: PaidPurchase }
  | { is: 'unpaid' | 'pending'; purchaseId: number }
  | { is: 'anonymous' }
  | { is: 'unreadable'; lacks: 'id' | 'userId' | 'amount' | 'createdAt' };

/** Karma's purchase in the ledger's terms, with whatever about it had to be guessed. */
export function readPurchase(
  purchase: KarmaPurchase,
  {
    program,
    settings,
    payment,
    locationId,
  }: { program: Program; settings: KarmaEventsConfig; payment?: Payment; locationId: number },
): Reading {
  const { id: purchaseId, userId, currency } = purchase;
  if (userId === null || userId === undefined) return { is: 'anonymous' };
  if (purchaseId === undefined) return { is: 'unreadable', lacks: 'id' };
  const status = purchase.status?.toLowerCase();
  // A negative amount is a refund filed as a purchase of its own.
  if (UNPAID_STATUSES.includes(status ?? '') || Number(purchase.amount) < 0)
    return { is: 'unpaid', purchaseId };
  if (status === 'pending' && !settings.paidStatuses.includes(status)) return { is: 'pending', purchaseId };
  if (userId === 'unreadable') return { is: 'unreadable', lacks: 'userId' };

  const time = payment?.completedAt ?? purchase.createdAt ?? payment?.announcedAt;
  if (time === undefined) return { is: 'unreadable', lacks: 'createdAt' };
  const amount =
    payment?.amountCents === undefined
      ? amountOf(purchase, program, settings.amountUnit)
      : { cents: payment.amountCents, isSure: true };
  if (!amount) return { is: 'unreadable', lacks: 'amount' };

  const doubts: Doubt[] = [];
  if (!amount.isSure) doubts.push('amount');
  if (status === undefined ? !payment : !settings.paidStatuses.includes(status)) doubts.push('status');
  if (currency !== undefined && currency.toUpperCase() !== program.currency) doubts.push('currency');
  const paid = {
    userId,
    purchaseId,
    location: String(locationId),
    amountCents: amount.cents,
    isAmountExact: payment?.amountCents !== undefined,
    ...readLines(purchase, program, amount.cents),
    tabId: purchase.tabId,
    purchasedAt: Date.parse(time),
    doubts,
  };
  return { is: 'paid', paid };
}

/** `amount` is in cents unless the operator says otherwise. Without one, the lines stand in, in doubt. */
export function amountOf(
  purchase: KarmaPurchase,
  { currency }: Program,
  unit: KarmaEventsConfig['amountUnit'],
): { cents: number; isSure: boolean } | undefined {
  const linesTotal = totalOfLines(purchase);
  const isInRange = (cents: number) => cents >= 0 && cents <= LIMITS.amountCents;
  const reading = toMinorUnits(purchase.amount ?? '', unit === 'major' ? currencyDecimals(currency) : 0);
  if (reading?.exact && isInRange(reading.minor)) {
    // `major` on a server that sends cents would pay a hundredfold.
    const isFarOff = unit === 'major' && linesTotal > 0 && reading.minor > linesTotal * 10;
    return { cents: reading.minor, isSure: !isFarOff };
  }
  return linesTotal > 0 && isInRange(linesTotal) ? { cents: linesTotal, isSure: false } : undefined;
}
