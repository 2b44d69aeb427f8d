import { mergesOf, type Member } from '../../domain/members/member.ts';
import type { Ledger, Origin } from '../../ledger/ledger.ts';
import { digest } from '../../store/slot.ts';
import { detach } from './detach.ts';

// A yes to "Was this you?" can be false, and an erasure cannot be undone. So a guest cannot erase a Karma user whom
// nothing but their yes has tied to their card.

export const unconfirmedUsersOf = ({ karmaUsers }: Member) =>
  karmaUsers.flatMap((user) => {
    const merge = mergesOf(user).find(({ isOnAYes }) => isOnAYes);
    return merge ? { userId: user.id, mergedAt: merge.at } : [];
  });

/** Returns whether there were any. */
export async function detachUnconfirmed(ledger: Ledger, origin: Origin, member: Member): Promise<boolean> {
  const users = unconfirmedUsersOf(member);
  for (const user of users) {
    const requestId = digest(member.id, user.mergedAt);
    await detach(ledger, { ...origin, requestId }, { ...user, mayLeaveDebt: false });
  }
  return users.length > 0;
}
