import { checkOf, toastSection, toastTill } from '../../support/toast-till.ts';
import { HOUR, restaurant } from './restaurant.ts';

const ADA = 'ada@example.com';

/** User 1 is connected to Ada's card after `before`, and is detached after `meanwhile`. */
async function detached({ before = () => {}, meanwhile = () => {}, settings } = {}) {
  const place = await restaurant(settings);
  await place.payer(1);
  await before(place);
  const ada = await place.webGuest(ADA);
  await ada.browser.post('connect', { code: await place.codeOf(1) });
  const kept = await meanwhile(place);
  place.app.now += HOUR;
  await place.manager.submit(`${ada.path}/detach/1`);
  const doubles = async () => {
    await place.app.invoke('review', {});
    return (await place.json('purchases', 'doubles', 'list')).doubles;
  };
  return { ...place, ada, kept, doubles };
}

const addReceipt = ({ cashier, pathOfUser }, purchase) =>
  pathOfUser(1).then((path) =>
    cashier.submit(`${path}/receipt`, { receipt: 'R1', amount: '300', at: '2026-03-02 12:30', purchase }),
  );

test('each of the two keeps one bonus on joining their own half', async () => {
  const { ada, payer, codeOf, webGuest, karma } = await detached();
  await payer(2);
  await ada.browser.post('connect', { code: await codeOf(2) });
  await (await webGuest('bo@example.com')).browser.post('connect', { code: await codeOf(1) });
  expect([await karma.balance(1), await karma.balance(2)]).toEqual([100, 100]);
});

test('a missed award that waits follows its payer', async () => {
  const meanwhile = ({ tabs }) => tabs.deliver(tabs.pay(1, 30_000).event);
  const { json, karma } = await detached({ meanwhile });
  await json('karma', 'missed', 'approve', '--all');
  expect(await karma.balance(1)).toBe(400);
});

test('a hint that its owner has proved meanwhile stays with the card', async () => {
  const { ofEmail, ada } = await detached({
    before: ({ payTab }) => payTab(1, 1_000, 'work@example.com'),
    meanwhile: ({ link }) => link(1, { email: 'work@example.com' }),
  });
  expect((await ofEmail('work@example.com')).number).toBe(ada.number);
});

test('a double that the user brings along is listed', async () => {
  const { doubles, member } = await detached({
    before: (place) => addReceipt(place, ''),
    meanwhile: ({ karma }) => karma.award(1, 30_000),
  });
  expect(await doubles()).toMatchObject([{ memberNumber: (await member(1)).number, points: 300 }]);
});

test("the user's receipt is listed when its purchase earns for another, and a merge takes back only the receipt", async () => {
  const { doubles, payer, karma, merge } = await detached({ before: (place) => addReceipt(place, 77) });
  for (const userId of [2, 3]) {
    await payer(userId);
    await karma.award(userId, 20_000, { purchaseId: 77 });
  }
  expect(await doubles()).toHaveLength(2);
  await merge(2, 1);
  await merge(3, 1);
  expect([await karma.balance(1), await doubles()]).toEqual([700, []]);
});

test('a Toast check that the user brought does not earn again on the member that they left', async () => {
  const check = checkOf(50);
  let number;
  const { app, karma, ofEmail } = await detached({
    settings: { toast: toastSection() },
    async before({ app, member }) {
      number = String((await member(1)).number);
      await toastTill(app).accrue(number, check);
    },
  });
  await toastTill(app).accrue(number, check);
  expect([await karma.balance(1), (await ofEmail(ADA)).balance]).toEqual([150, 100]);
});

test("a detached user's purchases of that day still count toward the daily cap", async () => {
  const { karma } = await detached({
    settings: { program: { earn: { points: 1, perCents: 100, maxPerDay: 400 } } },
    meanwhile: ({ karma }) => karma.award(1, 30_000),
  });
  expect(await karma.award(1, 30_000)).toMatchObject({ pointsAwarded: 100 });
});
