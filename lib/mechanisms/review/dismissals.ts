import * as z from 'zod/mini';
import type { Operation } from '../../ledger/operation.ts';
import type { Reader } from '../../store/reader.ts';
import { digest } from '../../store/slot.ts';

const dismissalSchema = z.object({ list: z.string(), at: z.int(), memberId: z.optional(z.string()) });
export type Dismissal = z.output<typeof dismissalSchema>;

const dismissalsOf = (programId: number, name: string) =>
  `${programId}#DISMISSED-BY#${digest(name.toLowerCase())}`;

/**
 * Lists a dismissal under who made it. It is an item of its own, because what was dismissed can be filed again or
 * approved later. Any other decision leaves an entry that names the person.
 */
export function recordDismissal(
  { transaction, program, origin: { actor }, now, random }: Operation,
  { list, id, memberId }: { list: string; id: string; memberId?: string },
): void {
  if (actor === undefined) return;
  const name = digest(list, id, now, random(2 ** 30));
  const summary = { list, at: now, memberId };
  const listing = () => ({
    listPk: dismissalsOf(program.id, actor),
    listSk: `${new Date(now).toISOString()}#${name}`,
    summary,
  });
  transaction.put(
    { pk: `${program.id}#DISMISSAL#${name}`, sk: 'DISMISSAL', schema: dismissalSchema, listing },
    summary,
  );
}

/** The latest first. */
export async function readDismissals(
  reader: Reader,
  programId: number,
  { person, before, limit }: { person: string; before: string; limit: number },
): Promise<{ position: string; dismissal: Dismissal }[]> {
  const range = {
    pk: dismissalsOf(programId, person),
    inLists: true,
    to: before,
    descending: true,
    limit: limit + 1,
  };
  const { items } = await reader.query(range);
  return items
    .map(({ listSk, summary }) => ({
      position: String(listSk),
      dismissal: z.parse(dismissalSchema, summary),
    }))
    .filter(({ position }) => position < before);
}
