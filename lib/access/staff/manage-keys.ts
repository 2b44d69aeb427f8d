import { createHmac } from 'node:crypto';
import * as z from 'zod/mini';
import { Refusal } from '../../domain/refusal.ts';
import type { Ledger, Request } from '../../ledger/ledger.ts';
import { operateOnce } from '../../ledger/operation.ts';
import { staffSlot } from './items.ts';
import { grantKey, keyHashOf, latestHolder, revokeKey, type Grant } from './keys.ts';
import { hasRole, newStaffKey, readStaffName, type Staff } from './roles.ts';

/** A manager of one program reaches only the keys that are for that program alone. */
export function mayManage(manager: Staff, { programId }: Pick<Staff, 'programId'>): boolean {
  return hasRole(manager, 'manager') && (manager.programId === undefined || manager.programId === programId);
}

/**
 * The same for each repeat of a request, so that a double tap shows one key although none is stored. Only the
 * manager's browser has the session's token, so nothing in the table leads to the key.
 */
export function keyForRequest(sessionToken: string, requestId: string): string {
  let drawn = 0;
  return newStaffKey((bound) => {
    const mac = createHmac('sha256', sessionToken).update(`staff-key:${requestId}:${drawn++}`);
    return mac.digest().readUIntBE(0, 6) % bound;
  });
}

/** A manager gives someone a key. A late repeat does not bring back a key that has been revoked since. */
export async function addStaffAs(
  ledger: Ledger,
  request: Request,
  manager: Staff,
  grant: Omit<Grant, 'addedBy'>,
): Promise<void> {
  const name = readStaffName(grant.name);
  if (!mayManage(manager, grant))
    throw new Refusal('INVALID_INPUT', 'That key would work outside your program');
  await operateOnce(ledger, request, {
    content: ['addStaff', keyHashOf(grant.key), name, grant.role, grant.programId],
    outcome: z.object({}),
    async work({ transaction }) {
      // Even a revoked name keeps its record, and its entries, from a manager of another program.
      const earlier = await latestHolder(transaction, name);
      if (earlier && !mayManage(manager, earlier))
        throw new Refusal('IDENTIFIER_TAKEN', 'That name is taken');
      await grantKey(ledger, transaction, { ...grant, name, addedBy: manager.name });
      return {};
    },
  });
}

/** Revokes the grant that the manager was shown, and never a later one under the same name. */
export function revokeStaffAs(
  ledger: Ledger,
  manager: Staff,
  { name, grantId }: Pick<Staff, 'name' | 'grantId'>,
): Promise<void> {
  return ledger.table.transact(async (transaction) => {
    // Two managers who revoke each other at once must leave one of them.
    const [staff, self] = await transaction.getAll([staffSlot(name), staffSlot(manager.name)]);
    const isStillManager = self?.grantId === manager.grantId && !self.revoked;
    if (
      staff?.grantId !== grantId ||
      grantId === manager.grantId ||
      !isStillManager ||
      !mayManage(manager, staff)
    )
      throw new Refusal('INVALID_INPUT', 'That is not a key that you can revoke');
    await revokeKey(transaction, staff, { at: ledger.now(), by: manager.name });
  });
}
