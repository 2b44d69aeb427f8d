import pMap from 'p-map';
import { DAY_MS } from '../../domain/calendar.ts';
import { byId, byNumber } from '../../domain/members/identifiers.ts';
import type { Member } from '../../domain/members/member.ts';
import { isDetaching, type Entry } from '../../domain/points/entry.ts';
import type { Purchase } from '../../domain/points/purchase.ts';
import type { Ledger } from '../../ledger/ledger.ts';
import { readRecentEntries } from '../../ledger/members/recent-entries.ts';
import { readPurchaseRecords } from '../../ledger/points/purchases.ts';
import { followChanges, type Followed, type Follower } from '../../mechanisms/walk/follow.ts';
import { loadMember } from '../../store/members.ts';
import { Reader } from '../../store/reader.ts';
import { BrokenItem } from '../../store/slot.ts';
import { earningKey, earningOf, recentPurchases } from './earnings.ts';
import { DOUBLE_RECORD, doubleId, type StoredDouble } from './items.ts';
import { earnedLookAlikes, ENTRIES_SEARCHED } from './look-alikes.ts';
import { billOfEntry, matchOf } from './match.ts';

// The till's award looks nothing up, and neither does a merge. This follows them and does the looking.

const FOLLOWER = 'doubles';
/** The first run also covers what was booked between a deployment and that run. */
const FIRST_RUN_REACH_MS = 7 * DAY_MS;
/** A merge can bring together a receipt and a purchase of long ago. */
const ENTRIES_SEARCHED_AFTER_A_MERGE = 500;
const MOST_DETACHINGS_FOLLOWED = 20;
const MEMBERS_AT_ONCE = { concurrency: 4 };

const changesWhoHoldsWhat = (entry: Entry) => entry.detail.kind === 'merge' || isDetaching(entry);

type Pair = Pick<StoredDouble, 'receipt' | 'other'>;

/** A record names the member who earned it, and it may since have left with a detached user. */
async function holderIdOf(reader: Reader, programId: number, record: Purchase): Promise<string> {
  const leads = new Set([record.memberNumber]);
  for (const number of leads) {
    const member = await loadMember(reader, programId, byNumber(number));
    if (!member) continue;
    const held = await readPurchaseRecords(reader, member, record);
    if (held.some(({ purchase }) => earningKey(purchase) === earningKey(record))) return member.id;
    for (const { detail } of await readRecentEntries(reader, member, ENTRIES_SEARCHED_AFTER_A_MERGE)) {
      if (detail.kind === 'adjustment' && detail.otherNumber && leads.size <= MOST_DETACHINGS_FOLLOWED)
        leads.add(detail.otherNumber);
    }
  }
  return record.memberId;
}

/** The doubles that these entries of one member have made. */
async function pairsOf(reader: Reader, member: Member, entries: readonly Entry[]): Promise<Pair[]> {
  const isMerged = entries.some(changesWhoHoldsWhat);
  const purchases = await recentPurchases(
    reader,
    member,
    isMerged ? ENTRIES_SEARCHED_AFTER_A_MERGE : ENTRIES_SEARCHED,
  );
  const receipts = isMerged ? purchases.filter((entry) => billOfEntry(entry)?.via === 'receipt') : [];
  // A purchase can leave with a detached user before its own entry is checked, on the member that wrote it.
  const again = entries.some(isDetaching) ? purchases : receipts;
  const pairs: Pair[] = [];
  for (const entry of [...entries, ...again]) {
    const bill = billOfEntry(entry);
    const found = bill ? await earnedLookAlikes(reader, member, bill, purchases) : [];
    const others = found.filter(({ record }) => earningKey(record) !== earningKey(entry));
    const own = others.length > 0 && (await earningOf(reader, member, entry));
    if (!own || (own.bill.via === 'receipt' && own.record.whollyRefunded)) continue;
    const ownSide = { memberId: entry.memberId, seq: entry.seq, holderId: member.id };
    for (const { bill: other, record, isOwn } of others) {
      if (!matchOf(own.bill, other, { isOneMember: isOwn })) continue;
      const otherSide = {
        memberId: record.memberId,
        seq: record.seq,
        holderId: isOwn ? member.id : await holderIdOf(reader, member.programId, record),
      };
      // Of two receipts, the later is the one in doubt.
      const isOwnInDoubt =
        other.via !== 'receipt' || (own.bill.via === 'receipt' && own.record.creditedAt >= record.creditedAt);
      pairs.push(
        isOwnInDoubt ? { receipt: ownSide, other: otherSide } : { receipt: otherSide, other: ownSide },
      );
    }
  }
  return pairs;
}

/** What a person has decided stays decided. */
function file({ table, now }: Ledger, programId: number, pair: Pair): Promise<void> {
  const id = doubleId(pair.receipt, pair.other);
  const slot = DOUBLE_RECORD.slot(programId, id);
  return table.transact(async (transaction) => {
    const known = await transaction.get(slot);
    if (known && known.state !== 'open' && known.state !== 'moot') return;
    transaction.put(slot, {
      id,
      memberId: pair.receipt.holderId,
      ...pair,
      foundAt: known?.foundAt ?? now(),
      state: 'open',
    });
  });
}

async function check(ledger: Ledger, entries: readonly [Entry, ...Entry[]]): Promise<void> {
  const { programId, memberId } = entries[0];
  const pairs = await ledger.table.read(async (reader) => {
    const member = await loadMember(reader, programId, byId(memberId));
    return member && member.status !== 'erased' ? pairsOf(reader, member, entries) : [];
  });
  for (const pair of pairs) await file(ledger, programId, pair);
}

/** Puts on the review list every bill that has earned twice since the last run. */
export function findDoubles(
  ledger: Ledger,
  { shouldStop }: { shouldStop: () => boolean },
): Promise<Followed> {
  const follower: Follower = {
    name: FOLLOWER,
    wants: ({ summary }) => ['purchase', 'merge', 'adjustment'].includes(String(summary?.kind)),
    async take(entries) {
      const byMember = new Map<string, [Entry, ...Entry[]]>();
      for (const entry of entries.filter((one) => one.detail.kind === 'purchase' || changesWhoHoldsWhat(one)))
        byMember.set(entry.memberId, [entry, ...(byMember.get(entry.memberId) ?? [])]);
      const refusedOf = (own: [Entry, ...Entry[]]) =>
        check(ledger, own).then(
          () => [],
          (error: unknown) => {
            if (error instanceof BrokenItem) return own;
            throw error;
          },
        );
      return (await pMap(byMember.values(), refusedOf, MEMBERS_AT_ONCE)).flat();
    },
  };
  return followChanges(ledger, follower, { startedAt: ledger.now() - FIRST_RUN_REACH_MS, shouldStop });
}
