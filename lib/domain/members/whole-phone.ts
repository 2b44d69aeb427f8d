import { getCountries, getCountryCallingCode, parsePhoneNumberFromString } from 'libphonenumber-js/min';
import examples from 'libphonenumber-js/mobile/examples';
import type { Identifier } from './identifiers.ts';

/**
 * True for a phone with too few digits or too many, which must not be stored. Ask only when storing:
 * earlier releases took such phones, and their members must still be found by them.
 */
export function isBrokenPhone({ kind, value }: Identifier): boolean {
  if (kind !== 'phone') return false;
  const phone = parsePhoneNumberFromString(value);
  if (!phone) return true;
  if (phone.isValid()) return false;
  // Numbering plans grow, so a number as long as the country's mobile numbers is believed without being known.
  return !getCountries().some(
    (country) =>
      getCountryCallingCode(country) === phone.countryCallingCode &&
      examples[country].length === phone.nationalNumber.length,
  );
}
