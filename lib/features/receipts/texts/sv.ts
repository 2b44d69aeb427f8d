import { counted, points } from '../../../languages/sv.ts';
import type * as en from './en.ts';

export const receiptTexts: typeof en.receiptTexts = {
  title: 'Glömt kvitto',
  amount: (currency) => `Betalt belopp, i ${currency}`,
  at: 'Datum och tid på kvittot',
  number: 'Kvittonummer',
  purchase: 'Karmas köp-id (valfritt)',
  purchaseHint: 'Ange det om du kan. Då kan kassan inte ge poäng för samma köp igen.',
  limits: (amount, days) =>
    `Ett kvitto på över ${amount}, eller äldre än ${counted(days, 'dag', 'dagar')}, går till en chef.`,
  connectFirst:
    'Om gästen betalade i Karma med sitt eget konto har notan troligen redan gett poäng där. Koppla medlemmen först, och titta på köpen.',
  suspended: 'Medlemmen är spärrad, så kvittot kan inte ge poäng förrän spärren är hävd.',
  hadLookAlike:
    'När det registrerades liknade det en annan nota. Den har sedan avfärdats, tagits tillbaka eller skilts ut, så titta i medlemmens historik.',
  button: 'Registrera kvittot',
  badAmount: (currency, example) =>
    `Ange beloppet i ${currency} som ${example.replace('.', ',')}, utan tusentalsavgränsare.`,
  amountRange: (most) => `Beloppet måste vara över 0 och högst ${most}.`,
  badTime: 'Ange datum och tid som 2026-03-02 18:30.',
  future: 'Den tiden ligger i framtiden.',
  ancient: 'Det är över fem år sedan. Kontrollera årtalet.',
  badNumber: (most) => `Ange numret som står på kvittot, högst ${most} tecken.`,
  badPurchase: 'Ange köp-id med enbart siffror, eller lämna fältet tomt.',
  taken: (number) => `Kvittot är redan registrerat på medlem ${number}.`,
  alreadyWaits: (number) => `Kvittot väntar redan på en chef, för medlem ${number}.`,
  large: (amount) => `${amount} är en stor nota. Jämför med kvittot.`,
  credited: (count) => `Kvittot gav ${points(count)}.`,
  alreadyEarned: 'Köpet hade redan gett poäng, så inga fler lades till.',
  waits: 'Skickat till en chef. Gästen får poängen bara om kvittot godkänns.',
  doubts: {
    amount: 'Beloppet är över kassörens gräns.',
    age: 'Det är äldre än vad en kassör får registrera.',
    paused: 'Programmet var pausat.',
    looksEarned: 'Samma nota verkar redan ha gett poäng, eller vänta på en chef.',
  },
};

export const waitingReceiptTexts: typeof en.waitingReceiptTexts = {
  title: 'Glömda kvitton',
  about: 'En kassör har registrerat dem, och de ger inga poäng förrän du godkänner dem.',
  receipt: (number) => `Kvitto ${number}`,
  enteredBy: (name) => `registrerat av ${name}`,
  dismissed: 'Avfärdat. Kvittot ger inga poäng, och kan registreras igen.',
};
