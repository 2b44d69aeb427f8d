import * as z from 'zod/mini';
import { HOUR_MS, type Instant } from '../../domain/calendar.ts';
import { byId, cleanTyped, type Identifier } from '../../domain/members/identifiers.ts';
import { requireNotSuspended } from '../../domain/members/member.ts';
import { wasPausedThatDay } from '../../domain/points/pauses.ts';
import { Refusal } from '../../domain/refusal.ts';
import type { Account } from '../../ledger/account.ts';
import type { Ledger, Request } from '../../ledger/ledger.ts';
import { readRecentEntries } from '../../ledger/members/recent-entries.ts';
import { contentOf, operateOnce, type Replayable } from '../../ledger/operation.ts';
import { creditPurchase, type Sale } from '../../ledger/points/award.ts';
import { findPurchase } from '../../ledger/points/purchases.ts';
import { identitySlot } from '../../store/members.ts';
import { bookKnownRefund } from '../recovery/found-refunds.ts';
import { noteHandCredited } from './hand-credited.ts';
import { paperReceiptSlot } from './items.ts';
import {
  limitsPassed,
  purchaseOfReceipt,
  RECEIPT_DOUBTS,
  requireReceiptKey,
  requireSoundReceipt,
  type PaperReceipt,
  type ReceiptDoubt,
  type ReceiptLimits,
} from './rules.ts';

/** A purchase of the same amount, this near in time and among this many entries, may be the receipt's own. */
const LOOK_ALIKE = { withinMs: 3 * HOUR_MS, entries: 50 };

export interface ForgottenReceipt {
  member: Identifier;
  number: string;
  amountCents: number;
  /** Now, if it is left out. */
  purchasedAt?: Instant;
  purchaseId?: number;
}

export const receiptOutcomeSchema = z.object({
  outcome: z.enum(['credited', 'waiting', 'alreadyEarned']),
  memberNumber: z.int(),
  points: z.int(),
  balance: z.int(),
  /** What a refund names it by. */
  purchase: z.object({ source: z.string(), id: z.string() }),
  doubts: z.array(z.enum(RECEIPT_DOUBTS)),
});
export type ReceiptOutcome = z.output<typeof receiptOutcomeSchema>;

/** Credits a receipt as the purchase it was. One that passes `limits` waits for a manager instead. */
export async function addReceipt(
  ledger: Ledger,
  request: Request & { actor: string },
  { member, number, amountCents, purchasedAt, purchaseId }: ForgottenReceipt,
  limits?: ReceiptLimits,
): Promise<Replayable<ReceiptOutcome>> {
  const key = requireReceiptKey(number);
  const slot = paperReceiptSlot(request.programId, key);
  return operateOnce(ledger, request, {
    content: ['addReceipt', contentOf(member), key, amountCents, purchasedAt, purchaseId],
    outcome: receiptOutcomeSchema,
    expect: [slot, identitySlot(request.programId, member)],
    async work(operation) {
      const account = await operation.open(member);
      const receipt: PaperReceipt = {
        number: cleanTyped(number),
        memberId: account.member.id,
        memberNumber: account.member.number,
        amountCents,
        purchasedAt: purchasedAt ?? operation.now,
        purchaseId,
        enteredAt: operation.now,
        enteredBy: request.actor,
        doubts: [],
        state: 'open',
        points: 0,
      };
      requireSoundReceipt(receipt, operation.now);
      requireUnclaimed(await operation.transaction.get(slot));
      requireNotSuspended(account.member);

      const doubts = limits ? await doubtsAbout(account, receipt, limits) : [];
      const stored = doubts.length > 0 ? { ...receipt, doubts } : await creditReceipt(account, receipt);
      operation.transaction.put(slot, stored);
      return outcomeOf(account, stored);
    },
  });
}

/** One that was dismissed never earned, so its number is free to be entered properly. */
function requireUnclaimed(earlier: PaperReceipt | undefined): void {
  if (!earlier || earlier.state === 'dismissed' || earlier.state === 'moot') return;
  const fate = earlier.state === 'open' ? 'already waits for a manager, for' : 'was already credited to';
  throw new Refusal('IDENTIFIER_TAKEN', `That receipt ${fate} member ${earlier.memberNumber}`);
}

async function doubtsAbout(
  account: Account,
  receipt: PaperReceipt,
  limits: ReceiptLimits,
): Promise<ReceiptDoubt[]> {
  // There is nothing for a manager to decide about a purchase that has earned.
  if (await findPurchase(account, purchaseOfReceipt(receipt))) return [];
  const { member, operation, moment } = account;
  const looksEarned = (await readRecentEntries(operation.transaction, member, LOOK_ALIKE.entries)).some(
    ({ detail }) =>
      detail.kind === 'purchase' &&
      detail.amountCents === receipt.amountCents &&
      Math.abs(detail.purchasedAt - receipt.purchasedAt) <= LOOK_ALIKE.withinMs,
  );
  const doubts = new Set(limitsPassed(receipt, limits, moment));
  if (wasPausedThatDay(moment, receipt.purchasedAt)) doubts.add('paused');
  if (looksEarned) doubts.add('looksEarned');
  return [...doubts];
}

export function saleOfReceipt({ member }: Account, receipt: PaperReceipt): Sale {
  const { amountCents, purchasedAt } = receipt;
  return {
    member: byId(member.id),
    purchase: purchaseOfReceipt(receipt),
    amountCents,
    purchasedAt,
    items: {},
  };
}

/** Posts the purchase, unless it has earned, and returns the receipt as it is to be stored. */
export async function creditReceipt(account: Account, receipt: PaperReceipt): Promise<PaperReceipt> {
  const { now, origin } = account.operation;
  const entry = await creditPurchase(account, saleOfReceipt(account, receipt));
  let points = entry?.points ?? 0;
  if (entry && receipt.purchaseId !== undefined) {
    await noteHandCredited(account, [receipt.purchaseId]);
    points -= await bookKnownRefund(account, receipt.purchaseId);
  }
  const state = entry ? 'credited' : 'earned';
  return { ...receipt, state, points, closedAt: now, closedBy: origin.actor };
}

export function outcomeOf({ member }: Account, receipt: PaperReceipt): ReceiptOutcome {
  const { state, points, doubts } = receipt;
  return {
    outcome: state === 'open' ? 'waiting' : state === 'credited' ? 'credited' : 'alreadyEarned',
    memberNumber: member.number,
    points,
    balance: member.balance,
    purchase: purchaseOfReceipt(receipt),
    doubts,
  };
}

export async function findReceipt(
  ledger: Ledger,
  programId: number,
  number: string,
): Promise<PaperReceipt | undefined> {
  const slot = paperReceiptSlot(programId, requireReceiptKey(number));
  return ledger.table.read((reader) => reader.get(slot));
}
