import { compileOffer } from '../../../cli/config/offer-settings.ts';
import { promotionCost } from '../../../lib/features/offers/promotion-cost.ts';
import { PROGRAM } from '../../support/settings.ts';
import { startWithEdits } from './office.ts';

const GUESTS = 24;
let deployment;
const costOf = (settings, options) =>
  promotionCost(
    deployment.ledger,
    PROGRAM,
    compileOffer('promotion', { name: 'Tried', ...settings }).rule,
    options,
  );

/** Each guest spends 100 kr on a Monday at noon and 300 kr on a Friday evening, which has a promotion. */
beforeAll(async () => {
  const promotions = [{ name: 'Fridays', multiplier: 1.5, weekdays: ['fri'] }];
  deployment = await startWithEdits({
    program: { promotions, earn: { points: 1, perCents: 100, maxPerPurchase: 700 } },
  });
  const { karma } = deployment;
  const everyone = (act) => Promise.all(Array.from({ length: GUESTS }, (_, index) => act(index + 1)));
  deployment.at('2026-01-05T11:00:00Z');
  await everyone((userId) => karma.enroll(userId));
  await karma.award(1, 10_000);
  deployment.at('2026-02-09T11:00:00Z');
  await everyone((userId) => karma.award(userId, 10_000));
  deployment.at('2026-02-20T18:00:00Z');
  await everyone((userId) => karma.award(userId, 30_000));
  deployment.at('2026-03-02T12:00:00Z');
});

test.each([
  ['every day, less the multiplier that it displaces', { multiplier: 2 }, GUESTS * (100 + 150)],
  ['within the cap on a purchase', { multiplier: 3 }, GUESTS * (200 + 250)],
  ['a lower multiplier than one that ran', { multiplier: 1.2, weekdays: ['fri'] }, 0],
  ['its hours', { bonus: 7, hours: { from: '18:30', until: '20:00' } }, GUESTS * 7],
  ['its minimum', { bonus: 7, minimumCents: 20_000 }, GUESTS * 7],
  [
    'one coming Monday, as on Mondays',
    { multiplier: 2, from: '2026-06-01', until: '2026-06-01' },
    GUESTS * 100,
  ],
  ['first purchases', { bonus: 10, firstPurchase: true }, (GUESTS - 1) * 10],
  [
    'one that ran, against having none',
    { name: 'Fridays', multiplier: 1.5, weekdays: ['fri'] },
    GUESTS * 150,
  ],
])('the cost counts %s', async (_, settings, extraPoints) => {
  expect(await costOf(settings)).toMatchObject({
    extraPoints,
    purchases: 2 * GUESTS,
    earnedPoints: GUESTS * 550,
    sampleSize: undefined,
  });
});

test('past its limits it reads a sample, scales it up and says so', async () => {
  const fewPurchases = await costOf({ bonus: 10 }, { limits: { lines: 1_000, purchases: 12 } });
  expect(fewPurchases).toMatchObject({ sampleSize: 12, purchases: 2 * GUESTS, extraPoints: 20 * GUESTS });

  let fewLines;
  const calls = await deployment.callsDuring(
    async () => (fewLines = await costOf({ bonus: 10 }, { limits: { lines: 30, purchases: 99 } })),
  );
  const shardsRead = calls.filter(({ command }) => command === 'Query').length;
  expect(fewLines.sampleSize).toBeLessThanOrEqual(30);
  expect(fewLines.purchases).toBe(Math.round(fewLines.sampleSize / ((shardsRead - 1) / 32)));
  expect(calls.map(({ command }) => command)).not.toContain('Scan');
});
