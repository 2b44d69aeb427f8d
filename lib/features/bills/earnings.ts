import pMap from 'p-map';
import { byId, holds } from '../../domain/members/identifiers.ts';
import type { Member } from '../../domain/members/member.ts';
import { entrySchema, type Entry } from '../../domain/points/entry.ts';
import { KARMA_SOURCE, purchaseSchema, type Purchase } from '../../domain/points/purchase.ts';
import type { Ledger } from '../../ledger/ledger.ts';
import { readRecentEntries } from '../../ledger/members/recent-entries.ts';
import { readPurchaseRecords } from '../../ledger/points/purchases.ts';
import { entriesThrough, entrySlot } from '../../store/entries.ts';
import { scanAll } from '../../store/inventory.ts';
import { purchaseList, purchaseSlotAt } from '../../store/purchases.ts';
import { Reader } from '../../store/reader.ts';
import { parseItem } from '../../store/slot.ts';
import { billOfEntry, type PaidBill } from './match.ts';
import { wasCreditedAsMissed } from './waiting-bills.ts';

/** No more payers than this split a bill. */
const MOST_EARNERS = 50;
const NO_LAST_SEQ = 9_999_999_999;

/** A bill that has earned. */
export interface Earning {
  bill: PaidBill;
  record: Purchase;
}

export type EarningAddress = Pick<Purchase, 'memberId' | 'seq'>;

export const earningKey = ({ memberId, seq }: EarningAddress) => `${memberId}/${seq}`;

/** The latest purchase entries that may be the member's. A detached user's earlier ones stayed where they were written. */
export async function recentPurchases(reader: Reader, member: Member, limit: number): Promise<Entry[]> {
  const { programId, formerIds = [] } = member;
  const former = formerIds.filter((id) => !holds(member, byId(id)));
  const [own, ...pages] = await Promise.all([
    readRecentEntries(reader, member, limit),
    ...former.map(async (memberId) => {
      const range = entriesThrough({ programId, memberId, seq: NO_LAST_SEQ });
      const { items } = await reader.query({ ...range, descending: true, limit });
      return items.map((item) => parseItem(entrySchema, item));
    }),
  ]);
  return [own, ...pages].flat().filter(({ detail }) => detail.kind === 'purchase');
}

async function asEarning(
  reader: Reader,
  entry: Entry | undefined,
  record: Purchase,
): Promise<Earning | undefined> {
  const bill = entry && billOfEntry(entry, record);
  if (!bill) return undefined;
  // A missed award that version 0.1 found has no location, so only its own item tells it from a receipt.
  const isUnsure = bill.via === 'receipt' && bill.receiptNumber === undefined;
  const wasMissed = isUnsure && (await wasCreditedAsMissed(reader, entry.programId, record.id));
  return { bill: wasMissed ? { ...bill, via: 'recovery' } : bill, record };
}

/** What a purchase entry earned, if the purchase is still this member's. */
export async function earningOf(
  reader: Reader,
  member: Member,
  entry: Entry | undefined,
): Promise<Earning | undefined> {
  if (entry?.detail.kind !== 'purchase') return undefined;
  const records = await readPurchaseRecords(reader, member, entry.detail.purchase);
  const record = records.find(({ purchase }) => earningKey(purchase) === earningKey(entry))?.purchase;
  return record && asEarning(reader, entry, record);
}

/** Whoever has earned on a Karma purchase, as far as the index knows. */
export async function earningsOn(reader: Reader, programId: number, purchaseId: string): Promise<Earning[]> {
  const { items } = await reader.query({
    pk: purchaseList(programId, purchaseId),
    inLists: true,
    limit: MOST_EARNERS,
  });
  const stored = await reader.getAll(items.map(({ pk, sk }) => ({ pk, sk, schema: purchaseSchema })));
  const records = stored.filter((record) => record !== undefined);
  const entries = await reader.getAll(
    records.map(({ memberId, seq }) => entrySlot({ programId, memberId, seq })),
  );
  const earnings = await pMap(records, (record, index) => asEarning(reader, entries[index], record), {
    concurrency: 1,
  });
  return earnings.filter((earning) => earning !== undefined);
}

const PURCHASES_PER_COMMIT = 50;

/** Lists by their ids the Karma purchases that version 0.2 and earlier stored. It scans the table, and can be run again. */
export async function listOlderPurchases({ table }: Ledger, programId: number): Promise<number> {
  let listed = 0;
  for await (const items of scanAll(table)) {
    const unlisted = items.filter(
      ({ pk, sk, source, listPk }) =>
        pk.startsWith(`${programId}#PURCHASE#`) && sk === 'PURCHASE' && source === KARMA_SOURCE && !listPk,
    );
    listed += unlisted.length;
    while (unlisted.length > 0) {
      const slots = unlisted.splice(0, PURCHASES_PER_COMMIT).map(({ pk }) => purchaseSlotAt(programId, pk));
      await table.transact(async (transaction) => {
        transaction.expect(...slots);
        for (const slot of slots) {
          // Writing a record back as it is adds its listing.
          const purchase = await transaction.get(slot);
          if (purchase) transaction.put(slot, purchase);
        }
      });
    }
  }
  return listed;
}
