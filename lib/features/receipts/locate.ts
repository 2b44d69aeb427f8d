import type { Ledger } from '../../ledger/ledger.ts';
import { Reader } from '../../store/reader.ts';
import { paperReceiptSlot } from './items.ts';
import { receiptIdentity, receiptKey, requireReceiptKey, type PaperReceipt } from './rules.ts';

/** The widest that a till pads the last part of a receipt's number. */
const MOST_DIGITS = 10;

/** The keys under which version 0.2 may have stored this receipt, which depended on how it was typed. */
function olderKeys(number: string): string[] {
  const [, head, digits] = /^(.+?)(\d+)$/.exec(receiptIdentity(number)) ?? [];
  const padded =
    digits === undefined
      ? []
      : Array.from({ length: MOST_DIGITS }, (_, width) => `${head ?? ''}${digits.padStart(width + 1, '0')}`);
  return [number, ...padded].flatMap((spelling) => receiptKey(spelling) ?? []);
}

/**
 * The id of a receipt number's item, and what is stored there. A receipt is stored under its `receiptKey`, unless
 * another number with the same key was there first.
 */
export async function locateReceipt(
  reader: Reader,
  programId: number,
  number: string,
): Promise<{ id: string; receipt?: PaperReceipt }> {
  requireReceiptKey(number);
  const identity = receiptIdentity(number);
  // No `receiptKey` has a lower-case letter, so the spare id is never another receipt's usual one.
  const [usual, spare] = [receiptKey(identity) ?? requireReceiptKey(number), `also-${identity}`];
  const ids = [...new Set([usual, spare, ...olderKeys(number)])];
  const stored = await reader.getAll(ids.map((id) => paperReceiptSlot(programId, id)));
  const own = ids.flatMap((id, index) => {
    const receipt = stored[index];
    return receipt && receiptIdentity(receipt.number) === identity ? { id, receipt } : [];
  });
  // Version 0.2 could hold one receipt under two spellings.
  const inState = (...states: PaperReceipt['state'][]) =>
    own.find(({ receipt }) => states.includes(receipt.state));
  return inState('open') ?? inState('credited', 'earned') ?? own[0] ?? { id: stored[0] ? spare : usual };
}

export function findReceipt(
  ledger: Ledger,
  programId: number,
  number: string,
): ReturnType<typeof locateReceipt> {
  return ledger.table.read((reader) => locateReceipt(reader, programId, number));
}
