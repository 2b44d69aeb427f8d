import { pMapIterable } from 'p-map';
import { Refusal } from '../../../domain/refusal.ts';
import { UnreadableFile, type Row } from '../../../platform/spreadsheet/sheet.ts';
import { Unavailable } from '../../../store/faults.ts';
import type { Operator } from '../outcome.ts';
import { RowError, ImportError } from '../rows/row-error.ts';
import { dataRows, type MemberFile } from './member-file.ts';
import { RejectsFile } from './rejects.ts';

export interface Rejection {
  line: number;
  reason: string;
}

/** Why one row fails. Any other error ends the run. */
export function reasonIn(error: unknown): string {
  if (error instanceof RowError || error instanceof Refusal) return error.message;
  throw error;
}

/** Says of a file that cannot be read that nothing was done with it. */
export async function beforeWriting<T>(path: string, look: () => Promise<T>): Promise<T> {
  try {
    return await look();
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error;
    throw new ImportError(`Cannot read ${path}. ${error.message} Nothing was changed.`);
  }
}

/** Starts `work` on each row in the file's order, several at once, and hands `record` the results in that order. */
export async function forEachRow<T>(
  file: MemberFile,
  run: { rows: number; concurrency: number; rejectsFile?: string; operator: Operator },
  work: (row: Row) => Promise<T>,
  record: (result: T, line: number) => void,
): Promise<Rejection[]> {
  const { concurrency, rejectsFile } = run;
  const rejects = rejectsFile === undefined ? undefined : new RejectsFile(rejectsFile, file);
  const errors: Rejection[] = [];
  const progress = run.operator.showProgress(run.rows);
  const judge = (row: Row) =>
    work(row).then(
      (result) => ({ row, result }),
      (error: unknown) => ({ row, reason: reasonIn(error) }),
    );
  try {
    for await (const verdict of pMapIterable(dataRows(file), judge, {
      concurrency,
      backpressure: concurrency * 4,
    })) {
      const { row } = verdict;
      progress.tick();
      if ('result' in verdict) {
        record(verdict.result, row.line);
        continue;
      }
      errors.push({ line: row.line, reason: verdict.reason });
      rejects?.add(row, verdict.reason);
    }
  } catch (error) {
    if (!(error instanceof Unavailable)) throw error;
    throw new ImportError(`${error.message}. Run the same command again to finish: no row is booked twice.`);
  } finally {
    progress.clear();
    rejects?.close();
  }
  return errors;
}
