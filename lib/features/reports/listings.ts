import type { Instant } from '../../domain/calendar.ts';
import { byId } from '../../domain/members/identifiers.ts';
import type { Member } from '../../domain/members/member.ts';
import type { Ledger } from '../../ledger/ledger.ts';
import { withNotes, type HistoryPage } from '../../ledger/members/history.ts';
import { journalPosition, readEntries } from '../../store/entries.ts';
import { EVERY_SHARD, readJournal, type JournalLine } from '../../store/journal.ts';
import { identitySlotAt, loadMember, memberIn, memberList } from '../../store/members.ts';
import type { Reader } from '../../store/reader.ts';
import type { Item } from '../../store/slot.ts';

const PAGE_SIZE = 200;

/** The members, as stored, that items of the index of members stand for. */
export async function readListed(
  reader: Reader,
  programId: number,
  listed: readonly Item[],
): Promise<Member[]> {
  const homes = await reader.getAll(listed.map(({ pk }) => identitySlotAt(pk)));
  const members: Member[] = [];
  for (const [index, { listSk }] of listed.entries()) {
    const atHome = memberIn(homes[index]);
    const member = atHome?.id === listSk ? atHome : await loadMember(reader, programId, byId(String(listSk)));
    // Otherwise they were merged into a member who has a place of their own in the list.
    if (member && member.id === listSk) members.push(member);
  }
  return members;
}

/** Every member as stored, erased ones too, a page at a time and in no useful order. */
export async function* listMembers(
  { table }: Ledger,
  programId: number,
  shards: readonly number[] = EVERY_SHARD,
): AsyncGenerator<Member[]> {
  for (const shard of shards) {
    // A member whose home is moving can be listed at both places for a moment.
    let previous: unknown;
    for await (const items of table.queryAll({
      pk: memberList(programId, shard),
      inLists: true,
      limit: PAGE_SIZE,
    })) {
      const listed = items.filter(({ listSk }, index) => listSk !== (items[index - 1]?.listSk ?? previous));
      previous = items.at(-1)?.listSk;
      yield await table.read((reader) => readListed(reader, programId, listed));
    }
  }
}

/** The shards' lines in one order of booking, holding a page of each at a time. */
async function* interleave(shards: AsyncGenerator<JournalLine[]>[]): AsyncGenerator<JournalLine[]> {
  let heads = shards.map((pages) => ({ pages, lines: [] as JournalLine[] }));
  while (heads.length > 0) {
    const spent = heads.filter(({ lines }) => lines.length === 0);
    await Promise.all(
      spent.map(async (head) => {
        const page = await head.pages.next();
        head.lines = page.done ? [] : page.value;
      }),
    );
    heads = heads.filter(({ lines }) => lines.length > 0);
    // Up to the earliest end of a page, no shard has anything more to come.
    const [horizon = ''] = heads.map(({ lines }) => lines.at(-1)?.position ?? '').sort();
    yield heads
      .flatMap(({ lines }) => lines.splice(0, lines.findLastIndex(({ position }) => position <= horizon) + 1))
      .sort((a, b) => (a.position < b.position ? -1 : 1));
  }
}

/** The program's entries booked from `from` and before `before`, oldest first, a page at a time. */
export async function* listEntries(
  { table }: Ledger,
  programId: number,
  { from, before }: { from?: Instant; before?: Instant },
): AsyncGenerator<HistoryPage['entries']> {
  const range = {
    programId,
    after: from === undefined ? undefined : journalPosition(from),
    before,
    pageSize: PAGE_SIZE,
  };
  for await (const lines of interleave(EVERY_SHARD.map((shard) => readJournal(table, { ...range, shard })))) {
    for (let start = 0; start < lines.length; start += PAGE_SIZE) {
      const page = lines.slice(start, start + PAGE_SIZE);
      yield await table.read(async (reader) => withNotes(reader, await readEntries(reader, page)));
    }
  }
}
