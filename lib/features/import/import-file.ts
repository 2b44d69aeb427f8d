import { IDENTIFIER_LABELS } from '../../domain/members/identifiers.ts';
import type { Newcomer } from '../../domain/members/opening.ts';
import type { Ledger, Origin } from '../../ledger/ledger.ts';
import type { Row } from '../../platform/spreadsheet/sheet.ts';
import { examine, type ReadOptions } from './file/examine.ts';
import { describeNewcomer, firstRows } from './file/first-rows.ts';
import { rejectsPathFor } from './file/rejects.ts';
import { beforeWriting, forEachRow } from './file/row-loop.ts';
import { importMember, rehearseImport, wasImportedInPart, type ImportOutcome } from './import-member.ts';
import { updateFromImport } from './import-update.ts';
import { readingOf, rejectionsOf, type Tally, type FileRun } from './outcome.ts';
import { FaultyRow } from './rows/newcomer.ts';
import { NoticeBoard, noticesFor } from './rows/notices.ts';

export interface ImportOptions extends ReadOptions {
  dryRun?: boolean;
  update?: boolean;
  rejects?: string;
  concurrency: number;
}

interface Verdict {
  outcome: ImportOutcome | 'updated' | 'total';
  newcomer?: Newcomer;
  hasOtherFigures?: boolean;
}

/** Of rows that share an identifier, the first stands. */
function repeatGuard(): (newcomer: Newcomer, line: number) => void {
  const byValue = () => new Map<string | number, number>();
  const lines = { user: byValue(), phone: byValue(), email: byValue(), card: byValue(), id: byValue() };
  return (newcomer, line) => {
    const fresh = newcomer.identifiers.filter(({ kind, value }) => !lines[kind].has(value));
    const repeated = newcomer.identifiers.find((identifier) => !fresh.includes(identifier));
    if (repeated) {
      const { kind, value } = repeated;
      const message = `It repeats the ${IDENTIFIER_LABELS[kind]} of line ${lines[kind].get(value) ?? 0}`;
      throw new FaultyRow(message, { ...newcomer, identifiers: fresh, formerCards: [] });
    }
    for (const { kind, value } of fresh) lines[kind].set(value, line);
  };
}

function rowJudge(
  { ledger, origin }: { ledger: Ledger; origin: Origin },
  { read, survey }: Awaited<ReturnType<typeof examine>>,
  { dryRun, update }: ImportOptions,
) {
  const requireFirst = repeatGuard();
  const moveIn = (newcomer: Newcomer) =>
    dryRun
      ? rehearseImport(ledger, origin, newcomer)
      : importMember(ledger, origin, newcomer, (number) => survey.reserved.has(number));
  // All before the first await runs in the order of the file, so which row is the repeat is no race.
  return async (row: Row): Promise<Verdict> => {
    try {
      const newcomer = read(row);
      if (!newcomer) return { outcome: 'total' };
      requireFirst(newcomer, row.line);
      const updated = update ? await updateFromImport(ledger, origin, newcomer, { dryRun }) : undefined;
      return { newcomer, ...(updated ?? { outcome: await moveIn(newcomer) }) };
    } catch (error) {
      const part = error instanceof FaultyRow && !update ? error.part : undefined;
      if (part && (await wasImportedInPart(ledger, origin.programId, part))) return { outcome: 'incomplete' };
      throw error;
    }
  };
}

function count(tally: Tally, { outcome, newcomer }: Verdict, line: number): void {
  if (outcome === 'total') tally.totalLines.push(line);
  else if (outcome === 'updated') tally.updated++;
  else if (outcome === 'imported') {
    tally.imported++;
    tally.points += newcomer?.points ?? 0;
  } else {
    tally.alreadyPresent++;
    if (outcome === 'erased') tally.erasedSince++;
  }
}

/** Moves in every row that can be read, and returns what became of the file. */
export async function importFile(
  { ledger, program, request, operator }: FileRun,
  options: ImportOptions,
  path: string,
) {
  const { dryRun = false, concurrency } = options;
  const moment = { program, now: ledger.now() };
  const examined = await beforeWriting(path, () => examine(path, options, moment));
  const { file, read, survey } = examined;
  const rejectsFile = rejectsPathFor(path, options);
  const shown = await firstRows(file, (row) => {
    const newcomer = read(row);
    return newcomer && describeNewcomer(newcomer, program);
  });
  const reading = readingOf(file, shown);
  operator.showReading(reading);

  const judge = rowJudge({ ledger, origin: { ...request, source: 'import' } }, examined, options);
  const tally: Tally = {
    imported: 0,
    points: 0,
    updated: 0,
    alreadyPresent: 0,
    erasedSince: 0,
    totalLines: [],
  };
  const board = new NoticeBoard();
  const errors = await forEachRow(
    file,
    { rows: survey.rows, concurrency, rejectsFile, operator },
    judge,
    (verdict, line) => {
      const { outcome, newcomer, hasOtherFigures } = verdict;
      count(tally, verdict, line);
      if (outcome === 'incomplete') board.add('incomplete', line);
      if (hasOtherFigures) board.add('otherFigures', line);
      if (outcome === 'imported' && newcomer)
        for (const notice of noticesFor(newcomer, moment)) board.add(notice, line);
    },
  );

  const notices = [...examined.notices, ...board.list()];
  return { ...rejectionsOf(errors, { dryRun, rejectsFile }), ...reading, ...tally, notices };
}
