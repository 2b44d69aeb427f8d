import type { Instant } from '../../domain/calendar.ts';
import { byId } from '../../domain/members/identifiers.ts';
import type { Member } from '../../domain/members/member.ts';
import { Refusal } from '../../domain/refusal.ts';
import { momentOf, type Ledger, type Origin } from '../../ledger/ledger.ts';
import { readMembers } from '../../ledger/members/find-member.ts';
import { operate, type Operation } from '../../ledger/operation.ts';
import { closeAsMoot, readOpenItems, type PageRequest } from '../../mechanisms/review/worklist.ts';
import { creditReceipt, outcomeOf, type ReceiptOutcome } from './credit-receipt.ts';
import { paperReceiptSlot, WAITING_RECEIPTS } from './items.ts';
import { requireReceiptKey, type PaperReceipt } from './rules.ts';

export type WaitingReceipt = PaperReceipt & { member: Member };

export interface ReceiptRef {
  number: string;
  /** Of the receipt as it was shown: a dismissed number can be entered again, with another amount. */
  enteredAt?: Instant;
}

/** The receipts that wait for a manager, oldest first. Needs Query and write access. */
export async function listWaitingReceipts(
  ledger: Ledger,
  programId: number,
  page: PageRequest = {},
): Promise<{ receipts: WaitingReceipt[]; next?: string }> {
  const moment = momentOf(ledger, programId);
  const slotOf = (key: string) => paperReceiptSlot(programId, key);
  const { open, members, next } = await ledger.table.read(async (reader) => {
    const listed = await readOpenItems(reader, { programId, list: WAITING_RECEIPTS, slotOf }, page);
    const memberIds = listed.open.map(({ memberId }) => memberId);
    return { ...listed, members: await readMembers(reader, moment, memberIds) };
  });
  const ofErased = open.filter(({ memberId }) => !members.has(memberId));
  await closeAsMoot(
    ledger,
    ofErased.map(({ number, memberId }) => ({ slot: slotOf(requireReceiptKey(number)), memberId })),
  );
  const receipts = open.flatMap((receipt) => {
    const member = members.get(receipt.memberId);
    return member ? { ...receipt, member } : [];
  });
  return { receipts, next };
}

async function openReceipt({ transaction, program }: Operation, { number, enteredAt }: ReceiptRef) {
  const slot = paperReceiptSlot(program.id, requireReceiptKey(number));
  const receipt = await transaction.get(slot);
  if (!receipt || (enteredAt ?? receipt.enteredAt) !== receipt.enteredAt)
    throw new Refusal('PURCHASE_NOT_FOUND', 'No such receipt waits for a manager');
  return { slot, receipt };
}

/** Credits a waiting receipt. A repeat gets the same figure and credits nothing more. */
export function approveReceipt(ledger: Ledger, origin: Origin, ref: ReceiptRef): Promise<ReceiptOutcome> {
  return operate(ledger, origin, async (operation) => {
    const { slot, receipt } = await openReceipt(operation, ref);
    if (receipt.state === 'dismissed') throw new Refusal('INVALID_INPUT', 'That receipt was dismissed');
    const account = await operation.open(byId(receipt.memberId));
    if (receipt.state !== 'open') return outcomeOf(account, receipt);
    const closed = await creditReceipt(account, receipt);
    operation.transaction.put(slot, closed);
    return outcomeOf(account, closed);
  });
}

export function dismissReceipt(ledger: Ledger, origin: Origin, ref: ReceiptRef): Promise<void> {
  return operate(ledger, origin, async (operation) => {
    const { slot, receipt } = await openReceipt(operation, ref);
    if (receipt.state === 'credited')
      throw new Refusal('INVALID_INPUT', 'That receipt was already credited; refund it instead');
    if (receipt.state !== 'open') return;
    operation.transaction.put(slot, {
      ...receipt,
      state: 'dismissed',
      closedAt: operation.now,
      closedBy: origin.actor,
    });
  });
}
