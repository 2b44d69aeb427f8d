import pMap from 'p-map';
import { localDay, startOfDay, type Day } from '../../domain/calendar.ts';
import { momentOf, programOf, type Ledger } from '../../ledger/ledger.ts';
import { programInForce } from '../../ledger/rules-in-force.ts';
import { countJournal, type OpenCount, type TimeLimit } from '../../mechanisms/counting.ts';
import { readJournal, type JournalLine } from '../../mechanisms/walk/journal.ts';
import { EVERY_SHARD } from '../../store/layout.ts';
import { clearActivity } from './items/activity.ts';
import { deleteTotals, readTotals, saveTotals } from './items/totals.ts';
import { ReportBuilder, type Report, type ReportRange } from './rules/report.ts';
import { count, dayFinder } from './rules/totals.ts';

/** Also how much an interrupted report can lose of each shard. */
const PAGE_SIZE = 1_000;
const SHARDS_AT_ONCE = { concurrency: 8 };

/**
 * The points outstanding and what moved them. It stores the totals of settled entries as it goes, so the
 * next report reads only newer ones, even if this one runs out of time. Needs Query, BatchGetItem and PutItem.
 */
export async function report(
  ledger: Ledger,
  programId: number,
  range: ReportRange,
  timeLimit: TimeLimit = {},
): Promise<Report> {
  const { program, now } = momentOf(ledger, programId);
  const { timeZone } = program;
  const builder = new ReportBuilder(range);
  const before = startOfDay(Math.min(range.until, localDay(now, timeZone) + 1) + 1, timeZone);
  const dayOf = dayFinder(timeZone);
  const open = async (shard: number): Promise<OpenCount<void>> => {
    const address = { programId, shard, timeZone };
    const months = await readTotals(ledger.table, address, range);
    const countAll = (lines: JournalLine[]) =>
      lines.map((line) => count(months, { ...line, day: dayOf(line.at) }));
    return {
      through: months.at(-1)?.through,
      async store(settled) {
        await saveTotals(ledger.table, address, [...new Set(countAll(settled))]);
        return settled.length;
      },
      answer(unsettled) {
        countAll(unsettled);
        builder.add(months);
        return Promise.resolve();
      },
    };
  };
  await countJournal(ledger, { ...timeLimit, programId, before, pageSize: PAGE_SIZE, open });
  return builder.finish(await programInForce(ledger, programId));
}

/** The day of the program's first entry, if it has one. */
export async function firstBookedDay(ledger: Ledger, programId: number): Promise<Day | undefined> {
  const { timeZone } = programOf(ledger, programId);
  const firstIn = async (shard: number) => {
    const page = await readJournal(ledger.table, { programId, shard, pageSize: 1 }).next();
    return page.done ? [] : page.value.map(({ at }) => at);
  };
  const times = (await pMap(EVERY_SHARD, firstIn, SHARDS_AT_ONCE)).flat();
  return times.length > 0 ? localDay(Math.min(...times), timeZone) : undefined;
}

/** Makes the next report of any kind count the journal from its start. */
export async function forgetTotals(ledger: Ledger, programId: number): Promise<void> {
  const { timeZone } = programOf(ledger, programId);
  await pMap(
    EVERY_SHARD,
    async (shard) => {
      await deleteTotals(ledger.table, { programId, shard, timeZone });
      await clearActivity(ledger.table, { programId, shard, timeZone });
    },
    SHARDS_AT_ONCE,
  );
}
