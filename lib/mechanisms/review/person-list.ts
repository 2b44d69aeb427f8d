import * as z from 'zod/mini';
import type { Instant } from '../../domain/calendar.ts';
import type { Reader } from '../../store/reader.ts';
import { digest, type Slot } from '../../store/slot.ts';
import { timedPosition } from '../walk/timed-list.ts';

export interface PersonPage {
  person: string;
  /** A position, which is itself left out. */
  before: string;
  limit: number;
}

/**
 * Lists under a person's name one kind of thing that they did and that left no entry. Each record is an item of
 * its own, because the item for review that it is about can be filed again.
 */
export function personList<Done extends { at: Instant }>({
  storedAs,
  listedAs,
  schema,
}: {
  /** The kind's name in its items' keys. */
  storedAs: Uppercase<string>;
  /** The kind's name in the index. */
  listedAs: Uppercase<string>;
  schema: z.ZodMiniType<Done>;
}) {
  const partitionOf = (programId: number, person: string) =>
    `${programId}#${listedAs}#${digest(person.toLowerCase())}`;
  return {
    slot: (programId: number, person: string, id: string): Slot<Done> => ({
      pk: `${programId}#${storedAs}#${id}`,
      sk: storedAs,
      schema,
      listing: (done) => ({
        listPk: partitionOf(programId, person),
        listSk: timedPosition(done.at, id),
        summary: { ...done },
      }),
    }),

    /** The latest first. */
    async read(
      reader: Reader,
      programId: number,
      { person, before, limit }: PersonPage,
    ): Promise<{ position: string; done: Done }[]> {
      const range = { pk: partitionOf(programId, person), inLists: true, to: before, descending: true };
      const { items } = await reader.query({ ...range, limit: limit + 1 });
      return items
        .map(({ listSk, summary }) => ({ position: String(listSk), done: z.parse(schema, summary) }))
        .filter(({ position }) => position < before);
    },
  };
}
