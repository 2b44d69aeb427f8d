import fc from 'fast-check';
import { cardIdentifier, cleanTyped } from '../../../lib/domain/members/identifiers.ts';
import { valuesIn } from '../../../lib/features/import/rows/cells.ts';
import { readWholeNumber } from '../../../lib/features/import/rows/numbers.ts';
import { readPhone } from '../../../lib/features/import/rows/phones.ts';
import { cardsCell } from '../../../lib/platform/spreadsheet/cells.ts';
import { guard, unguard } from '../../../lib/platform/spreadsheet/formulas.ts';
import { csvLines } from '../../../lib/platform/spreadsheet/write.ts';
import { readFile } from './files.ts';

const SEEDED = { seed: 4, numRuns: 300 };

describe('points', () => {
  const read = (text, style = {}) =>
    readWholeNumber(cleanTyped(text), { seen: new Set(), hasSemicolons: false, ...style });

  test.each([
    ...[
      '12500',
      '12,500',
      '12 500',
      '12\u00a0500',
      '12\u202f500',
      "12'500",
      '12500.00',
      '12500,00',
      '12,500.00',
      '12.500,00',
      '12 500,0',
      '+12500',
      '012500',
      '12500 pts',
      "'12500",
    ].map((text) => [text, 12_500]),
    ...['-50', '\u221250', '(50)', '50-', '- 50.00'].map((text) => [text, -50]),
    ['1.250.000', 1_250_000],
    ['12,50,000', 1_250_000],
    ['1250.000', 1_250],
    ['0,000', 0],
    ['0E+00', 0],
    ['-1.250000e+04', -12_500],
    ['-', 0],
  ])('%j is %d', (text, points) => expect(read(text)).toBe(points));

  test.each([
    ['12.5', 'not a whole number'],
    ['12,50', 'not a whole number'],
    ['12.500', 'could be 12500'],
    ['12.000', 'could be 12000'],
    ['1.25E+04', 'scientific'],
    ['2147483648', 'over the limit'],
    ...['12 5', '12k', '$12', '12%', '0x10', '1,2,3', '--5', 'N/A', '12/5', 'Infinity'].map((text) => [
      text,
      'not a number',
    ]),
  ])('%j is an error', (text, reason) => expect(() => read(text)).toThrow(reason));

  test.each([
    ['12.35', [13, 12, 12]],
    ['12,5', [13, 12, 13]],
    ['-0.4', [0, -1, 0]],
    ['40.00', [40, 40, 40]],
  ])('%s rounded up, down and to the nearest is %j', (text, points) => {
    expect(['up', 'down', 'nearest'].map((round) => read(text, { round }))).toEqual(points);
  });

  test('--decimal-mark settles the doubt', () => {
    expect([read('12.000', { given: ',' }), read('12.000', { given: '.' })]).toEqual([12_000, 12]);
  });

  test.each([
    ['Card;Points\n1;12.500', '12500'],
    ['Card\tPoints\n1\t12.500\n2\t7,00', '12500'],
    ['Card;Points\n1;12.000\n2;1250.000', 'could be 12000'],
    ['Card;Points\n1;12,500\n2;7,25', 'could be 12500'],
  ])('the rest of the file speaks for a three-digit group: %j', async (content, expected) => {
    expect((await readFile(content))[0]).toContain(expected);
  });

  test('as any locale writes it, a number is itself or an error', () => {
    const locales = fc.constantFrom('en-US', 'sv-SE', 'de-DE', 'de-CH', 'fr-FR', 'en-IN', 'es-ES');
    const written = fc.property(
      fc.integer({ min: -2e9, max: 2e9 }),
      locales,
      fc.nat(2),
      (points, locale, decimals) => {
        const text = points.toLocaleString(locale, { minimumFractionDigits: decimals });
        if (/^-?\d{1,3}\.\d{3}$/.test(text)) expect(() => read(text)).toThrow('could be');
        else expect(read(text)).toBe(points);
      },
    );
    fc.assert(written, SEEDED);
  });
});

describe('phones', () => {
  const read = (text, country) => valuesIn(text).map((value) => readPhone(value, country).value);

  test.each([
    ...[
      '070-123 45 67',
      '+46 (0)70 123 45 67',
      '0046701234567',
      '701234567',
      '46701234567',
      '701234567.0',
      '46,701,234,567',
      "'0701234567",
      '="0701234567"',
    ].map((text) => [text, 'SE', '+46701234567']),
    ['447911123456', 'SE', '+447911123456'],
    ['4520123456', 'SE', '+4520123456'],
    ['14155552671', 'SE', '+14155552671'],
    ['7700900123', 'GB', '+447700900123'],
    ['236618300', 'IT', '+390236618300'],
    ['20123456', 'DK', '+4520123456'],
    ['6463334444', 'US', '+16463334444'],
    ['(555) 123-4567', 'US', '+15551234567'],
    ['46701234567', 'US', '+46701234567'],
  ])('%s in %s is %s', (text, country, phone) => expect(read(text, country)).toEqual([phone]));

  test.each([
    ['4.67012E+10', 'SE', 'scientific'],
    ['4,67012E+10', 'SE', 'scientific'],
    ['15123456789', 'DE', 'could be +4915123456789 or +15123456789'],
    ['12345', 'SE', 'not a phone number'],
    ['ask at the bar', 'SE', 'not a phone number'],
  ])('%s in %s is an error', (text, country, reason) => expect(() => read(text, country)).toThrow(reason));
});

describe('formulas', () => {
  test('text that a spreadsheet would run stays text, and a debt stays a number', () => {
    expect(csvLines([['=1+1', '+46', '-x', '@a', ' =1', '\t1', 'a;=1', -5, 'plain']])).toBe(
      `'=1+1,'+46,'-x,'@a,' =1,"'\t1","a;'=1",-5,plain\n`,
    );
  });

  const awkward = fc.string({ unit: fc.constantFrom(...`'"=+-@ \t;,|.0E1a`) });

  test('no cell starts a formula, whichever separator the line is written with or cut at', () => {
    const separator = fc.constantFrom(',', ';', '\t', '|');
    const isSafe = (cells, written, cut) =>
      csvLines([['1', ...cells]], written)
        .split(cut)
        .every((piece) => !/^[\s"]*[=+\-@]/.test(piece));
    fc.assert(fc.property(fc.array(awkward), separator, separator, isSafe), SEEDED);
  });

  test('guarding is undone exactly', () => {
    fc.assert(
      fc.property(awkward, (text) => unguard(guard(text)) === text),
      SEEDED,
    );
  });

  test('any cards come back from their cell', () => {
    const card = fc
      .oneof(awkward, fc.constant('none'))
      .map((text) => cardIdentifier(text)?.value)
      .filter(Boolean);
    const comesBack = (cards) => void expect(valuesIn(unguard(guard(cardsCell(cards))))).toEqual(cards);
    fc.assert(fc.property(fc.array(card), comesBack), SEEDED);
  });
});
