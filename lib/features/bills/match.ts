import * as z from 'zod/mini';
import { DAY_MS, HOUR_MS } from '../../domain/calendar.ts';
import type { Entry } from '../../domain/points/entry.ts';
import { KARMA_SOURCE, RECEIPT_SOURCE, type Purchase } from '../../domain/points/purchase.ts';

// The one policy on whether a bill has earned. docs/bills.md has it as a table.

export const billSchema = z.object({
  /** How it reached us. `recovery` is a Karma purchase whose award never came. */
  via: z.enum(['karma', 'recovery', 'receipt', 'otherTill']),
  memberId: z.string(),
  /** Karma's id for the purchase. */
  purchaseId: z.optional(z.string()),
  receiptNumber: z.optional(z.string()),
  amountCents: z.int(),
  purchasedAt: z.int(),
});
export type PaidBill = z.output<typeof billSchema>;

export type Match = 'sure' | 'probable';

const NEAR = { beforeMs: 3 * HOUR_MS, afterMs: 3 * HOUR_MS };

/** How long before or after the other bill's time a receipt for the same bill can be dated. */
const RECEIPT_DATED: Record<PaidBill['via'], typeof NEAR> = {
  // An award carries no time, so one from a till that was offline is dated late. A day would catch every regular.
  karma: { beforeMs: 20 * HOUR_MS, afterMs: NEAR.afterMs },
  // The guest of a bill that never earned is likely to bring it back, and staff may date it that day.
  recovery: { beforeMs: DAY_MS, afterMs: 7 * DAY_MS },
  receipt: NEAR,
  otherTill: NEAR,
};

/** No two bills further apart than this are a probable match. */
export const WIDEST_GAP_MS = 7 * DAY_MS;

/**
 * Whether two bills are one. Only a receipt can double another bill: a till names each of its own once, and payers
 * who split a bill there each earn. Two members' bills match only by id, since strangers often pay the same amount.
 */
export function matchOf(
  a: PaidBill,
  b: PaidBill,
  { isOneMember }: { isOneMember: boolean },
): Match | undefined {
  const [receipt, other] = a.via === 'receipt' ? [a, b] : [b, a];
  if (receipt.via !== 'receipt') return undefined;
  if (a.purchaseId !== undefined && a.purchaseId === b.purchaseId) return 'sure';
  if (!isOneMember || a.amountCents !== b.amountCents) return undefined;
  // With another id it can only be the same bill if that id was mistyped.
  const { beforeMs, afterMs } = receipt.purchaseId === undefined ? RECEIPT_DATED[other.via] : NEAR;
  const gap = receipt.purchasedAt - other.purchasedAt;
  return -beforeMs <= gap && gap <= afterMs ? 'probable' : undefined;
}

/** The bill that a purchase entry credited. Its record, where it has been read, has a receipt's number. */
export function billOfEntry({ detail, source, memberId }: Entry, record?: Purchase): PaidBill | undefined {
  if (detail.kind !== 'purchase') return undefined;
  const { purchase, amountCents, purchasedAt, location } = detail;
  const bill = { memberId, amountCents, purchasedAt };
  if (purchase.source === RECEIPT_SOURCE) return { ...bill, via: 'receipt', receiptNumber: purchase.id };
  if (purchase.source !== KARMA_SOURCE) return { ...bill, via: 'otherTill' };
  // Staff also credit the missed awards that they approve, but those have a location.
  const isByHand = (source === 'console' || source === 'cli') && location === undefined;
  const via = isByHand ? 'receipt' : source === KARMA_SOURCE ? 'karma' : 'recovery';
  return { ...bill, via, purchaseId: purchase.id, receiptNumber: record?.receiptNumber };
}
