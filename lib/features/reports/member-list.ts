import pMap from 'p-map';
import type { Day } from '../../domain/calendar.ts';
import type { Member } from '../../domain/members/member.ts';
import type { Moment } from '../../domain/program.ts';
import { unknownCursor } from '../../domain/refusal.ts';
import type { Ledger } from '../../ledger/ledger.ts';
import { asOfNow } from '../../ledger/members/find-member.ts';
import { readMoment } from '../../ledger/rules-in-force.ts';
import { sharedTimeLimit, type TimeLimit } from '../../mechanisms/counting.ts';
import { listMembers, readListed, readMemberKeys } from '../../mechanisms/walk/members.ts';
import { EVERY_SHARD, SHARDS } from '../../store/layout.ts';
import { memberList, shardOf } from '../../store/members.ts';
import { readTallies } from './activity.ts';
import { asMailingListRow, withEmailStandings, type MemberWithEmails } from './email-standings.ts';
import { lastVisitOf } from './rules/guest-tally.ts';
import { asksLastVisit, fitsDetails, fitsLastVisit, type MemberFilter } from './rules/member-filter.ts';

const ROWS_PER_PAGE = 50;
const READ_AT_ONCE = 100;
/** A filter that few members fit gives a short page rather than a slow one. */
const MOST_EXAMINED = 2_000;
const SHARDS_AT_ONCE = 8;

export interface ListedMember {
  member: Member;
  lastVisit?: Day;
}

async function withLastVisits(
  ledger: Ledger,
  programId: number,
  members: Member[],
  timeLimit: TimeLimit,
): Promise<ListedMember[]> {
  const tallies = await readTallies(
    ledger,
    programId,
    members.map(({ number }) => number),
    timeLimit,
  );
  return members.map((member) => ({
    member,
    lastVisit: lastVisitOf(tallies.get(member.number) ?? { days: {} }),
  }));
}

/** Those of some stored members who fit the filter, as of now. */
async function select(
  ledger: Ledger,
  moment: Moment,
  stored: Member[],
  filter: MemberFilter & TimeLimit,
): Promise<Member[]> {
  const members = stored
    .flatMap((member) => (member.status === 'erased' ? [] : asOfNow(member, moment)))
    .filter((member) => fitsDetails(member, moment.program, filter));
  if (!asksLastVisit(filter)) return members;
  const listed = await withLastVisits(ledger, moment.program.id, members, { budgetMs: filter.budgetMs });
  return listed.flatMap(({ member, lastVisit }) => (fitsLastVisit(lastVisit, filter) ? member : []));
}

/** Every member of some shards who fits the filter, as of now, a page at a time. */
export async function* selectMembers(
  ledger: Ledger,
  programId: number,
  filter: MemberFilter & TimeLimit,
  shards: readonly number[] = EVERY_SHARD,
): AsyncGenerator<MemberWithEmails[]> {
  const moment = await readMoment(ledger, programId);
  const timeLimit = sharedTimeLimit(ledger, filter.budgetMs);
  for await (const stored of listMembers(ledger, programId, shards)) {
    const members = await select(ledger, moment, stored, { ...filter, ...timeLimit() });
    const listed = await ledger.table.read((reader) => withEmailStandings(reader, members));
    yield filter.consent === 'yes' ? listed.map(asMailingListRow) : listed;
  }
}

/** Member numbers are drawn at random, so one shard tells roughly how many there are. Reads at most `limit`. */
export async function estimateMembers({ table }: Ledger, programId: number, limit: number): Promise<number> {
  const range = { pk: memberList(programId, 0), inLists: true, limit };
  return (await table.read((reader) => reader.query(range))).items.length * SHARDS;
}

export interface MemberCount {
  count: number;
  /** `about`: scaled up from some shards. `atLeast`: even one shard was too large to read. */
  is: 'exact' | 'about' | 'atLeast';
}

/** How many members fit. It reads about as many as a page may, so a large program's count comes from a sample. */
export async function countMembers(
  ledger: Ledger,
  programId: number,
  filter: MemberFilter,
  { budgetMs, most = MOST_EXAMINED }: TimeLimit & { most?: number } = {},
): Promise<MemberCount> {
  const moment = await readMoment(ledger, programId);
  const timeLimit = sharedTimeLimit(ledger, budgetMs);
  const read = { members: 0, fitting: 0, shards: 0, isCutShort: false };
  async function countShard(shard: number): Promise<void> {
    // A shard that has been started is finished, since only whole shards can be scaled up.
    if (read.members >= most) return;
    let inShard = 0;
    for await (const stored of listMembers(ledger, programId, [shard])) {
      const { length } = await select(ledger, moment, stored, { ...filter, ...timeLimit() });
      read.fitting += length;
      read.members += stored.length;
      inShard += stored.length;
      read.isCutShort ||= inShard > most;
      if (read.isCutShort) return;
    }
    read.shards++;
  }
  await countShard(0);
  const concurrency = read.members * SHARDS_AT_ONCE > most ? 1 : SHARDS_AT_ONCE;
  await pMap(EVERY_SHARD.slice(1), countShard, { concurrency });
  if (read.isCutShort) return { count: read.fitting, is: 'atLeast' };
  if (read.shards === SHARDS) return { count: read.fitting, is: 'exact' };
  return { count: Number(((read.fitting * SHARDS) / read.shards).toPrecision(2)), is: 'about' };
}

function placeIn(cursor: string): { shard: number; after?: string } {
  const [, shard, after] = /^(\d\d?)(?:\.([\w-]{1,100}))?$/.exec(cursor) ?? [];
  if (Number(shard) < SHARDS) return { shard: Number(shard), after };
  throw unknownCursor();
}

/** One page of members, in a fixed order that means nothing. It can be short, or empty, and still have a `next`. */
export async function memberPage(
  ledger: Ledger,
  programId: number,
  filter: MemberFilter,
  { cursor = '0', budgetMs }: TimeLimit & { cursor?: string } = {},
): Promise<{ rows: ListedMember[]; next?: string }> {
  let { shard, after } = placeIn(cursor);
  const moment = await readMoment(ledger, programId);
  const timeLimit = sharedTimeLimit(ledger, budgetMs);
  const found: Member[] = [];
  // Shards that are read to their end at once are small, so the next read takes several.
  for (
    let width = 1, examined = 0;
    shard < SHARDS && found.length <= ROWS_PER_PAGE && examined < MOST_EXAMINED;
  ) {
    const { items, rest } = await readShards(ledger, programId, { shard, after, width });
    const stored = await ledger.table.read((reader) => readListed(reader, programId, items));
    found.push(...(await select(ledger, moment, stored, { ...filter, ...timeLimit() })));
    examined += items.length;
    width =
      items.length < (READ_AT_ONCE * 2) / 3 && rest.after === undefined
        ? Math.min(2 * width, SHARDS_AT_ONCE)
        : 1;
    ({ shard, after } = rest);
  }
  const last = found.length > ROWS_PER_PAGE ? found[ROWS_PER_PAGE - 1] : undefined;
  if (last) [shard, after] = [shardOf(last.number), last.id];
  return {
    rows: await withLastVisits(ledger, programId, found.slice(0, ROWS_PER_PAGE), timeLimit()),
    next: shard < SHARDS ? [shard, after].filter((part) => part !== undefined).join('.') : undefined,
  };
}

/** The index's next items from up to `width` shards, with no gap, and where the rest begin. */
async function readShards(
  { table }: Ledger,
  programId: number,
  from: { shard: number; after?: string; width: number },
) {
  const pages = await pMap(EVERY_SHARD.slice(from.shard, from.shard + from.width), (shard) => {
    const after = shard === from.shard ? from.after : undefined;
    return table.read((reader) => readMemberKeys(reader, { programId, shard, after, limit: READ_AT_ONCE }));
  });
  const unfinished = pages.findIndex(({ last }) => last !== undefined);
  const items = pages.slice(0, unfinished < 0 ? undefined : unfinished + 1).flatMap(({ listed }) => listed);
  const rest =
    unfinished < 0
      ? { shard: from.shard + pages.length, after: undefined }
      : { shard: from.shard + unfinished, after: items.at(-1)?.listSk };
  return { items, rest };
}
