import type { Program } from '../../domain/program.ts';
import type { Ledger, Request } from '../../ledger/ledger.ts';
import type { RowAsRead } from './file/first-rows.ts';
import type { MemberFile } from './file/member-file.ts';
import { REJECTS_HEADERS } from './file/rejects.ts';
import type { Rejection } from './file/row-loop.ts';

// --json prints a Tally with what `readingOf` and `rejectionsOf` return. Scripts rely on all their names.

export interface Tally {
  imported: number;
  /** The sum of the opening balances. */
  points: number;
  updated: number;
  alreadyPresent: number;
  /** Of those already present. */
  erasedSince: number;
  totalLines: number[];
}

export function readingOf(file: MemberFile, firstRows: RowAsRead[]) {
  const { sheet, otherSheets, headerLine, columns } = file;
  const { format, name, encoding, delimiter } = sheet;
  return {
    readAs: { format, sheet: name, otherSheets, encoding, delimiter, headerLine },
    columns: {
      used: columns.flatMap(({ header, field }) => (field ? { header, field } : [])),
      ignored: columns.flatMap(({ header, field }) =>
        header && !field && !REJECTS_HEADERS.includes(header) ? header : [],
      ),
    },
    firstRows,
  };
}

export function rejectionsOf(errors: Rejection[], run: { dryRun: boolean; rejectsFile?: string }) {
  const rejectsFile = errors.length > 0 ? (run.rejectsFile ?? null) : null;
  return { ok: errors.length === 0, dryRun: run.dryRun, rejected: errors.length, rejectsFile, errors };
}

/** Whoever started the run, and how they are kept informed. */
export interface Operator {
  /** Called before the first row is booked. */
  showReading: (reading: ReturnType<typeof readingOf>) => void;
  showProgress: (rows: number) => { tick: () => void; clear: () => void };
  /** Throws if the operator says no. */
  confirmTaking: (taken: { points: number; members: number }) => Promise<void>;
}

export interface FileRun {
  ledger: Ledger;
  program: Program;
  /** Its id is the whole run's, so that a ledger export shows which entries came in together. */
  request: Request & { actor: string };
  operator: Operator;
}
