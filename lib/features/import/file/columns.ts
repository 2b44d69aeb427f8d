import { emailIdentifier } from '../../../domain/members/identifiers.ts';
import { ImportError } from '../rows/row-error.ts';
import { BALANCE_HEADERS, MEMBER_HEADERS, TOTAL_HEADERS, type Field, type Headers } from './headers.ts';

/** A member can have several of each, so several columns can give them. */
export const IDENTIFYING = ['member', 'user', 'phone', 'email', 'card'] as const;
export const isIdentifying = (field?: string) => IDENTIFYING.some((identifying) => identifying === field);
/** Any one of these columns can block a member. */
const takesSeveral = (field?: string) =>
  isIdentifying(field) || ['suspended', 'active', 'status', 'opted-out'].includes(field ?? '');

/** Words that vendors put before a header without changing its meaning. */
const PREFIX =
  /^(customer|member(ship)?|guest|client|user(?!name$)|contact|loyalty|account|card(?=status|active|blocked)|billing|primary|is)/;

export interface Column {
  header: string;
  /** Absent when the column is ignored. */
  field?: Field;
  /** By --map. */
  isMapped: boolean;
}

/** By `keyOf` the header. */
export type Mapping = Map<string, { header: string; field?: Field }>;

/** A header or a word without its case, accents, spaces and punctuation. */
export function keyOf(header: string): string {
  const folded = header.normalize('NFKD').toLowerCase();
  return folded.replace(/[^\p{L}\p{N}]/gu, '') || folded.trim();
}

export const keysIn = (list: string) => list.split(',').map(keyOf);

const indexes = new Map<Headers, Map<string, { field: Field; rank: number }>>();

function indexOf(headers: Headers) {
  const index =
    indexes.get(headers) ??
    new Map(
      Object.entries(headers).flatMap(([field, list]) =>
        keysIn(list).map((key, rank) => [key, { field: field as Field, rank }] as const),
      ),
    );
  indexes.set(headers, index);
  return index;
}

function lookUp(header: string, headers: Headers) {
  const index = indexOf(headers);
  const find = (key: string) => index.get(key) ?? index.get(key.replace(PREFIX, ''));
  const key = keyOf(header);
  const numbered = find(key.replace(/\d$/, ''));
  // A remark such as "(DD/MM/YYYY)" says how it is written. Beside a figure it could say what is counted.
  const remarked = find(keyOf(header.replace(/\([^()]*\)\s*$/, '')));
  const isFigure = ['points', 'lifetime', 'spent', 'stamps'].includes(remarked?.field ?? '');
  return find(key) ?? (isIdentifying(numbered?.field) ? numbered : isFigure ? undefined : remarked);
}

/** Reads each `HEADER=FIELD`. The other way round is understood too, where only that makes sense. */
export function readMapping(pairs: readonly string[], headers: Headers = MEMBER_HEADERS): Mapping {
  const names = [...(Object.keys(headers) as Field[]), 'ignore' as const];
  const named = (text: string) => names.find((name) => keyOf(name) === keyOf(text));
  return new Map(
    pairs.map((pair) => {
      const [, left = '', right = ''] = /^(.+)=(.+)$/s.exec(pair) ?? [];
      const isReversed = !named(right) && named(left);
      const header = (isReversed ? right : left).trim();
      const field = isReversed ? named(left) : (named(right) ?? lookUp(right, headers)?.field);
      if (!field)
        throw new ImportError(
          `--map ${pair}: write HEADER=FIELD, where FIELD is one of ${names.join(', ')}.`,
        );
      return [keyOf(header), { header, field: field === 'ignore' ? undefined : field }];
    }),
  );
}

/** What the cells would mean as a header row. */
export function columnsOf(cells: readonly string[], mapping: Mapping, headers: Headers): Column[] {
  const mapped = new Set([...mapping.values()].map(({ field }) => field));
  return cells.map((cell) => {
    const header = cell.trim();
    const choice = mapping.get(keyOf(header));
    if (choice) return { header, field: choice.field, isMapped: true };
    const field = header ? lookUp(header, headers)?.field : undefined;
    return { header, field: mapped.has(field) && !takesSeveral(field) ? undefined : field, isMapped: false };
  });
}

/** How much a row looks like the header: 0 unless it names something to find a member by. */
export function headerScore(columns: readonly Column[]): number {
  // As in "Email: owner@example.com" above the table, or a member whose preferred channel is "Phone".
  if (columns.some(({ header, isMapped }) => !isMapped && emailIdentifier(header))) return 0;
  return columns.some(({ field }) => isIdentifying(field)) ? columns.filter(({ field }) => field).length : 0;
}

export const quotedHeaders = (columns: readonly { header: string }[]) =>
  columns.flatMap(({ header }) => (header ? `"${header}"` : [])).join(', ');

const isAmong = (list: string, { header, isMapped }: Column) =>
  !isMapped && keysIn(list).some((key) => [keyOf(header), keyOf(header).replace(PREFIX, '')].includes(key));

export const mayBeMoney = (column: Column) => isAmong(BALANCE_HEADERS, column);

/** Beside a column that is plainly the points, a total is the lifetime's and a "Saldo" is something else. */
function settlePoints(columns: readonly Column[]): void {
  const rivals = columns.filter(({ field }) => field === 'points');
  if (rivals.every((column) => mayBeMoney(column) || isAmong(TOTAL_HEADERS, column))) return;
  for (const column of rivals) {
    const hasLifetime = columns.some(({ field }) => field === 'lifetime');
    if (isAmong(TOTAL_HEADERS, column)) column.field = hasLifetime ? undefined : 'lifetime';
    else if (mayBeMoney(column) && keyOf(column.header) !== 'balance') column.field = undefined;
  }
}

/** Leaves each field the columns that it takes, or stops if it is not certain which they are. */
export function settleColumns(columns: readonly Column[], mapping: Mapping, headers: Headers): void {
  const missing = [...mapping].find(([key]) => !columns.some(({ header }) => keyOf(header) === key));
  if (missing) {
    throw new ImportError(
      `--map: there is no column "${missing[1].header}". There are ${quotedHeaders(columns)}.`,
    );
  }
  settlePoints(columns);
  // A payment card's expiry is not the points'.
  if (columns.some(({ header }) => keyOf(header) === 'cardbrand')) {
    for (const column of columns)
      if (isAmong('Expiry Date, Expiration Date', column)) column.field = undefined;
  }
  const rankOf = ({ header, field, isMapped }: Column) =>
    isMapped || field === 'points' ? 0 : (lookUp(header, headers)?.rank ?? 0);
  for (const field of Object.keys(headers).filter((name) => !takesSeveral(name))) {
    const giving = columns.filter((column) => column.field === field);
    const best = Math.min(...giving.map(rankOf));
    const rivals = giving.filter((column) => rankOf(column) === best);
    if (rivals.length > 1) {
      throw new ImportError(
        `The columns ${quotedHeaders(rivals)} could each be the ${field}. ` +
          `Choose one with --map "HEADER=${field}", or remove the others.`,
      );
    }
    for (const column of giving) if (column !== rivals[0]) column.field = undefined;
  }
}
