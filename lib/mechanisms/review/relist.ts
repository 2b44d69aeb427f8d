import type { Ledger } from '../../ledger/ledger.ts';
import { listedIds } from '../walk/timed-list.ts';
import type { ReviewItem, ReviewRecord } from './record.ts';

const ITEMS_PER_COMMIT = 25;

/**
 * Brings onto the review list the open items that version 0.2 filed, which had a timed list for each kind. It needs
 * no checkpoint, since an item leaves its old list as it joins the new one. Returns their new positions.
 */
export async function relist<Item extends ReviewItem>(
  { list, slot, positionOf }: ReviewRecord<Item>,
  ledger: Ledger,
  programId: number,
): Promise<string[]> {
  const ids: string[] = [];
  for await (const id of listedIds(ledger, { programId, list })) ids.push(id);
  const positions: string[] = [];
  while (ids.length > 0) {
    const batch = ids.splice(0, ITEMS_PER_COMMIT);
    const moved = await ledger.table.transact(async (transaction) => {
      const items = await transaction.getAll(batch.map((id) => slot(programId, id)));
      return batch.flatMap((id, index) => {
        const item = items[index];
        if (item?.state !== 'open') return [];
        // Writing an item back as it is gives it today's listing.
        transaction.put(slot(programId, id), item);
        return positionOf(item, id);
      });
    });
    positions.push(...moved);
  }
  return positions;
}
