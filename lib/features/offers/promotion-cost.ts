import { HOUR_MS, localDay, startOfDay, weekdayOf, type Day, type Instant } from '../../domain/calendar.ts';
import { pointsFor } from '../../domain/points/earning.ts';
import type { Entry, EntryDetail } from '../../domain/points/entry.ts';
import type { Program, Promotion } from '../../domain/program.ts';
import { momentOf, type Ledger } from '../../ledger/ledger.ts';
import { readJournal, type JournalLine } from '../../mechanisms/walk/journal.ts';
import { entrySlot, journalPosition, readEntries } from '../../store/entries.ts';
import { EVERY_SHARD } from '../../store/layout.ts';
import { weekdaysOf } from './rules/flaws.ts';
import { runCost, type RunCost } from './rules/run-cost.ts';

export const COST_DAYS = 30;
/** The most that is read of the journal, and of the purchases that it lists. */
const SAMPLE = { lines: 10_000, purchases: 1_000 };
const PAGE_SIZE = 2_500;
/** A first purchase is looked for only this early in a member's history. */
const FIRST_WITHIN_ENTRIES = 6;

export interface PromotionCost {
  from: Day;
  until: Day;
  /** The days among those that it would have run on. */
  days: number;
  purchases: number;
  /** Those that would have earned more with it. */
  purchasesGaining: number;
  extraPoints: number;
  /** What all the purchases did earn. */
  earnedPoints: number;
  /** How many purchases the figures were scaled up from. Absent when every one was read. */
  sampleSize?: number;
  /** For a promotion with a first and a last day. */
  run?: RunCost;
}

type Sale = Entry & { detail: Extract<EntryDetail, { kind: 'purchase' }> };

/**
 * What a promotion would have added to the purchases of the last 30 days, had it run throughout on its weekdays
 * and hours. `replaces` is the name that it has run under, whose points are then not counted as already given.
 */
export async function promotionCost(
  ledger: Ledger,
  programId: number,
  promotion: Promotion,
  { replaces = promotion.name, limits = SAMPLE } = {},
): Promise<PromotionCost> {
  const { program, now } = momentOf(ledger, programId);
  const until = localDay(now, program.timeZone);
  const from = until - COST_DAYS + 1;
  const tried = { ...promotion, from: undefined, until: undefined, weekdays: weekdaysOf(promotion) };
  const listed = await listPurchases(
    ledger,
    programId,
    { from: startOfDay(from, program.timeZone), now },
    limits.lines,
  );
  const step = Math.max(1, Math.ceil(listed.lines.length / limits.purchases));
  const lines = listed.lines.filter((_, index) => index % step === 0);
  const { sales, firsts } = await readSales(ledger, lines, promotion.firstPurchase);

  const extras = sales.map((sale) =>
    extraPoints(program, sale, { tried, replaces, isFirstPurchase: firsts.has(sale) }),
  );
  const weight = lines.length === 0 ? 0 : listed.lines.length / lines.length / listed.share;
  const scaled = (values: number[]) => Math.round(weight * values.reduce((sum, value) => sum + value, 0));
  const days = Array.from({ length: COST_DAYS }, (_, index) => weekdayOf(from + index));
  const gains = sales.map(({ detail }, index) => ({
    at: detail.purchasedAt,
    points: weight * (extras[index] ?? 0),
  }));
  return {
    from,
    until,
    days: days.filter((day) => tried.weekdays.includes(day)).length,
    purchases: scaled(sales.map(() => 1)),
    purchasesGaining: scaled(extras.map((extra) => Number(extra > 0))),
    extraPoints: scaled(extras),
    earnedPoints: scaled(sales.map(({ points }) => points)),
    sampleSize: step > 1 || listed.share < 1 ? sales.length : undefined,
    run: runCost(promotion, gains, { program, now, since: from }),
  };
}

/** Whole shards, each a random share of the members, until enough is read. `share` is how much of the month that is. */
async function listPurchases(
  { table }: Ledger,
  programId: number,
  { from, now }: { from: Instant; now: Instant },
  mostLines: number,
): Promise<{ lines: JournalLine[]; share: number }> {
  const lines: JournalLine[] = [];
  const range = { programId, after: journalPosition(from), pageSize: Math.min(PAGE_SIZE, mostLines) };
  let read = 0;
  for (const shard of EVERY_SHARD) {
    const inShard: JournalLine[] = [];
    for await (const page of readJournal(table, { ...range, shard })) {
      inShard.push(...page.filter(({ kind }) => kind === 'purchase'));
      read += page.length;
      if (read <= mostLines) continue;
      if (shard > 0) return { lines, share: shard / EVERY_SHARD.length };
      const covered = Math.max(HOUR_MS, (page.at(-1)?.at ?? now) - from) / (now - from);
      return { lines: inShard, share: covered / EVERY_SHARD.length };
    }
    lines.push(...inShard);
  }
  return { lines, share: 1 };
}

function readSales({ table }: Ledger, lines: readonly JournalLine[], needsFirsts: boolean) {
  return table.read(async (reader) => {
    const entries = await readEntries(reader, lines);
    const sales = entries.filter((entry): entry is Sale => entry.detail.kind === 'purchase');
    const early = needsFirsts ? sales.filter(({ seq }) => seq <= FIRST_WITHIN_ENTRIES) : [];
    const slotsBefore = (sale: Sale) =>
      Array.from({ length: sale.seq - 1 }, (_, index) => entrySlot({ ...sale, seq: index + 1 }));
    reader.expect(...early.flatMap(slotsBefore));
    const firsts = new Set<Sale>();
    for (const sale of early) {
      if (!(await reader.getAll(slotsBefore(sale))).some(showsEarlierPurchase)) firsts.add(sale);
    }
    return { sales, firsts };
  });
}

function showsEarlierPurchase(entry: Entry | undefined): boolean {
  if (entry?.detail.kind === 'purchase') return entry.detail.amountCents > 0;
  return entry?.detail.kind === 'opening' && Boolean(entry.points || entry.earned || entry.stamps);
}

/** By the earning rules themselves, at the tier and beside the promotions that the purchase really had. */
function extraPoints(
  program: Program,
  { detail, points }: Sale,
  { tried, replaces, isFirstPurchase }: { tried: Promotion; replaces: string; isFirstPurchase: boolean },
): number {
  const { tier, promotions, capped } = detail.working;
  const others = promotions
    .filter(({ name }) => name !== replaces)
    .map((applied) => ({ ...applied, minimumCents: 0, firstPurchase: false }));
  const buyer = { tier: tier && { ...tier, from: 0 }, isFirstPurchase, earnedThatDay: 0 };
  const under = (rules: Promotion[]) =>
    Math.min(
      pointsFor({ ...program, promotions: rules }, detail, buyer).points,
      capped > 0 ? points : Infinity,
    );
  return under([...others, tried]) - under(others);
}
