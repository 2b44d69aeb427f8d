import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { HOME, StaffClient } from '../../interfaces/console/staff-client.ts';
import { cli, runInProcess, scratchFolder } from '../../support/cli.ts';
import { settings } from '../../support/settings.ts';
import { office, startWithEdits } from './office.ts';

const FRIDAY = { from: '2099-11-27', until: '2099-11-27' };
const EARN = { points: 1, perCents: 100, maxPerPurchase: 500, excludedItems: [9] };
const EVENINGS = { name: 'Evenings', multiplier: 3, hours: { from: '18:00', until: '02:00' } };

async function warningsOf(offer) {
  const file = join(scratchFolder(), 'tillpoints.yaml');
  const isReward = 'cost' in offer;
  const program = {
    earn: EARN,
    promotions: isReward ? [] : [EVENINGS, { name: 'Tried', ...offer }],
    ...(isReward && { rewards: [{ id: 1, title: 'Tried', ...offer }] }),
  };
  writeFileSync(file, JSON.stringify(settings({ program })));
  const { ok, warnings } = (await runInProcess(['config', 'check', file, '--json'])).json();
  expect(ok).toBe(true);
  return warnings.filter((warning) => warning.includes('Tried'));
}

test.each([
  [{ multiplier: 2, ...FRIDAY, weekdays: ['mon'] }, 'none of its weekdays'],
  [{ multiplier: 1 }, 'by 1'],
  [{ bonus: 5, until: '2020-01-01' }, 'has passed'],
  [{ bonus: 5, hours: { from: '24:00', until: '00:00' } }, 'no time between'],
  [{ multiplier: 2, hours: { from: '22:00', until: '01:00' } }, '“Evenings” gives at least as much'],
  [{ bonus: 5, minimumCents: 50_000 }, 'already earns the most'],
  [{ cost: 5, discount: { freeItem: [4711, 'Latte'] } }, 'never apply to “latte”'],
  [{ cost: 5, discount: { buyOneGetOne: [9] } }, 'excludes that'],
  [{ cost: 5, stock: 0 }, 'stock is 0'],
])('config check warns of %j', async (offer, words) => {
  expect(await warningsOf(offer)).toEqual([expect.stringContaining(words)]);
});

test.each([
  { multiplier: 2, ...FRIDAY, weekdays: ['mon', 'fri'] },
  { multiplier: 2, hours: { from: '17:00', until: '20:00' } },
  { multiplier: 4, hours: { from: '19:00', until: '20:00' } },
  { bonus: 5, hours: { from: '19:00', until: '20:00' }, minimumCents: 49_000 },
  { cost: 5, discount: { freeItem: [4711, '0A1B2C3D-0000-4000-8000-00000000000F'] } },
])('config check finds nothing wrong with %j', async (offer) => expect(await warningsOf(offer)).toEqual([]));

test.each([
  ['promotion', { name: 'Friday', multiplier: '2', ...FRIDAY, mon: 'yes' }, 'none of its weekdays'],
  ['promotion', { name: 'Once', multiplier: '1' }, 'by 1'],
  ['reward', { title: 'Latte', cost: '5', discount: 'freeItem', items: 'Latte' }, 'only by its id'],
])('the %s form asks before it saves %j', async (kind, fields, words) => {
  const deployment = await startWithEdits();
  const manager = await StaffClient.as(deployment, 'Office', 'manager');
  const question = await manager.submit(`${HOME}/offers/${kind}`, fields);
  expect(question.words).toContain(words);
  const form = await manager.formOn(question)({ confirmed: 'no' });
  expect(form.text).toContain(`value="${fields.name ?? fields.title}"`);
  expect((await office(deployment).latest()).version).toBe(0);
  expect((await manager.formOn(question)()).words).toContain('Saved');
});

test('the command warns when it adds one', async () => {
  const add = ['config', 'offers', 'add', '--promotion', 'name: Once, multiplier: 1'];
  expect((await cli(await startWithEdits(), ...add)).stdout).toContain('Warning: It changes nothing');
});
