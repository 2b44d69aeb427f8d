import { karmaPurchase } from '../../domain/points/purchase.ts';
import type { Account } from '../../ledger/account.ts';
import type { Hooks } from '../../ledger/hooks.ts';
import { findPurchase, readPurchaseRecords, type Share } from '../../ledger/points/purchases.ts';
import { refundPurchase } from '../../ledger/points/refund.ts';
import { handCreditedSlot } from './items.ts';

// A purchase earns once per member, and until they are merged one guest can be two members: the till pays
// one, and the receipt is credited to the other. Nothing can tell before the merge, so the merge mends it.

/** Keeps a merge inside one transaction. */
const REMEMBERED = 10;

const slotOf = ({ member }: Account) => handCreditedSlot(member.programId, member.id);

/** The list changes only along with its member, so a commit need not depend on it. */
async function handCredited(account: Account): Promise<number[]> {
  return (await account.operation.transaction.peek(slotOf(account)))?.purchaseIds ?? [];
}

export async function noteHandCredited(account: Account, purchaseIds: readonly number[]): Promise<void> {
  const all = new Set([...(await handCredited(account)), ...purchaseIds]);
  account.operation.transaction.put(slotOf(account), { purchaseIds: [...all].slice(-REMEMBERED) });
}

/** After a detaching: each of the two remembers the receipts that it holds, for its next merge. */
export async function divideHandCredited(from: Account, to: Account): Promise<void> {
  const all = await handCredited(from);
  for (const account of all.length > 0 ? [from, to] : []) {
    const purchaseIds = [];
    for (const id of all) {
      const records = await readPurchaseRecords(
        account.operation.transaction.aside(),
        account.member,
        karmaPurchase(id),
      );
      if (records.some(({ isOwn, purchase }) => isOwn && purchase.receiptNumber !== undefined))
        purchaseIds.push(id);
    }
    account.operation.transaction.put(slotOf(account), { purchaseIds });
  }
}

/** Before a merge: takes back each receipt whose purchase has also earned for the other member. */
async function takeBackDoubleCredits(survivor: Account, other: Account): Promise<void> {
  survivor.operation.transaction.expect(slotOf(survivor), slotOf(other));
  const [own, inherited] = [await handCredited(survivor), await handCredited(other)];
  for (const purchaseId of new Set([...own, ...inherited])) {
    const purchase = karmaPurchase(purchaseId);
    const [byHand, twin] = inherited.includes(purchaseId) ? [other, survivor] : [survivor, other];
    const [credit, twinCredit] = [await findPurchase(byHand, purchase), await findPurchase(twin, purchase)];
    if (!credit?.isOwn || !twinCredit?.isOwn) continue;
    // A receipt that was credited to the wrong one of the two, and taken back, has been mended already.
    const wasMended = twin === survivor && own.includes(purchaseId) && twinCredit.purchase.whollyRefunded;
    // After an earlier merge the member may hold the till's own earning too, which must stay. Version 0.2 marked no receipt.
    const records = await readPurchaseRecords(byHand.operation.transaction, byHand.member, purchase);
    const isReceipt: Share = (found) => found.purchase.receiptNumber !== undefined;
    if (!wasMended)
      await refundPurchase(byHand, purchase, {}, records.some(isReceipt) ? isReceipt : undefined);
  }
  if (inherited.length > 0) await noteHandCredited(survivor, inherited);
}

export const receiptHooks: Hooks = { beforeMerge: takeBackDoubleCredits };
