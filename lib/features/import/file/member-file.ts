import { unguard } from '../../../platform/spreadsheet/formulas.ts';
import { sheetsIn } from '../../../platform/spreadsheet/read.ts';
import { OverLimit, UnreadableFile, type Row, type Sheet } from '../../../platform/spreadsheet/sheet.ts';
import type { Mark, NumberStyle } from '../rows/numbers.ts';
import { RowError } from '../rows/row-error.ts';
import {
  columnsOf,
  headerScore,
  keyOf,
  quotedHeaders,
  settleColumns,
  type Column,
  type Mapping,
} from './columns.ts';
import { MEMBER_HEADERS, type Headers } from './headers.ts';

/** The header is looked for in this many rows that are not empty. */
const HEADER_ROWS = 50;

export interface FileOptions {
  map?: string[];
  sheet?: string;
  encoding?: string;
  decimalMark?: Mark;
  round?: NumberStyle['round'];
}

export interface MemberFile {
  sheet: Sheet;
  /** Worksheets that also look like lists of members, and are not read. */
  otherSheets: string[];
  headerLine: number;
  columns: Column[];
}

interface Candidate extends Omit<MemberFile, 'otherSheets'> {
  score: number;
  error?: UnreadableFile;
}

const isEmpty = (cells: readonly string[]) => cells.every((cell) => cell.trim() === '');

/** The row near the top that is most like a header or, failing that, the first of the widest. */
async function findHeader(sheet: Sheet, mapping: Mapping, headers: Headers): Promise<Candidate> {
  let best: Candidate = { sheet, headerLine: 0, columns: [], score: 0 };
  let seen = 0;
  try {
    for await (const { line, cells } of sheet.rows()) {
      if (isEmpty(cells)) continue;
      const columns = columnsOf(cells.map(unguard), mapping, headers);
      const score = headerScore(columns);
      const isWider = best.score === 0 && columns.length > best.columns.length;
      if (score > best.score || isWider) best = { sheet, headerLine: line, columns, score };
      if (++seen === HEADER_ROWS) break;
    }
  } catch (error) {
    // Under the wrong delimiter a sound file can look broken, so this only counts if none finds a header.
    if (!(error instanceof UnreadableFile)) throw error;
    return { ...best, error };
  }
  return best;
}

function noHeader(candidates: readonly Candidate[]): UnreadableFile {
  const overLimit = candidates.find(({ error }) => error instanceof OverLimit)?.error;
  const hidden = candidates.find(({ sheet, score }) => sheet.isHidden && score > 0)?.sheet.name;
  if (hidden !== undefined)
    return new UnreadableFile(
      `Its list is on the hidden worksheet "${hidden}". Pass --sheet "${hidden}" to read it.`,
    );
  const [closest] = candidates;
  if (overLimit) return overLimit;
  if (!closest?.headerLine) return closest?.error ?? new UnreadableFile('It is empty.');
  return new UnreadableFile(
    'It needs a header row that names an Email, Phone, Card, Karma User ID or Member Number column. ' +
      `Line ${closest.headerLine} has ${quotedHeaders(closest.columns).slice(0, 300)}. ` +
      'Add a header, or name a column with --map, as in --map "Contact=email".',
  );
}

/** Finds the table of members in a file: its worksheet or delimiter, its header, and what each column gives. */
export async function openMemberFile(
  path: string,
  options: FileOptions & { mapping: Mapping; headers?: Headers },
): Promise<MemberFile> {
  const { mapping, headers = MEMBER_HEADERS } = options;
  const all = await sheetsIn(path, options.encoding);
  const sheets = all.filter(
    ({ name = '' }) => options.sheet === undefined || keyOf(name) === keyOf(options.sheet),
  );
  if (sheets.length === 0) {
    const names = all
      .flatMap(({ name, isHidden }) => (isHidden ? `${name ?? ''} (hidden)` : (name ?? [])))
      .join(', ');
    throw new UnreadableFile(
      `It has no such worksheet. ${names ? `There are: ${names}.` : 'It has none at all.'}`,
    );
  }

  const candidates: Candidate[] = [];
  for (const sheet of sheets) candidates.push(await findHeader(sheet, mapping, headers));
  candidates.sort((a, b) => b.score - a.score || (a.score ? 0 : b.columns.length - a.columns.length));
  const best = candidates.find(({ sheet }) => !sheet.isHidden || options.sheet !== undefined);
  if (!best?.score) throw noHeader(candidates);
  const { sheet, headerLine, columns } = best;
  settleColumns(columns, mapping, headers);
  const others = candidates.filter((other) => other !== best && other.score > 0);
  return { sheet, headerLine, columns, otherSheets: others.flatMap((other) => other.sheet.name ?? []) };
}

/** The rows below the header that have anything in them, leaving out a header that is repeated. */
export async function* dataRows({ sheet, headerLine, columns }: MemberFile): AsyncGenerator<Row> {
  for await (const row of sheet.rows()) {
    if (row.line <= headerLine) continue;
    // A worksheet's cells cannot slip out of their columns, so there a row is as wide as the header.
    const cells = (
      sheet.format === 'xlsx' ? columns.map((_, index) => row.cells[index] ?? '') : row.cells
    ).map(unguard);
    const isHeader = columns.every(({ header, field }, index) => !field || cells[index]?.trim() === header);
    // A table that is copied from a chat or a wiki ends with a code fence.
    const isFence = cells.length === 1 && cells[0] === '```';
    if (!isEmpty(cells) && !isHeader && !isFence) yield { ...row, cells };
  }
}

/** Refuses a line of text whose cells may have slipped, as when 12,500 is written without quotes. */
export function requireAligned({ sheet, columns }: MemberFile, { cells }: Row): void {
  if (sheet.format === 'xlsx') return;
  const points = columns.findIndex(({ field }) => field === 'points');
  if (points >= cells.length)
    throw new RowError('It ends before the points column; write 0 if there are none');

  const [whole = '', rest = ''] = cells.slice(points);
  const hasSpareCell = cells.length > columns.length || !columns[points + 1]?.header;
  const mayBeCut = points >= 0 && sheet.delimiter === ',' && hasSpareCell;
  if (mayBeCut && /^-?\d+$/.test(whole) && /^\d+(\.\d+)?\s*$/.test(rest)) {
    throw new RowError(`Its points may be ${whole},${rest}, cut in two at the comma; put them in quotes`);
  }
  if (isEmpty(cells.slice(columns.length))) return;
  throw new RowError(
    `It has more cells than the header; put quotes around any that holds ${JSON.stringify(sheet.delimiter)}`,
  );
}
