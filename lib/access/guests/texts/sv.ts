import type * as en from './en.ts';

export const guestMail: typeof en.guestMail = {
  code: (club, code, minutes) => ({
    subject: `${code} är din kod till ${club}`,
    paragraphs: [
      `Din kod till ${club} är ${code}.`,
      `Den gäller en gång, inom ${minutes} minuter. Vår personal frågar aldrig efter den.`,
      'Om du inte har bett om en kod kan du bortse från det här mejlet.',
    ],
  }),
  newEmail: (club, memberNumber, addresses, isReplaced) => ({
    subject: `Ditt kort hos ${club} har en ny e-postadress`,
    paragraphs: [
      `${addresses} kan nu öppna ditt kort hos ${club}, medlemsnummer ${memberNumber}.`,
      isReplaced ? 'Den här adressen öppnar det inte längre.' : 'Den här adressen öppnar det fortfarande.',
      'Om du har bett om det behöver du inte göra något. Annars ber vi dig kontakta vår personal direkt.',
    ],
  }),
};
