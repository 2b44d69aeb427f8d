import type * as en from './en.ts';

export const overusedCodeTexts: typeof en.overusedCodeTexts = {
  title: 'Rabatter på förbrukade koder',
  about:
    'Gästerna fick rabatt vid betalningen för en kod som förbrukades under tiden. Inga poäng drogs för det; justera medlemmens saldo om gästen ska betala.',
  got: (amount, reward) => `fick ${amount} i rabatt för ${reward}`,
  found: { used: 'Koden var redan använd', cancelled: 'Koden var makulerad' },
  code: 'Visa koden',
  dismissed: 'Borttagen från listan.',
};
