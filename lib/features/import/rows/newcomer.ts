import { stripVTControlCharacters } from 'node:util';
import { LIMITS } from '../../../domain/limits.ts';
import { cardIdentifier, type Identifier } from '../../../domain/members/identifiers.ts';
import type { Newcomer } from '../../../domain/members/opening.ts';
import type { Row } from '../../../platform/spreadsheet/sheet.ts';
import type { Column } from '../file/columns.ts';
import { readDetails, type DetailStyle } from './details.ts';
import { doubtIdentifiers, NO_IDENTIFIER, readIdentifiers } from './identifiers.ts';
import { readWholeNumber, type NumberStyle } from './numbers.ts';
import { required, RowError } from './row-error.ts';
import { RowReader } from './row-reader.ts';

/** UTF-8 that was once opened as Windows-1252 and saved again, as "BjÃ¶rn". */
const TWICE_ENCODED = /Ã[\u0080-\u00bf…„†‰–˜œŸ]/;

export interface Reading extends DetailStyle {
  columns: readonly Column[];
  numbers: NumberStyle;
  codeLengths: ReadonlySet<number>;
}

/** A row with something wrong in it. `part` is the rest, if its points could be read. */
export class FaultyRow extends RowError {
  readonly part?: Newcomer;

  constructor(message: string, part?: Newcomer) {
    super(message);
    this.part = part;
  }
}

function readName(cell: string): string {
  const name = stripVTControlCharacters(cell)
    .normalize()
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
  return required(name.length <= LIMITS.nameLength && name, `is over ${LIMITS.nameLength} characters`);
}

/** The parts where the file has them; otherwise the whole name, cut so that it reads the same when joined. */
function nameParts(
  whole = '',
  firstName?: string,
  lastName?: string,
): Pick<Newcomer, 'firstName' | 'lastName'> {
  // Beside a Vorname or a Prénom, the Name or Nom is the last name.
  const without = (part: string) => ` ${whole} `.replace(` ${part} `, ' ').replace(/^[\s,]+|[\s,]+$/g, '');
  if (firstName) return { firstName, lastName: lastName ?? (without(firstName) || undefined) };
  if (lastName) return { firstName: whole === lastName ? undefined : without(lastName), lastName };
  const space = whole.includes(',') ? -1 : whole.lastIndexOf(' ');
  return space < 0
    ? { firstName: whole }
    : { firstName: whole.slice(0, space), lastName: whole.slice(space + 1) };
}

/** Version 0.1 showed a worksheet's number with some of its format's zeros, or with none. */
function formerCardsIn({ cells, stored = {} }: Row, columns: readonly Column[]): Identifier[] {
  return Object.entries(stored).flatMap(([index, number]) => {
    if (!['card', 'member'].includes(columns[Number(index)]?.field ?? '')) return [];
    const added = Math.min((cells[Number(index)] ?? '').length - number.length, 12);
    return Array.from(
      { length: added },
      (_, zeros) => cardIdentifier('0'.repeat(zeros) + number) ?? [],
    ).flat();
  });
}

/** The member that a row describes. */
export function readNewcomer(source: Row, reading: Reading): Newcomer {
  const { columns, numbers, program } = reading;
  const row = new RowReader(source.cells, columns);
  const count = (cell: string) => readWholeNumber(cell, numbers);
  const natural = (cell: string) => required(count(cell) >= 0 && count(cell), 'is negative');
  const [whole, firstName, lastName] = (['name', 'first-name', 'last-name'] as const).map((field) => {
    const [name] = row.all(field, readName);
    row.doubt(field, (_, cell) => required(!TWICE_ENCODED.test(cell), 'has garbled letters; mend them'));
    return name;
  });

  const known = readIdentifiers(row, program.country);
  // A row with a memberId is from a list of ours, and must come back as it was.
  if (known.id === undefined) doubtIdentifiers(row, program.country, reading.codeLengths);
  const points = row.one('points', count) ?? 0;
  const spent = row.one('spent', (cell) => Math.abs(count(cell)));
  const newcomer = {
    ...known,
    formerCards: formerCardsIn(source, columns),
    ...nameParts(whole, firstName, lastName),
    points,
    lifetime: row.one('lifetime', natural) ?? (spent === undefined ? undefined : Math.max(0, points + spent)),
    tierPoints: row.one('tier-points', natural),
    stamps: row.one('stamps', count),
    ...readDetails(row, reading, natural),
  };
  const complaint = row.complaint();
  if (complaint) throw new FaultyRow(complaint, row.hasFailed('points') ? undefined : newcomer);
  required(known.identifiers.length > 0, NO_IDENTIFIER);
  return newcomer;
}
