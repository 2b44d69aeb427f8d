import type { PurchaseRef } from '../../domain/points/purchase.ts';
import { Refusal } from '../../domain/refusal.ts';
import type { Account } from '../../ledger/account.ts';
import type { Hooks } from '../../ledger/hooks.ts';
import { findPurchase } from '../../ledger/points/purchases.ts';
import { purchaseSlot } from '../../store/purchases.ts';

/** The tills that book one bill again when it changes. To any other, `A:1` and `A:2` are two purchases. */
const REBOOKING_SOURCES = new Set(['toast']);
/** Counts are looked for this many at a time, since some may have gone to another member. */
const COUNTS_READ = 10;

/** A purchase id earns once, even after a refund, so each booking of a bill has its own. */
export const bookingId = (billId: string, count: number) => `${billId}:${count}`;

/** A refund of a booking that was replaced would take nothing, and leave the bill's points standing. */
async function requireNotRebooked(account: Account, ref: PurchaseRef): Promise<void> {
  const [, billId, count] = /^(.+):(\d{1,9})$/.exec(ref.id) ?? [];
  if (!REBOOKING_SOURCES.has(ref.source) || billId === undefined) return;
  const named = await findPurchase(account, ref);
  if (!named?.isOwn || !named.purchase.whollyRefunded) return;

  const { member, operation } = account;
  for (let first = Number(count) + 1, isMore = true; isMore; first += COUNTS_READ) {
    const slots = Array.from({ length: COUNTS_READ }, (_, index) => bookingId(billId, first + index)).flatMap(
      (id) => member.purchaseScopes.map((scope) => purchaseSlot(member.programId, { ...ref, id }, scope)),
    );
    operation.transaction.expect(...slots);
    isMore = false;
    for (const slot of slots) {
      const later = await operation.transaction.peek(slot);
      isMore ||= later !== undefined;
      if (!later || later.whollyRefunded) continue;
      throw new Refusal(
        'REFUND_TOO_LARGE',
        `That check has been booked again. Refund purchase ${later.id} instead`,
      );
    }
  }
}

export const rebookingHooks: Hooks = { beforeRefund: requireNotRebooked };
