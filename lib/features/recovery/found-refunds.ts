import type { Instant } from '../../domain/calendar.ts';
import { byId, holds } from '../../domain/members/identifiers.ts';
import { ownsPurchase, type Member } from '../../domain/members/member.ts';
import { karmaPurchase, type Purchase } from '../../domain/points/purchase.ts';
import { Refusal } from '../../domain/refusal.ts';
import type { Account } from '../../ledger/account.ts';
import { refundPurchase } from '../../ledger/points/refund.ts';
import { noteReportedRefund } from '../../ledger/points/reported-refunds.ts';
import type { ApprovableKind } from '../../mechanisms/review/kind.ts';
import { purchaseSlot } from '../../store/purchases.ts';
import type { Reader } from '../../store/reader.ts';
import { FOUND_REFUND_RECORD, foundRefundSlot } from './items.ts';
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
  const own = (await reader.getAll(earningSlots(member, purchaseId))).filter(
    (purchase) => purchase && ownsPurchase(member, purchase),
  );
  return own.find((purchase) => !purchase?.whollyRefunded) ?? own[0];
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

export interface RefundApproval {
  memberNumber: number;
  /** What approving it took back. A repeat gets the same figure and takes nothing more. */
  points: number;
  balance: number;
  /** The books already had it, so nothing was taken. */
  alreadyRefunded: boolean;
}

export const FOUND_REFUNDS: ApprovableKind<FoundRefund, ListedRefund, RefundApproval> = {
  record: FOUND_REFUND_RECORD,
  refusals: {
    unknown: (id) => new Refusal('PURCHASE_NOT_FOUND', `No refund of purchase ${id} has been found`),
    changed: (id) =>
      new Refusal('INVALID_INPUT', `More of purchase ${id} has been refunded since; look again`),
    tooLateToDismiss: {
      state: 'applied',
      because: (id) => `The points of purchase ${id} were already taken back`,
    },
  },
  wasDismissed: (id) => `The refund of purchase ${id} was dismissed`,

  expect({ memberId, purchaseId }, { members }) {
    const member = members.get(memberId);
    return member ? earningSlots(member, purchaseId) : [];
  },

  async describe(found, { reader, members }) {
    const { purchaseId, amountCents, refundedCents, purchasedAt, foundAt } = found;
    const member = members.get(found.memberId);
    const earning = member && (await readEarning(reader, member, purchaseId));
    if (!earning || centsToBook(earning, found) === 0) return undefined;
    const points = pointsToTake(earning, found);
    return { purchaseId, member, amountCents, refundedCents, points, purchasedAt, foundAt };
  },

  async onApprove(operation, { item: found, close }, { evenIfDismissed }) {
    const { purchaseId } = found;
    const account = await operation.find(byId(found.memberId));
    if (!account) throw new Refusal('MEMBER_NOT_FOUND', `The payer of purchase ${purchaseId} was erased`);
    if (!(await readEarning(operation.transaction, account.member, purchaseId))) {
      throw new Refusal('PURCHASE_NOT_FOUND', `Purchase ${purchaseId} has earned nothing to take back`);
    }
    const taken = await bookFoundRefund(account, evenIfDismissed ? { ...found, waivedCents: 0 } : found);
    if (taken === undefined && found.state === 'open') close('moot');
    const points = taken ?? (found.state === 'applied' ? found.points : undefined);
    const { number: memberNumber, balance } = account.member;
    return { memberNumber, points: points ?? 0, balance, alreadyRefunded: points === undefined };
  },

  /** The guest keeps the points for what has been refunded so far. A further refund is listed on its own. */
  async onDismiss(operation, found) {
    const account = await operation.find(byId(found.memberId));
    const earning = account && (await readEarning(operation.transaction, account.member, found.purchaseId));
    return { waivedCents: found.waivedCents + (earning ? centsToBook(earning, found) : 0) };
  },
};
