import { randomUUID } from 'node:crypto';
import { Refusal } from '../../domain/refusal.ts';
import { programOf, type Ledger } from '../../ledger/ledger.ts';
import { parseItem } from '../../store/slot.ts';
import type { Transaction } from '../../store/transaction.ts';
import { ALL_STAFF, hashOf, staffKeySlot, staffSlot } from './items.ts';
import { normalStaffKey, numberedName, readStaffName, staffSchema, type Staff } from './roles.ts';

export type Grant = Pick<Staff, 'name' | 'role' | 'programId' | 'addedBy'> & { key: string };

export const keyHashOf = (key: string) => hashOf(normalStaffKey(key));

/** The last key that was made for a name, which is under a numbered name if an earlier one was revoked. */
export async function latestHolder(transaction: Transaction, name: string): Promise<Staff | undefined> {
  let staff = await transaction.peek(staffSlot(name));
  while (staff?.revoked && staff.successor !== undefined) {
    const next = await transaction.peek(staffSlot(staff.successor));
    // A restore can have lost the successor.
    if (!next) break;
    staff = next;
  }
  return transaction.get(staffSlot(staff?.name ?? name));
}

/** Entries, reports and dismissals know a person only by name, so no two people may ever have the same one. */
async function nameAfter(transaction: Transaction, revoked: Staff): Promise<string> {
  for (let number = 2; ; number++) {
    const name = numberedName(revoked.name, number);
    if (await transaction.peek(staffSlot(name))) continue;
    await transaction.get(staffSlot(name));
    transaction.put(staffSlot(revoked.name), { ...revoked, successor: name });
    return name;
  }
}

/**
 * Gives a name a key, of which only the hash is stored. A name that holds another key is refused, unless
 * `replace` is set. The key that a name already holds is left as it is, with its sessions. A name whose key was
 * revoked keeps its record, and the new key gets a numbered name.
 */
export function addStaff(ledger: Ledger, grant: Grant, options: { replace?: boolean } = {}): Promise<Staff> {
  return ledger.table.transact((transaction) => grantKey(ledger, transaction, grant, options));
}

export async function grantKey(
  ledger: Ledger,
  transaction: Transaction,
  { key, ...grant }: Grant,
  { replace = false } = {},
): Promise<Staff> {
  const asked = readStaffName(grant.name);
  if (grant.programId !== undefined) programOf(ledger, grant.programId);
  const keyHash = keyHashOf(key);

  transaction.expect(staffKeySlot(keyHash));
  const existing = await latestHolder(transaction, asked);
  if (existing && !existing.revoked) {
    if (existing.keyHash === keyHash) return existing;
    if (!replace)
      throw new Refusal('IDENTIFIER_TAKEN', `${existing.name} has a key already; revoke it first`);
    await dropKey(transaction, existing);
  }
  const holder = await transaction.get(staffKeySlot(keyHash));
  if (holder) throw new Refusal('IDENTIFIER_TAKEN', `That key belongs to ${holder.name}`);

  const name = existing?.revoked ? await nameAfter(transaction, existing) : (existing?.name ?? asked);
  const staff = { ...grant, name, keyHash, grantId: randomUUID(), addedAt: ledger.now() };
  transaction.put(staffSlot(name), staff);
  transaction.put(staffKeySlot(keyHash), { name });
  return staff;
}

/** The name's latest key and all its sessions stop working at once. Undefined if nobody has had that name. */
export async function revokeStaff(ledger: Ledger, name: string, by: string): Promise<Staff | undefined> {
  const asked = readStaffName(name);
  return ledger.table.transact(async (transaction) => {
    const staff = await latestHolder(transaction, asked);
    return staff && revokeKey(transaction, staff, { at: ledger.now(), by });
  });
}

export async function revokeKey(
  transaction: Transaction,
  staff: Staff,
  revoked: Staff['revoked'],
): Promise<Staff> {
  if (staff.revoked) return staff;
  transaction.put(staffSlot(staff.name), { ...staff, revoked });
  await dropKey(transaction, staff);
  return { ...staff, revoked };
}

async function dropKey(transaction: Transaction, { keyHash }: Staff): Promise<void> {
  await transaction.get(staffKeySlot(keyHash));
  transaction.delete(staffKeySlot(keyHash));
}

/** By name, the revoked included. */
export async function listStaff(ledger: Ledger): Promise<Staff[]> {
  const staff: Staff[] = [];
  for await (const items of ledger.table.queryAll(ALL_STAFF)) {
    staff.push(...items.map((item) => parseItem(staffSchema, item)));
  }
  return staff;
}
