import type { Hooks } from '../../ledger/hooks.ts';
import { overuseSlot } from './items.ts';

export const voucherHooks: Hooks = {
  /**
   * If another checkout had the same discount and still waits for a manager, the code's use passes to that
   * checkout. The code has then paid for exactly one discount, and there is nothing left to review.
   */
  async beforeUndoUse({ transaction, now }, { programId, overuseIds = [] }) {
    const overuses = await transaction.getAll(overuseIds.map((id) => overuseSlot(programId, id)));
    const next = overuses.find((overuse) => overuse?.state === 'open');
    if (!next) return undefined;
    transaction.put(overuseSlot(programId, next.id), { ...next, state: 'moot', closedAt: now });
    return { usedBy: next.usedBy, closedAt: next.at };
  },
};
