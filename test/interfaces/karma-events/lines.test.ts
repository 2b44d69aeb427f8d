import { byUser } from '../../../lib/domain/members/identifiers.ts';
import { missedAwardSlot } from '../../../lib/features/recovery/items.ts';
import { exportMember } from '../../../lib/ledger/members/privacy.ts';
import { PROGRAM } from '../../support/settings.ts';
import { enterReceipt } from '../../support/guests.ts';
import { STAFF, withKarma } from './stand-in.ts';

const [BONUS_ITEM, WINE] = [4711, 900];
const earn = {
  points: 1,
  perCents: 100,
  itemBonuses: [{ itemId: BONUS_ITEM, points: 10 }],
  excludedItems: [WINE],
};
let karma, app;

async function start(karmaEvents, users = [7]) {
  ({ app } = karma = await withKarma({ karmaEvents, program: { earn } }));
  for (const userId of users) await app.karma.enroll(userId);
}
const again = ({ event }) => karma.deliver(karma.envelope(event.event, event.data));

describe.each(['january', 'june'])("from %s's edition", (edition) => {
  beforeEach(async () => {
    await start({ mode: 'credit' }, [7, 8, 9]);
    karma.api.edition = edition;
  });

  test('a purchase is recovered as the till would have paid it, with its location', async () => {
    const lines = [{ item: BONUS_ITEM, units: 2, cents: 12_500 }];
    const atTill = await karma.pay(8, 12_500, { lines }).award({ itemIds: [BONUS_ITEM, BONUS_ITEM] });
    await karma.deliver(karma.pay(7, 12_500, { lines, locationId: 101 }).event);
    const [entry] = (await exportMember(app.ledger, PROGRAM, byUser(7))).entries;
    expect([atTill.pointsAwarded, entry.points, entry.detail.location]).toEqual([145, 145, '101']);
  });

  test('excluded goods earn nothing', async () => {
    const lines = [
      { item: 1, cents: 30_000 },
      { item: WINE, units: 2, cents: 20_000 },
    ];
    await karma.deliver(karma.pay(7, 50_000, { lines }).event);
    expect(await app.karma.balance(7)).toBe(400);
  });

  test.each([
    [0.33, 1],
    [0.67, 2],
  ])(
    'three shares of %f give %i bonuses between them, however often they are seen',
    async (units, bonuses) => {
      const lines = [{ item: BONUS_ITEM, units, cents: 1000 }];
      const payments = [7, 8, 9].map((userId) => karma.pay(userId, 1000, { lines, tabId: 'shared' }));
      const work = ({ event }) =>
        app.invoke('karma-worker', { Records: [{ messageId: 'm', body: JSON.stringify(event) }] });
      await Promise.all([...payments, ...payments].map(work));
      const balances = await Promise.all([7, 8, 9].map((userId) => app.karma.balance(userId)));
      expect(balances.reduce((sum, balance) => sum + balance)).toBe(330 + 10 * bonuses);
    },
  );
});

test('a pending purchase is no missed award until it is confirmed', async () => {
  await start();
  const paid = karma.pay(7, 1000, { status: 'pending' });
  await karma.deliver(paid.event);
  expect([await karma.missed(), app.queued]).toEqual([[], []]);
  paid.purchase.status = 'confirmed';
  await again(paid);
  expect(await karma.missed()).toMatchObject([{ points: 10, doubts: [] }]);
});

test("an award listed by a release that could not read June's lines gets its bonuses on the next look", async () => {
  await start();
  const paid = karma.pay(7, 12_500, { lines: [{ item: BONUS_ITEM, units: 2, cents: 12_500 }] });
  await karma.deliver(paid.event);
  await app.ledger.table.transact(async (transaction) => {
    const slot = missedAwardSlot(PROGRAM, paid.id);
    const missed = await transaction.get(slot);
    missed.rules.earn.itemBonuses = [];
    transaction.put(slot, { ...missed, location: undefined, items: {}, points: 125 });
  });
  await again(paid);
  expect(await karma.missed()).toMatchObject([{ points: 145 }]);
});

describe('a purchase that staff credited from its receipt', () => {
  const byHand = (more) =>
    enterReceipt(
      app.ledger,
      { ...STAFF, requestId: 'r' },
      { member: byUser(7), number: 'R1', amountCents: 5000, ...more },
    );
  const inDoubt = [{ doubts: [expect.stringContaining('receipt')] }];

  test("under Karma's id is not paid again", async () => {
    await start({ mode: 'credit' });
    const paid = karma.pay(7, 5000);
    await byHand({ purchaseId: paid.id });
    await karma.deliver(paid.event);
    expect([await app.karma.balance(7), await karma.missed()]).toEqual([150, []]);
  });

  test('without the id waits for a person, while one of another amount is credited', async () => {
    await start({ mode: 'credit' });
    await byHand();
    await karma.deliver(karma.pay(7, 5000).event, karma.pay(7, 700).event);
    expect([await app.karma.balance(7), await karma.missed()]).toMatchObject([157, inDoubt]);
  });

  test('while it was listed falls into doubt', async () => {
    await start();
    await karma.deliver(karma.pay(7, 5000).event);
    await byHand();
    expect(await karma.missed()).toMatchObject(inDoubt);
  });
});
