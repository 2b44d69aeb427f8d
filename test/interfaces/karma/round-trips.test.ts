import { marshall } from '@aws-sdk/util-dynamodb';
import { itemBytes } from '../../../bench/harness/capacity.ts';
import { byId, byUser } from '../../../lib/domain/members/identifiers.ts';
import { join } from '../../../lib/ledger/members/join.ts';
import { updateProfile } from '../../../lib/ledger/members/profile.ts';
import { books, request } from '../../support/books.ts';
import { Deployment } from '../../support/deployment.ts';
import { CHEFS_TABLE, COFFEE } from '../../support/settings.ts';

let deployment, karma;
const trips = async (action) =>
  (await deployment.callsDuring(async () => expect(await action()).toMatchObject({ ok: true }))).length;

beforeEach(async () => {
  deployment = await Deployment.start({ program: { signupBonus: 9000 } });
  karma = deployment.karma;
  await karma.enroll(1);
  await books(deployment).link(1, {
    phone: '0701740605',
    email: 'firstname.lastname@example.com',
    card: '6012345678901234',
    firstName: 'Firstname',
    lastName: 'Lastname',
  });
});

test('for a member who joined through Karma', async () => {
  const award = () => karma.award(1, 1000, { purchaseId: 9, transactionId: 'a' });
  const redeem = () => karma.redeem(1, CHEFS_TABLE, { transactionId: 'b' });
  expect({
    enroll: await trips(() => karma.enroll(2)),
    award: await trips(award),
    redeem: await trips(redeem),
    awardReplay: await trips(award),
    redeemReplay: await trips(redeem),
    account: await trips(() => karma.account(1)),
    lookup: await trips(() => karma.lookup('phone', '0701740605')),
    rewards: await trips(() => karma.rewards()),
  }).toEqual({
    enroll: 2,
    award: 2,
    redeem: 2,
    awardReplay: 1,
    redeemReplay: 1,
    account: 1,
    lookup: 2,
    rewards: 1,
  });
});

test('one more at most for a member who was merged or joined elsewhere', async () => {
  await karma.enroll(2);
  await books(deployment).merge(2, 1);
  const { member } = await join(deployment.ledger, request(), { kind: 'email', value: 'web@example.com' });
  await updateProfile(deployment.ledger, request(), byId(member.id), { identifiers: [byUser(3)] });

  for (const userId of [1, 2, 3]) {
    expect(await trips(() => karma.award(userId, 1000))).toBeLessThanOrEqual(3);
    expect(await trips(() => karma.redeem(userId, COFFEE))).toBeLessThanOrEqual(3);
    expect(await trips(() => karma.account(userId))).toBeLessThanOrEqual(2);
  }
});

test('expiry, rolling tiers, promotions and caps add none', async () => {
  deployment.redeploy({
    program: {
      expiry: { months: 12 },
      tierWindowMonths: 12,
      promotions: [{ name: 'Always', bonus: 1 }],
      earn: { points: 1, perCents: 100, maxPerDay: 500 },
    },
  });
  expect(await trips(() => karma.award(1, 1000))).toBe(2);
  expect(await trips(() => karma.account(1))).toBe(1);
});

test('an award writes four items, each within one write unit', async () => {
  await karma.redeem(1, COFFEE);
  const itemIds = Array.from({ length: 20 }, (_, index) => 4_711_000 + index);
  const [, commit] = await deployment.callsDuring(() => karma.award(1, 123_456, { itemIds }));
  const sizes = commit.input.TransactItems.map(({ Put }) =>
    itemBytes(marshall(Put.Item, { removeUndefinedValues: true })),
  );
  expect(sizes).toHaveLength(4);
  expect(Math.max(...sizes)).toBeLessThanOrEqual(1024);
});
