import * as z from 'zod/mini';
import { type Instant } from '../../domain/calendar.ts';
import { byId, cleanTyped, type Identifier } from '../../domain/members/identifiers.ts';
import { requireNotSuspended } from '../../domain/members/member.ts';
import { wasPausedThatDay } from '../../domain/points/pauses.ts';
import { Refusal } from '../../domain/refusal.ts';
import type { Account } from '../../ledger/account.ts';
import type { Ledger, Request } from '../../ledger/ledger.ts';
import { contentOf, operateOnce, type Replayable } from '../../ledger/operation.ts';
import { creditPurchase, type Sale } from '../../ledger/points/award.ts';
import { findPurchase } from '../../ledger/points/purchases.ts';
import { identitySlot } from '../../store/members.ts';
import { recordOverruled } from '../bills/doubles.ts';
import { lookAlikesOf, requireOverruled, type LookAlike } from '../bills/look-alikes.ts';
import { bookKnownRefund } from '../recovery/found-refunds.ts';
import { storeEntered } from './entered-receipts.ts';
import { noteHandCredited } from './hand-credited.ts';
import { locateReceipt } from './locate.ts';
import {
  billOfReceipt,
  limitsPassed,
  purchaseOfReceipt,
  RECEIPT_DOUBTS,
  requireReceiptKey,
  requireSoundReceipt,
  type PaperReceipt,
  type ReceiptDoubt,
  type ReceiptLimits,
} from './rules.ts';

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

/** Who enters a receipt decides what a doubt leads to. */
export type Clerk =
  /** A receipt that passes the limits, or has a look-alike, waits for a manager. */
  | { role: 'cashier'; limits: ReceiptLimits }
  /** A look-alike is refused with `LookAlikesFound` until the manager has overruled it. */
  | { role: 'manager'; overruled: readonly string[] }
  /** A command asks nothing. A sure match waits, and a probable one earns and is then listed by `findDoubles`. */
  | { role: 'operator' };

/** Credits a receipt as the purchase it was, or leaves it waiting for a manager. */
export async function addReceipt(
  ledger: Ledger,
  request: Request & { actor: string },
  { member, number, amountCents, purchasedAt, purchaseId }: ForgottenReceipt,
  clerk: Clerk,
): Promise<Replayable<ReceiptOutcome>> {
  const key = requireReceiptKey(number);
  return operateOnce(ledger, request, {
    content: ['addReceipt', contentOf(member), key, amountCents, purchasedAt, purchaseId],
    outcome: receiptOutcomeSchema,
    expect: [identitySlot(request.programId, member)],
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
      const { id, receipt: earlier } = await locateReceipt(operation.transaction, request.programId, number);
      requireUnclaimed(earlier);
      requireNotSuspended(account.member);
      const stored = await creditOrHold(account, receipt, clerk);
      await storeEntered(operation, id, stored, earlier);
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

/** There is nothing to doubt about a purchase that has earned for this member, since it cannot earn again. */
export async function lookAlikesOfReceipt(account: Account, receipt: PaperReceipt): Promise<LookAlike[]> {
  if (await findPurchase(account, purchaseOfReceipt(receipt))) return [];
  return lookAlikesOf(account.operation.transaction.aside(), account.member, billOfReceipt(receipt));
}

async function creditOrHold(account: Account, receipt: PaperReceipt, clerk: Clerk): Promise<PaperReceipt> {
  if (await findPurchase(account, purchaseOfReceipt(receipt))) return creditReceipt(account, receipt);
  const lookAlikes = await lookAlikesOfReceipt(account, receipt);
  const doubts = new Set<ReceiptDoubt>(
    clerk.role === 'cashier' ? limitsPassed(receipt, clerk.limits, account.moment) : [],
  );
  if (clerk.role === 'manager') {
    requireOverruled(lookAlikes, clerk.overruled);
    return creditReceipt(account, receipt, lookAlikes);
  }
  if (clerk.role === 'cashier' && wasPausedThatDay(account.moment, receipt.purchasedAt)) doubts.add('paused');
  if (lookAlikes.length > 0) doubts.add('looksEarned');
  const doubted = { ...receipt, doubts: [...doubts] };
  const waits = clerk.role === 'cashier' ? doubts.size > 0 : lookAlikes.some(({ match }) => match === 'sure');
  return waits ? doubted : creditReceipt(account, doubted);
}

export function saleOfReceipt({ member }: Account, receipt: PaperReceipt): Sale {
  const { amountCents, purchasedAt } = receipt;
  return {
    member: byId(member.id),
    purchase: purchaseOfReceipt(receipt),
    amountCents,
    purchasedAt,
    items: {},
    receiptNumber: receipt.number,
  };
}

/** Posts the purchase, unless it has earned, and returns the receipt as it is to be stored. */
export async function creditReceipt(
  account: Account,
  receipt: PaperReceipt,
  overruled: readonly LookAlike[] = [],
): Promise<PaperReceipt> {
  const { now, origin } = account.operation;
  const entry = await creditPurchase(account, saleOfReceipt(account, receipt));
  if (entry) recordOverruled(account, entry, overruled);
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
