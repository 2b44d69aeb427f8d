import { isNothing } from '../../../platform/spreadsheet/cells.ts';
import { requireAllDigits } from './row-error.ts';

/** Undoes what a spreadsheet does to digits: ="007", 1,234,567 and 1234567.0. */
function asTyped(text: string): string {
  const bare = /^="(.*)"$/.exec(text)?.[1] ?? text.replace(/^'/, '');
  requireAllDigits(bare);
  const [, whole] = /^(\+?\d+|[1-9]\d{0,2}(?:,\d{3})+)(?:[.,]00?)?$/.exec(bare) ?? [];
  return whole?.replaceAll(',', '') ?? bare;
}

/** The phones, cards or ids in a cell. After an apostrophe, a value is taken exactly as it stands. */
export function valuesIn(cell: string): string[] {
  if (isNothing(cell)) return [];
  return cell
    .split(/;\s+|\n/)
    .flatMap((piece) => {
      if (piece.startsWith("'")) return piece.slice(1);
      const values = asTyped(piece.trim()).split(/[;,|]| \/ /);
      return values.map((value) => asTyped(value.trim())).filter((value) => !isNothing(value));
    })
    .filter((value) => value.trim() !== '');
}

export function emailsIn(cell: string): string[] {
  if (isNothing(cell)) return [];
  const bracketed = [...cell.matchAll(/<([^<>]+)>/g)].map(([, address = '']) => address);
  // "Anna <anna@example.com>" is one address; an address outside the brackets must not be dropped.
  const isAllBracketed = bracketed.length > 0 && bracketed.length === cell.split('@').length - 1;
  const addresses = isAllBracketed ? bracketed : cell.split(/[;,\s]+/);
  return addresses
    .map((address) => address.replace(/^mailto:/i, ''))
    .filter((address) => !/^[/|]$/.test(address) && !isNothing(address));
}
