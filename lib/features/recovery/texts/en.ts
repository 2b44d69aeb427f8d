import { points } from '../../../languages/en.ts';
import { type Doubt, DOUBTS } from '../rules/missed-award.ts';

const doubts: Partial<Record<Doubt, string>> = DOUBTS;

export const missedAwardTexts = {
  title: 'Missed awards',
  about: 'Karma says these members paid, but the purchase never earned. Approving credits it once.',
  doubts,
  partlyRefunded: (amount: string) => `${amount} of it has been refunded, and does not earn.`,
  approve: (count: number) => `Approve ${points(count)}`,
  approved: (number: number, count: number, id: number) =>
    `Member ${number} got ${points(count)} for purchase ${id}.`,
  alreadyEarned: (id: number) => `Purchase ${id} has earned since, so nothing more was credited.`,
  dismissed: (id: number) => `Dismissed the missed award for purchase ${id}.`,
};

export const foundRefundTexts = {
  title: 'Refunds',
  about: 'Karma has refunded these purchases, and the members still have the points.',
  refunded: (refunded: string, paid: string) => `was refunded ${refunded} of ${paid}`,
  approve: (count: number) => `Take back ${points(count)}`,
  approved: (number: number, count: number, id: number) =>
    `Took back ${points(count)} from member ${number} for purchase ${id}.`,
  alreadyRefunded: (id: number) =>
    `The refund of purchase ${id} was already booked, so nothing more was taken.`,
  dismissed: (id: number) => `The member keeps the points for purchase ${id}.`,
};
