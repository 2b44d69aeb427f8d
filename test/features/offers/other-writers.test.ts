import { byUser } from '../../../lib/domain/members/identifiers.ts';
import { books, request } from '../../support/books.ts';
import { CUSTOMERS_API, customersClient } from '../../support/customers-client.ts';
import { throttle } from '../../support/faults.ts';
import { COFFEE, PROGRAM } from '../../support/settings.ts';
import { enterReceipt } from '../../support/guests.ts';
import { office, startWithEdits, WITH_EDITS } from './office.ts';

const DOUBLE = { name: 'Double day', multiplier: 2 };
const SIGNUP_BONUS = 100;

async function withGuest(changes) {
  const deployment = await startWithEdits(changes);
  await deployment.karma.enroll(1);
  const earned = async () => (await deployment.karma.balance(1)) - SIGNUP_BONUS;
  return { deployment, manager: office(deployment), earned };
}

test.each([
  ['the function that parked them', () => undefined],
  ['a function that has just started', (deployment) => deployment.redeploy(WITH_EDITS)],
])('parked awards earn by the edits of when each arrived, through %s', async (_, meanwhile) => {
  const { deployment, manager, earned } = await withGuest();
  async function park(cents) {
    deployment.intercept = () => Promise.reject(throttle());
    const award = { userId: 1, purchaseId: cents, purchaseAmountCents: cents, itemIds: [] };
    const body = { ...award, loyaltyProgramId: PROGRAM, transactionId: `${cents}` };
    expect((await deployment.karma.send('award', body)).status).toBe(503);
    deployment.intercept = undefined;
  }
  await park(100);
  await manager.live(manager.add(DOUBLE));
  await park(1_000);
  await manager.live(manager.turn('retire', DOUBLE.name));
  await park(10_000);

  deployment.now += 600_000;
  meanwhile(deployment);
  const Records = deployment.queued.map(({ id, body }) => ({ messageId: id, body }));
  expect(await deployment.invoke('award', { Records })).toEqual({ batchItemFailures: [] });
  expect(await earned()).toBe(1 + 2 * 10 + 100);
});

test('a forgotten receipt earns by the edits of its own time', async () => {
  const { deployment, manager, earned } = await withGuest();
  const before = deployment.now;
  const { effectiveAt: during } = await manager.live(manager.add(DOUBLE));
  await manager.live(manager.turn('retire', DOUBLE.name));
  for (const [purchasedAt, amountCents] of [
    [before, 100],
    [during, 1_000],
  ]) {
    const receipt = { member: byUser(1), number: `R${amountCents}`, amountCents, purchasedAt };
    await enterReceipt(deployment.ledger, { ...request(), actor: 'manager' }, receipt);
  }
  expect(await earned()).toBe(1 + 2 * 10);
});

test('the customers API earns by the edits', async () => {
  const { deployment, manager, earned } = await withGuest(CUSTOMERS_API);
  const code = String((await books(deployment).member(1)).number);
  await customersClient(deployment).pos(code, 1);
  await manager.live(manager.add(DOUBLE));
  await customersClient(deployment).pos(code, 10);
  expect(await earned()).toBe(1 + 2 * 10);
});

test('a reward that a manager has paused is still the birthday gift', async () => {
  const { deployment, manager } = await withGuest({ program: { birthday: { reward: COFFEE } } });
  await books(deployment).link(1, { birthday: { month: 5, day: 17 } });
  await manager.live(manager.turn('pause', COFFEE));
  await deployment.at('2026-05-17T12:00:00Z').invoke('birthdays');
  expect(await books(deployment).entries(1)).toContainEqual(
    expect.objectContaining({ points: 0, detail: expect.objectContaining({ rewardId: COFFEE }) }),
  );
});
