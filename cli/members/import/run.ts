import { type ImportOptions, importFile } from '../../../lib/features/import/import-file.ts';
import type { FileRun, Operator } from '../../../lib/features/import/outcome.ts';
import { FailedCheck } from '../../common/errors.ts';
import { Session, printable } from '../../common/session.ts';
import { withSmallHeap } from './heap.ts';
import { progressBar } from './progress.ts';
import { counted, describeReading, describeOutcome } from './summary.ts';

/** For a command that goes through a file with a row for each member. */
export async function fileRunOf(session: Session): Promise<FileRun> {
  const operator: Operator = {
    showReading(reading) {
      if (!session.options.json) console.log(printable(describeReading(reading)));
    },
    showProgress: progressBar,
    confirmTaking: ({ points, members }) =>
      session.confirm(`Take ${counted(points, 'point')} from ${counted(members, 'member')}?`),
  };
  return { ...(await session.books()), operator };
}

export async function runImport(session: Session, options: ImportOptions, path: string): Promise<void> {
  const summary = await withSmallHeap(async () => importFile(await fileRunOf(session), options, path));
  session.print(summary, describeOutcome(summary, options));
  if (!summary.ok) throw new FailedCheck();
}
