import { PutCommand } from '@aws-sdk/lib-dynamodb';
import { importMember } from '../../lib/features/import/import-member.ts';
import { join } from '../../lib/ledger/members/join.ts';
import { erase } from '../../lib/ledger/members/privacy.ts';
import { documentsOf } from '../../lib/store/client.ts';
import { books, plain, request } from '../support/books.ts';
import { cli } from '../support/cli.ts';
import { Deployment } from '../support/deployment.ts';
import { POINTS_API, pointsClient } from '../support/points-client.ts';
import { checkOf, toastSection, toastTill } from '../support/toast-till.ts';

test("a purchase of 0 earns no points, bonus or stamp, and is nobody's first", async () => {
  const deployment = await Deployment.start(
    plain({
      promotions: [
        { name: 'Visit', bonus: 50 },
        { name: 'Welcome', bonus: 7, firstPurchase: true },
      ],
      stampCard: { stamps: 5, reward: 70 },
    }),
  );
  const { karma } = deployment;
  const { member, refund } = books(deployment);
  await karma.enroll(1);
  expect(await karma.award(1, 0, { itemIds: [4711], purchaseId: 1 })).toMatchObject({ pointsAwarded: 0 });
  await refund(1, 1);
  expect(await member(1)).toMatchObject({ stamps: 0, purchases: 0 });
  expect(await karma.award(1, 100)).toMatchObject({ pointsAwarded: 58 });
  expect(await karma.award(1, 100)).toMatchObject({ pointsAwarded: 51 });
});

test.each([
  [[-1, null, 4711], 20],
  [['x', 1.5, {}, 2 ** 60], 10],
  [null, 10],
  [undefined, 10],
])('an award with the items %j still earns', async (itemIds, pointsAwarded) => {
  const { karma } = await Deployment.start(plain());
  await karma.enroll(1);
  expect(await karma.award(1, 1000, { itemIds })).toMatchObject({ pointsAwarded });
});

test('one mailbox gets one signup bonus, however it is written and whatever became of its member', async () => {
  const { ledger } = await Deployment.start();
  const email = (value) => ({ kind: 'email', value });
  const bonusOf = async (address) => (await join(ledger, request(), email(address))).member.balance;
  await importMember(ledger, request(), { identifiers: [email('old@example.com')], points: 0 });
  const bonuses = [];
  for (const address of [
    'a+1@example.com',
    'a@example.com',
    'a+2@example.com',
    'old+1@example.com',
    'b.c@gmail.com',
    'bc+x@googlemail.com',
    'b.c@example.com',
    'bc@example.com',
  ]) {
    bonuses.push(await bonusOf(address));
  }
  expect(bonuses).toEqual([100, 0, 0, 0, 100, 0, 100, 100]);
  await erase(ledger, request(), email('bc@example.com'));
  expect(await bonusOf('bc@example.com')).toBe(0);
});

test("stamps stop at the day's cap, which a refund frees", async () => {
  const deployment = await Deployment.start(plain({ stampCard: { stamps: 5, reward: 70, maxPerDay: 2 } }));
  const { member, refund, expectBalanced } = books(deployment);
  const stampsAfter = async (purchaseId) => (
    await deployment.karma.award(1, 100, { purchaseId }),
    (await member(1)).stamps
  );
  await deployment.karma.enroll(1);
  expect([await stampsAfter(1), await stampsAfter(2), await stampsAfter(3)]).toEqual([1, 2, 2]);
  await refund(1, 3);
  await refund(1, 1);
  expect([await stampsAfter(4), await stampsAfter(5)]).toEqual([2, 2]);
  deployment.now += 86_400_000;
  expect(await stampsAfter(6)).toBe(3);
  await expectBalanced();
});

test('1,500 forints earn the same at Karma, on Toast and through the points API', async () => {
  const rules = plain({ currency: 'HUF', country: 'HU', earn: { points: 1, perCents: 10_000 } });
  const deployment = await Deployment.start({ ...rules, toast: toastSection(), ...POINTS_API });
  await deployment.karma.enroll(1);
  await books(deployment).link(1, { card: 'C1', email: 'guest@example.com' });
  await deployment.karma.award(1, 150_000);
  await toastTill(deployment).accrue('C1', checkOf(1500));
  await pointsClient(deployment).earn({ email: 'guest@example.com', purchase_amount: 1500, reference: 'o1' });
  const purchases = (await books(deployment).entries(1)).filter(({ detail }) => detail.kind === 'purchase');
  expect(purchases.map(({ points }) => points)).toEqual([15, 15, 15]);
});

test.each([
  ['https://cdn.example/räksmörgås.png', 'https://cdn.example/r%C3%A4ksm%C3%B6rg%C3%A5s.png'],
  ['https://smörgås.example/a b|c%.png?q=[1]', 'https://xn--smrgs-pra0j.example/a%20b%7Cc%25.png?q=%5B1%5D'],
  ['https://cdn.example/r%C3%A4k.png?w=2&h=3', 'https://cdn.example/r%C3%A4k.png?w=2&h=3'],
])('the image at %s goes to Karma as a URI', async (imageUrl, sent) => {
  const { karma } = await Deployment.start(plain({ rewards: [{ id: 1, title: 'Bun', cost: 1, imageUrl }] }));
  expect((await karma.rewards()).rewards[0].imageUrl).toBe(sent);
});

test('an entry of a kind from a later release is counted and listed', async () => {
  const deployment = await Deployment.start(plain());
  const { adjust, expectBalanced } = books(deployment);
  await deployment.karma.enroll(1);
  await adjust(1, 25);
  const entry = (await deployment.items()).find(({ detail }) => detail?.kind === 'adjustment');
  const Item = {
    ...entry,
    detail: { kind: 'lottery', ticket: 7 },
    summary: { ...entry.summary, kind: 'lottery' },
  };
  await documentsOf(deployment.newClient()).send(new PutCommand({ TableName: deployment.tableName, Item }));

  await expectBalanced();
  expect((await cli(deployment, 'members', 'history', '--user', 1)).stdout).toMatch(
    /\+25 .*later release \(lottery\)/,
  );
  expect((await cli(deployment, 'ledger', 'export')).stdout).toContain('lottery');
  expect((await cli(deployment, 'report', '--json')).json().total).toMatchObject({
    adjusted: 25,
    closing: 25,
  });
});
