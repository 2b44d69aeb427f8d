import { accessSync, closeSync, constants, existsSync, openSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, parse } from 'node:path';
import type { Row } from '../../../platform/spreadsheet/sheet.ts';
import { BYTE_ORDER_MARK, csvLines, flawInFileName } from '../../../platform/spreadsheet/write.ts';
import { ImportError } from '../rows/row-error.ts';
import type { MemberFile } from './member-file.ts';

/** They come first, so that a row with too many cells is still seen to have them. */
export const REJECTS_HEADERS = ['Import Line', 'Import Error'];

function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** Beside the file, under a name that is free: an earlier one may be half mended. */
function defaultRejectsPath(source: string): string {
  const { dir, name } = parse(source);
  const stem = join(isWritable(dirname(source)) ? dir : '', name.replace(/\.rejected(-\d+)?$/, ''));
  let path = `${stem}.rejected.csv`;
  for (let copy = 2; existsSync(path); copy++) path = `${stem}.rejected-${copy}.csv`;
  return path;
}

function requireUsableRejectsPath(path: string, source: string): void {
  requireTextFileName('--rejects', path);
  const [existing, read] = [path, source].map((file) => statSync(file, { throwIfNoEntry: false }));
  if (existing && existing.ino === read?.ino && existing.dev === read.dev) {
    throw new ImportError('--rejects names the file that is being imported. Name another.');
  }
  if (existing?.isDirectory() || !isWritable(existing ? path : dirname(path))) {
    throw new ImportError(`Cannot write rejected rows to ${path}. Name another file with --rejects.`);
  }
}

/** Where rejected rows are to go. A dry run writes them only when it is told where. */
export function rejectsPathFor(
  source: string,
  options: { rejects?: string; dryRun?: boolean },
): string | undefined {
  const path = options.rejects ?? (options.dryRun ? undefined : defaultRejectsPath(source));
  if (path !== undefined) requireUsableRejectsPath(path, source);
  return path;
}

/** The rejected rows under their own header, ready to be mended and imported. Created with the first one. */
export class RejectsFile {
  readonly #path: string;
  readonly #file: MemberFile;
  #descriptor?: number;

  constructor(path: string, file: MemberFile) {
    this.#path = path;
    this.#file = file;
  }

  add({ line, cells }: Row, reason: string): void {
    const { columns, sheet } = this.#file;
    const toLine = (lead: (string | number)[], all: string[]) => {
      const own = all.filter((_, index) => !REJECTS_HEADERS.includes(columns[index]?.header ?? ''));
      return csvLines([[...lead, ...own]], sheet.delimiter === ';' ? ';' : ',');
    };
    if (this.#descriptor === undefined) {
      this.#descriptor = openSync(this.#path, 'w', 0o600);
      const headers = columns.map(({ header }) => header);
      writeFileSync(this.#descriptor, BYTE_ORDER_MARK + toLine(REJECTS_HEADERS, headers));
    }
    writeFileSync(this.#descriptor, toLine([line, reason], cells));
  }

  close(): void {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
  }
}

function requireTextFileName(option: string, path: string): void {
  const flaw = flawInFileName(option, path);
  if (flaw) throw new ImportError(flaw);
}
