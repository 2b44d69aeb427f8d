import type { Day, Instant } from '../../domain/calendar.ts';
import { byId } from '../../domain/members/identifiers.ts';
import type { Entry } from '../../domain/points/entry.ts';
import { readEntriesBack } from '../../store/entries.ts';
import { loadMember } from '../../store/members.ts';
import type { Reader } from '../../store/reader.ts';
import { placeOf } from './rules/activity.ts';
import {
  visitsByDay,
  withVisits,
  type DayVisitTotals,
  type GuestTally,
  type Joining,
} from './rules/guest-tally.ts';

// What an entry means for its member's visits. It is worked out from entries alone, which never change, so no
// shard's count waits for another's: not even after a merge, whose two members are seldom in one shard.

/** A refund's purchase is nearly always among the latest few. */
const FIRST_PAGE = 10;
const LATER_PAGES = 200;

type EntryAddress = Pick<Entry, 'programId' | 'memberId' | 'seq'>;

export interface Lookup {
  reader: Reader;
  dayOf: (at: Instant) => Day;
}

async function* entriesBack(reader: Reader, last: EntryAddress): AsyncGenerator<Entry> {
  for (let seq = last.seq, limit = FIRST_PAGE; seq > 0; seq -= limit, limit = LATER_PAGES) {
    yield* await readEntriesBack(reader, { ...last, seq }, Math.min(limit, seq));
  }
}

/** The last entry of the member that a merge took in. */
async function absorbedBy(
  reader: Reader,
  { programId, memberId, detail }: Entry,
): Promise<EntryAddress | undefined> {
  if (detail.kind !== 'merge') return undefined;
  const member = await loadMember(reader, programId, byId(memberId));
  const absorbed = member?.absorbed.find(({ number }) => number === detail.absorbedNumber);
  return absorbed && { programId, memberId: absorbed.id, seq: absorbed.entries };
}

/** A member's own entries, and then each merged member's: the order in which refunds find a shared bill. */
async function* lineageBack(reader: Reader, last: EntryAddress): AsyncGenerator<Entry> {
  const merges: Entry[] = [];
  for await (const entry of entriesBack(reader, last)) {
    if (entry.detail.kind === 'merge') merges.unshift(entry);
    yield entry;
  }
  for (const merge of merges) {
    const absorbed = await absorbedBy(reader, merge);
    if (absorbed) yield* lineageBack(reader, absorbed);
  }
}

/** A refund counts where and when its purchase did, so that a check which is booked again is one visit. */
export async function visitTotalsOf(
  lookup: Lookup,
  entry: Entry,
): Promise<(DayVisitTotals & { place: string }) | undefined> {
  const { detail } = entry;
  if ((detail.kind !== 'purchase' && detail.kind !== 'refund') || detail.amountCents === 0) return undefined;
  if (detail.kind === 'purchase') {
    const place = placeOf(detail.purchase.source, detail.location);
    return { day: lookup.dayOf(detail.purchasedAt), place, visits: 1, spendCents: detail.amountCents };
  }

  const { purchase, amountCents } = detail;
  let refundedBefore = 0;
  for await (const earlier of purchase ? lineageBack(lookup.reader, { ...entry, seq: entry.seq - 1 }) : []) {
    const found = earlier.detail;
    if (found.kind !== 'purchase' && found.kind !== 'refund') continue;
    if (found.purchase?.id !== purchase?.id || found.purchase?.source !== purchase?.source) continue;
    refundedBefore += found.kind === 'refund' ? found.amountCents : -found.amountCents;
    const visit = refundedBefore < 0 && (await visitTotalsOf(lookup, earlier));
    if (visit)
      return { ...visit, visits: refundedBefore + amountCents < 0 ? 0 : -1, spendCents: -amountCents };
  }
  return { day: lookup.dayOf(entry.at), place: placeOf(entry.source), visits: 0, spendCents: -amountCents };
}

export function joiningOf({ at, source, detail }: Entry): Joining {
  const isSignup = detail.kind === 'signup';
  // Only Karma gives a location's id, be it through the till or through its events.
  const locationId = isSignup ? detail.locationId : undefined;
  return { at, isSignup, place: locationId === undefined ? placeOf(source) : placeOf('karma', locationId) };
}

export interface Merged {
  tally: GuestTally;
  absorbed: GuestTally;
  /** The later of the two, which turns out not to have been a new guest's. */
  secondJoining?: Joining;
}

export async function mergeTallies(lookup: Lookup, survivor: GuestTally, merge: Entry): Promise<Merged> {
  const last = await absorbedBy(lookup.reader, merge);
  const absorbed = last ? await replay(lookup, last) : { days: {} };
  const own = survivor.joining
    ? [survivor.joining]
    : (await readEntriesBack(lookup.reader, { ...merge, seq: 1 }, 1)).map(joiningOf);
  const [joining, secondJoining] = [...own, ...(absorbed.joining ? [absorbed.joining] : [])].sort(
    (a, b) => a.at - b.at,
  );
  return { tally: { ...withVisits(survivor, visitsByDay(absorbed)), joining }, absorbed, secondJoining };
}

async function replay(lookup: Lookup, last: EntryAddress): Promise<GuestTally> {
  const entries: Entry[] = [];
  for await (const entry of entriesBack(lookup.reader, last)) entries.push(entry);
  entries.reverse();
  let tally: GuestTally = { days: {}, joining: entries[0] && joiningOf(entries[0]) };
  for (const entry of entries) {
    const totals = await visitTotalsOf(lookup, entry);
    if (totals) tally = withVisits(tally, [totals]);
    if (entry.detail.kind === 'merge') ({ tally } = await mergeTallies(lookup, tally, entry));
  }
  return tally;
}
