import { byUser } from '../../../lib/domain/members/identifiers.ts';
import { adjust } from '../../../lib/ledger/points/adjust.ts';
import { Session } from '../../../cli/common/session.ts';
import { cli } from '../../support/cli.ts';
import { PROGRAM } from '../../support/settings.ts';
import { cartOf, voucherTill } from '../../support/voucher-till.ts';
import { HOME, missAward, newGuest, StaffClient, startConsole } from './staff-client.ts';

const PASTRY = {
  id: 1,
  title: 'Free pastry',
  description: 'Any bun or croissant.',
  cost: 50,
  discount: { freeItem: [4711, 4712] },
};

let deployment, manager, guest, code;
beforeEach(async () => {
  deployment = await startConsole({
    console: { edits: true, unusual: { adjustments: 2 } },
    karmaVouchers: { program: PROGRAM },
    program: { rewards: [PASTRY] },
  });
  manager = await StaffClient.as(deployment, 'Office', 'manager');
  guest = await newGuest(deployment, { cents: 50_000 });
  code = (await deployment.karma.redeem(guest.userId, PASTRY.id)).generatedCode;
});
afterEach(() => jest.restoreAllMocks());

const checkout = (cents) => voucherTill(deployment).checkout(code, cartOf([4711, cents]));

test('Release on a page that shows an earlier hold leaves the later one', async () => {
  const first = await checkout(3_000);
  const release = manager.formOn(await manager.search(code), 'release');
  await first.reactivate();
  await checkout(4_000);
  const refused = await release();
  expect(refused.status).toBe(422);
  expect(refused.words).toMatch(/Another checkout has taken the code.*Held by a checkout/);
  expect((await manager.formOn(refused, 'release')()).words).toContain('free to use again');
});

test('codes release leaves a hold that began while it was asking', async () => {
  deployment.now = Date.now();
  const first = await checkout(3_000);
  jest.spyOn(Session.prototype, 'confirm').mockImplementation(async () => {
    await first.reactivate();
    await checkout(4_000);
  });
  expect((await cli(deployment, 'codes', 'release', code)).stderr).toContain('Another checkout');
  expect((await cli(deployment, 'codes', 'check', code, '--json')).json().heldUntil).not.toBeNull();
});

test('Redeem does not take a price that its page did not show', async () => {
  const cake = { title: 'Cake', discount: 'none' };
  await manager.submit(`${HOME}/offers/reward`, { ...cake, cost: '100' });
  deployment.now += 61_000;
  const redeem = await manager.form(`${guest.path}/redeem/1000001`);
  await manager.submit(`${HOME}/offers/reward/1000001`, { ...cake, cost: '400' });
  deployment.now += 61_000;
  const refused = await redeem({ give: 'now' });
  expect(refused.words).toMatch(/nothing was redeemed.*It costs 400 points/);
  expect(await guest.balance()).toBe(550);
  await manager.formOn(refused)({ give: 'now' });
  expect(await guest.balance()).toBe(150);
});

test('Dismiss does not cover what was added to an unusual day after it was shown', async () => {
  let requests = 0;
  async function adjustTwice() {
    for (const points of [1, 2]) {
      const request = { programId: PROGRAM, source: 'console', actor: 'Bar', requestId: `r${++requests}` };
      await adjust(deployment.ledger, request, { member: byUser(guest.userId), points, reason: 'Soup' });
    }
    await deployment.invoke('review', {});
  }
  await adjustTwice();
  const dismiss = await manager.form(`${HOME}/review`, 'unusual/dismiss');
  expect((await dismiss()).words).toMatch(/bar · made 2 adjustments in one day · .* Dismissed/);
  await adjustTwice();
  expect((await dismiss()).words).toMatch(/changed meanwhile.*made 4 adjustments/);
});

test('Approve does not credit an amount that Karma has corrected since it was shown', async () => {
  await missAward(deployment, guest, 71, { isAmountExact: false });
  const approve = await manager.form(`${HOME}/review`, '71/approve');
  await missAward(deployment, guest, 71, { amountCents: 90_000 });
  expect((await approve()).words).toMatch(/changed meanwhile.*Approve 900 points/);
  expect(await guest.balance()).toBe(550);
});

test('a free item is put in the reward’s own words, without the till’s ids', async () => {
  const found = await manager.search(code);
  const used = await manager.formOn(found)();
  expect(used.words).toContain('the most expensive one that “Free pastry” covers. Any bun or croissant.');
  expect(found.words + used.words).not.toContain('4711, 4712');
});
