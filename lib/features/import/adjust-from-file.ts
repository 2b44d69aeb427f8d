import { LIMITS } from '../../domain/limits.ts';
import type { Row } from '../../platform/spreadsheet/sheet.ts';
import { bookAdjustment, planAdjustment, type BatchLine, type PlannedAdjustment } from './adjust-in-batch.ts';
import { keyOf, readMapping } from './file/columns.ts';
import { isMemberRow } from './file/examine.ts';
import { describeIdentifiers, firstRows } from './file/first-rows.ts';
import { ADJUSTMENT_HEADERS } from './file/headers.ts';
import { openMemberFile, type FileOptions, type MemberFile } from './file/member-file.ts';
import { rejectsPathFor } from './file/rejects.ts';
import { beforeWriting, forEachRow } from './file/row-loop.ts';
import { survey } from './file/survey.ts';
import { readingOf, rejectionsOf, type FileRun } from './outcome.ts';
import { NO_IDENTIFIER, readIdentifiers } from './rows/identifiers.ts';
import { readWholeNumber } from './rows/numbers.ts';
import { required, RowError, ImportError } from './rows/row-error.ts';
import { RowReader } from './rows/row-reader.ts';

export interface AdjustFileOptions extends FileOptions {
  points?: number;
  reason?: string;
  reference?: string;
  dryRun?: boolean;
  rejects?: string;
  concurrency: number;
}

/** Each row needs its points and a reason, from a column or from the command, and it must be clear which. */
function settleSources({ columns }: MemberFile, options: AdjustFileOptions): void {
  const column = columns.find(({ field }) => field === 'points');
  const isMemberList = columns.some(({ header }) => keyOf(header) === 'lifetimepoints');
  if (column && isMemberList && !column.isMapped) column.field = undefined;
  if (column?.field && options.points !== undefined)
    throw new ImportError(`Both --points and the column "${column.header}" give the points. Leave one out.`);
  if (!column?.field && options.points === undefined) {
    throw new ImportError(
      'No column is known to hold the points to add, and a balance is not taken for them. ' +
        'Pass --map "HEADER=points", or --points to give every member the same.',
    );
  }
  if (options.reason === undefined && !columns.some(({ field }) => field === 'reason'))
    throw new ImportError('Say why with --reason, or in a column named Reason.');
}

async function examine(path: string, options: AdjustFileOptions, country: string) {
  const headers = ADJUSTMENT_HEADERS;
  const file = await openMemberFile(path, {
    ...options,
    headers,
    mapping: readMapping(options.map ?? [], headers),
  });
  settleSources(file, options);
  const found = await survey(file, options);
  const text = (cell: string) => cell.normalize().replace(/\s+/g, ' ').trim();
  const read = (source: Row): BatchLine | undefined => {
    if (!isMemberRow(file, found, source)) return undefined;
    const row = new RowReader(source.cells, file.columns);
    const { identifiers } = readIdentifiers(row, country);
    const points = row.one('points', (cell) => readWholeNumber(cell, found.numbers)) ?? options.points ?? 0;
    const reason = row.all('reason', text)[0] ?? text(options.reason ?? '');
    const reference = [options.reference, ...row.all('reference', text)].filter(Boolean).join(' ');
    const complaint = row.complaint();
    if (complaint) throw new RowError(complaint);
    required(identifiers.length > 0, NO_IDENTIFIER);
    required(points !== 0, 'It has no points to add or take');
    required(reason !== '', 'It has no reason; give one, or pass --reason');
    required(reason.length <= LIMITS.noteLength, `Its reason is over ${LIMITS.noteLength} characters`);
    return { batch: reference || reason, identifiers, points, reason };
  };
  return { file, rows: found.rows, read };
}

/** Adjusts each member in a file once, however often it is run. Every row is checked before the first is booked. */
export async function adjustFromFile(
  { ledger, program, request, operator }: FileRun,
  options: AdjustFileOptions,
  path: string,
) {
  const { dryRun = false, concurrency } = options;
  const { file, rows, read } = await beforeWriting(path, () => examine(path, options, program.country));
  const rejectsFile = rejectsPathFor(path, options);
  const shown = await firstRows(file, (row) => {
    const line = read(row);
    return line && [...describeIdentifiers(line), `${line.points} points`, line.reason].join(', ');
  });
  const reading = readingOf(file, shown);
  operator.showReading(reading);

  const plans = new Map<number, PlannedAdjustment>();
  const plan = async (row: Row) => {
    const line = read(row);
    return line && planAdjustment(ledger, request, line);
  };
  const faults = await forEachRow(
    file,
    { rows, concurrency, operator },
    plan,
    (planned, line) => planned && plans.set(line, planned),
  );
  const reasons = new Map([...faults, ...repeatsIn(plans)].map(({ line, reason }) => [line, reason]));
  const takings = [...plans].filter(
    ([line, { points, isBooked }]) => points < 0 && !isBooked && !reasons.has(line),
  );
  if (takings.length > 0 && !dryRun) {
    const taken = takings.reduce((sum, [, { points }]) => sum - points, 0);
    await operator.confirmTaking({ points: taken, members: takings.length });
  }

  const tally = { adjusted: 0, points: 0, alreadyAdjusted: 0, totalLines: [] as number[] };
  const book = async ({ line }: Row) => {
    const [planned, reason] = [plans.get(line), reasons.get(line)];
    if (reason) throw new RowError(reason);
    if (planned && !planned.isBooked && !dryRun) await bookAdjustment(ledger, request, planned);
    return planned;
  };
  const errors = await forEachRow(
    file,
    { rows, concurrency, rejectsFile, operator },
    book,
    (planned, line) => {
      if (!planned) tally.totalLines.push(line);
      else if (planned.isBooked) tally.alreadyAdjusted++;
      else Object.assign(tally, { adjusted: tally.adjusted + 1, points: tally.points + planned.points });
    },
  );

  return { ...rejectionsOf(errors, { dryRun, rejectsFile }), ...reading, ...tally };
}

/** A second row for one member and batch would pass for a repeat of the first, and be lost without a word. */
function repeatsIn(plans: ReadonlyMap<number, PlannedAdjustment>) {
  const firstLines = new Map<string, number>();
  return [...plans].flatMap(([line, { requestId, memberNumber }]) => {
    const first = firstLines.get(requestId);
    if (first === undefined) firstLines.set(requestId, line);
    const reason = `It is member ${memberNumber} again, as on line ${first ?? line}; give it a reference of its own if it is meant`;
    return first === undefined ? [] : { line, reason };
  });
}
