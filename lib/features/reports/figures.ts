import type { Ledger } from '../../ledger/ledger.ts';
import { programInForce } from '../../ledger/rules-in-force.ts';
import type { TimeLimit } from '../../mechanisms/counting.ts';
import { readDays } from './activity.ts';
import { FiguresBuilder, rangeBefore, type FiguresReport } from './rules/figures.ts';
import type { ReportRange } from './rules/report.ts';

/** Visits, spend, new members and rewards: over the range, by location, and over as many days before it. */
export async function figures(
  ledger: Ledger,
  programId: number,
  range: ReportRange,
  timeLimit: TimeLimit = {},
): Promise<FiguresReport> {
  const builder = new FiguresBuilder(await programInForce(ledger, programId), range);
  const days = { ...timeLimit, from: rangeBefore(range).from, until: range.until };
  await readDays(ledger, programId, days, (reading) => {
    builder.add(reading);
  });
  return builder.finish();
}
