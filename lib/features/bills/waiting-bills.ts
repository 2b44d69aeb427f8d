import * as z from 'zod/mini';
import type { Instant } from '../../domain/calendar.ts';
import { byId, holds } from '../../domain/members/identifiers.ts';
import type { Member } from '../../domain/members/member.ts';
import type { Ledger } from '../../ledger/ledger.ts';
import { reviewPartition } from '../../mechanisms/review/record.ts';
import { timedPosition } from '../../mechanisms/walk/timed-list.ts';
import { Reader } from '../../store/reader.ts';
import type { Key } from '../../store/slot.ts';
import { billSchema, WIDEST_GAP_MS, type PaidBill } from './match.ts';

// A receipt or a missed award that waits for a manager shows its bill in the index, where the matcher finds it.

export const WAITING_LISTS = { receipt: 'RECEIPTS', recovery: 'MISSED' } as const;

const MOST_READ = 2_000;
const stateSchema = z.object({ state: z.string() });

export interface WaitingBill {
  key: Key;
  bill: PaidBill;
}

async function readList(reader: Reader, programId: number, from: string, to: string): Promise<WaitingBill[]> {
  const { items } = await reader.query({
    pk: reviewPartition(programId),
    inLists: true,
    from,
    to,
    limit: MOST_READ,
  });
  return items.flatMap(({ pk, sk, summary }) => {
    const bill = z.safeParse(billSchema, summary).data;
    return bill ? { key: { pk, sk }, bill } : [];
  });
}

/** A page of the review list asks once for each of its rows. */
const receiptsByReader = new WeakMap<Reader, Promise<WaitingBill[]>>();

export function listedReceipts(reader: Reader, programId: number): Promise<WaitingBill[]> {
  const list = `${WAITING_LISTS.receipt}#`;
  const receipts = receiptsByReader.get(reader) ?? readList(reader, programId, list, `${list}~`);
  receiptsByReader.set(reader, receipts);
  return receipts;
}

/** Thousands can wait, so only those that were paid near this time are read. */
export function listedMissedAwards(reader: Reader, programId: number, near: Instant): Promise<WaitingBill[]> {
  const position = (at: Instant) => `${WAITING_LISTS.recovery}#${timedPosition(at, '~')}`;
  return readList(reader, programId, position(near - WIDEST_GAP_MS - 1), position(near + WIDEST_GAP_MS));
}

/** Those that were found for this member, among the oldest that wait. */
export async function listedMissedAwardsOf(reader: Reader, member: Member): Promise<WaitingBill[]> {
  const list = `${WAITING_LISTS.recovery}#`;
  const listed = await readList(reader, member.programId, list, `${list}~`);
  return listed.filter(({ bill }) => holds(member, byId(bill.memberId)));
}

/** The index may lag, so each item is read before it is believed. */
export async function stillWaiting<T extends WaitingBill>(
  reader: Reader,
  listed: readonly T[],
): Promise<T[]> {
  const items = await reader.getAll(listed.map(({ key }) => ({ ...key, schema: stateSchema })));
  return listed.filter((_, index) => items[index]?.state === 'open');
}

/** The member's receipts that wait for a manager, oldest first. */
export function waitingReceiptsOf(ledger: Ledger, member: Member): Promise<PaidBill[]> {
  return ledger.table.read(async (reader) => {
    const listed = await listedReceipts(reader, member.programId);
    const own = listed.filter(({ bill }) => holds(member, byId(bill.memberId)));
    return (await stillWaiting(reader, own)).map(({ bill }) => bill);
  });
}

export async function wasCreditedAsMissed(
  reader: Reader,
  programId: number,
  purchaseId: string,
): Promise<boolean> {
  const kind = WAITING_LISTS.recovery;
  const missed = await reader.get({
    pk: `${programId}#${kind}#${purchaseId}`,
    sk: kind,
    schema: stateSchema,
  });
  return missed?.state === 'credited';
}
