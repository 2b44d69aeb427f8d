import { HOME, StaffClient } from '../../interfaces/console/staff-client.ts';
import { startWithEdits } from './office.ts';

let manager;
/** Every Friday has a bill of 300 kr and every Saturday one of 100 kr. Today is a Friday morning. */
beforeAll(async () => {
  const rewards = [
    { id: 1, title: 'Ten off', cost: 100, discount: { amountCents: 1_000 }, valueCents: 400 },
    { id: 2, title: 'Lunch', cost: 100, valueCents: 600 },
  ];
  const deployment = await startWithEdits({ program: { rewards, tiers: [] } });
  await deployment.at('2026-02-01T12:00:00Z').karma.enroll(1);
  for (const day of [6, 7, 13, 14, 20, 21, 27, 28]) {
    const at = `2026-02-${String(day).padStart(2, '0')}T12:00:00Z`;
    await deployment.at(at).karma.award(1, day % 7 === 6 ? 30_000 : 10_000);
  }
  manager = await StaffClient.as(deployment.at('2026-03-06T07:00:00Z'), 'Office', 'manager');
});

test.each([
  ['2026-11-27', '2026-11-27', 'On its one day It would give about 300 extra points', 'SEK 18'],
  ['2026-11-27', '2026-12-04', 'Over its 8 days It would give about 700 extra points', 'SEK 42'],
  ['2026-11-27', '', 'Over the last 30 days It would have given 1,600 extra points', 'SEK 96'],
])('double points from %s until %s', async (from, until, headline, money) => {
  const fields = { name: 'Double', multiplier: '2', from, until, estimate: 'yes' };
  expect((await manager.submit(`${HOME}/offers/promotion`, fields)).words).toContain(
    `${headline}. Spent on “Lunch”, those points would cost you about ${money}.`,
  );
});
