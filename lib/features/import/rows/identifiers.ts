import {
  byUser,
  cardIdentifier,
  cleanTyped,
  emailIdentifier,
  type Identifier,
} from '../../../domain/members/identifiers.ts';
import { emailsAmong } from '../../../ledger/members/hints.ts';
import { IDENTIFYING } from '../file/columns.ts';
import { emailsIn, valuesIn } from './cells.ts';
import { phonesIn, readPhone, requireWholePhone } from './phones.ts';
import { required } from './row-error.ts';
import type { RowReader } from './row-reader.ts';

/** What the ledger itself would issue. Any other member number becomes a card, which finds the member too. */
export const MEMBER_NUMBER = /^[1-9]\d{5,8}$/;

export const NO_IDENTIFIER =
  'It has no email, phone, card, Karma user or member number to find the member by';

function readCard(text: string): Identifier {
  // A footer such as "Exported by Anna" must not become a member.
  const isProse = /\p{L}{2}\s+\p{L}/u.test(text) && /\p{Ll}/u.test(text);
  return required(!isProse && cardIdentifier(text), 'is not a card or member number');
}

function readUser(text: string): Identifier {
  const digits = text.replace(/\s/g, '');
  const isId = /^\d+$/.test(digits) && Number.isSafeInteger(Number(digits));
  return required(isId && byUser(Number(digits)), 'is not a Karma user id, which is a whole number');
}

function identifiersIn(field: (typeof IDENTIFYING)[number], cell: string, country: string): Identifier[] {
  const text = cleanTyped(cell);
  switch (field) {
    case 'email':
      return emailsIn(text).map((email) => required(emailIdentifier(email), 'is not an email address'));
    case 'phone':
      return phonesIn(text).map((phone) => readPhone(phone, country));
    case 'user':
      return valuesIn(text).map(readUser);
    case 'member':
      return valuesIn(text).map(readCard);
    case 'card':
      return valuesIn(text)
        .map(readCard)
        .map((card) => required(card.kind === 'card' && card, 'is a memberId, not a card'));
  }
}

/** A row's identifiers, each once, and of them the memberId and member number that it keeps. */
export function readIdentifiers(row: RowReader, country: string) {
  const [issued = [], ...linked] = IDENTIFYING.map((field) =>
    row.all(field, (cell) => identifiersIn(field, cell, country)).flat(),
  );
  const identifiers = new Map([issued, ...linked].flat().map((held) => [`${held.kind} ${held.value}`, held]));
  const emailsIn = (cell: string) => emailsAmong(identifiersIn('email', cell, country));
  const number = issued.find(({ value }) => MEMBER_NUMBER.test(String(value)));
  return {
    identifiers: [...identifiers.values()],
    id: issued.find((held) => held.kind === 'id')?.value,
    number: number && Number(number.value),
    hintedEmails: row.one('unproved-email', emailsIn),
    optedOutEmails: row.one('declined-email', emailsIn),
  };
}

/**
 * Complains of what can be stored but is unlikely to be meant: a phone that is cut short, or a word for a card.
 * `codeLengths` are the lengths at which the file's cards are made of letters.
 */
export function doubtIdentifiers(row: RowReader, country: string, codeLengths: ReadonlySet<number>): void {
  const isCard = (text: string) =>
    /\p{N}/u.test(text) || (codeLengths.has(text.length) && !/\p{Ll}/u.test(text));
  row.doubt('phone', (cell) => {
    for (const phone of phonesIn(cell)) requireWholePhone(readPhone(phone, country));
  });
  for (const field of ['card', 'member'] as const) {
    row.doubt(field, (cell) => {
      const isSound = cell.startsWith("'") || valuesIn(cell).every(isCard);
      required(isSound, "has no digit; if it is a card, put an apostrophe (') before it");
    });
  }
}
