import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DEMO_TABLE, fillDemo } from '../../../cli/serve/demo/fill.ts';
import { GUESTS } from '../../../cli/serve/demo/guests.ts';
import { addLocalStaff } from '../../../cli/serve/demo/local-staff.ts';
import { createTableIfMissing } from '../../../infra/local/table.ts';
import { localDay } from '../../../lib/domain/calendar.ts';
import { audit } from '../../../lib/ledger/audit/audit.ts';
import { MAIN, scratchFolder } from '../../support/cli.ts';
import { Deployment } from '../../support/deployment.ts';
import { settings } from '../../support/settings.ts';
import { HOME, StaffClient, startConsole } from './staff-client.ts';

const children = [];
afterEach(() => Promise.all(children.splice(0).map((child) => child.kill() && once(child, 'close'))));

/** The real `serve`, in a folder of its own, once it has printed `lastWords`. */
async function serve(changes, args, lastWords) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'tillpoints.yaml'), JSON.stringify(settings(changes)));
  const options = ['--port', '0', '--dynamodb', process.env.TEST_DYNAMODB, ...args];
  const child = spawn(process.execPath, [MAIN, 'serve', ...options], { cwd, env: process.env });
  children.push(child);
  let output = '';
  await new Promise((resolve, reject) => {
    child.on('close', () => reject(new Error(output)));
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (text) => (output += text).includes(lastWords) && resolve());
    }
  });
  const [url] = /http:\/\/127\.0\.0\.1:\d+/.exec(output);
  async function request(method, path, init) {
    const response = await fetch(url + path, { method, redirect: 'manual', ...init });
    const { status, headers } = response;
    return {
      status,
      text: await response.text(),
      headers: Object.fromEntries(headers),
      cookies: headers.getSetCookie(),
    };
  }
  async function signIn(role) {
    const client = new StaffClient({ request });
    await client.post('/console/sign-in', {
      key: new RegExp(`as a ${role}, with the key (.+)`).exec(output)[1],
    });
    return client;
  }
  return { cwd, output, signIn };
}

test('with the console configured, the server prints a key that signs in', async () => {
  const { signIn, output } = await serve({ console: {} }, ['--key', 'open sesame'], 'with the key');
  expect(output).toContain('with the key open sesame');
  expect(output).not.toContain('cashier');
  expect((await (await signIn('manager')).get(HOME)).words).toContain('Local manager');
});

test('a restart keeps the local sessions, and a new --key ends them', async () => {
  const deployment = await startConsole();
  const client = new StaffClient(deployment);
  await addLocalStaff(deployment.ledger, { manager: 'first' });
  await client.post('/console/sign-in', { key: 'first' });
  await addLocalStaff(deployment.ledger, { manager: 'first' });
  expect((await client.get(HOME)).status).toBe(200);
  await addLocalStaff(deployment.ledger, { manager: 'second' });
  expect((await client.get(HOME)).status).toBe(401);
  expect((await client.post('/console/sign-in', { key: 'first' })).status).toBe(401);
});

describe('--demo', () => {
  const rules = { program: { expiry: { months: 3 }, stampCard: { stamps: 5, reward: 101 } } };
  let demo;
  beforeAll(async () => {
    demo = Object.assign(new Deployment(), { tableName: DEMO_TABLE, now: Date.now() });
    await createTableIfMissing(demo.newClient(), DEMO_TABLE);
    await demo.stop();
    await createTableIfMissing(demo.newClient(), DEMO_TABLE);
    demo.redeploy(rules);
  });
  afterAll(() => demo.stop());

  const fill = (onStart) => fillDemo(demo.ledger, demo.config.programs[0], onStart);

  test('finishes an interrupted fill, with months of books that add up, and then leaves it alone', async () => {
    let commits = 0;
    demo.intercept = async ({ command }, send) => {
      const output = await send();
      if (command === 'TransactWriteItems' && ++commits >= 100) throw new Error('Injected crash');
      return output;
    };
    await expect(fill(() => undefined)).rejects.toThrow('Injected crash');
    expect((await demo.items()).filter(({ is }) => is === 'member').length).toBeLessThan(GUESTS.length);
    const { cwd, output, signIn } = await serve(rules, ['--demo'], 'Commands reach');
    expect(existsSync(join(cwd, '.tillpoints/demo/server.json'))).toBe(true);
    expect(existsSync(join(cwd, '.tillpoints/data'))).toBe(false);
    for (const path of ['/toast', '/api/v1/loyalty/points', '/webhook/customer', '/card'])
      expect(output).toContain(path);

    const items = await demo.items();
    const entries = items.filter(({ detail }) => detail);
    for (const { userId, visits } of GUESTS) {
      const bought = entries.filter(
        ({ detail }) => detail.kind === 'purchase' && detail.purchase.id.startsWith(userId),
      );
      // Today's visit may be yet to come.
      expect(bought.length).toBeGreaterThanOrEqual(visits.filter(({ daysAgo }) => daysAgo > 0).length);
      expect(bought.length).toBeLessThanOrEqual(visits.length);
      expect(new Set(bought.map(({ at }) => localDay(at, 'Europe/Stockholm'))).size).toBe(bought.length);
    }
    expect(demo.now - Math.min(...entries.map(({ at }) => at))).toBeGreaterThan(170 * 86_400_000);
    expect(entries.map(({ detail }) => detail.kind)).toEqual(
      expect.arrayContaining([
        'redemption',
        'codeUse',
        'cancellation',
        'refund',
        'adjustment',
        'expiry',
        'status',
      ]),
    );
    for (const contact of items.flatMap(({ phones = [], emails = [] }) => [...phones, ...emails])) {
      expect(contact).toMatch(/^\+120255501\d\d$|@example\.com$/);
    }
    expect((await audit(demo.ledger)).differences).toEqual([]);

    const [code] = /\w{4}-\w{4}-\w{4}$/m.exec(output.split('search for')[1]);
    expect((await (await signIn('cashier')).search(code)).words).toContain('Valid code');
    expect((await (await signIn('manager')).get(`${HOME}/review`)).words).toMatch(
      /Approve \d+ points.*Compare/,
    );
    expect(await demo.callsDuring(fill)).toMatchObject([{ command: 'BatchGetItem' }]);
  });
});
