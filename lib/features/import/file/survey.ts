import { cleanTyped, compact } from '../../../domain/members/identifiers.ts';
import { isNothing } from '../../../platform/spreadsheet/cells.ts';
import { valuesIn } from '../rows/cells.ts';
import { DateOrders, holdsDates } from '../rows/date-order.ts';
import { MEMBER_NUMBER } from '../rows/identifiers.ts';
import { decimalMarkOf, type Mark, type NumberStyle } from '../rows/numbers.ts';
import { RowError } from '../rows/row-error.ts';
import type { Column } from './columns.ts';
import { dataRows, type MemberFile } from './member-file.ts';
import { isTotalRow, LastRow } from './totals.ts';

const SAMPLE_SIZE = 100;
/** So many cards with letters, of one length, show that the file's cards are codes. */
const CODES_TO_BELIEVE = 3;

export interface Survey {
  rows: number;
  /** The file's cards that look like member numbers, which no earlier row may be given by chance. */
  reserved: Set<number>;
  numbers: NumberStyle;
  dateOrders: DateOrders;
  codeLengths: Set<number>;
  /** The first distinct values of each column that has any. */
  samples: Map<Column, Set<string>>;
  withFigures: Set<Column>;
  lastRow: ReturnType<LastRow['verdict']>;
}

function cardsIn(cell: string): string[] {
  try {
    return valuesIn(cell);
  } catch (error) {
    if (error instanceof RowError) return [];
    throw error;
  }
}

function addTo<Key>(sets: Map<Key, Set<string>>, key: Key, value: string, most: number): void {
  const set = sets.get(key) ?? new Set();
  if (set.size < most) sets.set(key, set.add(value));
}

/** Reads the whole file once before anything is written, so that a broken one is refused whole. */
export async function survey(
  file: MemberFile,
  options: { decimalMark?: Mark; round?: NumberStyle['round'] } = {},
): Promise<Survey> {
  const seen = new Set<Mark>();
  const { decimalMark: given, round } = options;
  const numbers = { given, round, seen, hasSemicolons: file.sheet.delimiter === ';' };
  const found = {
    reserved: new Set<number>(),
    samples: new Map<Column, Set<string>>(),
    withFigures: new Set<Column>(),
  };
  const [dateOrders, lastRow, codes] = [
    new DateOrders(),
    new LastRow(file.columns),
    new Map<number, Set<string>>(),
  ];
  let rows = 0;
  for await (const row of dataRows(file)) {
    rows++;
    if (isTotalRow(file.columns, row)) continue;
    for (const [index, column] of file.columns.entries()) {
      const { field } = column;
      const cell = cleanTyped(row.cells[index] ?? '');
      if ((!field || field === 'lifetime' || field === 'spent') && /^[-+]?\d[\d\s.,']*\p{L}*$/u.test(cell))
        found.withFigures.add(column);
      if (isNothing(cell)) continue;
      addTo(found.samples, column, cell.slice(0, 200), SAMPLE_SIZE);
      for (const card of field === 'card' || field === 'member' ? cardsIn(cell) : []) {
        if (MEMBER_NUMBER.test(compact(card))) found.reserved.add(Number(compact(card)));
        if (/\p{Lu}/u.test(card) && !/\p{Ll}/u.test(card)) addTo(codes, card.length, card, CODES_TO_BELIEVE);
      }
      const mark = (field === 'points' || field === 'lifetime' || field === 'spent') && decimalMarkOf(cell);
      if (mark) seen.add(mark);
      if (holdsDates(column)) dateOrders.see(column, cell, row.line);
    }
    lastRow.see(row, numbers);
  }
  const codeLengths = new Set(
    [...codes].flatMap(([length, { size }]) => (size === CODES_TO_BELIEVE ? length : [])),
  );
  return { ...found, rows, numbers, dateOrders, codeLengths, lastRow: lastRow.verdict() };
}
