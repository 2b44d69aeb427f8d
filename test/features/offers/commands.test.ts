import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { once } from 'node:events';
import { join } from 'node:path';
import { requireClockOf } from '../../../cli/config/clock.ts';
import { localClient } from '../../../infra/local/table.ts';
import { loadConfig } from '../../../lib/interfaces/configuration.ts';
import { programInForce } from '../../../lib/ledger/rules-in-force.ts';
import { cli, runInProcess, scratchFolder } from '../../support/cli.ts';
import { Deployment } from '../../support/deployment.ts';
import { COFFEE, DISCOUNT, PROGRAM } from '../../support/settings.ts';
import { toastSection } from '../../support/toast-till.ts';
import { office, startWithEdits } from './office.ts';

let deployment;
const offers = (...args) => cli(deployment, 'config', 'offers', ...args);

async function exported() {
  const file = join(scratchFolder(), 'tillpoints.yaml');
  writeFileSync(file, (await cli(deployment, 'config', 'export')).stdout);
  expect(await runInProcess(['config', 'check', file])).toMatchObject({ code: 0, stderr: '' });
  return loadConfig(file);
}

describe('config offers', () => {
  beforeAll(async () => (deployment = await startWithEdits()));

  test('reaches every change, once for each reference', async () => {
    const add = () =>
      offers(
        'add',
        '--reward',
        'title: Cake, cost: 300, until: 2099-01-01',
        '--reference',
        'cake',
        '--by',
        'owner',
      );
    expect((await add()).stdout).toMatch(
      /^Added reward 1000001\. Version 1 takes effect at \S+ \d\d:\d\d:\d\d \(Europe/,
    );
    expect((await add()).stdout).toContain('Version 1');
    for (const args of [
      ['change', '--reward', 1_000_001, '--set', 'cost: 250, until: null'],
      ['add', '--promotion', '{"name": "Mondays", "multiplier": 2, "weekdays": ["mon"]}'],
      ['change', '--promotion', 'Mondays', '--set', 'from: 2099-01-01'],
      ['pause', '--reward', COFFEE],
      ['retire', '--promotion', 'Mondays'],
      ['resume', '--reward', COFFEE],
      ['restore', '--to', 5, '--yes'],
    ]) {
      expect(await offers(...args)).toMatchObject({ code: 0, stderr: '' });
    }
    const { version, rewards, promotions } = (await offers('list', '--json')).json();
    expect([version, rewards[0].state]).toEqual([8, 'paused']);
    expect(rewards.at(-1)).toEqual({
      state: 'on',
      inFile: false,
      settings: { id: 1_000_001, title: 'Cake', cost: 250 },
    });
    expect(promotions).toMatchObject([
      { state: 'on', settings: { multiplier: 2, weekdays: ['mon'], from: '2099-01-01' } },
    ]);
    expect((await offers('list', '--at', 1)).stdout).toContain('cost: 300');
    expect((await offers('history')).stdout).toMatch(/Version 1, .* by owner \(cli\): add reward "Cake"/);
    expect((await offers('cost', '--promotion', 'Mondays', '--set', 'multiplier: 3')).stdout).toContain(
      '0 extra points',
    );
  });

  test.each([
    [['add', '--reward', 'title: Cake, cost: -1'], 'cost: make it at least 0'],
    [['add', '--reward', 'title: Cake, cost: 1, price: 2'], 'price: unknown key'],
    [['add', '--reward', 'id: 5, title: Cake, cost: 1'], 'Leave out "id"'],
    [['add', '--promotion', 'name: Both, bonus: 1, multiplier: 2'], 'either a multiplier or a bonus'],
    [['add', '--promotion', 'name: [oops'], 'not valid YAML'],
    [['change', '--reward', COFFEE, '--set', 'cost: 1'], 'can only be paused'],
    [['change', '--reward', 1_000_001, '--set', 'cost: 1', '--seen', 1], 'Someone else'],
    [['retire'], '--reward or --promotion'],
    [['restore', '--to', 0], 'pass --yes'],
  ])('%j is refused', async (args, message) => {
    expect(await offers(...args)).toMatchObject({ code: 1, stderr: expect.stringContaining(message) });
  });
});

test('without console.edits nothing can be edited, and the export is the file', async () => {
  deployment = await Deployment.start({
    toast: toastSection(),
    card: { program: PROGRAM },
    console: {},
    email: { from: 'club@example.com' },
    messages: {},
    events: {},
    karmaVouchers: { program: PROGRAM },
    program: { expiry: { months: 12, from: '2026-01-01' }, link: { rewardId: 900 }, birthday: { points: 5 } },
  });
  expect((await offers('pause', '--reward', COFFEE)).stderr).toContain('edits: true');
  expect(await exported()).toEqual(deployment.config);
});

test('the export compiles to the rules in force, and the commands know the managers’ rewards', async () => {
  deployment = await startWithEdits({ program: { stampCard: { stamps: 5, reward: COFFEE } } });
  const manager = office(deployment.at('2020-03-02T12:00:00Z'));
  const discount = { percent: 12.3456, maxCents: 900 };
  const { rewardId } = await manager.add({
    title: 'no: #1 "\u202E\u009B"',
    description: 'Two\nlines',
    cost: 5,
    discount,
    valueCents: 7,
  });
  await manager.add({
    title: '2026',
    cost: 5,
    stock: 3,
    code: false,
    from: '2020-01-01',
    discount: { buyOneGetOne: [4711, 'Tea'] },
  });
  await manager.add({
    name: 'Late',
    multiplier: 1.15,
    hours: { from: '9:05', until: '24:00' },
    weekdays: ['fri'],
    firstPurchase: true,
  });
  await manager.turn('pause', COFFEE);
  await manager.live(manager.turn('pause', DISCOUNT));
  const inForce = await programInForce(deployment.ledger, PROGRAM);
  expect((await exported()).programs).toEqual([
    {
      ...inForce,
      rewards: inForce.rewards
        .filter(({ id }) => id !== DISCOUNT)
        .map((reward) => ({ ...reward, isEdited: undefined })),
    },
  ]);

  await deployment.karma.enroll(1);
  await deployment.karma.redeem(1, rewardId + 1);
  const report = await cli(deployment, 'report', '--from', '2020-01-01', '--json');
  expect(report.stdout).toContain('"2026"');
  expect((await cli(deployment, 'members', 'redeem', '--user', 1, '--reward', rewardId, '--yes')).code).toBe(
    0,
  );

  deployment.at('2999-01-01T00:00:00Z');
  await manager.add({ name: 'Not yet in force', bonus: 1 });
  expect((await exported()).programs[0].promotions).toEqual(inForce.promotions);
});

test('a computer whose clock is wrong may not date an edit', async () => {
  const date = 'Mon, 02 Mar 2026 12:00:00 GMT';
  const server = createServer((_request, response) => response.writeHead(400, { date }).end('{}')).listen(
    0,
    '127.0.0.1',
  );
  await once(server, 'listening');
  const check = (aheadMs) => {
    const client = localClient(`http://127.0.0.1:${server.address().port}`);
    return requireClockOf(client, 'table', () => Date.parse(date) + aheadMs).finally(() => client.destroy());
  };
  try {
    await expect(check(-120_000)).rejects.toThrow('behind');
    await check(0);
  } finally {
    server.close();
  }
});
