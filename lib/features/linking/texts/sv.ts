import { format, points } from '../../../languages/sv.ts';
import { letter } from '../../../languages/letter.ts';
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
  location: (id) => `restaurang ${id}`,
  unpaid: 'Svara ja om det var du, så visar vi hur du får över de poängen till det här kortet.',
  connectTitle: 'Ett steg till',
  needsLinkCode:
    'För att flytta poängen från kassan till det här kortet behöver vi en kod som bara du kan få där.',
  yes: 'Ja, det var jag',
  no: 'Nej',
  notMe: 'Det var inte jag',
};

export const connectAtCounter: typeof en.connectAtCounter = {
  title: 'Koppla till Karma',
  cannotEarn: 'Medlemmen kan inte samla poäng i Karma än.',
  withCode: (reward) =>
    `Be gästen välja ”${reward}” bland belöningarna i kassan, och skriv in koden som visas.`,
  withoutCode: 'När gästen har gått med i kassan kan en chef slå ihop de två medlemskapen.',
  label: 'Kopplingskod',
  button: 'Koppla',
  question: 'Är det här gästen framför dig?',
  whose: 'Koden tillhör',
  onto: 'Den skulle kopplas till',
  check:
    'Båda måste vara gästen framför dig. Jämför namnen, och fråga efter kortets telefonnummer eller e-post. Efteråt kan var och en använda den andras poäng.',
  needsManager: 'Det kan vara två personer, eller så är någon av dem spärrad. Bara en chef kan koppla dem.',
  managersCall:
    'Det kan vara två personer, eller så är någon av dem spärrad. Koppla dem bara om du är säker.',
  lastPurchase: (when) => `Senaste köp: ${when}`,
  ask: 'Fråga en chef',
  asked: 'Skickat till en chef. Inget är kopplat än, och inga poäng går förlorade under tiden.',
  done: 'Kopplat. Gästen samlar nu poäng i Karma, på ett och samma saldo.',
  badCode: 'Kopplingskoden är fel, använd eller för gammal. Hämta en ny i kassan.',
  oneBonus: (count) => `Den andra välkomstbonusen, ${points(count)}, togs tillbaka.`,
};

export const suggestedMergeTexts: typeof en.suggestedMergeTexts = {
  title: 'Föreslagna sammanslagningar',
  about: 'Varje par kan vara samma gäst. Jämför dem innan du slår ihop dem.',
  atTill: 'I kassan',
  card: 'Kort',
  visits: (count) => `${format.number(count)} köp`,
  why: {
    tab: 'Kortets e-postadress angavs på en nota. Den är obekräftad: vem som helst kan skriva vilken adress som helst, så fråga gästen först.',
    code: 'Kassans kopplingskod skrevs in för det här kortet, men det kan vara två personer, eller så är någon av dem spärrad.',
    visit: 'Kortets ägare säger att ett besök var deras, men det räcker inte för att vara säker.',
  },
  merged: 'De två hade redan slagits ihop, och är en medlem.',
  one: 'Föreslagen sammanslagning',
  compare: 'Jämför',
  dismissed: 'Avfärdat. De två förblir skilda.',
};

export const detachTexts: typeof en.detachTexts = {
  title: 'Skilj ut en Karma-användare',
  link: (user) => `Skilj ut Karma-användare ${user}`,
  about: (user, when) =>
    `Karma-användare ${user} slogs ihop med den här medlemmen ${when}. Skilj ut användaren om det är en annan person.`,
  stays: 'Den här medlemmen behåller',
  leaves: 'Karma-användaren tar med sig',
  codes: (count) => `Oanvända koder som följer med användaren: ${format.number(count)}.`,
  contacts: (contacts) => `De här följer med användaren: ${contacts}.`,
  otherMerge: (when) => `Ångra i stället sammanslagningen som gjordes ${when}`,
  bonus: (count) => `Välkomstbonusen som togs tillbaka, ${points(count)}, återlämnas.`,
  debt: 'En av dem har använt den andras poäng, och får en skuld för dem.',
  button: 'Skilj ut',
  nothing: 'Den Karma-användaren går inte att skilja ut från den här medlemmen.',
  done: (number, balance) => `Karma-användaren är nu medlem ${number}, med ${points(balance)}.`,
};

export const mergeNoticeTexts: typeof en.mergeNoticeTexts = {
  mail: ({ name, timeZone }, { at, link, days }) =>
    letter(
      `Ditt kort i ${name} kopplades i kassan`,
      `${format.dateAndTime(at, timeZone)} kopplade vår personal ett Karma-konto till ditt kort. Det samlar poäng åt dig, och det kan använda dem.`,
      'Om det var du behöver du inte göra något.',
      `Det var inte jag: ${link}`,
      `Länken fungerar i ${days} dagar.`,
    ),
  title: 'Var det inte du?',
  question: (club, when) =>
    `Vår personal kopplade ett Karma-konto till ditt kort i ${club} (${when}). Tryck på knappen om kontot inte är ditt. Det tar med sig sina egna poäng, och kan inte längre använda dina.`,
  button: 'Det var inte jag',
  doneTitle: 'Kortet är bara ditt igen',
  done: 'Karma-kontot är inte längre kopplat till ditt kort.',
  shortfall: (count) => `${points(count)} användes av fel person under tiden. En ansvarig har fått veta det.`,
  wrongTitle: 'Länken fungerar inte',
  wrong: 'Den är ofullständig eller för gammal. Prata med personalen.',
  faultTitle: 'Något gick fel',
  fault: 'Försök igen om en stund, eller prata med personalen.',
};

export const otherMembershipTexts: typeof en.otherMembershipTexts = {
  title: 'Gästen kan ha fler medlemskap',
  about: {
    erase: 'De som du inte kryssar i finns kvar.',
    export: 'De som du inte kryssar i kommer inte med.',
  },
  reasons: {
    suggestion: 'en föreslagen sammanslagning, som kan gälla någon annan',
    user: 'samma Karma-användare',
    phone: 'samma telefon',
    email: 'samma e-post',
  },
  member: (number, program) => `medlem ${number} i ${program}`,
  someoneIn: (program) => `en medlem i ${program}`,
  notYours: 'Bara en ansvarig för det programmet kan ta med medlemmen.',
  incomplete:
    'För många föreslagna sammanslagningar väntar för att alla ska kunna kontrolleras, så det kan finnas fler.',
  changed: 'En medlem här har ändrats eller kan inte tas med. Titta igen innan du fortsätter.',
  alsoErased: (members) => `Även raderade: ${members}.`,
  remain: (members) => `Inte raderade, och kanske samma gäst: ${members}.`,
  andMore: (count) => `${format.number(count)} till`,
  download: 'Ladda ner',
};

export const otherMembershipsOnCard: typeof en.otherMembershipsOnCard = {
  title: 'Andra medlemskap',
  also: {
    erase: (program, count) => `Radera även mitt medlemskap i ${program}, med ${points(count)}`,
    export: (program) => `Ladda även ner mina data från ${program}`,
  },
  unlessTicked: {
    erase:
      'Din e-postadress finns även i en annan av våra klubbar. Det medlemskapet finns kvar om du inte kryssar i det.',
    export:
      'Din e-postadress finns även i en annan av våra klubbar. Det medlemskapet kommer bara med om du kryssar i det.',
  },
  ownLeftOut: (program) => `Ditt medlemskap i ${program} finns inte med i den här filen.`,
  unproved: {
    erase:
      'Vi kan ha ett medlemskap till som är ditt, i den här klubben eller en annan av våra. Det går inte att radera härifrån och finns kvar. Fråga personalen om det innan du raderar det här.',
    export:
      'Vi kan ha ett medlemskap till som är ditt, i den här klubben eller en annan av våra. Det finns inte med i din nedladdning. Fråga personalen om det.',
  },
  tillRemains: (hasLinkCodes) =>
    `Poängen från kassan kom till det här kortet bara på ditt ord, så de och deras Karma-konto raderas inte. För att radera dem också behöver du ${hasLinkCodes ? 'först koppla ditt kort med en kod från kassan' : 'prata med personalen'}.`,
  changed: 'Ett medlemskap har ändrats sedan du öppnade sidan. Titta igen.',
};

export const shortfallTexts: typeof en.shortfallTexts = {
  title: 'Poäng att återlämna efter en felaktig sammanslagning',
  about:
    'En gäst har ångrat en sammanslagning, och den andra personen hade använt en del av poängen. Justera saldot om du håller med, och ta sedan bort raden.',
  owed: (count) => `saknar ${points(count)}`,
  spentBy: 'använda av',
  dismiss: 'Klart',
  dismissed: 'Borttagen från listan. Inga poäng flyttades.',
};
