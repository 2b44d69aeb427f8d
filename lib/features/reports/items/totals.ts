import { formatDay, type Day } from '../../../domain/calendar.ts';
import { parseItem, type Slot } from '../../../store/slot.ts';
import type { Table } from '../../../store/table.ts';
import { monthTotalsSchema, type MonthTotals } from '../rules/totals.ts';

/** Even at DynamoDB's largest item, this many fit one transaction. */
const MONTHS_PER_WRITE = 10;

/** One shard of the journal, cut into days by one time zone. Only reports write its totals. */
export interface TotalsAddress {
  programId: number;
  shard: number;
  timeZone: string;
}

const partitionOf = ({ programId, shard, timeZone }: TotalsAddress) =>
  `${programId}#TOTALS#${shard}#${timeZone}`;
const monthKey = (day: Day) => `MONTH#${formatDay(day).slice(0, 7)}`;

function totalsSlot(address: TotalsAddress, { firstDay }: MonthTotals): Slot<MonthTotals> {
  return { pk: partitionOf(address), sk: monthKey(firstDay), schema: monthTotalsSchema };
}

/** The stored months that the days touch, or else the last one before them. */
export async function readTotals(
  table: Table,
  address: TotalsAddress,
  { from, until }: { from: Day; until: Day },
): Promise<MonthTotals[]> {
  const pk = partitionOf(address);
  const months: MonthTotals[] = [];
  for await (const items of table.queryAll({ pk, from: monthKey(from), to: monthKey(until) })) {
    months.push(...items.map((item) => parseItem(monthTotalsSchema, item)));
  }
  if (months.length === 0) {
    const { items } = await table.read((reader) =>
      reader.query({ pk, to: monthKey(from), descending: true, limit: 1 }),
    );
    return items.map((item) => parseItem(monthTotalsSchema, item));
  }
  // A query is no snapshot: it can show a month from before another report's write, and the next from after.
  const gap = months.findIndex((month, index) => index > 0 && month.after !== months[index - 1]?.through);
  return gap < 0 ? months : months.slice(0, gap);
}

/** Oldest first, and never over totals that reach further, so reports can run side by side. */
export async function saveTotals(
  table: Table,
  address: TotalsAddress,
  months: readonly MonthTotals[],
): Promise<void> {
  for (let start = 0; start < months.length; start += MONTHS_PER_WRITE) {
    const batch = months.slice(start, start + MONTHS_PER_WRITE);
    await table.transact(async (transaction) => {
      transaction.expect(...batch.map((month) => totalsSlot(address, month)));
      for (const month of batch) {
        const slot = totalsSlot(address, month);
        const stored = await transaction.peek(slot);
        if (!stored || stored.through < month.through) transaction.put(slot, month);
      }
    });
  }
}

/** Newest first, so that whatever an interruption leaves is still a beginning to count on from. */
export async function deleteTotals(table: Table, address: TotalsAddress): Promise<void> {
  for await (const items of table.queryAll({
    pk: partitionOf(address),
    descending: true,
    limit: MONTHS_PER_WRITE,
  })) {
    const slots = items.map(({ pk, sk }) => ({ pk, sk, schema: monthTotalsSchema }));
    await table.transact(async (transaction) => {
      await transaction.getAll(slots);
      for (const slot of slots) transaction.delete(slot);
    });
  }
}
