import { LIMITS } from '../../../domain/limits.ts';
import { requireAllDigits, RowError } from './row-error.ts';

export type Mark = '.' | ',';

const ROUNDINGS = { up: Math.ceil, down: Math.floor, nearest: Math.round };

/** What is known of how the file writes numbers, for telling whether 12.500 is twelve and a half. */
export interface NumberStyle {
  /** From --decimal-mark. */
  given?: Mark;
  /** The decimal marks that the file's unambiguous numbers imply. */
  seen: ReadonlySet<Mark>;
  /** Spreadsheets separate by semicolons where the comma is the decimal mark. */
  hasSemicolons: boolean;
  /** From --round. Up is in the guest's favour, for a debt too, and so is a half. */
  round?: keyof typeof ROUNDINGS;
}

const otherThan = (mark: Mark): Mark => (mark === '.' ? ',' : '.');

// Thousands in threes, or in the Indian twos and a three.
const PATTERNS = {
  '.': /^(\d+|[1-9]\d{0,2}([, '])(?:\d{2,3}\2)*\d{3})(?:\.(\d*))?$/,
  ',': /^(\d+|[1-9]\d{0,2}([. '])(?:\d{2,3}\2)*\d{3})(?:,(\d*))?$/,
};

function signAndDigits(text: string): { sign: number; digits: string } {
  const plain = text
    .replace(/[\p{Pd}\u2212]/gu, '-')
    .replace(/[’ʼ]/g, "'")
    .replace(/\s+/g, ' ')
    .replace(/^'| ?(points?|pts?\.?|poäng|poeng|pistettä|punkte?|p)$/gi, '');
  // Accounting formats show nothing as a dash.
  if (plain === '-') return { sign: 1, digits: '0' };
  const debt = /^- ?(.+)$|^(.+)-$|^\((.+)\)$/.exec(plain);
  return debt
    ? { sign: -1, digits: debt[1] ?? debt[2] ?? debt[3] ?? '' }
    : { sign: 1, digits: plain.replace(/^\+/, '') };
}

const marksFitting = (digits: string) => (['.', ','] as const).filter((mark) => PATTERNS[mark].test(digits));

/** The decimal mark, if only one lets the text be a number. */
export function decimalMarkOf(text: string): Mark | undefined {
  const [mark, other] = marksFitting(signAndDigits(text).digits);
  return other ? undefined : mark;
}

/** For 12,500 and 12.500. Points are whole, so the mark groups thousands unless the file casts doubt on that. */
function markFor(digits: string, { seen, hasSemicolons }: NumberStyle): Mark {
  const written = digits.includes(',') ? ',' : '.';
  const isGrouping = !seen.has(written) && (seen.size > 0 || written === ',' || hasSemicolons);
  if (isGrouping) return otherThan(written);
  throw new RowError(
    `could be ${digits.replace(written, '')} or have three decimals; write it without the "${written}", or pass --decimal-mark`,
  );
}

/** 1.2500E+04 does; 1.25E+04 could be anything from 12450 to 12549. */
function showsEveryDigit(digits: string): boolean {
  const [, decimals = '', exponent] = /^\d(?:\.(\d{1,15}))?E\+0?(\d)$/i.exec(digits) ?? [];
  return decimals.length >= Number(exponent);
}

/** A whole number however it is written, or an error: never a part of it, and never rounded unasked. */
export function readWholeNumber(text: string, style: NumberStyle): number {
  const { sign, digits } = signAndDigits(text);
  if (showsEveryDigit(digits))
    return readWholeNumber(String(sign * Number(digits)), { ...style, given: '.' });
  requireAllDigits(digits);
  const [fitting = '.', other] = marksFitting(digits);
  const mark = style.given ?? (other && /[.,]/.test(digits) ? markFor(digits, style) : fitting);
  const [, whole, , decimals = ''] = PATTERNS[mark].exec(digits) ?? [];
  if (whole === undefined) throw new RowError('is not a number');
  if (/[1-9]/.test(decimals) && !style.round)
    throw new RowError('is not a whole number; round it, or pass --round up, down or nearest');
  const number = ROUNDINGS[style.round ?? 'nearest'](
    sign * Number(`${whole.replace(/\D/g, '')}.${decimals}`),
  );
  if (Math.abs(number) > LIMITS.points) throw new RowError(`is over the limit of ${LIMITS.points}`);
  return number === 0 ? 0 : number;
}
