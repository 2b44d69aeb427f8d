import { byId, holds, type Identifier } from '../../../domain/members/identifiers.ts';
import type { Entry } from '../../../domain/points/entry.ts';
import { bookingId } from '../../../features/rebooking/rebooking.ts';
import type { Account } from '../../../ledger/account.ts';
import { contentOf, type Operation } from '../../../ledger/operation.ts';
import { creditPurchase } from '../../../ledger/points/award.ts';
import { findPurchase } from '../../../ledger/points/purchases.ts';
import { refundPurchase } from '../../../ledger/points/refund.ts';
import { noteReportedRefund, unmatchedRefundOf } from '../../../ledger/points/reported-refunds.ts';
import { readEntriesBack } from '../../../store/entries.ts';
import { digest } from '../../../store/slot.ts';
import {
  buyerAgain,
  type Accrual,
  type Booking,
  type CarriedRefund,
  type Settlement,
} from '../rules/accrual.ts';

const RIVALS_READ = 100;

export interface SettledCheck extends Settlement {
  checkId: string;
  restaurant: string;
  member: Identifier;
}

export const addressOf = ({ member }: SettledCheck) => digest(...contentOf(member));

/** It is stored, so a check with no excluded goods must keep the digest that it has always had. */
export function earningContentOf(settlement: Settlement): string {
  const { isPurchase, amountCents, excludedCents, items, refundedShare } = settlement;
  const sorted = Object.entries(items).sort(([a], [b]) => (a < b ? -1 : 1));
  return digest(
    isPurchase,
    amountCents,
    sorted,
    refundedShare?.numerator,
    ...(excludedCents ? [excludedCents] : []),
  );
}

export const nextPurchaseId = (checkId: string, { bookings }: Accrual) => bookingId(checkId, bookings + 1);

/** The check's latest booking, if it was this member's. */
export function bookingOf({ member }: Account, { booking }: Accrual): Booking | undefined {
  return booking && holds(member, byId(booking.memberId)) ? booking : undefined;
}

/** Credits the check as a new purchase, less what is already refunded of it. */
export async function book(
  account: Account,
  accrual: Accrual,
  check: SettledCheck,
  refunded: CarriedRefund,
): Promise<Booking> {
  const { member, moment, operation } = account;
  const { amountCents, items } = check;
  const purchase = { source: operation.origin.source, id: nextPurchaseId(check.checkId, accrual) };
  const own = bookingOf(account, accrual);
  const asBefore = own && buyerAgain(own, moment.program, await rivalsForFirst(account, own));
  // A check on which nothing was paid was nobody's first purchase, so it has no such place to keep.
  const rebookedAs =
    asBefore && own.amountCents === 0 ? { ...asBefore, isFirstPurchase: member.purchases === 0 } : asBefore;
  const entry = await creditPurchase(account, {
    member: check.member,
    purchase,
    amountCents,
    excludedCents: check.excludedCents,
    items,
    location: check.restaurant,
    // A tip can move the check's dates, but not the visit out of its happy hour.
    purchasedAt: accrual.booking?.purchasedAt ?? check.paidAt,
    // A check that is booked again earns as it did the first time, even if the member has since been suspended.
    asItWas: rebookedAs && { buyer: { ...rebookedAs, status: 'active' } },
  });
  if (entry?.detail.kind !== 'purchase') throw new Error("A check's new purchase id had already earned");
  if (refunded.unmatchedCents > 0) await noteReportedRefund(account, purchase, refunded.unmatchedCents);
  const refund =
    refunded.cents > 0 ? await refundPurchase(account, purchase, { amountCents: refunded.cents }) : undefined;
  return {
    purchaseId: purchase.id,
    memberId: member.id,
    addressedAs: addressOf(check),
    content: earningContentOf(check),
    amountCents,
    points: entry.points + (refund?.points ?? 0),
    purchasedAt: entry.detail.purchasedAt,
    tierId: (rebookedAs ?? entry.detail.working).tier?.id,
    wasFirstPurchase: rebookedAs?.isFirstPurchase ?? member.purchases === 0,
  };
}

/** The entries since a first purchase was taken back. Nothing is read unless another may have been first. */
async function rivalsForFirst({ member, operation }: Account, booking: Booking): Promise<Entry[]> {
  const { wasFirstPurchase, withdrawn } = booking;
  if (!wasFirstPurchase || member.purchases === 0 || withdrawn?.memberId !== member.id) return [];
  const count = Math.min(member.entries - withdrawn.seq, RIVALS_READ);
  const next = { programId: member.programId, memberId: member.id, seq: withdrawn.seq + count };
  return count > 0 ? readEntriesBack(operation.transaction, next, count) : [];
}

/** Takes back what is left of the purchase that stands. An erased member has nothing to take. */
export async function withdraw(operation: Operation, accrual: Accrual): Promise<Accrual> {
  const { booking } = accrual;
  if (!booking || booking.withdrawn) return accrual;
  const purchase = { source: operation.origin.source, id: booking.purchaseId };
  const account = await operation.find(byId(booking.memberId));
  const refundedCents = (account && (await findPurchase(account, purchase)))?.purchase.refundedCents ?? 0;
  const unmatchedCents = account && (await unmatchedRefundOf(account, purchase));
  if (account) await refundPurchase(account, purchase);
  const { id: memberId = booking.memberId, entries: seq = 0 } = account?.member ?? {};
  const withdrawn = { refundedCents, unmatchedCents, memberId, seq };
  return { ...accrual, booking: { ...booking, withdrawn }, backers: [] };
}
