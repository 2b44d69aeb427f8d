import type { Instant } from '../../domain/calendar.ts';
import type { Ledger } from '../../ledger/ledger.ts';
import { withNotes, type HistoryPage } from '../../ledger/members/history.ts';
import { readJournal, type JournalLine } from '../../mechanisms/walk/journal.ts';
import { journalPosition, readEntries } from '../../store/entries.ts';
import { EVERY_SHARD } from '../../store/layout.ts';

const PAGE_SIZE = 200;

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
