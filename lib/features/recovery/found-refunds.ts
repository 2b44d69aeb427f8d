import type { Instant } from '../../domain/calendar.ts';
import { byId, holds } from '../../domain/members/identifiers.ts';
import { lineageOf, type Member } from '../../domain/members/member.ts';
import { karmaPurchase, type Purchase } from '../../domain/points/purchase.ts';
import { Refusal } from '../../domain/refusal.ts';
import type { Account } from '../../ledger/account.ts';
import { momentOf, type Ledger, type Origin } from '../../ledger/ledger.ts';
import { readMembers } from '../../ledger/members/find-member.ts';
import { operate, type Operation } from '../../ledger/operation.ts';
import { refundPurchase } from '../../ledger/points/refund.ts';
import { noteReportedRefund } from '../../ledger/points/reported-refunds.ts';
import { readOpenItems, type PageRequest } from '../../mechanisms/review/worklist.ts';
import { purchaseSlot } from '../../store/purchases.ts';
import type { Reader } from '../../store/reader.ts';
import { foundRefundSlot } from './items.ts';
import { centsToBook, pointsToTake, type FoundRefund } from './rules/found-refund.ts';

export interface ListedRefund {
  purchaseId: number;
  member: Member;
  amountCents: number;
  /** Karma's total so far, with any part that is already booked. */
  refundedCents: number;
  /** What approving it takes back. */
  points: number;
  purchasedAt: Instant;
  foundAt: Instant;
}

/** Where the member's earnings on a Karma purchase can be filed. */
export const earningSlots = (member: Member, purchaseId: number) =>
  member.purchaseScopes.map((scope) => purchaseSlot(member.programId, karmaPurchase(purchaseId), scope));

/** What a Karma purchase earned for this member, chosen as a refund of it would choose. */
export async function readEarning(
  reader: Reader,
  member: Member,
  purchaseId: number,
): Promise<Purchase | undefined> {
  const own = (await reader.getAll(earningSlots(member, purchaseId))).filter((purchase) =>
    lineageOf(member).some(({ id }) => id === purchase?.memberId),
  );
  return own.find((purchase) => !purchase?.whollyRefunded) ?? own[0];
}

/** The refunds that wait for a decision, oldest purchase first. Needs Query and write access. */
export async function listFoundRefunds(
  ledger: Ledger,
  programId: number,
  page: PageRequest = {},
): Promise<{ refunds: ListedRefund[]; next?: string }> {
  const moment = momentOf(ledger, programId);
  const { settled, ...listed } = await ledger.table.read(async (reader) => {
    const slotOf = (id: string) => foundRefundSlot(programId, Number(id));
    const { open, next } = await readOpenItems(reader, { programId, list: 'REFUNDED', slotOf }, page);
    const memberIds = open.map(({ memberId }) => memberId);
    const members = await readMembers(reader, moment, memberIds);
    const rows = open.map((found) => ({ found, member: members.get(found.memberId) }));
    for (const { found, member } of rows)
      if (member) reader.expect(...earningSlots(member, found.purchaseId));

    const refunds: ListedRefund[] = [];
    const settled = [];
    for (const { found, member } of rows) {
      const { purchaseId, amountCents, refundedCents, purchasedAt, foundAt } = found;
      const earning = member && (await readEarning(reader, member, purchaseId));
      if (member && earning && centsToBook(earning, found) > 0) {
        const points = pointsToTake(earning, found);
        refunds.push({ purchaseId, member, amountCents, refundedCents, points, purchasedAt, foundAt });
      } else settled.push(found);
    }
    return { refunds, next, settled };
  });
  await closeSettled(ledger, programId, settled);
  return listed;
}

/** Leaves one open whose total has grown since it was read. */
async function closeSettled(ledger: Ledger, programId: number, settled: FoundRefund[]): Promise<void> {
  if (settled.length === 0) return;
  const slotOf = ({ purchaseId }: FoundRefund) => foundRefundSlot(programId, purchaseId);
  await ledger.table.transact(async (transaction) => {
    transaction.expect(...settled.map(slotOf));
    for (const seen of settled) {
      const found = await transaction.get(slotOf(seen));
      if (found?.state !== 'open' || found.refundedCents !== seen.refundedCents) continue;
      transaction.put(slotOf(seen), { ...found, state: 'moot', closedAt: ledger.now() });
    }
  });
}

/** Books what the ledger lacks of Karma's total. Returns the points taken, or nothing if it lacked none. */
export async function bookFoundRefund(account: Account, found: FoundRefund): Promise<number | undefined> {
  const { transaction, program, origin, now } = account.operation;
  const earning = await readEarning(transaction, account.member, found.purchaseId);
  const amountCents = earning ? centsToBook(earning, found) : 0;
  if (amountCents === 0) return undefined;
  const purchase = karmaPurchase(found.purchaseId);
  await noteReportedRefund(account, purchase, amountCents);
  const entry = await refundPurchase(account, purchase, { amountCents });
  const points = Math.abs(entry?.points ?? 0);
  const closed = { state: 'applied', points, closedAt: now, closedBy: origin.actor } as const;
  transaction.put(foundRefundSlot(program.id, found.purchaseId), { ...found, ...closed });
  return points;
}

/** For a purchase that has only now earned: books what Karma had refunded of it. Returns the points taken. */
export async function bookKnownRefund(account: Account, purchaseId: number): Promise<number> {
  const { transaction, program } = account.operation;
  const found = await transaction.get(foundRefundSlot(program.id, purchaseId));
  // Another member's refund must stay on the list for them.
  if (!found || !holds(account.member, byId(found.memberId))) return 0;
  return (await bookFoundRefund(account, found)) ?? 0;
}

/** `refundedCents` is the total that the person was shown, who must not decide on more than they saw. */
async function openFoundRefund(operation: Operation, purchaseId: number, refundedCents?: number) {
  const slot = foundRefundSlot(operation.program.id, purchaseId);
  const found = await operation.transaction.get(slot);
  if (!found) throw new Refusal('PURCHASE_NOT_FOUND', `No refund of purchase ${purchaseId} has been found`);
  if (refundedCents !== undefined && refundedCents !== found.refundedCents) {
    throw new Refusal('INVALID_INPUT', `More of purchase ${purchaseId} has been refunded since; look again`);
  }
  return { slot, found, account: await operation.find(byId(found.memberId)) };
}

export interface RefundApproval {
  memberNumber: number;
  /** What approving it took back. A repeat gets the same figure and takes nothing more. */
  points: number;
  balance: number;
  /** The books already had it, so nothing was taken. */
  alreadyRefunded: boolean;
}

export function approveFoundRefund(
  ledger: Ledger,
  origin: Origin,
  purchaseId: number,
  { evenIfDismissed = false, refundedCents }: { evenIfDismissed?: boolean; refundedCents?: number } = {},
): Promise<RefundApproval> {
  return operate(ledger, origin, async (operation) => {
    const { slot, found, account } = await openFoundRefund(operation, purchaseId, refundedCents);
    if (found.state === 'dismissed' && !evenIfDismissed) {
      throw new Refusal('INVALID_INPUT', `The refund of purchase ${purchaseId} was dismissed`);
    }
    if (!account) throw new Refusal('MEMBER_NOT_FOUND', `The payer of purchase ${purchaseId} was erased`);
    if (!(await readEarning(operation.transaction, account.member, purchaseId))) {
      throw new Refusal('PURCHASE_NOT_FOUND', `Purchase ${purchaseId} has earned nothing to take back`);
    }
    const taken = await bookFoundRefund(account, evenIfDismissed ? { ...found, waivedCents: 0 } : found);
    if (taken === undefined && found.state === 'open') {
      operation.transaction.put(slot, { ...found, state: 'moot', closedAt: operation.now });
    }
    const points = taken ?? (found.state === 'applied' ? found.points : undefined);
    const { number: memberNumber, balance } = account.member;
    return { memberNumber, points: points ?? 0, balance, alreadyRefunded: points === undefined };
  });
}

/** Lets the guest keep the points for what has been refunded so far. A further refund is listed on its own. */
export function dismissFoundRefund(
  ledger: Ledger,
  origin: Origin,
  purchaseId: number,
  { refundedCents }: { refundedCents?: number } = {},
): Promise<void> {
  return operate(ledger, origin, async (operation) => {
    const { transaction, now } = operation;
    const { slot, found, account } = await openFoundRefund(operation, purchaseId, refundedCents);
    if (found.state === 'applied') {
      throw new Refusal('INVALID_INPUT', `The points of purchase ${purchaseId} were already taken back`);
    }
    if (found.state !== 'open') return;
    const earning = account && (await readEarning(transaction, account.member, purchaseId));
    const waivedCents = found.waivedCents + (earning ? centsToBook(earning, found) : 0);
    transaction.put(slot, {
      ...found,
      waivedCents,
      state: 'dismissed',
      closedAt: now,
      closedBy: origin.actor,
    });
  });
}
