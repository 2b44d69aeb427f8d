import { points } from '../../../languages/sv.ts';
import type * as en from './en.ts';

export const missedAwardTexts: typeof en.missedAwardTexts = {
  title: 'Missade poäng',
  about:
    'Enligt Karma har medlemmarna betalat, men köpet gav aldrig poäng. Godkänner du ges poängen en gång.',
  doubts: {
    amount: 'Karma angav inget belopp, eller ett vars enhet inte kunde bekräftas',
    status: 'Karma angav en status som inte säkert betyder fullt betald',
    currency: 'Köpet är inte i programmets valuta',
    program: 'Gästen är med i flera program på det här stället',
    joinedLater: 'Gästen gick med strax efter att ha betalat',
    imported: 'Köpet gjordes innan medlemmens saldo importerades, och kan ingå i det',
    receipt: 'Personalen har registrerat ett kvitto på samma belopp, som kan vara det här köpet',
    suspended: 'Medlemmen var spärrad när köpet hittades',
  },
  partlyRefunded: (amount) => `${amount} av köpet är återbetalt och ger inga poäng.`,
  approve: (count) => `Godkänn ${points(count)}`,
  approved: (number, count, id) => `Medlem ${number} fick ${points(count)} för köp ${id}.`,
  alreadyEarned: (id) => `Köp ${id} har gett poäng sedan dess, så inga fler lades till.`,
  dismissed: (id) => `De missade poängen för köp ${id} är avfärdade.`,
};

export const foundRefundTexts: typeof en.foundRefundTexts = {
  title: 'Återbetalningar',
  about: 'Karma har betalat tillbaka de här köpen, men medlemmarna har kvar poängen.',
  refunded: (refunded, paid) => `fick tillbaka ${refunded} av ${paid}`,
  approve: (count) => `Ta tillbaka ${points(count)}`,
  approved: (number, count, id) => `Tog tillbaka ${points(count)} från medlem ${number} för köp ${id}.`,
  alreadyRefunded: (id) => `Återbetalningen av köp ${id} var redan bokförd, så inget mer drogs.`,
  dismissed: (id) => `Medlemmen behåller poängen för köp ${id}.`,
};
