import * as z from 'zod/mini';
import type { Operation } from '../../ledger/operation.ts';
import type { Reader } from '../../store/reader.ts';
import { digest } from '../../store/slot.ts';
import { personList, type PersonPage } from './person-list.ts';

const dismissalSchema = z.object({ list: z.string(), at: z.int(), memberId: z.optional(z.string()) });
export type Dismissal = z.output<typeof dismissalSchema>;

const DISMISSALS = personList({ storedAs: 'DISMISSAL', listedAs: 'DISMISSED-BY', schema: dismissalSchema });

/** Lists a dismissal under who made it. Any other decision leaves an entry that names the person. */
export function recordDismissal(
  { transaction, program, origin: { actor }, now, random }: Operation,
  { list, id, memberId }: { list: string; id: string; memberId?: string },
): void {
  if (actor === undefined) return;
  const slot = DISMISSALS.slot(program.id, actor, digest(list, id, now, random(2 ** 30)));
  transaction.put(slot, { list, at: now, memberId });
}

/** The latest first. */
export async function readDismissals(
  reader: Reader,
  programId: number,
  page: PersonPage,
): Promise<{ position: string; dismissal: Dismissal }[]> {
  const listed = await DISMISSALS.read(reader, programId, page);
  return listed.map(({ position, done }) => ({ position, dismissal: done }));
}
