import { lineageOf, type Member } from '../../domain/members/member.ts';
import type { Entry } from '../../domain/points/entry.ts';
import { readEntriesBack } from '../../store/entries.ts';
import type { Ledger } from '../ledger.ts';
import type { HistoryPage } from './history.ts';

const PURCHASES_WANTED = 5;
/** About what DynamoDB returns in one call. */
const MOST_LOOKED_BACK = 2_000;

export interface LastPurchases {
  /** The purchases and their refunds, newest first. */
  entries: Entry[];
  /** Too few were found, and there are older entries that were not read. */
  isCutShort: boolean;
}

const purchasesIn = (entries: readonly Entry[]) =>
  entries.filter(({ detail }) => detail.kind === 'purchase').slice(0, PURCHASES_WANTED);

const purchaseNamedBy = ({ detail }: Entry) =>
  'purchase' in detail && detail.purchase ? `${detail.purchase.source}:${detail.purchase.id}` : undefined;

/** A member's last five purchases. It reads nothing if the first page of their history has them, as it mostly does. */
export async function lastPurchasesOf(
  ledger: Ledger,
  member: Member,
  firstPage: HistoryPage,
): Promise<LastPurchases> {
  const older =
    purchasesIn(firstPage.entries).length < PURCHASES_WANTED && firstPage.next
      ? await readOlder(ledger, member, firstPage.entries)
      : [];
  const read = [...firstPage.entries, ...older];
  const purchases = purchasesIn(read);
  const names = purchases.map(purchaseNamedBy);
  return {
    entries: read.filter(
      (entry) =>
        purchases.includes(entry) ||
        (entry.detail.kind === 'refund' && names.includes(purchaseNamedBy(entry))),
    ),
    isCutShort: purchases.length < PURCHASES_WANTED && read.length < firstPage.total,
  };
}

async function readOlder({ table }: Ledger, member: Member, known: readonly Entry[]): Promise<Entry[]> {
  const runs = await table.read((reader) =>
    Promise.all(
      lineageOf(member).map(({ id, entries }) => {
        const seq = entries - known.filter(({ memberId }) => memberId === id).length;
        return readEntriesBack(reader, { programId: member.programId, memberId: id, seq }, MOST_LOOKED_BACK);
      }),
    ),
  );
  return runs.flat().sort((a, b) => b.at - a.at);
}
