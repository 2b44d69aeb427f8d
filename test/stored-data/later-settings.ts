import { CHEFS_TABLE, COFFEE, DISCOUNT, PROGRAM } from '../support/settings.ts';
import { SETTINGS } from './traffic.ts';

export const [VOUCHER, LINK] = [104, 900];

/** The same restaurant on release a9a66a1, with everything on, and other rules for tiers and expiry. */
export const LATER_SETTINGS = {
  ...SETTINGS,
  karmaVouchers: { program: PROGRAM },
  console: { edits: true, sessionHours: 72, unusual: { visits: 4, adjustments: 3, receipts: 3 } },
  email: { from: 'club@example.com' },
  messages: {},
  events: {},
  program: {
    ...SETTINGS.program,
    expiry: { months: 9 },
    tiers: [
      { id: 1, name: 'Silver', from: 1000, multiplier: 1.25 },
      { id: 2, name: 'Gold', from: 9000, multiplier: 1.5 },
    ],
    stampCard: { stamps: 3, reward: COFFEE, maxPerDay: 3 },
    birthday: { points: 50 },
    link: { rewardId: LINK },
    rewards: [
      { id: COFFEE, title: 'Filter coffee', description: 'One cup.', cost: 200, category: 'drink' },
      { id: DISCOUNT, title: '50 kr off', cost: 500, discount: { amountCents: 5000 }, code: false },
      { id: CHEFS_TABLE, title: "Chef's table", cost: 4000, stock: 20, perMember: 1, minTier: 2 },
      { id: VOUCHER, title: '20 kr off', cost: 100, discount: { amountCents: 2000 }, codeValidDays: 30 },
    ],
  },
};
