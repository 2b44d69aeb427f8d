import { isQrPayload } from '../../access/guests/qr.ts';
import { LIMITS } from '../../domain/limits.ts';
import {
  byUser,
  cardIdentifier,
  cleanTyped,
  emailIdentifier,
  type Identifier,
} from '../../domain/members/identifiers.ts';
import { phoneIdentifier } from '../../domain/members/phone.ts';
import { currencyDecimals, toMinorUnits } from '../../domain/money.ts';
import { Mistake, type StaffCall } from './call.ts';

export const withoutSpaces = (text = '') => cleanTyped(text).replace(/\s/g, '');

export function pointsIn({ form, texts }: StaffCall): number {
  const digits = withoutSpaces(form.points);
  if (!/^\d{1,10}$/.test(digits) || Number(digits) < 1 || Number(digits) > LIMITS.points) {
    throw new Mistake(texts.adjust.badPoints(LIMITS.points), 'points');
  }
  if (form.direction !== 'add' && form.direction !== 'take') throw new Mistake(texts.adjust.chooseDirection);
  return form.direction === 'add' ? Number(digits) : -Number(digits);
}

/** A comma is a decimal mark. "1,000" has too many decimals, so it is refused rather than read as 1. */
export function centsIn({ form, texts, program: { currency } }: StaffCall, field = 'amount'): number {
  const decimals = currencyDecimals(currency);
  const [, whole, fraction = ''] = /^(\d{1,12})(?:[.,](\d+))?$/.exec(withoutSpaces(form[field])) ?? [];
  const amount = fraction.length <= decimals && whole && toMinorUnits(`${whole}.${fraction}0`, decimals);
  if (amount) return amount.minor;
  throw new Mistake(texts.receipt.badAmount(currency, (125).toFixed(decimals)), field);
}

export function optionalReasonIn({ form, texts }: StaffCall): string | undefined {
  const reason = form.reason?.trim() ?? '';
  if (reason.length <= LIMITS.noteLength) return reason || undefined;
  throw new Mistake(texts.reason.tooLong(LIMITS.noteLength), 'reason');
}

export function reasonIn(call: StaffCall): string {
  const reason = optionalReasonIn(call);
  if (reason === undefined) throw new Mistake(call.texts.reason.missing, 'reason');
  return reason;
}

const userIdentifier = (text: string) => (/^\d{1,15}$/.test(text) ? byUser(Number(text)) : undefined);

/** The contacts and names that were filled in. Each contact's field is named after its kind. */
export function profileIn({ form, program, texts: { contact: texts } }: StaffCall): {
  identifiers: Identifier[];
  firstName?: string;
  lastName?: string;
} {
  const contact = (field: string, read: (text: string) => Identifier | undefined, advice: string) => {
    const text = form[field]?.trim();
    if (!text) return [];
    const identifier = read(text);
    if (!identifier) throw new Mistake(advice, field);
    return [identifier];
  };
  const name = (field: string) => {
    const text = form[field]?.trim() ?? '';
    if (text.length <= LIMITS.nameLength) return text || undefined;
    throw new Mistake(texts.longName(LIMITS.nameLength), field);
  };
  const identifiers = [
    ...contact('phone', (text) => phoneIdentifier(text, program.country), texts.badPhone),
    ...contact('email', emailIdentifier, texts.badEmail),
    ...contact('card', (text) => (isQrPayload(text) ? undefined : cardIdentifier(text)), texts.badCard),
    ...contact('user', userIdentifier, texts.badUser),
  ];
  return { identifiers, firstName: name('firstName'), lastName: name('lastName') };
}

/** One of the member's own identifiers, as the form lists them: "phone:+46701740605". */
export function contactIn({ form, texts }: StaffCall): Identifier {
  const [, kind, value = ''] = /^(\w+):(.{1,254})$/su.exec(form.contact ?? '') ?? [];
  if (kind === 'phone' || kind === 'email' || kind === 'card') return { kind, value };
  if (kind === 'user' && /^\d{1,16}$/.test(value)) return byUser(Number(value));
  throw new Mistake(texts.contact.choose);
}
