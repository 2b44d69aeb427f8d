import type { Moment } from '../../domain/program.ts';
import type { Redemption } from '../../domain/rewards/redemption.ts';
import type { Reader } from '../../store/reader.ts';
import { readHistory } from '../rules-in-force.ts';

/** The moment with the pauses that may have moved these codes' last days. Codes that never expire cost no read. */
export async function momentForCodes(
  reader: Reader,
  moment: Moment,
  codes: readonly Redemption[],
): Promise<Moment> {
  if (moment.history || codes.every(({ lastDay }) => lastDay === undefined)) return moment;
  return { ...moment, history: (await readHistory(reader, { filed: moment.program, ...moment })).history };
}
