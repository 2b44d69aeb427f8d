import { counted, points } from '../../../languages/en.ts';

export const receiptTexts = {
  title: 'Forgotten receipt',
  amount: (currency: string) => `Amount paid, in ${currency}`,
  at: 'Date and time on the receipt',
  number: 'Receipt number',
  purchase: 'Karma’s purchase id (optional)',
  purchaseHint: 'Give it if you can. The till then cannot pay for the same purchase again.',
  limits: (amount: string, days: number) =>
    `A receipt over ${amount}, or more than ${counted(days, 'day', 'days')} old, goes to a manager.`,
  connectFirst:
    'If the guest paid at Karma with their own account, the bill has probably earned there already. Connect the member first, and look at their purchases.',
  suspended: 'The member is suspended, so the receipt cannot earn until that is lifted.',
  hadLookAlike:
    'When it was entered, it looked like another bill. That one has since been dismissed, taken back or detached, so check the member’s history.',
  button: 'Credit the receipt',
  badAmount: (currency: string, example: string) =>
    `Give the amount in ${currency} like ${example}, with no thousands mark.`,
  amountRange: (most: string) => `The amount must be above 0 and at most ${most}.`,
  badTime: 'Give the date and time like 2026-03-02 18:30.',
  future: 'That time is in the future.',
  ancient: 'That is over five years ago. Check the year.',
  badNumber: (most: number) => `Give the number that is printed on the receipt, up to ${most} characters.`,
  badPurchase: 'Give the purchase id in digits only, or leave it empty.',
  taken: (number: number) => `That receipt was already credited to member ${number}.`,
  alreadyWaits: (number: number) => `That receipt already waits for a manager, for member ${number}.`,
  large: (amount: string) => `${amount} is a large bill. Check it against the receipt.`,
  credited: (count: number) => `The receipt earned ${points(count)}.`,
  alreadyEarned: 'That purchase had already earned, so nothing more was credited.',
  waits: 'Sent to a manager. The guest gets the points only if it is approved.',
  doubts: {
    amount: 'The amount is over a cashier’s limit.',
    age: 'It is older than a cashier may credit.',
    paused: 'The program was paused.',
    looksEarned: 'The same bill seems to have earned already, or to be waiting.',
  },
};

export const waitingReceiptTexts = {
  title: 'Forgotten receipts',
  about: 'A cashier entered these, and they earn nothing until you approve them.',
  receipt: (number: string) => `Receipt ${number}`,
  enteredBy: (name: string) => `entered by ${name}`,
  dismissed: 'Dismissed. The receipt earns nothing, and can be entered again.',
};
