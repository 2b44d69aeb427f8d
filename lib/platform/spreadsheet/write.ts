import { stringify } from 'csv-stringify/sync';
import { guard } from './formulas.ts';

export type Cell = string | number | null | undefined;

/** Without it, Excel reads UTF-8 as a legacy code page. */
export const BYTE_ORDER_MARK = '\uFEFF';

/** Lines of CSV in which text stays text. Numbers are written as they are, so a debt is still a number. */
export function csvLines(rows: readonly (readonly Cell[])[], delimiter = ','): string {
  return stringify([...rows], {
    delimiter,
    record_delimiter: '\n',
    // Some spreadsheets cut at several delimiters at once.
    quoted_match: /[,;|\t\r]/,
    cast: { string: guard },
  });
}

/** Why CSV cannot be written under this name: a spreadsheet goes by the name, and would call the file damaged. */
export function flawInFileName(option: string, path: string): string | undefined {
  const [extension] = /\.(xls[xmb]?|ods|numbers|pdf)$/i.exec(path) ?? [];
  return (
    extension && `${option} cannot write ${extension} files. Name a .csv file, which any spreadsheet opens.`
  );
}
