import type { Column } from '../file/columns.ts';
import { DATE_ORDERS, dateIn, isNoDate, type DateOrder } from './dates.ts';
import { ImportError } from './row-error.ts';

const DATE_FIELDS = ['joined', 'expires', 'birthday', 'tier-until', 'marketing-at', 'terms-at', 'privacy-at'];
export const holdsDates = ({ field = '' }: { field?: string }) => DATE_FIELDS.includes(field);

interface Evidence {
  /** The orders in which every cell so far is a date. */
  orders: DateOrder[];
  /** The first cell that two orders read differently. */
  doubt?: string;
}

/** As in "Birthday (MM/DD/YYYY)", in any of the languages of the headers. */
function orderNamedIn(header: string): DateOrder[] {
  if (/(dd|tt|jj|pp)\W(mm|kk)/i.test(header)) return ['dmy'];
  if (/(yy|åå)\Wmm\Wdd/i.test(header)) return ['ymd'];
  return /mm\Wdd/i.test(header) ? ['mdy'] : [...DATE_ORDERS];
}

/** Works out from all of a file's dates whether 01/02/2024 is in January or February. */
export class DateOrders {
  readonly #evidence = new Map<Column, Evidence>();

  see(column: Column, cell: string, line: number): void {
    if (/^\d{4}-/.test(cell) || isNoDate(cell)) return;
    // Only dates with dashes are written with a year of two digits first.
    const possible = DATE_ORDERS.filter(
      (order) => (order !== 'ymd' || /^\d\d-\d\d-/.test(cell)) && dateIn(cell, order),
    );
    const readings = new Set(possible.map((order) => JSON.stringify(dateIn(cell, order))));
    const named = orderNamedIn(column.header);
    if (
      possible.length === 0 ||
      (readings.size === 1 && possible.includes('dmy') && possible.includes('mdy'))
    )
      return;
    const evidence = this.#evidence.get(column) ?? { orders: named };
    if (named.length > 1) evidence.orders = evidence.orders.filter((order) => possible.includes(order));
    if (readings.size > 1 || evidence.orders.length === 0)
      evidence.doubt ??= `${column.header} ${JSON.stringify(cell)} on line ${line}`;
    this.#evidence.set(column, evidence);
  }

  /** A column that does not settle itself follows the others, if they agree. */
  settle(given?: DateOrder): (column: Column) => DateOrder {
    if (given) return () => given;
    const all = [...this.#evidence].filter(([column]) => holdsDates(column));
    const shared = DATE_ORDERS.filter((order) => all.every(([, { orders }]) => orders.includes(order)));
    const settled = new Map(
      all.map(([column, { orders, doubt }]) => {
        const left = orders.length > 1 && shared.length > 0 ? shared : orders;
        const isSettled = left.length === 1 || (left.length > 1 && !doubt);
        if (isSettled) return [column, left[0]];
        throw new ImportError(
          `${doubt ?? column.header} could have its day or its month first, and the file does not settle which. ` +
            'Pass --date-order dmy, mdy or ymd. Nothing was imported.',
        );
      }),
    );
    return (column) => settled.get(column) ?? 'dmy';
  }
}
