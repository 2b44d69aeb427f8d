import { cleanTyped } from '../../../domain/members/identifiers.ts';
import type { Row } from '../../../platform/spreadsheet/sheet.ts';
import { readWholeNumber, type NumberStyle } from '../rows/numbers.ts';
import { RowError } from '../rows/row-error.ts';
import { isIdentifying, type Column } from './columns.ts';

const SUM =
  '(sub|del|slut)?(total(s|t|en|summa)?|totaux|sum(ma|me)?)|sous-total|(gesamt|zwischen|end)summe|(ins)?gesamt(ergebnis)?|' +
  'sammanlagt|i ?alt|til sammen|hovedtotal|(kaikki )?yhteensä|loppusumma|somme';
const QUALIFIER = 'grand|report|page|overall|members|customers|points|général|poäng|medlemmar|kunder|antal';
/** "Total", "REPORT TOTAL:" or "Summa (212 st)", but not a guest called Sum Ting. */
const LABEL = new RegExp(
  `^[-=* ]*((${QUALIFIER}) )?(${SUM})( (${QUALIFIER}))?[-=*:. ]*(\\(?\\d.{0,30})?$`,
  'iu',
);

const identifyingCells = (columns: readonly Column[], { cells }: Row) =>
  columns.flatMap(({ field }, index) => {
    const text = cells[index]?.trim();
    return text && isIdentifying(field) && !LABEL.test(text) ? { field, text } : [];
  });

const hasLabel = ({ cells }: Row) => cells.some((cell) => LABEL.test(cell.trim()));
/** As "212 members" under the cards. */
const isRemark = (text: string) => !/[\d@]/.test(text) || /^\d+ \p{Ll}[\p{L} ]*$/u.test(text);

/** A sum in the table. It has nothing to find a member by, so a guest of that name is not one. */
export function isTotalRow(columns: readonly Column[], row: Row): boolean {
  return hasLabel(row) && identifyingCells(columns, row).every(({ text }) => isRemark(text));
}

/** Watches the rows go by, to tell whether the last is the sum of the others under no name that is known. */
export class LastRow {
  readonly #columns: readonly Column[];
  readonly #lengths = new Set<number>();
  #last?: { row: Row; points: number };
  #others = { count: 0, points: 0 };

  constructor(columns: readonly Column[]) {
    this.#columns = columns;
  }

  see(row: Row, style: NumberStyle): void {
    const points = this.#pointsIn(row, style);
    // A footer may follow the sum.
    if (points === undefined) return;
    if (this.#last) {
      this.#others = { count: this.#others.count + 1, points: this.#others.points + this.#last.points };
      for (const { text } of identifyingCells(this.#columns, this.#last.row)) this.#lengths.add(text.length);
    }
    this.#last = { row, points };
  }

  /** `total` is passed over and `doubtful` rejected. An `alike` one has a card like the others', and is imported. */
  verdict(): { line: number; is: 'total' | 'doubtful' | 'alike' } | undefined {
    if (!this.#last?.points || this.#last.points !== this.#others.points) return undefined;
    const { row } = this.#last;
    const cells = identifyingCells(this.#columns, row).filter(({ text }) => !isRemark(text));
    if (cells.some(({ field, text }) => text.includes('@') || (field === 'phone' && text.length > 6)))
      return undefined;
    const isCount = cells.every(({ text }) => text === String(this.#others.count));
    if (hasLabel(row) && isCount) return { line: row.line, is: 'total' };
    if (this.#others.count < 2) return undefined;
    if (cells.length === 0) return { line: row.line, is: 'total' };
    const isAlike = !hasLabel(row) && cells.every(({ text }) => this.#lengths.has(text.length));
    return { line: row.line, is: isAlike ? 'alike' : 'doubtful' };
  }

  #pointsIn({ cells }: Row, style: NumberStyle): number | undefined {
    const cell = cleanTyped(cells[this.#columns.findIndex(({ field }) => field === 'points')] ?? '');
    try {
      return cell ? readWholeNumber(cell, { ...style, round: 'nearest' }) : undefined;
    } catch (error) {
      if (error instanceof RowError) return undefined;
      throw error;
    }
  }
}
