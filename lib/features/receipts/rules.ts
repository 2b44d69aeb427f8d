import * as z from 'zod/mini';
import { DAY_MS, localDay, MINUTE_MS, type Instant } from '../../domain/calendar.ts';
import { LIMITS } from '../../domain/limits.ts';
import { cleanTyped, compact } from '../../domain/members/identifiers.ts';
import { karmaPurchase, RECEIPT_SOURCE, type PurchaseRef } from '../../domain/points/purchase.ts';
import type { Moment } from '../../domain/program.ts';
import { Refusal, requireWholeNumber } from '../../domain/refusal.ts';
import type { PaidBill } from '../bills/match.ts';

export const RECEIPT_NUMBER_LENGTH = 60;
/** A till's clock can be a little ahead of ours. */
const CLOCK_SLACK_MS = 10 * MINUTE_MS;
const OLDEST_MS = 5 * 366 * DAY_MS;

/** Why a cashier's receipt waits for a manager. */
export const RECEIPT_DOUBTS = ['amount', 'age', 'paused', 'looksEarned'] as const;
export type ReceiptDoubt = (typeof RECEIPT_DOUBTS)[number];

/** A printed receipt that a guest brought back. It outlives an erasure, as an entry does. */
export const paperReceiptSchema = z.object({
  /** As it was typed. */
  number: z.string(),
  memberId: z.string(),
  memberNumber: z.int(),
  amountCents: z.int(),
  purchasedAt: z.int(),
  /** Karma's own id for the purchase. */
  purchaseId: z.optional(z.int()),
  enteredAt: z.int(),
  enteredBy: z.string(),
  /** How often this number had been entered before, without earning. */
  timesBefore: z.optional(z.int()),
  doubts: z.array(z.enum(RECEIPT_DOUBTS)),
  /** `earned`: the till had paid for it. `moot`: its member was erased while it waited. */
  state: z.enum(['open', 'credited', 'earned', 'dismissed', 'moot']),
  /** What it earned, once credited. */
  points: z.int(),
  closedAt: z.optional(z.int()),
  closedBy: z.optional(z.string()),
});
export type PaperReceipt = z.output<typeof paperReceiptSchema>;

/** What may be credited without a manager. */
export interface ReceiptLimits {
  maxCents: number;
  /** Calendar days before today. */
  maxDays: number;
}

/**
 * The same for every way of typing one number: case, spaces, punctuation and leading zeros. Punctuation between two
 * digits is kept as a dash, because receipt 23 of till 1 is not receipt 123.
 */
export function receiptIdentity(number: string): string {
  const parts =
    cleanTyped(number)
      .toUpperCase()
      .replace(/\s/gu, '')
      .replace(/^#?0*(?=.)/, '')
      .match(/\p{N}+|[\p{L}\p{M}]+/gu) ?? [];
  return parts
    .map((part) => part.replace(/^0+(?=.)/, ''))
    .join('-')
    .replace(/(?<!\p{N})-|-(?!\p{N})/gu, '');
}

/** A number without any dash, as version 0.2 knew receipts. Stored answers and items are filed by it, so it must not change. */
export function receiptKey(number: string): string | undefined {
  if (number.length > RECEIPT_NUMBER_LENGTH) return undefined;
  const key = compact(number).replace(/^#?0*(?=.)/, '');
  return /[\p{L}\p{N}]/u.test(key) && !/\p{C}/u.test(key) ? key : undefined;
}

export function requireReceiptKey(number: string): string {
  const key = receiptKey(number);
  if (key !== undefined) return key;
  const rule = `hold a letter or a digit, and at most ${RECEIPT_NUMBER_LENGTH} characters`;
  throw new Refusal('INVALID_INPUT', `The receipt number must ${rule}`);
}

export function flawInReceiptTime(at: Instant, now: Instant): 'future' | 'ancient' | undefined {
  if (at > now + CLOCK_SLACK_MS) return 'future';
  return at >= now - OLDEST_MS ? undefined : 'ancient';
}

export function requireSoundReceipt(
  { amountCents, purchasedAt, purchaseId }: PaperReceipt,
  now: Instant,
): void {
  requireWholeNumber('The amount in cents', amountCents, 1, LIMITS.amountCents);
  if (purchaseId !== undefined) requireWholeNumber('The purchase id', purchaseId, 0, Number.MAX_SAFE_INTEGER);
  const flaw = flawInReceiptTime(purchasedAt, now);
  if (flaw) {
    const fault = flaw === 'future' ? 'is in the future' : 'is over five years ago';
    throw new Refusal('INVALID_INPUT', `The time of the purchase ${fault}`);
  }
}

export function limitsPassed(receipt: PaperReceipt, limits: ReceiptLimits, moment: Moment): ReceiptDoubt[] {
  const { timeZone, status } = moment.program;
  const age = localDay(moment.now, timeZone) - localDay(receipt.purchasedAt, timeZone);
  const doubts: ReceiptDoubt[] = [];
  if (receipt.amountCents > limits.maxCents) doubts.push('amount');
  if (age > limits.maxDays) doubts.push('age');
  if (status === 'paused') doubts.push('paused');
  return doubts;
}

/** With Karma's id it is named as the till's award names it, which is what makes the two pay once. */
export function purchaseOfReceipt({ number, purchaseId }: PaperReceipt): PurchaseRef {
  return purchaseId === undefined ? { source: RECEIPT_SOURCE, id: number } : karmaPurchase(purchaseId);
}

export function billOfReceipt({
  number,
  memberId,
  purchaseId,
  amountCents,
  purchasedAt,
}: PaperReceipt): PaidBill {
  return {
    via: 'receipt',
    memberId,
    receiptNumber: number,
    purchaseId: purchaseId?.toString(),
    amountCents,
    purchasedAt,
  };
}
