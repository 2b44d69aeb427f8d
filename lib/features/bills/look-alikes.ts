import { byId, holds } from '../../domain/members/identifiers.ts';
import type { Member } from '../../domain/members/member.ts';
import type { Entry } from '../../domain/points/entry.ts';
import type { Purchase } from '../../domain/points/purchase.ts';
import { Refusal } from '../../domain/refusal.ts';
import { loadMember } from '../../store/members.ts';
import { Reader } from '../../store/reader.ts';
import { hexDigest } from '../../store/slot.ts';
import { earningKey, earningOf, earningsOn, recentPurchases, type Earning } from './earnings.ts';
import { billOfEntry, matchOf, WIDEST_GAP_MS, type PaidBill, type Match } from './match.ts';
import { listedMissedAwards, listedReceipts, stillWaiting } from './waiting-bills.ts';

/** How far back among a member's entries a look-alike is looked for. */
export const ENTRIES_SEARCHED = 100;
/** More would tell a manager nothing new. */
const MOST_SHOWN = 5;

/** Another bill that is, or may be, the same one. */
export interface LookAlike extends PaidBill {
  match: Match;
  /** Names it and whether it has earned, so that a decision can say what it overruled. */
  key: string;
  /** What it earned. Absent while it waits for a manager. */
  record?: Purchase;
  /** The number of the member who has it, if that is another member. */
  otherMember?: number;
}

/** Refuses an approval until the person has seen these. */
export class LookAlikesFound extends Refusal {
  readonly lookAlikes: readonly LookAlike[];

  constructor(lookAlikes: readonly LookAlike[]) {
    super('NOT_AS_SHOWN', 'The same bill seems to have earned already, or to be waiting');
    this.lookAlikes = lookAlikes;
  }
}

/** The bills that have earned and match this one. `purchases` are the member's recent entries. */
export async function earnedLookAlikes(
  reader: Reader,
  member: Member,
  bill: PaidBill,
  purchases: readonly Entry[],
): Promise<(Earning & { match: Match; isOwn: boolean })[]> {
  const found = new Map<string, Earning & { match: Match; isOwn: boolean }>();
  for (const entry of purchases) {
    const candidate = billOfEntry(entry);
    if (!candidate || !matchOf(bill, candidate, { isOneMember: true })) continue;
    const earning = await earningOf(reader, member, entry);
    const match = earning && matchOf(bill, earning.bill, { isOneMember: true });
    if (match) found.set(earningKey(entry), { ...earning, match, isOwn: true });
  }
  for (const earning of bill.purchaseId === undefined
    ? []
    : await earningsOn(reader, member.programId, bill.purchaseId)) {
    const match = matchOf(bill, earning.bill, { isOneMember: false });
    const key = earningKey(earning.record);
    if (match && !found.has(key))
      found.set(key, { ...earning, match, isOwn: holds(member, byId(earning.record.memberId)) });
  }
  // A receipt whose points were taken back is a mistake that has been mended.
  return [...found.values()].filter(
    ({ bill: { via }, record }) => via !== 'receipt' || !record.whollyRefunded,
  );
}

async function waitingLookAlikes(reader: Reader, member: Member, bill: PaidBill) {
  const lists = await Promise.all([
    listedReceipts(reader, member.programId),
    bill.via === 'receipt' ? listedMissedAwards(reader, member.programId, bill.purchasedAt) : [],
  ]);
  const matching = lists.flat().flatMap((waiting) => {
    const isOwn = holds(member, byId(waiting.bill.memberId));
    const isItself = bill.via === 'receipt' && waiting.bill.receiptNumber === bill.receiptNumber;
    const match = !isItself && matchOf(bill, waiting.bill, { isOneMember: isOwn });
    // A purchase id earns once for a member, so whichever of the two comes second will earn nothing.
    return match && !(match === 'sure' && isOwn) ? { ...waiting, match, isOwn } : [];
  });
  return stillWaiting(reader, matching);
}

/**
 * What speaks against crediting a bill to this member: the same bill, earned or waiting. In an operation, pass
 * `transaction.aside()`: this only raises doubts, and whatever it misses in a race is found by `findDoubles`.
 */
export async function lookAlikesOf(reader: Reader, member: Member, bill: PaidBill): Promise<LookAlike[]> {
  const mayHaveOne = member.lastEntryAt >= bill.purchasedAt - WIDEST_GAP_MS;
  const purchases = mayHaveOne ? await recentPurchases(reader, member, ENTRIES_SEARCHED) : [];
  const earned = await earnedLookAlikes(reader, member, bill, purchases);
  const waiting = await waitingLookAlikes(reader, member, bill);
  const all = [
    ...earned.map(({ record, ...one }) => ({ ...one, record, key: hexDigest(earningKey(record)) })),
    ...waiting.map(({ key, ...one }) => ({ ...one, record: undefined, key: hexDigest(key.pk) })),
  ].sort((a, b) => Number(b.match === 'sure') - Number(a.match === 'sure'));

  const lookAlikes: LookAlike[] = [];
  for (const { bill: other, isOwn, ...rest } of all.slice(0, MOST_SHOWN)) {
    const holder = isOwn ? undefined : await loadMember(reader, member.programId, byId(other.memberId));
    lookAlikes.push({ ...other, ...rest, otherMember: holder?.number });
  }
  return lookAlikes;
}

export function requireOverruled(lookAlikes: readonly LookAlike[], overruled: readonly string[] = []): void {
  if (lookAlikes.some(({ key }) => !overruled.includes(key))) throw new LookAlikesFound(lookAlikes);
}

/**
 * For an approval. Returns the look-alikes that the person has overruled. One that still waits is no obstacle, since
 * its own approval will be checked. A command that overrules nothing may approve an item that was listed with this
 * doubt, and the pair then goes on the review list.
 */
export function checkAgain(
  lookAlikes: readonly LookAlike[],
  { overruled, wasListedWithDoubt }: { overruled?: readonly string[]; wasListedWithDoubt: boolean },
): readonly LookAlike[] {
  if (overruled === undefined && wasListedWithDoubt) return [];
  const earned = lookAlikes.filter(({ record }) => record);
  requireOverruled(earned, overruled);
  return earned;
}
