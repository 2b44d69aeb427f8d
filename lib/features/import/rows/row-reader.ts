import { cleanTyped } from '../../../domain/members/identifiers.ts';
import type { Column } from '../file/columns.ts';
import type { Field } from '../file/headers.ts';
import { RowError } from './row-error.ts';

const QUOTED_LENGTH = 60;

/** Reads a row's cells by field. It gathers what is wrong with all of them, so that one round mends them. */
export class RowReader {
  readonly #cells: readonly string[];
  readonly #columns: readonly Column[];
  readonly #problems = new Map<Column, string>();

  constructor(cells: readonly string[], columns: readonly Column[]) {
    this.#cells = cells;
    this.#columns = columns;
  }

  /** What each of the field's cells gives that is neither empty nor wrong. */
  all<T>(field: Field, reader: (cell: string, column: Column) => T): T[] {
    return this.#columns.flatMap((column, index) => {
      const cell = column.field === field ? this.#cells[index]?.trim() : undefined;
      if (!cell || this.#problems.has(column)) return [];
      try {
        if (cell.includes('\uFFFD'))
          throw new RowError('has a garbled character; mend it, or check --encoding');
        if (cell.includes('\0')) throw new RowError('has a NUL character in it; remove it');
        return [reader(cell, column)];
      } catch (error) {
        if (!(error instanceof RowError)) throw error;
        const shown = cell.length > QUOTED_LENGTH ? `${cell.slice(0, QUOTED_LENGTH)}…` : cell;
        this.#problems.set(column, `${column.header} ${JSON.stringify(shown)} ${error.message}`);
        return [];
      }
    });
  }

  /** The field's one value, from its cell without what keyboards and copying add. */
  one<T>(field: Field, reader: (cell: string, column: Column) => T): T | undefined {
    return this.all(field, (cell, column) => reader(cleanTyped(cell), column))[0];
  }

  /** Checks cells that have been read already, so that their values are known even if they are doubted. */
  doubt(field: Field, check: (cell: string, asWritten: string) => unknown): void {
    this.all(field, (cell) => check(cleanTyped(cell), cell));
  }

  hasFailed(field: Field): boolean {
    return [...this.#problems.keys()].some((column) => column.field === field);
  }

  /** Undefined if every cell so far was sound. */
  complaint(): string | undefined {
    return [...this.#problems.values()].join('. ') || undefined;
  }
}
