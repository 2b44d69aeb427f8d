import type { Instant } from '../../domain/calendar.ts';
import { merged } from '../../domain/members/merge.ts';
import { recordLapsed } from '../../domain/points/expiry.ts';
import type { Account } from '../account.ts';
import { issueFullCards } from '../points/stamps.ts';
import { timeOfMerge, usersBringing } from './brought.ts';
import { keysForHints, markAsProved, withoutHints } from './hints.ts';

/** Makes two members one, and returns the `timeOfMerge`. Whether they may become one is for `decideMerge` to say, in the linking feature. */
export async function mergeAccounts(survivor: Account, other: Account): Promise<Instant> {
  for (const { beforeMerge } of survivor.operation.hooks) await beforeMerge?.(survivor, other);
  const lapsed = await other.lapsed();
  if (lapsed.length > 0) survivor.setLapsed(recordLapsed(await survivor.lapsed(), lapsed));
  const { transaction } = survivor.operation;
  const [host, guest] = [survivor.member, other.member];
  const now = timeOfMerge(survivor.operation.now, host, guest);
  transaction.expect(...keysForHints(host), ...keysForHints(guest));
  const proved = [await withoutHints(transaction, host), await withoutHints(transaction, guest)] as const;
  // A hint is not among what a user brings: its owner may prove it, and must then keep it at a detaching.
  const karmaUsers = [
    ...usersBringing(proved[0], { host, other: guest, now, onlyTakesIn: guest.karmaUsers.length === 0 }),
    ...usersBringing(proved[1], { host, other: host, now }),
  ];
  survivor.absorb(other, { ...merged(host, guest, survivor.moment), karmaUsers });
  survivor.post(survivor.member, { kind: 'merge', absorbedNumber: guest.number });
  // One side may have an old mark for an address that the other has proved.
  await markAsProved(
    survivor,
    proved.flatMap(({ emails }) => emails),
  );
  issueFullCards(survivor);
  return now;
}
