import { addStaff, listStaff, revokeStaff } from '../../../lib/access/staff/keys.ts';
import { cli } from '../../support/cli.ts';
import { HOME, keyFor, linkOn, newGuest, StaffClient, startConsole, twice } from './staff-client.ts';

let deployment, owner;
beforeEach(async () => {
  deployment = await startConsole();
  owner = await StaffClient.as(deployment, 'Owner', 'manager');
});

const named = async (name) => (await listStaff(deployment.ledger)).find((staff) => staff.name === name);
const revoke = (name) => revokeStaff(deployment.ledger, name, 'Owner');

test('a new key under a revoked name leaves the old record, and each has only its own actions', async () => {
  const guest = await newGuest(deployment);
  const give = (client, reason) =>
    client.submit(`${guest.path}/adjust`, { direction: 'add', points: '5', reason });
  await give(await StaffClient.as(deployment, 'Anna', 'manager'), 'Cold soup');
  await revoke('Anna');

  const add = await owner.form(`${HOME}/staff`);
  const [made] = await twice(add, { name: 'anna', role: 'manager' });
  expect(made.words).toContain('this one is called Anna (2)');
  const next = new StaffClient(deployment);
  await next.post('/console/sign-in', { key: /class="secret">([^<]+)/.exec(made.text)[1] });
  await give(next, 'Late pizza');

  const list = await owner.get(`${HOME}/staff`);
  expect(list.words).toMatch(/Anna \(2\) Manager.*Revoked keys Anna Manager.*revoked .* by Owner/);
  const reasonsOf = async (name) => {
    const page = await owner.get(linkOn(list, `activity?grant=${(await named(name)).grantId}`));
    return page.words.match(/Cold soup|Late pizza/g);
  };
  expect([await reasonsOf('Anna'), await reasonsOf('Anna (2)')]).toEqual([['Cold soup'], ['Late pizza']]);
});

test('the commands still take the plain name for its latest key', async () => {
  const staff = (...args) => cli(deployment, 'staff', ...args, '--json');
  for (const name of ['Bar', 'Bar (2)', 'Bar (3)']) {
    expect((await staff('add', 'Bar', '--role', 'cashier')).json()).toMatchObject({ name });
    expect((await staff('add', 'Bar', '--role', 'cashier')).code).toBe(1);
    expect((await staff('revoke', 'Bar')).json()).toMatchObject({ name, status: 'revoked' });
  }
});

test('someone who was given a numbered name by hand is not taken for the next holder', async () => {
  for (const name of ['Bar', 'Bar (2)']) await keyFor(deployment, name, 'cashier');
  await revoke('Bar');
  await keyFor(deployment, 'Bar', 'cashier');
  expect(await revoke('Bar')).toMatchObject({ name: 'Bar (3)' });
  expect((await named('Bar (2)')).revoked).toBeUndefined();
});

test('the longest name can be reused, and its key granted again changes nothing', async () => {
  const grant = { name: 'n'.repeat(100), role: 'cashier', key: 'local-key', addedBy: 'serve' };
  await addStaff(deployment.ledger, grant);
  await revoke(grant.name);
  const next = await addStaff(deployment.ledger, grant, { replace: true });
  expect(next.name).toBe(`${'n'.repeat(96)} (2)`);
  expect(await addStaff(deployment.ledger, grant, { replace: true })).toEqual(next);
});
