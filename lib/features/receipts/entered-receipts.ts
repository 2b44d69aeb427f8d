import * as z from 'zod/mini';
import type { Operation } from '../../ledger/operation.ts';
import { personList, type PersonPage } from '../../mechanisms/review/person-list.ts';
import type { Reader } from '../../store/reader.ts';
import { digest } from '../../store/slot.ts';
import { paperReceiptSlot } from './items.ts';
import { paperReceiptSchema, type PaperReceipt } from './rules.ts';

const enteredSchema = z.extend(
  z.pick(paperReceiptSchema, {
    number: true,
    memberId: true,
    amountCents: true,
    timesBefore: true,
    state: true,
    points: true,
    closedAt: true,
    closedBy: true,
  }),
  { id: z.string(), at: z.int() },
);
/** One entering of a receipt that did not earn at once, and so left no entry in the name of who entered it. */
export type EnteredReceipt = z.output<typeof enteredSchema>;

/** It has a partition of its own in the index, since version 0.2 takes all that is in the other for dismissals. */
const ENTERED = personList({ storedAs: 'ENTERED', listedAs: 'ENTERED-BY', schema: enteredSchema });

const recordOf = (id: string, receipt: PaperReceipt): EnteredReceipt =>
  z.parse(enteredSchema, { ...receipt, id, at: receipt.enteredAt });

const nameOf = ({ id, at, timesBefore = 0 }: EnteredReceipt) => digest(id, at, timesBefore);

/** Stores a receipt that has just been entered. What became of the one that it replaces is kept in that one's record. */
export async function storeEntered(
  { transaction, program }: Operation,
  id: string,
  entered: PaperReceipt,
  replaced: PaperReceipt | undefined,
): Promise<void> {
  const receipt = replaced ? { ...entered, timesBefore: (replaced.timesBefore ?? 0) + 1 } : entered;
  transaction.put(paperReceiptSlot(program.id, id), receipt);
  for (const one of [replaced, receipt]) {
    if (!one || one.state === 'credited') continue;
    const record = recordOf(id, one);
    const slot = ENTERED.slot(program.id, one.enteredBy, nameOf(record));
    if (one === replaced) await transaction.get(slot);
    transaction.put(slot, record);
  }
}

/** The latest first. Each is read as it stands, so no decision has to keep its record up to date. */
export async function readEnteredReceipts(
  reader: Reader,
  programId: number,
  page: PersonPage,
): Promise<{ position: string; receipt: EnteredReceipt }[]> {
  const listed = await ENTERED.read(reader, programId, page);
  const stored = await reader.getAll(listed.map(({ done }) => paperReceiptSlot(programId, done.id)));
  return listed.map(({ position, done }, index) => {
    const current = stored[index] && recordOf(done.id, stored[index]);
    if (current && nameOf(current) === nameOf(done)) return { position, receipt: current };
    // Its number has been entered again, so it does not wait, even if the index is behind.
    return { position, receipt: done.state === 'open' ? { ...done, state: 'dismissed' } : done };
  });
}
