import { createWriteStream, renameSync, rmSync, statSync } from 'node:fs';
import { once } from 'node:events';
import { pipeline } from 'node:stream/promises';
import {
  BYTE_ORDER_MARK,
  csvLines,
  type Cell,
  flawInFileName,
} from '../../lib/platform/spreadsheet/write.ts';
import { CliError } from './errors.ts';
import { printable, type Session } from './session.ts';

export interface OutputOptions {
  format?: 'csv' | 'jsonl';
  out?: string;
  delimiter?: string;
}

/** A listing of records, and the CSV column that each header shows of one. */
export interface Listing<T> {
  pages: AsyncIterable<T[]>;
  columns: Record<string, (record: T) => Cell>;
  /** A record's line of JSON, where that is not the record itself. */
  toJson?: (record: T) => unknown;
}

/** Under another name until it is whole, so that a list cut short never passes for a complete one. */
async function writeFile(path: string, chunks: AsyncIterable<string>): Promise<void> {
  const isSpecial = statSync(path, { throwIfNoEntry: false })?.isFile() === false;
  if (isSpecial) return pipeline(chunks, createWriteStream(path));
  const partial = `${path}.${process.pid}.partial`;
  try {
    await pipeline(chunks, createWriteStream(partial, { mode: 0o600 }));
    renameSync(partial, path);
  } finally {
    rmSync(partial, { force: true });
  }
}

async function writeToStdout(chunks: AsyncIterable<string>): Promise<void> {
  for await (const chunk of chunks) {
    if (!process.stdout.write(process.stdout.isTTY ? chunk.split('\t').map(printable).join('\t') : chunk))
      await once(process.stdout, 'drain');
  }
}

/** Streams a listing to standard output or to --out, as CSV or as JSON Lines. */
export async function writeListing<T>(
  session: Session,
  options: OutputOptions,
  listing: Listing<T>,
): Promise<void> {
  const { out, delimiter } = options;
  const { toJson = (record: T) => record } = listing;
  if (out !== undefined) requireTextFileName('--out', out);
  const wantsJson = out === undefined ? session.options.json : /\.(jsonl?|ndjson)$/i.test(out);
  const format = options.format ?? (wantsJson ? 'jsonl' : 'csv');
  const cells = Object.values(listing.columns);
  let rows = 0;
  async function* chunks() {
    if (format === 'csv')
      yield (out === undefined ? '' : BYTE_ORDER_MARK) + csvLines([Object.keys(listing.columns)], delimiter);
    for await (const page of listing.pages) {
      rows += page.length;
      yield format === 'csv'
        ? csvLines(
            page.map((record) => cells.map((cell) => cell(record))),
            delimiter,
          )
        : page.map((record) => `${JSON.stringify(toJson(record))}\n`).join('');
    }
  }
  if (out === undefined) return writeToStdout(chunks());
  await writeFile(out, chunks());
  session.print({ file: out, format, rows }, `Wrote ${rows} ${rows === 1 ? 'row' : 'rows'} to ${out}.`);
}

export function requireTextFileName(option: string, path: string): void {
  const flaw = flawInFileName(option, path);
  if (flaw) throw new CliError(flaw);
}
