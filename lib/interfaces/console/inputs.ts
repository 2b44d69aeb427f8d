import { isQrPayload } from '../../access/guests/qr.ts';
import { LIMITS } from '../../domain/limits.ts';
import {
  byUser,
  cardIdentifier,
  emailIdentifier,
  type Identifier,
} from '../../domain/members/identifiers.ts';
import { phoneIdentifier } from '../../domain/members/phone.ts';
import { isBrokenPhone } from '../../domain/members/whole-phone.ts';
import { currencyDecimals } from '../../domain/money.ts';
import { readAs, readAmount, unlessEmpty, textUpTo } from '../../platform/pages/fields.ts';
import type { StaffCall } from './call.ts';

// The field schemas that more than one of the console's forms use.

export function amountField({ texts, program: { currency } }: StaffCall) {
  const example = (125).toFixed(currencyDecimals(currency));
  return readAs((text) => readAmount(text, currency), texts.receipt.badAmount(currency, example));
}

export function wholePhone(text: string, country: string): Identifier | undefined {
  const phone = phoneIdentifier(text, country);
  return phone && !isBrokenPhone(phone) ? phone : undefined;
}

/** Each contact's field is named after its kind. Every field may be left empty. */
export function profileFields({ program, texts: { contact: texts } }: StaffCall) {
  const contact = (read: (text: string) => Identifier | undefined, advice: string) =>
    unlessEmpty(readAs(read, advice));
  const name = unlessEmpty(textUpTo(LIMITS.nameLength, texts.longName(LIMITS.nameLength)));
  return {
    phone: contact((text) => wholePhone(text, program.country), texts.badPhone),
    email: contact(emailIdentifier, texts.badEmail),
    card: contact((text) => (isQrPayload(text) ? undefined : cardIdentifier(text)), texts.badCard),
    firstName: name,
    lastName: name,
    user: contact((text) => (/^\d{1,15}$/.test(text) ? byUser(Number(text)) : undefined), texts.badUser),
  };
}
