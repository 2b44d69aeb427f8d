import type { Identifier } from '../../domain/members/identifiers.ts';
import type { Member } from '../../domain/members/member.ts';
import { merged } from '../../domain/members/merge.ts';
import { recordLapsed } from '../../domain/points/expiry.ts';
import type { Account } from '../account.ts';
import type { Ledger, Origin } from '../ledger.ts';
import { operate } from '../operation.ts';
import { issueFullCards } from '../points/stamps.ts';

/** Makes two members one. Afterwards both identifiers find the survivor, so a repeat has nothing to do. */
export function merge(
  ledger: Ledger,
  origin: Origin,
  { from, into }: { from: Identifier; into: Identifier },
): Promise<{ member: Member; changed: boolean }> {
  return operate(ledger, origin, async (operation) => {
    const survivor = await operation.open(into);
    const other = await operation.open(from);
    await mergeAccounts(survivor, other);
    return { member: survivor.member, changed: survivor !== other };
  });
}

export async function mergeAccounts(survivor: Account, other: Account): Promise<void> {
  if (survivor === other) return;
  for (const { beforeMerge } of survivor.operation.hooks) await beforeMerge?.(survivor, other);
  const lapsed = await other.lapsed();
  if (lapsed.length > 0) survivor.setLapsed(recordLapsed(await survivor.lapsed(), lapsed));
  survivor.absorb(other, merged(survivor.member, other.member, survivor.moment));
  survivor.post(survivor.member, { kind: 'merge', absorbedNumber: other.member.number });
  issueFullCards(survivor);
}
