import {
  getCountries,
  getCountryCallingCode,
  getExampleNumber,
  isSupportedCountry,
  parsePhoneNumberFromString,
} from 'libphonenumber-js/max';
import examples from 'libphonenumber-js/mobile/examples';
import type { Identifier } from '../../../domain/members/identifiers.ts';
import { phoneIdentifier } from '../../../domain/members/phone.ts';
import { valuesIn } from './cells.ts';
import { RowError } from './row-error.ts';

const EXTENSION = /\s*(ankn|anknytning|lokal|innval|alanumero|durchwahl|dw|poste)[.: ]*\d{1,6}$/i;
/** A form that demands a phone gets zeros, sometimes after the country's code. */
const PLACEHOLDER = /^(\+\d{1,3})?[ ()-]*(0[ ()-]*){6,}$/;

const isInUse = ({ value }: Identifier) => parsePhoneNumberFromString(String(value))?.isValid() === true;

const usualForms = new Map<string, { startsWithZero: boolean; length: number }>();

/** How the country writes a mobile number, and how long one is in E.164. */
function usualFormIn(country: string) {
  let form = usualForms.get(country);
  if (!form) {
    const example = isSupportedCountry(country) ? getExampleNumber(country, examples) : undefined;
    form = {
      startsWithZero: /^\D*0/.test(example?.formatNational() ?? ''),
      length: example?.number.length ?? 0,
    };
    usualForms.set(country, form);
  }
  return form;
}

/** Digits that a spreadsheet took for a number may have lost a leading 0, 00 or +. */
function recover(digits: string, country: string): Identifier | undefined {
  const usual = usualFormIn(country);
  const national = phoneIdentifier(digits, country);
  if (national && !usual.startsWithZero && isInUse(national)) return national;

  // Some countries' zero is part of the number, so it has to be put back.
  const withZero = national && isInUse(national) ? undefined : phoneIdentifier(`0${digits}`, country);
  const readings = [national, withZero, phoneIdentifier(`+${digits}`, country)].flatMap(
    (phone) => phone ?? [],
  );
  const [phone, ...others] = readings.filter(isInUse);
  const rival = others.find(({ value }) => value !== phone?.value);
  if (phone && rival)
    throw new RowError(`could be ${phone.value} or ${rival.value}; write the one that is meant`);
  // Numbering plans grow, so one of the usual length is believed without being known.
  return phone ?? (String(national?.value).length === usual.length ? national : undefined);
}

export function readPhone(text: string, country: string): Identifier {
  const typed = text.replace(/^tel:/i, '').replace(EXTENSION, '');
  const isBare = /^[1-9][\d\s()-]*$/.test(typed);
  const phone = isBare ? recover(typed.replace(/\D/g, ''), country) : phoneIdentifier(typed, country);
  if (!phone)
    throw new RowError(
      `is not a phone number in ${country}; write a foreign one with its + and country code`,
    );
  return phone;
}

export const phonesIn = (cell: string) =>
  valuesIn(cell).filter((phone) => !PLACEHOLDER.test(phone) || parsePhoneNumberFromString(phone)?.isValid());

/** Some countries have numbers of almost any length, so one that is cut short can still be possible. */
export function requireWholePhone(phone: Identifier): void {
  if (isInUse(phone)) return;
  const value = String(phone.value);
  const hasUsualLength = getCountries().some(
    (country) =>
      value.startsWith(`+${getCountryCallingCode(country)}`) && usualFormIn(country).length === value.length,
  );
  if (!hasUsualLength) throw new RowError('is not a whole phone number; it has too few digits or too many');
}

/** For a column that nobody has named. Bare digits are mostly ids, so they count only as a mobile number. */
export function looksLikePhone(text: string, country: string): boolean {
  if (!/^'?[+(\d][\d ()./-]{6,24}$/.test(text) || /^\d+\.\d+$/.test(text)) return false;
  const typed = text.replace(/^'/, '');
  const phone = parsePhoneNumberFromString(String(phoneIdentifier(typed, country)?.value));
  return /^[1-9]\d*$/.test(typed) ? /MOBILE/.test(phone?.getType() ?? '') : phone?.isValid() === true;
}
