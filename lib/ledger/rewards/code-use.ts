import { byId } from '../../domain/members/identifiers.ts';
import type { CodeUser, Redemption } from '../../domain/rewards/redemption.ts';
import { redemptionSlot } from '../../store/redemptions.ts';
import type { Operation } from '../operation.ts';
import { rewardDetail } from './issue-reward.ts';

/** Closes a code that the caller has found open. An erased member's history takes no more entries. */
export async function markUsed(
  operation: Operation,
  redemption: Redemption,
  checkout: Pick<CodeUser, 'reference' | 'amountCents'> = {},
): Promise<void> {
  const { source, actor } = operation.origin;
  const account = await operation.find(byId(redemption.memberId));
  const entry = account?.post(account.member, { kind: 'codeUse', ...rewardDetail(redemption) });
  operation.transaction.put(redemptionSlot(redemption.programId, redemption.id), {
    ...redemption,
    state: 'used',
    closedAt: entry?.at ?? operation.now,
    usedBy: { source, actor, ...checkout },
  });
}

export function isUsedBy({ origin }: Operation, { state, usedBy }: Redemption, reference: string): boolean {
  return state === 'used' && usedBy?.source === origin.source && usedBy.reference === reference;
}

/** Makes a used code usable again, unless a hook hands its use to another checkout. */
export async function undoUse(operation: Operation, redemption: Redemption): Promise<void> {
  const { transaction, hooks } = operation;
  const slot = redemptionSlot(redemption.programId, redemption.id);
  for (const { beforeUndoUse } of hooks) {
    const otherUse = await beforeUndoUse?.(operation, redemption);
    if (otherUse) {
      transaction.put(slot, { ...redemption, ...otherUse });
      return;
    }
  }
  const account = await operation.find(byId(redemption.memberId));
  account?.post(account.member, { kind: 'codeRelease', ...rewardDetail(redemption) });
  transaction.put(slot, { ...redemption, state: 'issued', closedAt: undefined, usedBy: undefined });
}
