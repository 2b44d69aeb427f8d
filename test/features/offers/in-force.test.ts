import { byUser } from '../../../lib/domain/members/identifiers.ts';
import { karmaPurchase } from '../../../lib/domain/points/purchase.ts';
import { editsHeadSlot } from '../../../lib/features/offers/items.ts';
import { preview } from '../../../lib/features/preview/preview.ts';
import { createLedger } from '../../../lib/features/runtime.ts';
import { compileConfig } from '../../../lib/interfaces/configuration.ts';
import { recoverAward } from '../../../lib/interfaces/karma-events/operations/recover-award.ts';
import { audit } from '../../../lib/ledger/audit/audit.ts';
import { award } from '../../../lib/ledger/points/award.ts';
import { missAward, newGuest, StaffClient, TEST_ORIGIN } from '../../interfaces/console/staff-client.ts';
import { refusal } from '../../support/karma-till.ts';
import { COFFEE, PROGRAM, settings } from '../../support/settings.ts';
import { checkOf, redemption, toastSection, toastTill } from '../../support/toast-till.ts';
import { office, startWithEdits, WITH_EDITS } from './office.ts';

const TEN_OFF = { title: 'Ten off', cost: 10, discount: { amountCents: 1_000 } };
const DOUBLE = { name: 'Double day', multiplier: 2 };
const SECTIONS = { toast: toastSection(), card: { program: PROGRAM } };
const HOUR_MS = 3_600_000;

let deployment, manager, karma, toast, guest;
async function open(changes = {}) {
  deployment = await startWithEdits({ ...SECTIONS, ...changes });
  [manager, karma, toast] = [office(deployment), deployment.karma, toastTill(deployment)];
  guest = await newGuest(deployment);
}
const earned = async () => (await karma.award(guest.userId, 1_000)).pointsAwarded;
const newProcess = () =>
  createLedger(deployment.config, deployment.newClient(), deployment.tableName, {
    now: () => deployment.now,
  });

describe.each([
  ['that is called every few seconds', 5_000],
  ['that was last called just before the edit', 60_000],
  ['that has just started', undefined],
])('a function %s', (_, everyMs) => {
  test('changes at the stated instant, and not a millisecond before', async () => {
    await open();
    const cashier = await StaffClient.as(deployment, 'Counter', 'cashier');
    const [id, rewardId] = [String(guest.number), 1_000_001];
    const sees = async () => {
      const card = (await deployment.request('GET', '/card')).text;
      const before = await guest.balance();
      await toast.accrue(id, checkOf(10));
      return {
        toastAccrue: (await guest.balance()) - before === 20,
        award: (await earned()) === 20,
        rewards: JSON.stringify(await karma.rewards()).includes('Ten off'),
        paused: !JSON.stringify(await karma.rewards()).includes('Filter coffee'),
        redeem: (await karma.redeem(guest.userId, rewardId)).ok !== false,
        toastInquire: (await toast.inquire(id, checkOf(100))).checkResponse.offers.some(
          ({ name }) => name === 'Ten off',
        ),
        toastRedeem:
          (await toast.redeem(id, checkOf(100), [redemption(rewardId)])).checkResponse.appliedRedemptions
            .length === 1,
        cardRewards: card.includes('Ten off'),
        cardPromotions: card.includes('Double day'),
        console: (await cashier.get(`${guest.path}/redeem/${rewardId}`)).status === 200,
      };
    };
    const expectAll = async (isChanged) => {
      if (!everyMs) deployment.redeploy({ ...WITH_EDITS, ...SECTIONS });
      expect(Object.entries(await sees()).filter(([, value]) => value !== isChanged)).toEqual([]);
    };

    await expectAll(false);
    await manager.add({ ...TEN_OFF, stock: 50 });
    await manager.add(DOUBLE);
    const { effectiveAt } = await manager.turn('pause', COFFEE);
    expect(effectiveAt).toBe(deployment.now + 60_000);
    for (deployment.now += everyMs ?? 60_000; deployment.now < effectiveAt; deployment.now += everyMs * 3)
      await expectAll(false);
    deployment.now = effectiveAt - 1;
    if (everyMs !== 60_000) await expectAll(false);
    deployment.now = effectiveAt;
    await expectAll(true);
  });
});

test('round trips are those of a deployment without edits, however stale the cache, and no commit names the shared item', async () => {
  const trips = async () => {
    const id = String(guest.number);
    const calls = {
      enroll: () => karma.enroll(deployment.now),
      lookup: () => karma.lookup('card', id),
      account: () => karma.account(guest.userId),
      award: earned,
      rewards: () => karma.rewards(),
      redeem: () => karma.redeem(guest.userId, 7),
      inquire: () => toast.inquire(id, checkOf(100)),
      toastRedeem: () => toast.redeem(id, checkOf(100), [redemption(7)]),
      accrue: () => toast.accrue(id, checkOf(10)),
    };
    const made = {};
    for (const [name, call] of Object.entries(calls)) {
      const during = await deployment.callsDuring(call);
      expect(JSON.stringify(during.filter(({ command }) => command.startsWith('Transact')))).not.toContain(
        '#EDITS',
      );
      made[name] = during.map(({ command }) => command);
    }
    return made;
  };
  const program = { rewards: [{ ...TEN_OFF, id: 7, stock: 99 }] };
  await open({ console: {}, program });
  await trips();
  deployment.now += 1;
  const without = await trips();
  expect(JSON.stringify(deployment.calls)).not.toContain('#EDITS');

  await open({ program });
  await trips();
  for (const laterMs of [1, 35_000, 39_999, HOUR_MS]) {
    await manager.add({ name: `Bonus ${laterMs}`, bonus: 1 });
    deployment.now += laterMs;
    await manager.add({ ...TEN_OFF, title: `Not yet in force ${laterMs}` });
    expect(await trips()).toEqual(without);
  }

  const { rewardId } = await manager.live(manager.add({ ...TEN_OFF, stock: 1 }));
  const redeeming = await deployment.callsDuring(() => karma.redeem(guest.userId, rewardId));
  expect(redeeming.map(({ command }) => command)).toEqual(without.redeem);
  expect(await karma.redeem(guest.userId, rewardId)).toMatchObject(refusal('REWARD_OUT_OF_STOCK'));
  expect((await audit(newProcess())).differences).toEqual([]);
});

test('a slow read does not pass for a later one', async () => {
  await open();
  let edited;
  deployment.intercept = async (_call, send) => {
    deployment.intercept = undefined;
    const answer = await send();
    edited = await manager.add(DOUBLE);
    deployment.now += 25_000;
    return answer;
  };
  expect(await earned()).toBe(10);
  await manager.live(edited);
  expect(await earned()).toBe(20);
});

test('a replay gets its first answer, and a code its first terms, after the offer has changed and gone', async () => {
  await open();
  await manager.add(DOUBLE);
  const { rewardId } = await manager.live(manager.add(TEN_OFF));
  const send = async () => [
    await karma.award(guest.userId, 1_000, { transactionId: 'award', purchaseId: 1 }),
    await karma.redeem(guest.userId, rewardId, { transactionId: 'redeem' }),
  ];
  const first = await send();
  expect(first).toMatchObject([{ pointsAwarded: 20 }, { newBalance: 110 }]);
  await manager.change(rewardId, { title: 'One off', cost: 99, discount: { amountCents: 100 } });
  await manager.live(manager.restore(0));
  expect(await send()).toEqual(first);
  expect(await karma.redeem(guest.userId, rewardId)).toMatchObject(refusal('REWARD_NOT_FOUND'));
  const { checkResponse } = await toast.redeem(String(guest.number), checkOf(100), [redemption(rewardId)]);
  expect(checkResponse.appliedRedemptions).toMatchObject([{ amount: 10 }]);
  expect(await guest.balance()).toBe(110);
});

test('a paused reward is still the prize of a full stamp card', async () => {
  await open({ program: { stampCard: { stamps: 1, reward: COFFEE } } });
  await manager.live(manager.turn('pause', COFFEE));
  await earned();
  expect((await guest.entries())[0].detail).toMatchObject({ kind: 'redemption', rewardId: COFFEE });
});

describe('after a promotion has come and gone', () => {
  let before, during;
  beforeAll(async () => {
    await open();
    before = deployment.now + 1_000;
    await earned();
    during = (await manager.live(manager.add(DOUBLE))).effectiveAt;
    await earned();
    await manager.live(manager.change('Double day', { ...DOUBLE, multiplier: 3 }));
    await manager.live(manager.turn('retire', 'Double day'));
    await earned();
    await manager.live(manager.add({ name: 'Today', bonus: 500 }));
  });

  test('a recovery earns by the promotions of the purchase’s time', async () => {
    const found = await missAward(deployment, guest, 77, { amountCents: 1_000, purchasedAt: during });
    expect(found).toMatchObject({ outcome: 'listed', points: 20 });
    const paid = {
      userId: guest.userId,
      purchaseId: 78,
      amountCents: 1_000,
      purchasedAt: before,
      isAmountExact: true,
      items: {},
      doubts: [],
    };
    expect(await recoverAward(newProcess(), TEST_ORIGIN, paid, { mode: 'credit' })).toMatchObject({
      points: 10,
    });
  });

  test('a preview of the same file finds no difference, and one without edits finds theirs', async () => {
    const [same] = compileConfig(settings()).programs;
    expect(await preview(newProcess(), same)).toMatchObject({
      purchasesChanged: 0,
      difference: { total: 0 },
    });
    expect((await preview(newProcess(), same, {}, { keepsEdits: false })).difference.total).toBe(-10);
  });

  test('a late purchase finds its version even when the head no longer tells of it', async () => {
    await deployment.ledger.table.transact(async (transaction) => {
      const head = await transaction.get(editsHeadSlot(PROGRAM));
      transaction.put(editsHeadSlot(PROGRAM), {
        ...head,
        instants: head.instants.slice(-2),
        versions: head.versions.slice(-1),
      });
    });
    const points = [];
    for (const purchasedAt of [during - 1, during, during + 60_000, during + 120_000]) {
      const sale = {
        member: byUser(guest.userId),
        purchase: karmaPurchase(purchasedAt),
        amountCents: 1_000,
        items: {},
        purchasedAt,
      };
      points.push(
        (await award(newProcess(), { ...TEST_ORIGIN, requestId: `late-${purchasedAt}` }, sale)).points,
      );
    }
    expect(points).toEqual([10, 20, 30, 10]);
  });
});
