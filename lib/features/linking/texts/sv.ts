import { format, points } from '../../../languages/sv.ts';
import type * as en from './en.ts';

export const connectOnCard: typeof en.connectOnCard = {
  title: 'Koppla ditt kort',
  cannotEarn: 'Köp i kassan hamnar inte på det här kortet än.',
  open: 'Koppla det',
  steps: (reward, minutes) => [
    'Öppna vår klubb i kassan eller i Karma, och gå med om du får frågan.',
    `Välj ”${reward}” bland belöningarna. Det kostar inga poäng.`,
    `Skriv in koden nedan inom ${minutes} minuter.`,
  ],
  hint: (reward) =>
    `Välj ”${reward}” bland belöningarna i kassan och skriv in koden här, så behåller du dina poäng.`,
  label: 'Kod från kassan',
  submit: 'Koppla',
  wrong: 'Koden är fel, redan använd eller har gått ut. Hämta en ny i kassan.',
  tooMany: 'För många felaktiga koder. Försök igen om en timme, eller fråga personalen.',
  refused: 'De här korten går inte att koppla här. Prata med personalen.',
  byTab: (email) => `Ange ${email} när du öppnar en nota. Då frågar vi dig här om besöket var ditt.`,
  byStaff: (memberNumber) =>
    `Gå med i klubben i kassan och visa sedan ditt medlemsnummer, ${memberNumber}, för personalen. En ansvarig kan slå ihop de två korten.`,
};

export const wasThisYou: typeof en.wasThisYou = {
  title: 'Var det här du?',
  tab: 'Någon angav din e-postadress på en nota.',
  consequence: 'Om det var du flyttas poängen till det här kortet, och kommande besök hamnar också här.',
  yes: 'Ja, det var jag',
  no: 'Nej',
};

export const connectAtCounter: typeof en.connectAtCounter = {
  title: 'Koppla till Karma',
  cannotEarn: 'Medlemmen kan inte samla poäng i Karma än.',
  withCode: (reward) =>
    `Be gästen välja ”${reward}” bland belöningarna i kassan, och skriv in koden som visas.`,
  withoutCode: 'När gästen har gått med i kassan kan en chef slå ihop de två medlemskapen.',
  label: 'Kopplingskod',
  button: 'Koppla',
  done: 'Kopplat. Gästen samlar nu poäng i Karma, på ett och samma saldo.',
  badCode: 'Kopplingskoden är fel, använd eller för gammal. Hämta en ny i kassan.',
  oneBonus: (count) => `Den andra välkomstbonusen, ${points(count)}, togs tillbaka.`,
};

export const suggestedMergeTexts: typeof en.suggestedMergeTexts = {
  title: 'Föreslagna sammanslagningar',
  about:
    'Varje par kan vara samma gäst. Slås de ihop härifrån behåller de kortets nummer och en välkomstbonus.',
  atTill: 'I kassan',
  card: 'Kort',
  visits: (count) => `${format.number(count)} köp`,
  why: {
    tab: 'Kortets e-postadress angavs på en nota. Den är obekräftad: vem som helst kan skriva vilken adress som helst, så fråga gästen först.',
    code: 'Gästen skrev kassans kopplingskod på sitt kort, men kassans medlem har egna kontaktuppgifter eller så är någon av dem spärrad.',
    visit:
      'Gästen säger att ett besök var deras, men kassans medlem har egna kontaktuppgifter eller så är någon av dem spärrad.',
  },
  one: 'Föreslagen sammanslagning',
  compare: 'Jämför',
  join: 'Slå ihop',
  dismissed: 'Avfärdat. De två förblir skilda.',
};
