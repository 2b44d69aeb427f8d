import { points } from '../../../languages/sv.ts';
import type * as en from './en.ts';

const whom = (member?: number) => (member === undefined ? 'den här medlemmen' : `medlem ${member}`);

export const billTexts: typeof en.billTexts = {
  via: {
    karma: () => 'Ett köp i kassan',
    otherTill: () => 'Ett köp i kassan',
    recovery: () => 'Ett köp som Karma rapporterade',
    receipt: (number) => (number === undefined ? 'Ett kvitto' : `Kvitto ${number}`),
  },
  bill: (what, amount, when) => `${what} på ${amount}, ${when},`,
  earned: (count, member) => `gav ${points(count)} till ${whom(member)}.`,
  waits: (member) => `väntar på en chef, för ${whom(member)}.`,
  refunded: 'Det har sedan återbetalats.',
  sure: (id) => `Det har samma köp-id, ${id}.`,
  probable: 'Det kan vara samma nota.',
  question: 'Är det här en annan nota?',
  warning: 'Om det är samma nota ger den poäng två gånger.',
  anyway: 'Ge poängen ändå',
};

export const doubleTexts: typeof en.doubleTexts = {
  title: 'Notor som gav poäng två gånger',
  about: 'Ett kvitto har gett poäng, och samma nota verkar ha gett poäng på ett annat sätt också.',
  got: (count) => `fick ${points(count)} för ett kvitto`,
  approve: (count) => `Ta tillbaka ${points(count)}`,
  dismiss: 'Det är två notor',
  approved: (count) => `Tog tillbaka ${points(count)} för kvittot.`,
  settled: 'Kvittot hade inga poäng kvar att ta tillbaka.',
  dismissed: 'Båda notorna behåller sina poäng.',
};
