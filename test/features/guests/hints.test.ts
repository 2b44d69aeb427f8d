import { tellOfNewEmail } from '../../../lib/access/guests/email-notice.ts';
import { fileWith } from '../../cli/import/files.ts';
import { guestBrowser, isCard } from '../../interfaces/card/guest-browser.ts';
import { HOME } from '../../interfaces/console/staff-client.ts';
import { codeSentTo } from '../../support/mailbox.ts';
import { customersClient, CUSTOMERS_API } from '../../support/customers-client.ts';
import { POINTS_API, pointsClient } from '../../support/points-client.ts';
import { answer, HOUR, LUNCH, restaurant } from './restaurant.ts';

const OWNER = 'owner@example.com';

async function withHint(settings) {
  const place = await restaurant(settings);
  await place.payer(1, 66_300);
  await place.payTab(1, 60_000, OWNER);
  return place;
}

test("the owner of an address on a stranger's tab gets a card of his own, and can touch nothing of hers", async () => {
  const { app, karma, member, webGuest, expectBalanced } = await withHint();
  const { generatedCode } = await karma.redeem(1, LUNCH);
  expect(await karma.lookup('email', OWNER)).toMatchObject({ userId: 1 });
  expect((await guestBrowser(app).prove(OWNER)).path).toBe('/card/join');

  const { browser, card, number } = await webGuest(OWNER);
  expect(number).not.toBe((await member(1)).number);
  for (const hers of ['Payer', '1,063', generatedCode]) expect(card.text).not.toContain(hers);
  expect((await answer(browser, 'yes')).text).toContain('we need a code that only you can get');
  await browser.post('delete', { understood: 'yes' });
  expect(await member(1)).toMatchObject({ status: 'active', balance: 1_063, emails: [], firstName: 'Payer' });
  await expectBalanced();
});

test('a mistyped address on a connected member opens nothing, is mailed nothing, and is not on her card', async () => {
  const { app, tabs, payer, codeOf, webGuest, member, karma } = await restaurant({
    program: { stampCard: { stamps: 1, reward: LUNCH } },
  });
  await payer(1);
  const her = await webGuest('her@example.com', { code: await codeOf(1) });
  await tabs.deliver(tabs.seat(1, { userEmail: OWNER }));
  expect((await member(1)).emails).toEqual(['her@example.com', OWNER]);
  expect((await her.browser.get('/details')).text).not.toContain(OWNER);

  await app.invoke('messages');
  await karma.award(1, 10_000);
  app.now += 25 * HOUR;
  await app.invoke('messages');
  const before = await member(1);
  const mailer = { send: async (mail) => void app.mails.push(mail) };
  await tellOfNewEmail({ ...app.runtime, mailer }, before, {
    ...before,
    emails: [...before.emails, 'new@example.com'],
  });
  expect(app.mails.filter(({ subject }) => subject.includes('stamp card')).map(({ to }) => to)).toEqual([
    'her@example.com',
  ]);
  expect(app.mails.filter(({ to }) => to === OWNER)).toEqual([]);

  expect((await webGuest(OWNER)).number).not.toBe(her.number);
  expect(isCard(await her.browser.get())).toBe(true);
});

test('the points API gives a hint no member token', async () => {
  const { app } = await withHint(POINTS_API);
  const shop = pointsClient(app);
  expect((await shop.requestOtp(OWNER)).status).toBe(200);
  const verified = await shop.verifyOtp(OWNER, codeSentTo(app, OWNER));
  expect(verified.status).toBe(404);
  expect(JSON.stringify(verified.body)).not.toContain('token');
});

test.each([
  [
    'a sign-up at the counter',
    ({ cashier }) => cashier.submit(`${HOME}/sign-up`, { email: OWNER, agrees: 'yes' }),
  ],
  [
    "a shop's order",
    ({ app }) => pointsClient(app).earn({ email: OWNER, purchase_amount: 10, reference: 'A1' }),
  ],
  ['the customers API', ({ app }) => customersClient(app).enroll(OWNER)],
  ['members add', ({ run }) => run('members', 'add', '--email', OWNER)],
  ['an import', ({ run }) => run('members', 'import', fileWith(`Email,Points\n${OWNER},40`))],
  [
    'an import that updates',
    ({ run }) => run('members', 'import', fileWith(`Email,Points\n${OWNER},40`), '--update'),
  ],
  [
    'adding it to another member',
    async ({ payer, run }) => {
      await payer(2);
      await run('members', 'link', '--user', 2, '--email', OWNER);
    },
  ],
  [
    'a change of address on the card',
    async ({ app, webGuest }) => {
      const { browser } = await webGuest('old@example.com');
      await browser.post('email', { email: OWNER });
      await browser.post('email/code', { code: codeSentTo(app, OWNER) });
    },
  ],
])('%s takes the address over, and leaves the payer all else', async (_way, prove) => {
  const place = await withHint({ ...POINTS_API, ...CUSTOMERS_API });
  await prove(place);
  const [payer, owner] = [await place.member(1), await place.ofEmail(OWNER)];
  expect(owner.id).not.toBe(payer.id);
  expect(payer).toMatchObject({ emails: [], balance: 1_363 });
  await place.expectBalanced();
});

test('staff see that an address is a hint, and prove it by adding it', async () => {
  const { app, cashier, pathOfUser } = await withHint();
  const path = await pathOfUser(1);
  expect((await cashier.get(path)).words).toContain(`${OWNER} (given on a tab, not proved)`);
  expect((await cashier.submit(`${path}/details`, { email: OWNER })).words).not.toContain('not proved');
  expect((await guestBrowser(app).prove(OWNER)).text).toContain('Before you go on');
});

test('a guest whose own address was a hint is asked on her new card, and her address stays proved', async () => {
  const { app, payer, payTab, webGuest, member } = await restaurant({
    console: { locationNames: { 100: 'Old Town' } },
  });
  await payer(1);
  await payTab(1, 60_000, OWNER);
  const { browser, card, number } = await webGuest(OWNER);
  expect(card.text).toMatch(/Was this you\?.*SEK.600.*Corner Bistro Club, Old Town/);
  await answer(browser, 'yes');
  expect(await member(1)).toMatchObject({ number, balance: 700, emails: [OWNER] });
  expect(isCard(await guestBrowser(app).prove(OWNER))).toBe(true);
});
