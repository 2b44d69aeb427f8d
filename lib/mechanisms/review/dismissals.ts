import * as z from 'zod/mini';
import type { Reader } from '../../store/reader.ts';
import { digest, type Listing } from '../../store/slot.ts';
import type { ReviewItem } from './record.ts';

const dismissalSchema = z.object({ list: z.string(), at: z.int(), memberId: z.optional(z.string()) });
export type Dismissal = z.output<typeof dismissalSchema>;

const dismissalsOf = (programId: number, name: string) =>
  `${programId}#DISMISSED-BY#${digest(name.toLowerCase())}`;

/** Lists a dismissed item under who dismissed it. Any other decision leaves an entry that names them. */
export function dismissed(
  programId: number,
  list: string,
  id: string,
  item: ReviewItem,
): Listing | undefined {
  const { state, closedAt: at, closedBy, memberId } = item;
  if (state !== 'dismissed' || at === undefined || closedBy === undefined) return undefined;
  return {
    listPk: dismissalsOf(programId, closedBy),
    listSk: `${new Date(at).toISOString()}#${digest(list, id)}`,
    summary: { list, at, memberId },
  };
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
