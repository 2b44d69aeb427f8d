import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { isAnswering } from '../../../infra/local/dynamodb.ts';
import { FolderQueue } from '../../../infra/local/folder-queue.ts';
import { readServerRecord } from '../../../infra/local/server-record.ts';
import { MAIN, scratchFolder, spawnCli } from '../../support/cli.ts';

const env = {
  ...process.env,
  NODE_OPTIONS: `--import=${new URL('../../support/slow-clock.js', import.meta.url)}`,
};
const children = [];
afterAll(() => children.forEach((child) => child.kill()));

/** Resolves once the greeting is out. `closed` waits for everything that shares the child's output. */
async function serve(command, args) {
  const child = spawn(command, args, { env, stdio: ['ignore', 'pipe', 'inherit'] });
  children.push(child);
  const closed = once(child, 'close');
  let greeting = '';
  await new Promise((resolve, reject) => {
    child.stdout.on('data', (chunk) => /curl .*\n/.test((greeting += chunk)) && resolve());
    closed.then(() => reject(new Error(`The server ended: ${greeting}`)));
  });
  const url = /http:\/\/127.0.0.1:\d+/.exec(greeting)[0];
  const post = async (name, body) => {
    const request = {
      method: 'POST',
      headers: { 'x-api-key': 'k3y' },
      body: JSON.stringify({ loyaltyProgramId: 42, ...body }),
    };
    return (await fetch(`${url}/loyalty/${name}`, request)).json();
  };
  return { child, closed, greeting, url, post };
}

test('npm start serves a guest, stops with its database, and keeps data, receipts and parked awards over a restart', async () => {
  const data = scratchFolder();
  const flags = ['--port', '0', '--data', data, '--key', 'k3y'];
  const award = {
    userId: 7536,
    purchaseId: 1,
    purchaseAmountCents: 25_000,
    itemIds: [],
    transactionId: 'loy_1',
  };
  const redeem = { userId: 7536, rewardId: 101, transactionId: 'loy_2' };

  const first = await serve('npm', ['start', '--', ...flags]);
  const curl = /curl .*/.exec(first.greeting)[0];
  expect(JSON.parse(execFileSync('sh', ['-c', `${curl} -s`]))).toMatchObject({
    ok: true,
    pointsAwarded: 100,
  });
  const answers = [await first.post('award', award), await first.post('redeem', redeem)];
  expect(answers).toMatchObject([{ newBalance: 350 }, { newBalance: 150 }]);
  expect(await spawnCli(['members', 'link', '--user', 7536, '--card', 'C1', '--data', data])).toMatchObject({
    code: 0,
  });
  expect(await spawnCli(['serve', ...flags])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('already using'),
  });
  expect((await fetch(`${first.url}/loyalty/award`)).status).toBe(404);

  const { dynamodb } = readServerRecord(data);
  first.child.kill('SIGTERM');
  await first.closed;
  expect(await isAnswering(dynamodb)).toBe(false);
  expect(await spawnCli(['audit', '--data', data])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('No local server'),
  });

  const parked = { ...award, loyaltyProgramId: 42, purchaseId: 2, transactionId: 'loy_3' };
  const consumer = { spec: { consumes: { queue: 'parked-awards' } } };
  new FolderQueue(data, console).add([consumer], 'parked-awards', { award: parked, arrivedAt: Date.now() });

  const second = await serve(process.execPath, [MAIN, 'serve', ...flags]);
  expect([await second.post('award', award), await second.post('redeem', redeem)]).toEqual(answers);
  expect(
    await second.post('lookup', { locationId: 100, identifierType: 'card', identifier: 'c1' }),
  ).toMatchObject({ userId: 7536 });
  while (readdirSync(join(data, 'queue')).length > 0) await sleep(50);
  expect(await second.post('account', { userId: 7536 })).toMatchObject({ currentBalance: 400 });
  second.child.kill('SIGINT');
  expect(await second.closed).toEqual([0, null]);
});

test('--dynamodb needs no Java, creates the table, and leaves that database running', async () => {
  const flags = [
    '--port',
    '0',
    '--data',
    scratchFolder(),
    '--key',
    'k3y',
    '--dynamodb',
    process.env.TEST_DYNAMODB,
  ];
  const server = await serve('env', ['PATH=', process.execPath, MAIN, 'serve', ...flags]);
  expect(await server.post('enroll', { userId: 1, locationId: 100 })).toMatchObject({ ok: true });
  server.child.kill();
  await server.closed;
  expect(await isAnswering(process.env.TEST_DYNAMODB)).toBe(true);
});

describe('a plain message, and no stack trace, for', () => {
  async function expectFailure(flags, message, options) {
    const { code, stderr } = await spawnCli(
      ['serve', '--port', 0, '--data', scratchFolder(), ...flags],
      options,
    );
    expect([code, stderr]).toEqual([1, expect.stringContaining(message)]);
    expect(stderr).not.toMatch(/^\s+at /m);
  }

  test('a busy port', async () => {
    const blocker = createServer().listen(0, '127.0.0.1');
    await once(blocker, 'listening');
    await expectFailure(['--port', blocker.address().port], 'is already in use').finally(() =>
      blocker.close(),
    );
  });

  test('missing Java', () => expectFailure([], 'needs Java 17', { env: { PATH: scratchFolder() } }));

  test('a wrong configuration', async () => {
    const file = join(scratchFolder(), 'wrong.yaml');
    writeFileSync(file, 'name: bistro\nkarmma: {}\n');
    await expectFailure(['--config', file], 'wrong.yaml:2: karmma: unknown key');
  });
});
