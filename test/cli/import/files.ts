import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { examine } from '../../../lib/features/import/file/examine.ts';
import { dataRows } from '../../../lib/features/import/file/member-file.ts';
import { RowError } from '../../../lib/features/import/rows/row-error.ts';
import { cli, scratchFolder } from '../../support/cli.ts';
import { program } from '../../support/settings.ts';

export function fileWith(content, name = 'members.csv') {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}

export async function importing(deployment, content, ...flags) {
  const result = await cli(deployment, 'members', 'import', fileWith(content), '--json', ...flags);
  return { code: result.code, ...result.json() };
}

/** Each row but the totals as a newcomer or an `error`, with its `line`, without a ledger. */
export async function readRows(content, { country = 'SE', ...options } = {}) {
  const moment = { program: program({ country }), now: Date.parse('2026-03-02T12:00:00Z') };
  const { file, read } = await examine(fileWith(content), options, moment);
  const rows = [];
  for await (const row of dataRows(file)) {
    try {
      const newcomer = read(row);
      if (newcomer) rows.push({ line: row.line, ...newcomer });
    } catch (error) {
      if (!(error instanceof RowError)) throw error;
      rows.push({ line: row.line, error: error.message });
    }
  }
  return rows;
}

/** Each row as `line: identifiers | name | points`, or as `line: error`. */
export async function readFile(content, options) {
  return (await readRows(content, options)).map(
    ({ line, error, identifiers, firstName, lastName, points }) => {
      const name = [firstName, lastName].filter(Boolean).join('/');
      return `${line}: ${error ?? `${identifiers.map(({ value }) => value).join(' ')} | ${name} | ${points}`}`;
    },
  );
}

const RELATION = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const relations = (targets) =>
  `<Relationships>${targets.map(([type, target], index) => `<Relationship Id="r${index}" Type="${RELATION}/${type}" Target="${target}"/>`).join('')}</Relationships>`;

/** A workbook from raw XML, for what spreadsheet libraries will not write. `sheets` maps attributes to rows. */
export function workbook(sheets, { strings = '', styles = '' } = {}) {
  const entries = Object.entries(sheets);
  const parts = {
    '_rels/.rels': relations([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `<workbook xmlns:r="${RELATION}"><sheets>${entries.map(([attributes], index) => `<sheet ${attributes} r:id="r${index}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relations([
      ...entries.map((_, index) => ['worksheet', `/xl/${index}.xml`]),
      ['sharedStrings', 'strings.xml'],
      ['styles', 'styles.xml'],
    ]),
    'xl/strings.xml': `<sst>${strings}</sst>`,
    'xl/styles.xml': `<styleSheet>${styles}</styleSheet>`,
    ...Object.fromEntries(
      entries.map(([, rows], index) => [
        `xl/${index}.xml`,
        `<x:worksheet xmlns:x="main"><x:sheetData>${rows}</x:sheetData></x:worksheet>`,
      ]),
    ),
  };
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]))),
  );
}
