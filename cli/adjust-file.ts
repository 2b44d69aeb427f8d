import { type AdjustFileOptions, adjustFromFile } from '../lib/features/import/adjust-from-file.ts';
import { FailedCheck } from './common/errors.ts';
import { Session } from './common/session.ts';
import { fileRunOf } from './members/import/run.ts';
import { counted, describeRun } from './members/import/summary.ts';

export async function runAdjustFile(
  session: Session,
  options: AdjustFileOptions,
  path: string,
): Promise<void> {
  const summary = await adjustFromFile(await fileRunOf(session), options, path);
  const done = [
    `${options.dryRun ? 'Would adjust' : 'Adjusted'} ${counted(summary.adjusted, 'member')} by ${counted(summary.points, 'point')} in all.`,
    summary.alreadyAdjusted > 0 &&
      `Already adjusted, and left as they are: ${summary.alreadyAdjusted}. Give a new --reference to adjust them again.`,
  ];
  session.print(summary, describeRun(summary, done));
  if (!summary.ok) throw new FailedCheck();
}
