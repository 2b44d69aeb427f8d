import { linkOn, StaffClient, twice } from '../../interfaces/console/staff-client.ts';
import { fileWith } from '../../cli/import/files.ts';
import { withMailDown } from '../../support/mailbox.ts';
import { answer, HOUR, LUNCH, restaurant, REVIEW } from './restaurant.ts';

const ADA = 'ada@example.com';
const DAY = 24 * HOUR;

/** Ada has 1,000 points. A cashier connects her card to user 1, who has 700. */
async function deceived(settings) {
  const place = await restaurant(settings);
  const ada = await place.webGuest(ADA, { name: 'Ada' });
  await place.run('adjust', '--email', ADA, '--points', 900, '--reason', 'Moved in');
  await place.payer(1);
  await place.karma.award(1, 60_000, { purchaseId: 11 });
  await place.cashier.connect(ada.path, await place.codeOf(1));
  const balances = async () => [(await place.ofEmail(ADA)).balance, await place.karma.balance(1)];
  const detach = (...more) => place.json('members', 'detach', '--user', 1, ...more);
  const notices = () => place.app.mails.filter(({ text }) => text.includes('This was not me'));
  const notMe = () => /https?:\/\/[^/]+(\/not-me\S+)/.exec(notices().at(-1).text)[1];
  return { ...place, ada, balances, detach, notices, notMe };
}

test('each has their own again, with what they have earned since and less what they spent', async () => {
  const { karma, ada, run, balances, detach, entries, member, expectBalanced } = await deceived();
  expect(await balances()).toEqual([1_600, 1_600]);
  await karma.award(1, 20_000);
  await karma.redeem(1, LUNCH);
  await run('purchases', 'add', '--email', ADA, '--amount-cents', 5_000, '--receipt', 'R1');

  const first = await detach('--reference', 'once');
  expect(first).toMatchObject({
    from: { memberNumber: ada.number, balance: 1_050 },
    to: { balance: 600 },
    bonusReturned: 100,
  });
  expect(await detach('--reference', 'once')).toEqual({ ...first, replayed: true });
  expect(await balances()).toEqual([1_050, 600]);
  expect(await member(1)).toMatchObject({ earned: 900, purchases: 2, emails: [], redeemed: { [LUNCH]: 1 } });
  expect((await entries(1)).at(-1)).toMatchObject({
    points: 600,
    detail: { cause: 'detached', otherNumber: ada.number },
  });
  expect((await run('members', 'detach', '--user', 1)).stderr).toContain('has already been detached');
  await expectBalanced();
});

test('later refunds follow the purchases, and none of them earns again', async () => {
  const { karma, run, balances, detach, refund, expectBalanced } = await deceived();
  await karma.award(1, 20_000, { purchaseId: 12 });
  await run('purchases', 'add', '--email', ADA, '--amount-cents', 5_000, '--receipt', 'R1');
  await refund(1, 11, 10_000);
  await detach();
  expect(await balances()).toEqual([1_050, 800]);

  expect(await karma.award(1, 20_000, { purchaseId: 12 })).toMatchObject({ pointsAwarded: 0 });
  expect((await run('refund', '--email', ADA, '--purchase', 12)).stderr).toContain('has not earned');
  await refund(1, 11);
  await refund(1, 12);
  await run('refund', '--email', ADA, '--source', 'receipt', '--purchase', 'R1');
  expect(await balances()).toEqual([1_000, 100]);
  await expectBalanced();
});

test("the user's unused codes go along, still work, and keep their unit of stock", async () => {
  const rewards = [{ id: LUNCH, title: 'Lunch', cost: 300, stock: 5 }];
  const { karma, ada, run, json, balances, detach, expectBalanced } = await deceived({
    program: { rewards },
  });
  const [used, cancelled] = [await karma.redeem(1, LUNCH), await karma.redeem(1, LUNCH)];
  const hers = await json('members', 'redeem', '--email', ADA, '--reward', LUNCH);
  expect(await detach()).toMatchObject({ codesMoved: 2 });
  const { text } = await ada.browser.get();
  expect([text.includes(hers.code), text.includes(used.generatedCode)]).toEqual([true, false]);

  expect((await run('codes', 'use', used.generatedCode)).code).toBe(0);
  expect((await run('codes', 'cancel', cancelled.generatedCode)).code).toBe(0);
  expect(await balances()).toEqual([700, 400]);
  expect((await karma.rewards()).rewards[0].stockRemaining).toBe(3);
  await expectBalanced();
});

test('points keep their expiry dates, and what expired meanwhile was its own owner’s', async () => {
  const program = { expiry: { months: 2, after: 'earning' } };
  const { app, karma, payer, webGuest, codeOf, ofEmail, member, expectBalanced } = await restaurant({
    program,
  });
  let staff = 0;
  const manager = {
    submit: async (...form) => (await StaffClient.as(app, `Shift ${++staff}`, 'manager')).submit(...form),
  };
  await payer(1, 60_000);
  app.now += 40 * DAY;
  const { browser, path } = await webGuest(ADA);
  await manager.submit(`${path}/adjust`, { direction: 'add', points: 900, reason: 'Moved in' });
  await browser.post('connect', { code: await codeOf(1) });
  app.now += 10 * DAY;
  await karma.award(1, 5_000);
  app.now += 20 * DAY;
  await manager.submit(`${path}/detach/1`);
  expect([(await ofEmail(ADA)).balance, (await member(1)).balance]).toEqual([1_000, 50]);
  app.now += 35 * DAY;
  expect((await member(1)).balance).toBe(50);
  app.now += 10 * DAY;
  expect((await member(1)).balance).toBe(0);
  await expectBalanced();
});

test.each([1, 2])(
  'after a manager merged two named guests, user %s leaves with their name and contacts',
  async (userId) => {
    const { payer, link, merge, json, member, karma, refund, expectBalanced } = await restaurant();
    const people = { 1: { firstName: 'Ada', email: ADA }, 2: { firstName: 'Bo', email: 'bo@example.com' } };
    for (const id of [1, 2]) {
      await payer(id);
      await karma.award(id, id * 10_000, { purchaseId: id });
      await link(id, people[id]);
    }
    await merge(2, 1);
    await json('members', 'detach', '--user', userId);
    for (const id of [1, 2]) {
      const { firstName, email } = people[id];
      expect(await member(id)).toMatchObject({ firstName, emails: [email], balance: 100 + id * 100 });
      expect(await refund(id, id)).toMatchObject({ balance: 100 });
    }
    await expectBalanced();
  },
);

test('a user can be detached after further merges, and after a code typed while joining', async () => {
  const { payer, webGuest, codeOf, merge, json, karma, ofEmail, expectBalanced } = await restaurant();
  await payer(1, 60_000);
  await webGuest(ADA, { code: await codeOf(1), name: 'Ada' });
  await json('purchases', 'add', '--email', ADA, '--amount-cents', 5_000, '--receipt', 'R1');
  await payer(2, 1_000);
  await merge(1, 2);
  await karma.award(1, 2_000);
  await karma.award(2, 3_000);
  await json('members', 'detach', '--user', 1, '--first');
  await json('members', 'detach', '--user', 2);
  expect([await karma.balance(1), await karma.balance(2)]).toEqual([720, 140]);
  expect(await ofEmail(ADA)).toMatchObject({ balance: 50, karmaUsers: [] });
  expect(await json('refund', '--email', ADA, '--source', 'receipt', '--purchase', 'R1')).toMatchObject({
    balance: 0,
  });
  await expectBalanced();
});

test('so can one whom an import added to a member, and a suspension goes along', async () => {
  const { json, karma, ofEmail, member } = await restaurant();
  await json('members', 'import', fileWith(`Email,Points\n${ADA},900`));
  await json('members', 'import', fileWith(`Email,Karma User ID\n${ADA},1`), '--update');
  await karma.award(1, 5_000);
  await json('members', 'suspend', '--user', 1, '--reason', 'In doubt');
  await json('members', 'detach', '--user', 1);
  expect([await ofEmail(ADA), await member(1)]).toMatchObject([
    { balance: 900 },
    { balance: 50, status: 'suspended' },
  ]);
});

test('a manager sees both balances first, and a user who spent the other’s points is left in debt', async () => {
  const { manager, cashier, ada, karma, member, ofEmail } = await deceived();
  for (let count = 0; count < 3; count++) await karma.redeem(1, LUNCH);
  expect((await cashier.get(`${ada.path}/detach/1`)).status).toBe(403);
  expect((await manager.get(ada.path)).words).toContain('Detach Karma user 1');
  const page = await manager.get(`${ada.path}/detach/1`);
  expect(page.words).toMatch(/keeps 1,000 points .* with .200 points.*left in debt/);
  const [{ words }] = await twice(manager.formOn(page));
  expect(words).toContain('The Karma user is now member');
  expect([(await ofEmail(ADA)).balance, (await member(1)).balance]).toEqual([1_000, -200]);
});

describe('the notice', () => {
  test("goes once to the member's address when staff connect, and never when the guest does", async () => {
    const { app, notices, payer, webGuest, codeOf } = await deceived();
    await payer(2);
    await (await webGuest('bo@example.com')).browser.post('connect', { code: await codeOf(2) });
    app.now += HOUR;
    await app.invoke('review', {});
    expect(notices()).toMatchObject([{ to: ADA }]);
  });

  test('has a link that changes nothing until its button is pressed', async () => {
    const { app, notMe, balances } = await deceived();
    expect((await app.request('GET', notMe())).text).toContain('<button>This was not me</button>');
    expect(
      (
        await app.request(
          'POST',
          notMe().replace(/.$/, (last) => (last === '0' ? '1' : '0')),
        )
      ).status,
    ).toBe(404);
    expect(await balances()).toEqual([1_600, 1_600]);
    const pressed = await Promise.all([app.request('POST', notMe()), app.request('POST', notMe())]);
    for (const { text } of [...pressed, await app.request('POST', notMe())])
      expect(text).toContain('no longer connected');
    expect(await balances()).toEqual([1_000, 700]);
  });

  test('cannot be used to spend points twice', async () => {
    const { app, ada, manager, notMe, balances, karma, entries } = await deceived();
    for (let count = 0; count < 3; count++) await karma.redeem(1, LUNCH);
    expect((await app.request('POST', notMe())).text).toContain('200 points were spent by the wrong person');
    expect(await balances()).toEqual([800, 0]);
    expect((await entries(1)).at(-1).note).toContain(`Member ${ada.number} is owed 200 points`);
    expect((await app.request('GET', notMe())).text).toContain('200 points were spent');
    const page = await manager.get(REVIEW);
    expect(page.words).toContain('Ada is owed 200 points');
    expect((await manager.formOn(page, 'shortfalls/dismiss')()).words).toContain('Taken off the list');
  });

  test('does not undo a later merge, and stops working after 90 days', async () => {
    const { app, notMe, detach, ada, codeOf, balances } = await deceived();
    await detach();
    app.now += HOUR;
    await ada.browser.post('connect', { code: await codeOf(1) });
    await app.request('POST', notMe());
    const [hers, users] = await balances();
    expect(hers).toBe(users);
    app.now += 90 * DAY;
    expect((await app.request('GET', notMe())).status).toBe(404);
  });

  test('is sent by the job if it could not be sent at once', async () => {
    const place = await restaurant();
    const { app } = place;
    const { path } = await place.webGuest(ADA);
    await place.payer(1);
    const code = await place.codeOf(1);
    expect((await withMailDown(app, () => place.cashier.connect(path, code))).words).toContain('Connected');
    for (let runs = 0; runs < 2; runs++) {
      app.now += HOUR;
      await app.invoke('review', {});
    }
    expect(app.mails.filter(({ text }) => text.includes('This was not me'))).toHaveLength(1);
  });
});

test('erasing the user afterwards removes what was noted about them before the merge', async () => {
  const { app, payer, payTab, webGuest, codeOf, json } = await restaurant();
  await payer(1);
  await payTab(1, 1_000, 'work@example.com', 'Bodil Berg');
  await (await webGuest(ADA)).browser.post('connect', { code: await codeOf(1) });
  await json('members', 'detach', '--user', 1);
  await json('members', 'erase', '--user', 1);
  expect(JSON.stringify(await app.items())).not.toMatch(/bodil|work@/i);
});

test("a hint that stays with the member is still only a hint after the user's erasure", async () => {
  const { payer, payTab, merge, json, cashier, pathOfUser } = await restaurant();
  for (const userId of [1, 2]) await payer(userId);
  await payTab(1, 1_000, 'work@example.com');
  await merge(1, 2);
  await json('members', 'detach', '--user', 1);
  await json('members', 'erase', '--user', 1);
  expect((await cashier.get(await pathOfUser(2))).words).toContain(
    'work@example.com (given on a tab, not proved)',
  );
});

describe('two guests who had each connected a card, and were then merged', () => {
  const BO = 'bo@example.com';
  async function merged() {
    const place = await restaurant();
    for (const [userId, email] of [
      [1, ADA],
      [2, BO],
    ]) {
      const { browser } = await place.webGuest(email);
      await place.json('adjust', '--email', email, '--points', userId * 1_000, '--reason', 'Moved in');
      await place.payer(userId, userId * 30_000);
      await browser.post('connect', { code: await place.codeOf(userId) });
    }
    await place.json('members', 'merge', '--from', 'user:2', '--into', 'user:1', '--same-guest');
    const standing = async (email) => {
      const { balance, karmaUsers } = await place.ofEmail(email);
      return [balance, ...karmaUsers.map(({ id }) => id)];
    };
    return { ...place, standing };
  }

  test.each([1, 2])(
    'are as they were once user %s is detached, and each own join can still be undone',
    async (userId) => {
      const { karma, json, standing, expectBalanced } = await merged();
      await karma.award(2, 5_000);
      const { generatedCode } = await karma.redeem(2, LUNCH);
      await json('members', 'detach', '--user', userId);
      expect([await standing(ADA), await standing(BO)]).toEqual([
        [1_400, 1],
        [2_450, 2],
      ]);

      expect(await json('members', 'detach', '--user', 2)).toMatchObject({ codesMoved: 1 });
      await json('members', 'detach', '--user', 1);
      await json('codes', 'cancel', generatedCode);
      expect([
        await standing(ADA),
        await standing(BO),
        await karma.balance(1),
        await karma.balance(2),
      ]).toEqual([[1_100], [2_100], 400, 750]);
      await expectBalanced();
    },
  );

  test('a manager sees which contacts would leave, and can choose the earlier join', async () => {
    const { manager, pathOfUser } = await merged();
    const page = await manager.get(`${await pathOfUser(2)}/detach/2`);
    expect(page.words).toContain(`leaves with 2,700 points These go with the user: ${BO}`);
    expect((await manager.get(linkOn(page, '?merge='))).words).toContain('leaves with 700 points');
  });
});

test.each([
  ['stays, with her points', false],
  ['goes, once a link code has shown that she is the guest', true],
])('when a card is deleted, a payer who was joined on a yes alone %s', async (_fate, hasCode) => {
  const { karma, payer, payTab, webGuest, codeOf, ofEmail, expectBalanced } = await restaurant();
  await payer(1);
  await payTab(1, 90_000, ADA);
  const { browser } = await webGuest(ADA);
  await answer(browser, 'yes');
  await karma.award(1, 50_000);
  if (hasCode) await browser.post('connect', { code: await codeOf(1) });
  expect((await browser.get('/delete')).text.includes('on your word alone')).toBe(!hasCode);
  await browser.post('delete', { understood: 'yes' });
  expect(await ofEmail(ADA)).toBeUndefined();
  expect(await karma.account(1)).toMatchObject(hasCode ? { ok: false } : { ok: true });
  if (!hasCode) expect(await karma.balance(1)).toBe(1_500);
  await expectBalanced();
});

test('a receipt that waits says that it had a look-alike, and a missed bill from before still earns', async () => {
  const { app, tabs, karma, cashier, manager, ada, json } = await deceived({
    karmaEvents: { mode: 'credit' },
  });
  await cashier.submit(`${ada.path}/receipt`, { receipt: 'R1', amount: '600', at: '2026-03-02 13:00' });
  const missed = tabs.pay(1, 5_000);
  app.now += HOUR;
  await manager.submit(`${ada.path}/detach/1`);
  expect((await manager.get(REVIEW)).words).toContain('it looked like another bill');
  await tabs.deliver(missed.event);
  expect([await karma.balance(1), (await json('purchases', 'waiting')).receipts.length]).toEqual([750, 1]);
});
