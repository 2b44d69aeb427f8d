// The runbook from end to end: a copy taken under traffic, the command, the switch, the tills' retries, the audit.
import { CreateTableCommand, DeleteTableCommand, UpdateTableCommand } from '@aws-sdk/client-dynamodb';
import { startStaffSession } from '../../../lib/access/staff/sessions.ts';
import { runTraffic, SETTINGS as EVERY_INTERFACE } from '../../stored-data/traffic.ts';
import { recorded } from '../../stored-data/record.ts';
import { books } from '../../support/books.ts';
import { cli, dataFolderFor, spawnCli } from '../../support/cli.ts';
import { Deployment } from '../../support/deployment.ts';
import { serveStandIn } from '../../support/stand-in.ts';
import { deployStack } from '../stack.ts';
import { byKey, load } from './tables.ts';

const SETTINGS = {
  card: { program: 42 },
  console: {},
  program: { tiers: [], rewards: [{ id: 1, title: 'Mug', cost: 30, stock: 500 }] },
};

const copies = [];
async function copyOf(items, settings = SETTINGS) {
  const copy = await Deployment.start(settings);
  copies.push(copy);
  await load(copy, items);
  return copy;
}

// The command protects a table from the deletion that ends every test.
afterEach(async () => {
  for (const copy of copies.splice(0))
    await copy
      .newClient()
      .send(new UpdateTableCommand({ TableName: copy.tableName, DeletionProtectionEnabled: false }));
});

/** Four tills at once. After each request a few more keys are copied, so no two parts are of one moment. */
async function copyUnderTraffic(live) {
  const [requests, copy, copied] = [[], new Map(), new Set()];
  const PARTS = 12;
  const partOf = (key) =>
    [...key].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 9973, 0) % PARTS;
  async function send(name, fields) {
    requests.push([name, fields]);
    expect(await live.karma.call(name, fields)).toMatchObject({ ok: true });
    const part = requests.length > 12 && copied.size;
    if (part === false || part === PARTS) return;
    copied.add(part);
    for (const [key, item] of byKey(await live.items())) if (partOf(key) === part) copy.set(key, item);
  }
  await Promise.all(
    [1, 2, 3, 4].map(async (userId) => {
      await send('enroll', { userId, locationId: 100 });
      for (let visit = 1; visit <= 4; visit++) {
        const [purchaseId, purchaseAmountCents] = [userId * 10 + visit, 1_000 * visit];
        await send('award', {
          userId,
          purchaseId,
          purchaseAmountCents,
          itemIds: [],
          transactionId: `a${purchaseId}`,
        });
        await send('redeem', { userId, rewardId: 1, transactionId: `r${purchaseId}` });
      }
    }),
  );
  return { requests, items: [...copy.values()] };
}

test('a copy taken under traffic is mended, and once the tills have retried it holds what the original does', async () => {
  const live = await Deployment.start(SETTINGS);
  const { requests, items } = await copyUnderTraffic(live);
  const original = await live.items();

  for (const given of [[], ['--old-table', live.tableName]]) {
    const copy = await copyOf(items);
    const restore = (...args) => cli(live, 'restore', '--table', copy.tableName, ...given, ...args);
    expect((await cli(copy, 'audit')).code).toBe(1);

    const rehearsal = (await restore('--dry-run', '--json')).json();
    expect(rehearsal.mends.length).toBeGreaterThan(0);
    expect(await restore()).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('Nothing was changed'),
    });
    expect(byKey(await copy.items())).toEqual(byKey(items));

    const done = (await restore('--yes', '--json')).json();
    expect(done).toEqual({
      ...rehearsal,
      dryRun: false,
      audit: expect.objectContaining({ differences: [] }),
    });
    const mended = await copy.items();
    expect((await restore('--json')).json()).toMatchObject({
      ok: true,
      settings: [{ was: 'on' }, { name: 'point-in-time recovery', was: 'unavailable' }, { was: 'on' }],
      mends: [],
    });
    expect(await copy.items()).toEqual(mended);

    for (const [name, fields] of requests)
      expect(await copy.karma.call(name, fields)).toMatchObject({ ok: true });
    for (const userId of [1, 2, 3, 4])
      expect(await copy.karma.account(userId)).toEqual(await live.karma.account(userId));
    expect(await copy.karma.rewards()).toEqual(await live.karma.rewards());
    expect(await cli(copy, 'audit')).toMatchObject({ code: 0 });
  }
  expect(await live.items()).toEqual(original);
});

test('erasures, revocations, withdrawn consents and code uses are repeated, and nothing that came later is undone', async () => {
  const live = await Deployment.start(SETTINGS);
  const run = async (on, ...args) => (await cli(on, ...args, '--yes', '--json')).json();
  for (const userId of [1, 2, 3]) await live.karma.enroll(userId);
  await books(live).link(1, { email: 'gone@example.com', firstName: 'Greta' });
  await books(live).link(2, { consents: { marketing: true } });
  const [used, kept] = [await live.karma.redeem(2, 1), await live.karma.redeem(2, 1)];
  const keys = {};
  for (const name of ['Ann', 'Bo', 'Cy'])
    keys[name] = (await run(live, 'staff', 'add', name, '--role', 'manager')).key;
  const { url } = await run(live, 'members', 'sign-in-link', '--user', 2);
  const useLink = (on) =>
    on.request('POST', '/card/link', {
      headers: { 'content-type': 'application/x-www-form-urlencoded' },
      body: new URL(url).search.slice(1),
    });
  const copy = await copyOf(await live.items());

  await run(live, 'members', 'merge', '--from', 'user:3', '--into', 'user:1');
  await run(live, 'members', 'erase', '--user', 1);
  await run(live, 'codes', 'use', used.generatedCode);
  await books(live).link(2, { consents: { marketing: false } });
  expect((await useLink(live)).status).toBe(303);
  for (const name of ['Ann', 'Bo']) await run(live, 'staff', 'revoke', name);
  await run(live, 'staff', 'add', 'Bo', '--role', 'cashier');

  const restore = ['restore', '--table', copy.tableName, '--old-table', live.tableName];
  const { followUps } = await run(live, ...restore, '--dry-run');
  expect(followUps).toHaveLength(7);
  expect(await run(live, ...restore)).toMatchObject({ ok: true, mends: [], followUps });

  expect(JSON.stringify(await copy.items())).not.toMatch(/gone@|greta/i);
  for (const userId of [1, 3]) expect(await copy.karma.account(userId)).toMatchObject({ ok: false });
  expect((await books(copy).member(2)).consents.marketing.given).toBe(false);
  expect(await run(copy, 'codes', 'check', used.generatedCode)).toMatchObject({ status: 'used' });
  expect(await run(copy, 'codes', 'check', kept.generatedCode)).toMatchObject({ status: 'issued' });
  expect((await useLink(copy)).status).toBe(410);
  const signsIn = async (key) => (await startStaffSession(copy.ledger, key, 1_000)) !== undefined;
  expect([await signsIn(keys.Ann), await signsIn(keys.Bo), await signsIn(keys.Cy)]).toEqual([
    false,
    false,
    true,
  ]);

  await run(copy, 'staff', 'add', 'Ann', '--role', 'manager');
  copy.at('2026-03-03T12:00:00Z');
  await books(copy).link(2, { consents: { marketing: true } });
  expect(await run(copy, ...restore)).toMatchObject({ ok: true, mends: [], followUps: [] });
});

test.each([
  ['b0fe628', () => recorded('table').items],
  ["today's code", async () => (await runTraffic(() => {})).deployment.items()],
])('a whole table that %s wrote with every interface needs no mending', async (_, itemsOf) => {
  const copy = await copyOf(await itemsOf(), EVERY_INTERFACE);
  const result = await cli(copy, 'restore', '--table', copy.tableName, '--dry-run', '--json');
  expect(result.json()).toMatchObject({ ok: true, mends: [], followUps: [] });
});

/** DynamoDB Local behind a relay that adds the calls about backups. `before` may act ahead of any call. */
async function dynamoWithBackups(endpoint, before = () => {}) {
  const recovering = new Set();
  const url = await serveStandIn(async ({ headers: { host, connection, ...headers }, body }) => {
    const [call, input] = [headers['x-amz-target'].split('.')[1], JSON.parse(body)];
    const type = 'application/x-amz-json-1.0';
    const instead = await before(call, input);
    if (instead) return { type, ...instead };
    if (!call.endsWith('ContinuousBackups')) {
      const response = await fetch(endpoint, { method: 'POST', headers, body });
      return { status: response.status, type, body: await response.text() };
    }
    if (input.PointInTimeRecoverySpecification?.PointInTimeRecoveryEnabled) recovering.add(input.TableName);
    const PointInTimeRecoveryStatus = recovering.has(input.TableName) ? 'ENABLED' : 'DISABLED';
    const description = { PointInTimeRecoveryDescription: { PointInTimeRecoveryStatus } };
    return { type, body: JSON.stringify({ ContinuousBackupsDescription: description }) };
  });
  process.env.AWS_ENDPOINT_URL_DYNAMODB = url;
  return recovering;
}

describe('with --stack', () => {
  let live, run, damaged;
  beforeAll(async () => {
    ({ deployment: live, run } = await deployStack(SETTINGS));
    await live.karma.enroll(1);
    await live.karma.award(1, 5_000);
    damaged = (await live.items()).filter(({ sk }) => sk !== 'PURCHASE');
  });

  test('it switches on what the named table lacks, and leaves the table in use alone', async () => {
    const [copy, recovering] = [await copyOf(damaged), await dynamoWithBackups(live.endpoint)];
    const restore = (...args) => run('restore', '--table', copy.tableName, ...args);
    expect((await restore('--dry-run')).stdout).toMatch(
      /recovery is to be switched on.*record of purchase.*dry run/s,
    );
    expect([...recovering]).toEqual([]);
    expect((await restore('--yes')).stdout).toMatch(/The books add up.*set aws.tableName/s);
    expect([...recovering]).toEqual([copy.tableName]);
    expect((await restore('--json')).json().settings.map(({ was }) => was)).toEqual(['on', 'on', 'on']);
  });

  test('a table that needs mending is refused while something writes to it', async () => {
    const copy = await copyOf(damaged);
    let userId = 10;
    await dynamoWithBackups(
      live.endpoint,
      async (call) => void (call === 'Scan' && (await copy.karma.enroll(++userId))),
    );
    const result = await run('restore', '--table', copy.tableName, '--yes');
    expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining('something is writing to it') });
    expect((await copy.items()).filter(({ sk }) => sk === 'PURCHASE')).toEqual([]);
  });

  test('a transaction that was only half seen, as it was being made, is not mended', async () => {
    const copy = await copyOf(damaged);
    let scans = 0;
    await dynamoWithBackups(live.endpoint, async (call) => {
      if (call === 'Scan' && ++scans === 2) await load(copy, await live.items());
    });
    expect((await run('restore', '--table', copy.tableName, '--yes', '--json')).json()).toMatchObject({
      ok: true,
      mends: [],
    });
  });

  test('a refused write is reported, and the next run finishes', async () => {
    const copy = await copyOf(damaged);
    const denial = {
      status: 400,
      body: JSON.stringify({ __type: 'AccessDeniedException', message: 'Not allowed' }),
    };
    let refusals = 1;
    await dynamoWithBackups(
      live.endpoint,
      (call) => call === 'TransactWriteItems' && refusals-- > 0 && denial,
    );
    const restore = () => run('restore', '--table', copy.tableName, '--yes');
    expect(await restore()).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/safe to run again: Not allowed/),
    });
    expect(await restore()).toMatchObject({ code: 0 });
  });
});

test('it names what is wrong with the tables that it is given', async () => {
  const [live, other] = [await copyOf([]), await copyOf([])];
  for (const deployment of [live, other]) await deployment.karma.enroll(1);
  const [client, bare] = [live.newClient(), `${live.tableName}-bare`];
  await client.send(
    new CreateTableCommand({
      TableName: bare,
      BillingMode: 'PAY_PER_REQUEST',
      AttributeDefinitions: ['pk', 'sk'].map((AttributeName) => ({ AttributeName, AttributeType: 'S' })),
      KeySchema: [
        { AttributeName: 'pk', KeyType: 'HASH' },
        { AttributeName: 'sk', KeyType: 'RANGE' },
      ],
    }),
  );
  for (const [args, complaint] of [
    [['no-such-table'], 'does not exist'],
    [['arn:aws:dynamodb:eu-north-1:1:table/t'], 'not its ARN'],
    [[bare], 'lacks the index'],
    [[live.tableName, '--old-table', 'no-such-table'], 'does not exist'],
    [[live.tableName, '--old-table', live.tableName], 'two different tables'],
    [[live.tableName, '--old-table', other.tableName], 'nothing in common'],
  ]) {
    const result = await cli(live, 'restore', '--yes', '--table', ...args);
    expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining(complaint) });
  }
  await client.send(new DeleteTableCommand({ TableName: bare }));
});

test('damage that no restore causes is left as it is, and fails the audit', async () => {
  const live = await Deployment.start(SETTINGS);
  await live.karma.enroll(1);
  const copy = await copyOf(
    (await live.items()).map((item) => (item.is === 'member' ? { ...item, balance: 5 } : item)),
  );
  const result = await cli(live, 'restore', '--table', copy.tableName, '--yes');
  expect(result).toMatchObject({ code: 1, stdout: expect.stringContaining('restore to an earlier time') });
});

test('an item that is filed beside a purchase, or is of a kind it does not know, is left alone', async () => {
  const live = await Deployment.start(SETTINGS);
  await live.karma.enroll(1);
  await live.karma.award(1, 5_000);
  const items = await live.items();
  const beside = { pk: items.find(({ sk }) => sk === 'PURCHASE').pk, sk: 'REPORTED', unmatchedCents: 1 };
  const others = [beside, { pk: '42#NEW#1', sk: 'NEW' }].map((item) => ({ ...item, v: 1, rev: 'other' }));
  const copy = await copyOf([...items, ...others]);
  const result = await cli(live, 'restore', '--table', copy.tableName, '--yes', '--json');
  expect(result.json()).toMatchObject({ ok: true, mends: [] });
});

test("the reports' stored totals are discarded, since they can be half restored too", async () => {
  const live = await Deployment.start(SETTINGS);
  await live.karma.enroll(1);
  await cli(live, 'report', '--per', 'month');
  const isTotals = ({ pk }) => pk.includes('#TOTALS#');
  const copy = await copyOf(await live.items());
  expect((await copy.items()).some(isTotals)).toBe(true);
  await cli(live, 'restore', '--table', copy.tableName, '--yes');
  expect((await copy.items()).some(isTotals)).toBe(false);
});

test('a table that is too large for memory is left as it is, with advice that works', async () => {
  const live = await Deployment.start(SETTINGS);
  await live.karma.enroll(1);
  await live.karma.award(1, 5_000);
  const bulk = Array.from({ length: 100 }, (_, index) => ({
    pk: `42#BULK#${index}`,
    sk: 'BULK',
    v: 1,
    rev: 'bulk',
    text: 'x'.repeat(350_000),
  }));
  const torn = (await live.items()).filter(({ sk }) => sk !== 'PURCHASE');
  const copy = await copyOf([...torn, ...bulk]);
  const args = ['restore', '--table', copy.tableName, '--yes', '--json', '--data', await dataFolderFor(live)];
  const restoreWith = (NODE_OPTIONS, ...more) =>
    spawnCli([...args, ...more], { env: { ...process.env, NODE_OPTIONS } });

  const short = await restoreWith('--max-old-space-size=80 --max-semi-space-size=1');
  expect(short.code).toBe(1);
  const [, advice] = /^Memory is short .* NODE_OPTIONS=(\S+)/.exec(short.json().error.message);
  expect((await restoreWith(advice, '--dry-run')).json()).toMatchObject({
    settings: expect.arrayContaining([{ name: 'deletion protection', was: 'off' }]),
    mends: [expect.anything()],
  });
});
