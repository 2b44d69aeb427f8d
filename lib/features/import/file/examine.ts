import { emailIdentifier } from '../../../domain/members/identifiers.ts';
import type { Moment, Program } from '../../../domain/program.ts';
import type { Row } from '../../../platform/spreadsheet/sheet.ts';
import { holdsDates } from '../rows/date-order.ts';
import { DATE_ORDERS, dateIn, isNoDate, type DateOrder } from '../rows/dates.ts';
import { readNewcomer, type Reading } from '../rows/newcomer.ts';
import { looksLikePhone } from '../rows/phones.ts';
import { RowError, succeeds, ImportError } from '../rows/row-error.ts';
import { readActive, readBlocked, readConsent, readOptOut, tierReader } from '../rows/words.ts';
import { mayBeMoney, quotedHeaders, readMapping, type Column } from './columns.ts';
import { openMemberFile, requireAligned, type FileOptions, type MemberFile } from './member-file.ts';
import { REJECTS_HEADERS } from './rejects.ts';
import { survey, type Survey } from './survey.ts';
import { isTotalRow } from './totals.ts';

export interface ReadOptions extends FileOptions {
  /** False under --no-points. */
  points?: boolean;
  dateOrder?: DateOrder;
  tier?: string[];
}

const POINTS_WORD = /point|pts|poäng|poeng|piste|punkt/i;

const isUnexplained = ({ header, isMapped }: Column) => !isMapped && !REJECTS_HEADERS.includes(header);
const isDate = (cell: string) => DATE_ORDERS.some((order) => dateIn(cell, order));

/** A header such as Status or Created is believed only if something under it fits. Returns what to tell. */
function dropMisfits(
  { columns }: MemberFile,
  { samples }: Survey,
  reading: Pick<Reading, 'readTier'>,
): string[] {
  const readers = {
    suspended: readBlocked,
    active: readActive,
    status: readActive,
    marketing: readConsent,
    'opted-out': readOptOut,
  };
  return columns.filter(isUnexplained).flatMap((column) => {
    const { field = '', header } = column;
    const cells = [...(samples.get(column) ?? [])];
    const reader = Object.entries(readers).find(([name]) => name === field)?.[1];
    const fits = (cell: string) =>
      holdsDates(column) ? isNoDate(cell) || isDate(cell) : !reader || succeeds(() => reader(cell));
    const isTier = (cell: string) => succeeds(() => reading.readTier(cell)) && reading.readTier(cell);
    if (field === 'status' && cells.some(isTier) && !columns.some((other) => other.field === 'tier')) {
      column.field = 'tier';
      return [];
    }
    // Under a header that blocks, a word that is not understood is the row's error: it may well mean yes.
    if (cells.length === 0 || cells.some(fits) || ['suspended', 'active', 'opted-out'].includes(field))
      return [];
    const isVague = field === 'status' || field === 'marketing' || !cells.some((cell) => /\d/.test(cell));
    if (!isVague) return [];
    column.field = undefined;
    return `"${header}" is ignored: values such as ${JSON.stringify(cells[0])} are not understood as ${field}.`;
  });
}

/** A member who came without their points could only be mended by hand. */
function requireKnownPoints({ columns }: MemberFile, { withFigures }: Survey): void {
  const points = columns.find(({ field }) => field === 'points');
  const suspects = [...withFigures].filter((column) => column.header && isUnexplained(column));
  if (!points && suspects.length > 0) {
    throw new ImportError(
      `No column is known to hold the points, but there are numbers under ${quotedHeaders(suspects)}. ` +
        'Pass --map "HEADER=points", or --no-points to import the members with none.',
    );
  }
  const rivals = suspects.filter(({ field, header }) => !field && POINTS_WORD.test(header));
  if (points && mayBeMoney(points) && rivals.length > 0) {
    throw new ImportError(
      `The columns ${quotedHeaders([points, ...rivals])} could each be the points. Choose one with --map "HEADER=points".`,
    );
  }
}

function requireNoContactsIgnored({ columns }: MemberFile, { samples }: Survey, { country }: Program): void {
  for (const [index, column] of columns.entries()) {
    if (column.field || !isUnexplained(column)) continue;
    const cells = [...(samples.get(column) ?? [])];
    const tests = {
      email: emailIdentifier,
      phone: (cell: string) => !isDate(cell) && looksLikePhone(cell, country),
    };
    const [kind] =
      Object.entries(tests).find(([, test]) => cells.filter(test).length > cells.length / 2) ?? [];
    if (!kind) continue;
    throw new ImportError(
      column.header
        ? `The column "${column.header}" holds ${kind}s, and would be ignored. ` +
            `Pass --map "${column.header}=${kind}", or --map "${column.header}=ignore" if they are not the members' own.`
        : `Column ${index + 1} holds ${kind}s, and has no header. Give it one, or remove it.`,
    );
  }
}

/** False for a sum. A row that may be one, or whose cells are out of line, is an error. */
export function isMemberRow(file: MemberFile, { lastRow }: Survey, row: Row): boolean {
  const last = lastRow?.line === row.line ? lastRow.is : undefined;
  if (last === 'total' || isTotalRow(file.columns, row)) return false;
  if (last === 'doubtful')
    throw new RowError(
      'Its points are the sum of the rows above; remove it if it is a total, or else import it by itself',
    );
  requireAligned(file, row);
  return true;
}

/** Settles how the file is to be read, or stops with what to pass. `read` gives undefined for a total. */
export async function examine(path: string, options: ReadOptions, moment: Moment) {
  const file = await openMemberFile(path, { ...options, mapping: readMapping(options.map ?? []) });
  const named = file.columns.find(({ field }) => field === 'points');
  if (options.points === false && named) {
    if (!mayBeMoney(named))
      throw new ImportError(
        `--no-points, but "${named.header}" holds points. To leave them out, add --map "${named.header}=ignore".`,
      );
    named.field = undefined;
  }

  const found = await survey(file, options);
  const readTier = tierReader(moment.program.tiers, options.tier);
  const notices = dropMisfits(file, found, { readTier });
  const tiers = file.columns.find((column) => column.field === 'tier' && found.samples.has(column));
  if (tiers && moment.program.tiers.length === 0)
    notices.push(
      `The program has no tiers, so "${tiers.header}" is not kept. Add them, then import with --update.`,
    );
  requireNoContactsIgnored(file, found, moment.program);
  if (options.points !== false) requireKnownPoints(file, found);
  if (found.lastRow?.is === 'alike')
    notices.push(`Line ${found.lastRow.line} has the sum of the points above it. Check that it is a member.`);

  const { numbers, codeLengths } = found;
  const dateOrderOf = found.dateOrders.settle(options.dateOrder);
  const reading = { ...moment, columns: file.columns, numbers, codeLengths, readTier, dateOrderOf };
  const read = (row: Row) => (isMemberRow(file, found, row) ? readNewcomer(row, reading) : undefined);
  return { file, survey: found, notices, read };
}
