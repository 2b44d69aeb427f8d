import pMap from 'p-map';
import { isWithin, localDay, type DayRange } from '../../domain/calendar.ts';
import { lineageOf, type Member } from '../../domain/members/member.ts';
import { entrySchema, type Entry, type EntryKind } from '../../domain/points/entry.ts';
import type { Program } from '../../domain/program.ts';
import { Refusal } from '../../domain/refusal.ts';
import { filedProgram, type Ledger } from '../../ledger/ledger.ts';
import { listMembers } from '../../mechanisms/walk/members.ts';
import { entriesThrough } from '../../store/entries.ts';
import { parseItem } from '../../store/slot.ts';
import { withEdits } from '../offers/rules/edits.ts';
import { editsOverTime } from '../offers/versions.ts';
import { pointsIssued, replay } from './rules.ts';

const MEMBERS_AT_ONCE = 16;

export interface Issued {
  signups: number;
  purchases: number;
  /** Never above 0. */
  refunds: number;
  total: number;
}

export interface Preview {
  programId: number;
  purchases: number;
  purchasesChanged: number;
  membersGaining: number;
  membersLosing: number;
  recorded: Issued;
  /** Today's rules on the same history. Unlike `recorded` where the rules have changed along the way. */
  current: Issued;
  proposed: Issued;
  /** `proposed` less `recorded`. */
  difference: Issued;
}

const nothingIssued = (): Issued => ({ signups: 0, purchases: 0, refunds: 0, total: 0 });

function add(issued: Issued, kind: EntryKind, points: number): void {
  issued[kind === 'signup' ? 'signups' : kind === 'refund' ? 'refunds' : 'purchases'] += points;
  issued.total += points;
}

async function entriesOf({ table }: Ledger, member: Member): Promise<Entry[]> {
  const entries: Entry[] = [];
  for (const { id, entries: seq } of lineageOf(member)) {
    for await (const items of table.queryAll(
      entriesThrough({ programId: member.programId, memberId: id, seq }),
    )) {
      entries.push(...items.map((item) => parseItem(entrySchema, item)));
    }
  }
  return entries;
}

/**
 * Replays every member's history under a proposed program, and counts what was booked in `range`. Writes nothing.
 * A deploy leaves managers' edits alone, so each purchase keeps those of its time, unless `keepsEdits` is off.
 */
export async function preview(
  ledger: Ledger,
  proposed: Program,
  range: DayRange = {},
  { keepsEdits = true } = {},
): Promise<Preview> {
  const current = filedProgram(ledger, proposed.id);
  if (proposed.currency !== current.currency) {
    throw new Refusal(
      'INVALID_INPUT',
      `The purchases are in ${current.currency}, and the new rules in ${proposed.currency}`,
    );
  }
  if ((range.from ?? -Infinity) > (range.until ?? Infinity)) {
    throw new Refusal('INVALID_INPUT', 'The first day is after the last');
  }
  const result: Preview = {
    programId: current.id,
    purchases: 0,
    purchasesChanged: 0,
    membersGaining: 0,
    membersLosing: 0,
    recorded: nothingIssued(),
    current: nothingIssued(),
    proposed: nothingIssued(),
    difference: nothingIssued(),
  };

  const editsAt = await editsOverTime(ledger, current.id);
  const under = (rules: Program, hasEdits: boolean) => ({
    rules,
    current,
    promotionsAt: (at: number) => withEdits(rules, hasEdits ? editsAt(at) : undefined).promotions,
  });
  const compare = async (member: Member) => {
    const entries = await entriesOf(ledger, member);
    const underCurrent = replay(member, entries, under(current, true));
    let gain = 0;
    for (const [entry, points] of replay(member, entries, under(proposed, keepsEdits))) {
      if (!isWithin(localDay(entry.at, current.timeZone), range)) continue;
      const { kind } = entry.detail;
      const difference = points - pointsIssued(entry);
      add(result.recorded, kind, pointsIssued(entry));
      add(result.current, kind, underCurrent.get(entry) ?? 0);
      add(result.proposed, kind, points);
      add(result.difference, kind, difference);
      if (kind === 'purchase') result.purchases++;
      if (kind === 'purchase' && difference !== 0) result.purchasesChanged++;
      gain += difference;
    }
    if (gain !== 0) result[gain > 0 ? 'membersGaining' : 'membersLosing']++;
  };
  for await (const members of listMembers(ledger, current.id)) {
    await pMap(members, compare, { concurrency: MEMBERS_AT_ONCE });
  }
  return result;
}
