import { points } from '../../../languages/en.ts';

export const billTexts = {
  via: {
    karma: () => 'A purchase at the till',
    otherTill: () => 'A purchase at the till',
    recovery: () => 'A purchase that Karma reported',
    receipt: (number?: string) => (number === undefined ? 'A receipt' : `Receipt ${number}`),
  },
  bill: (what: string, amount: string, when: string) => `${what} of ${amount}, ${when},`,
  earned: (count: number, member?: number) =>
    `earned ${points(count)} for ${member === undefined ? 'this member' : `member ${member}`}.`,
  waits: (member?: number) =>
    `waits for a manager, for ${member === undefined ? 'this member' : `member ${member}`}.`,
  refunded: 'It has since been refunded.',
  sure: (id: string) => `It has the same purchase id, ${id}.`,
  probable: 'It may be the same bill.',
  question: 'Is this another bill?',
  warning: 'If it is the same bill, crediting it pays for it twice.',
  anyway: 'Credit it anyway',
};

export const doubleTexts = {
  title: 'Bills that earned twice',
  about: 'A receipt was credited, and the same bill seems to have earned in another way too.',
  got: (count: number) => `got ${points(count)} for a receipt`,
  approve: (count: number) => `Take back ${points(count)}`,
  dismiss: 'They are two bills',
  approved: (count: number) => `Took back ${points(count)} for the receipt.`,
  settled: 'The receipt had no points left to take back.',
  dismissed: 'Both bills keep their points.',
};
