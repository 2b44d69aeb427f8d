import * as z from 'zod/mini';
import { cleanTyped } from '../../domain/members/identifiers.ts';
import { currencyDecimals, toMinorUnits } from '../../domain/money.ts';

// The schemas that `parseForm` takes. Each gets a field's trimmed text, and `advice` is what to say if it is wrong.

/** Whatever `read` can make of the text. Add `.check(z.refine(…))` for a further rule with words of its own. */
export function readAs<T>(read: (text: string) => T | undefined, advice: string) {
  return z.pipe(
    z.string(),
    z.transform((text: string, { issues }): T => {
      const value = read(text);
      if (value === undefined) issues.push({ code: 'custom', message: advice, input: text });
      return value as T;
    }),
  );
}

/** An empty field gives undefined. Any other must fit the schema. */
export const unlessEmpty = <Schema extends z.core.$ZodType<unknown, string>>(schema: Schema) =>
  z.pipe(
    z.pipe(
      z.string(),
      z.transform((text: string) => text || undefined),
    ),
    z.optional<z.core.$ZodType<z.output<Schema>, string>>(
      schema as z.core.$ZodType<z.output<Schema>, string>,
    ),
  );

export const textUpTo = (length: number, advice: string) => z.string().check(z.maxLength(length, advice));

/** A checkbox posts "yes" when it is ticked, and nothing when it is not. */
export const ticked = () => readAs((text) => text === 'yes', '');

export const mustBeTicked = (advice: string) => z.literal('yes', advice);

const withoutSpaces = (text: string) => cleanTyped(text).replace(/\s/g, '');

/** Digits only. Spaces between them are allowed, since that is how many people write thousands. */
export function readWholeNumber(text: string): number | undefined {
  const digits = withoutSpaces(text);
  return /^\d{1,16}$/.test(digits) ? Number(digits) : undefined;
}

/** A comma is a decimal mark, as a point is. */
const DECIMAL = /^(\d{1,12})(?:[.,](\d+))?$/;

export function readDecimal(text: string): number | undefined {
  const digits = withoutSpaces(text);
  return DECIMAL.test(digits) ? Number(digits.replace(',', '.')) : undefined;
}

/** Money, in minor units. "1,000" has too many decimals for most currencies, so it is refused, not read as 1. */
export function readAmount(text: string, currency: string): number | undefined {
  const decimals = currencyDecimals(currency);
  const [, whole, fraction = ''] = DECIMAL.exec(withoutSpaces(text)) ?? [];
  if (whole === undefined || fraction.length > decimals) return undefined;
  return toMinorUnits(`${whole}.${fraction}0`, decimals)?.minor;
}

export const wholeNumber = (least: number, most: number, advice: string) =>
  readAs(readWholeNumber, advice).check(z.gte(least, advice), z.lte(most, advice));
