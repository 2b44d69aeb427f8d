import * as z from 'zod/mini';
import type { Instant } from '../../domain/calendar.ts';
import { journal, journalPosition } from '../../store/entries.ts';
import type { Key, Slot } from '../../store/slot.ts';
import type { Table } from '../../store/table.ts';

const cursorSchema = z.object({
  /** Nothing booked before this is looked at. */
  from: z.int(),
  /** The journal position of the last line handed on. */
  through: z.string(),
  /** How many lines were handed on in each minute since `from`. A higher count shows one that came late. */
  minutes: z.record(z.string(), z.int()),
  /** Entries that the follower did not take, to hand on again. */
  retry: z.array(z.object({ pk: z.string(), sk: z.string(), at: z.int() })),
});
export type FollowerCursor = z.output<typeof cursorSchema>;

export function cursorSlot(programId: number, follower: string, shard: number): Slot<FollowerCursor> {
  return { pk: `${programId}#FOLLOWER#${follower}#${shard}`, sk: 'CURSOR', schema: cursorSchema };
}

const startSchema = z.object({ since: z.int() });

/** When the follower was first switched on. */
export function startSlot(programId: number, follower: string): Slot<z.output<typeof startSchema>> {
  return { pk: `${programId}#FOLLOWER#${follower}`, sk: 'START', schema: startSchema };
}

export interface Line extends Key {
  position: string;
  at: Instant;
  kind: unknown;
}

/** A shard of the journal from a time on. It trusts only the index's own keys, so that no damaged entry can stop it. */
export async function* readLines(
  table: Table,
  { programId, shard }: { programId: number; shard: number },
  from: Instant,
): AsyncGenerator<Line[]> {
  const range = { pk: journal(programId, shard), inLists: true, from: journalPosition(from), limit: 1_000 };
  for await (const items of table.queryAll(range)) {
    yield items.map(({ pk, sk, listSk, summary }) => {
      const position = String(listSk);
      return {
        pk,
        sk,
        position,
        at: Date.parse(position.slice(0, position.indexOf('#'))),
        kind: (summary as { kind?: unknown } | undefined)?.kind,
      };
    });
  }
}
