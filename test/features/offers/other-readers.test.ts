import { books } from '../../support/books.ts';
import { POINTS_API, pointsClient } from '../../support/points-client.ts';
import { PROGRAM } from '../../support/settings.ts';
import { cartOf, voucherTill } from '../../support/voucher-till.ts';
import { office, startWithEdits } from './office.ts';

const EMAIL = 'guest@example.com';
let deployment, manager, rewardId;

beforeAll(async () => {
  deployment = await startWithEdits({
    ...POINTS_API,
    karmaVouchers: { program: PROGRAM },
    card: { program: PROGRAM },
    email: { from: 'club@example.com' },
    messages: {},
    program: { rewards: [] },
  });
  manager = office(deployment);
  await deployment.invoke('messages');
  await deployment.karma.enroll(1);
  await books(deployment).link(1, { email: EMAIL, consents: { marketing: true } });
  await manager.add({ name: 'Double day', multiplier: 2 });
  ({ rewardId } = await manager.live(
    manager.add({ title: 'Ten off', cost: 150, discount: { amountCents: 1_000 } }),
  ));
});

test('the points API earns and redeems by the edits, and a message tells of the new reward', async () => {
  const shop = pointsClient(deployment);
  const token = await shop.signIn(EMAIL);
  const member_id = (await books(deployment).member(1)).number;
  expect((await shop.earn({ member_id, purchase_amount: 300 })).body.data).toMatchObject({
    new_balance: 700,
  });
  expect((await shop.redeem(token, { reward_id: rewardId })).body.data).toMatchObject({
    reward_name: 'Ten off',
    new_balance: 550,
  });
  for (const laterMs of [60_000, 86_400_000]) {
    deployment.now += laterMs;
    await deployment.invoke('messages');
  }
  expect(deployment.mails.map(({ subject }) => subject)).toContain('You have enough points for Ten off');
});

test('at Karma’s checkout a code is worth what it was issued for, even if that was no discount', async () => {
  const cookie = await manager.live(manager.add({ title: 'Cookie', cost: 0 }));
  const codeFor = async (id) => (await deployment.karma.redeem(1, id)).generatedCode;
  await deployment.karma.award(1, 10_000);
  const [tenOff, plain] = [await codeFor(rewardId), await codeFor(cookie.rewardId)];
  await manager.change(cookie.rewardId, { title: 'Feast', cost: 900, discount: { amountCents: 50_000 } });
  await manager.live(manager.turn('retire', rewardId));
  const check = (code) => voucherTill(deployment).check(code, cartOf([1, 90_000]));
  expect(await check(tenOff)).toMatchObject({ ok: true, discountAmountCents: 1_000 });
  expect(await check(plain)).toMatchObject({ ok: false });
});
