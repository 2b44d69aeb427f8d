import type { Ledger } from '../../ledger/ledger.ts';
import { Draft, kindOf, programIdOf } from '../../store/draft.ts';
import { optOutSchema, type OptOut } from '../../store/opt-outs.ts';
import { keyOf, parseItem, type Item } from '../../store/slot.ts';
import type { FollowUp } from './books.ts';

export const isOptOut = (item: Item) => kindOf(item) === 'OPT-OUT';

/** Each "no" that an address has given since the moment that was restored. `old` holds the old table's. */
export function lostOptOuts(draft: Draft, old: readonly Item[]): FollowUp[] {
  return old.filter(isOptOut).flatMap((item) => {
    const slot = { ...keyOf(item), schema: optOutSchema };
    const optOut = parseItem(optOutSchema, item);
    const isLost = (known?: OptOut) =>
      optOut.endedAt === undefined && optOut.at > (known?.endedAt ?? known?.at ?? -Infinity);
    if (!isLost(draft.get(slot))) return [];
    return {
      description: `program ${programIdOf(item)}: An address that said no to marketing says so again.`,
      apply: ({ table }: Ledger) =>
        table.transact(async (transaction) => {
          if (isLost(await transaction.get(slot))) transaction.put(slot, optOut);
        }),
    };
  });
}
