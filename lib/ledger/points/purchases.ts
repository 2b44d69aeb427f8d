import type { Identifier } from '../../domain/members/identifiers.ts';
import { hasDetachableUser, ownsPurchase, type Member } from '../../domain/members/member.ts';
import type { Entry } from '../../domain/points/entry.ts';
import type { Purchase, PurchaseRef } from '../../domain/points/purchase.ts';
import { identitySlot, userScope } from '../../store/members.ts';
import { purchaseSlot } from '../../store/purchases.ts';
import type { Reader } from '../../store/reader.ts';
import type { Key, Slot } from '../../store/slot.ts';
import type { Account } from '../account.ts';
import type { Ledger } from '../ledger.ts';
import { ownScopeOf } from '../members/brought.ts';
import type { Operation } from '../operation.ts';

/** The keys known before the member is read. For one who joined through Karma, they are all it takes. */
export function keysForPurchase(programId: number, member: Identifier, purchase: PurchaseRef): Key[] {
  const identity = identitySlot(programId, member);
  if (member.kind !== 'user') return [identity];
  return [identity, purchaseSlot(programId, purchase, userScope(programId, member.value))];
}

export function openForPurchase(
  operation: Operation,
  member: Identifier,
  purchase: PurchaseRef,
): Promise<Account> {
  return operation.open(member, (scopes) =>
    scopes.map((scope) => purchaseSlot(operation.program.id, purchase, scope)),
  );
}

/** Two members who split a bill and were then merged both hold it. This says whose share is meant. */
export type Share = (found: { purchase: Purchase; scope: string }) => boolean;

export interface FoundPurchase {
  slot: Slot<Purchase>;
  scope: string;
  purchase: Purchase;
  /** False if it earned for an earlier holder of the member's Karma user, since unlinked or erased. */
  isOwn: boolean;
}

/** The purchase, if it has earned under any identity this member has had. */
export function findPurchase(
  { member, operation }: Account,
  ref: PurchaseRef,
  share?: Share,
): Promise<FoundPurchase | undefined> {
  return findPurchaseWith(operation.transaction, member, ref, share);
}

/** The record that the member's next refund of this purchase would work from. */
export async function readPurchase(
  ledger: Ledger,
  member: Member,
  ref: PurchaseRef,
  share?: Share,
): Promise<Purchase | undefined> {
  const found = await ledger.table.read((reader) => findPurchaseWith(reader, member, ref, share));
  return found?.isOwn ? found.purchase : undefined;
}

/** The share that one entry credited. */
export const shareCreditedBy =
  ({ memberNumber, seq }: Pick<Entry, 'memberNumber' | 'seq'>): Share =>
  ({ purchase }) =>
    purchase.memberNumber === memberNumber && purchase.seq === seq;

/** Every record of the purchase under the member's scopes. */
export async function readPurchaseRecords(
  reader: Reader,
  member: Member,
  ref: PurchaseRef,
): Promise<FoundPurchase[]> {
  const places = member.purchaseScopes.map((scope) => ({
    scope,
    slot: purchaseSlot(member.programId, ref, scope),
  }));
  const purchases = await reader.getAll(places.map(({ slot }) => slot));
  return places.flatMap((place, index) => {
    const purchase = purchases[index];
    return purchase ? { ...place, purchase, isOwn: ownsPurchase(member, purchase) } : [];
  });
}

async function findPurchaseWith(
  reader: Reader,
  member: Member,
  ref: PurchaseRef,
  share: Share = () => true,
): Promise<FoundPurchase | undefined> {
  const found = (await readPurchaseRecords(reader, member, ref)).filter(share);
  const own = found.filter(({ isOwn }) => isOwn);
  // Where nobody says which share is meant, refunds work through them in turn.
  return own.find(({ purchase }) => !purchase.whollyRefunded) ?? own[0] ?? found[0];
}

/** Under the Karma user where there is one, so that it is still found after an erasure and a new enrolment. */
export function scopeOfNewPurchase(member: Member, addressedBy: Identifier): string {
  return addressedBy.kind === 'user' ? userScope(member.programId, addressedBy.value) : ownScopeOf(member);
}

/** The part of an entry's detail that says under which scope it was made. */
export const scopeDetail = (member: Member, scope: string | undefined) =>
  hasDetachableUser(member) && scope !== undefined ? { scope } : {};
