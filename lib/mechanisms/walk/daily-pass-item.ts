import * as z from 'zod/mini';
import type { Cursor } from '../../store/connection.ts';
import { memberList } from '../../store/members.ts';
import type { Reader } from '../../store/reader.ts';
import type { Slot } from '../../store/slot.ts';

/** Where the pass that began on `day` has got to. It is done when `shard` is past the last. */
const progressSchema = z.object({
  day: z.int(),
  /** The day on which the pass before it began. */
  previousDay: z.optional(z.int()),
  shard: z.int(),
  after: z.optional(z.record(z.string(), z.string())),
});
export type PassProgress = z.output<typeof progressSchema>;

export function passSlot(programId: number, name: Uppercase<string>): Slot<PassProgress> {
  return { pk: `${programId}#${name}`, sk: name, schema: progressSchema };
}

/** The keys of one page of a shard's members. */
export async function readMemberKeys(
  reader: Reader,
  { programId, shard, limit }: { programId: number; shard: number; limit: number },
  after?: Cursor,
): Promise<{ listed: { pk: string; memberId: string }[]; next?: Cursor }> {
  const { items, next } = await reader.query(
    { pk: memberList(programId, shard), inLists: true, limit },
    after,
  );
  return { listed: items.map(({ pk, listSk }) => ({ pk, memberId: String(listSk) })), next };
}
