import { decideMerge } from '../../../lib/features/linking/policy.ts';
import { fileWith } from '../../cli/import/files.ts';
import { HOME, linkOn } from '../../interfaces/console/staff-client.ts';
import { answer, LUNCH, restaurant, REVIEW } from './restaurant.ts';

const ADA = 'ada@example.com';
const WAITS = 'A manager needs to look at the two cards';

describe('the table', () => {
  const side = { hasProvedContact: false, hasKarmaUser: false, isSuspended: false };
  const pair = (till = {}, other = {}) => ({
    till: { ...side, hasKarmaUser: true, isNew: true, ...till },
    other: { ...side, hasProvedContact: true, ...other },
  });
  const PAIRS = [
    pair(),
    pair({ isNew: false }),
    pair({ hasProvedContact: true }),
    pair({}, { hasKarmaUser: true }),
    pair({ isSuspended: true }),
    pair({}, { isSuspended: true }),
  ];
  const [M, C, A] = ['merge', 'askForLinkCode', 'askManager'];

  test.each([
    ['linkCode', [M, M, A, A, A, A]],
    ['yesToPayment', [M, C, C, C, C, C]],
    ['yesWithoutPayment', [C, C, C, C, C, C]],
    ['onlyMatch', [M, C, C, C, C, C]],
    ['importedRow', [M, M, A, A, A, A]],
    ['authority', [M, M, M, M, M, M]],
  ])('%s', (evidence, verdicts) => {
    expect(PAIRS.map((one) => decideMerge(one, evidence, { hasLinkCodes: true }))).toEqual(verdicts);
    expect(PAIRS.map((one) => decideMerge(one, evidence, { hasLinkCodes: false }))).toEqual(
      verdicts.map((verdict) => (verdict === C ? A : verdict)),
    );
  });
});

describe('a yes to "Was this you?"', () => {
  test('gives a guest who pays for the first time one balance and one bonus', async () => {
    const { payer, payTab, webGuest, member } = await restaurant();
    const { browser, number } = await webGuest(ADA);
    await payer(1);
    await payTab(1, 45_000, ADA);
    expect((await answer(browser, 'yes')).text).toContain('Your card is connected');
    expect(await member(1)).toMatchObject({ number, balance: 550 });
  });

  test.each([
    ['an earlier purchase', ({ karma }) => karma.award(1, 1_000)],
    ['an unused code', ({ karma }) => karma.redeem(1, LUNCH)],
    ['an adjustment', ({ adjust }) => adjust(1, 5)],
    ['a merged member', ({ payer, merge }) => payer(2).then(() => merge(2, 1))],
  ])('asks for a link code if the payer has %s', async (_what, more) => {
    const place = await restaurant();
    const { browser } = await place.webGuest(ADA);
    await place.payer(1);
    await place.payTab(1, 45_000, ADA);
    await more(place);
    expect((await answer(browser, 'yes')).text).toContain('Code from the till');
    expect(await place.ofEmail(ADA)).toMatchObject({ balance: 100, karmaUsers: [] });
    expect((await browser.get()).text).toContain('One more step');

    const connected = await browser.post('connect', { code: await place.codeOf(1) });
    expect(connected.text).toContain('Your card is connected');
    expect(connected.text).not.toContain('One more step');
  });

  test('asks for a link code if no payment was shown, even one that has been made since', async () => {
    const { tabs, payer, payTab, webGuest, ofEmail } = await restaurant();
    const { browser } = await webGuest(ADA);
    await payer(1);
    await tabs.deliver(tabs.seat(1, { userEmail: ADA }));
    const [, id] = /name="id" value="(\w+)"/.exec((await browser.get()).text);
    expect((await browser.post('visit', { id, answer: 'yes' })).text).toContain('Code from the till');
    await payTab(1, 45_000, ADA);
    await browser.post('visit', { id, answer: 'yes', unpaid: 'yes' });
    expect((await ofEmail(ADA)).karmaUsers).toEqual([]);
  });

  test('goes to a manager where there are no link codes', async () => {
    const { payer, payTab, webGuest, manager } = await restaurant({ program: { link: undefined } });
    const { browser } = await webGuest(ADA);
    await payer(1, 1_000);
    await payTab(1, 45_000, ADA);
    await answer(browser, 'yes');
    expect((await browser.get()).text).toContain(WAITS);
    await manager.submit(linkOn(await manager.get(REVIEW), 'suggestion='), { who: 'one' });
    expect((await browser.get()).text).not.toContain(WAITS);
  });
});

describe('a link code', () => {
  test.each(['while joining', 'on the card'])(
    'connects a guest who once gave a work address, %s',
    async (when) => {
      const { payer, payTab, webGuest, codeOf, member } = await restaurant();
      await payer(1, 10_000);
      await payTab(1, 45_000, 'work@example.com');
      const code = await codeOf(1);
      const { browser } = await webGuest(ADA, when === 'while joining' ? { code } : {});
      expect((await browser.post('connect', { code })).text).toContain('Your card is connected');
      expect(await member(1)).toMatchObject({ balance: 650, emails: expect.arrayContaining([ADA]) });
    },
  );

  test('on a card that is connected asks a manager, names nobody, and stays shown until it is decided', async () => {
    const { payer, link, webGuest, codeOf, member, manager } = await restaurant();
    await payer(1);
    await payer(2, 45_000);
    await link(2, { firstName: 'Bodil' });
    const { browser } = await webGuest(ADA, { code: await codeOf(1) });
    await browser.post('connect', { code: await codeOf(2) });
    const { text } = await browser.get();
    expect([text.includes(WAITS), text.includes('Bodil')]).toEqual([true, false]);
    expect((await member(2)).karmaUsers).toHaveLength(1);
    await manager.formOn(await manager.get(REVIEW), 'merges/dismiss')();
    expect((await browser.get()).text).not.toContain(WAITS);
  });

  test.each([
    [
      'who has a Karma user',
      async ({ codeOf }, { browser }) => browser.post('connect', { code: await codeOf(2) }),
      () => {},
    ],
    [
      'when its member is suspended',
      () => {},
      ({ run }) => run('members', 'suspend', '--user', 1, '--reason', 'Fraud'),
    ],
  ])(
    'that a cashier types for a member %s shows whose it is, and only asks a manager',
    async (_why, before, after) => {
      const place = await restaurant();
      const { cashier, manager, payer, link, member, ofEmail } = place;
      await payer(1, 45_000);
      await payer(2);
      await link(1, { firstName: 'Bodil' });
      const ada = await place.webGuest(ADA);
      await before(place, ada);
      const code = await place.codeOf(1);
      await after(place);

      const shown = await cashier.submit(`${ada.path}/connect`, { code });
      expect(shown.words).toMatch(/The code belongs to.*Bodil.*550 points.*only a manager can connect them/);
      expect((await cashier.formOn(shown)()).words).toContain('Sent to a manager');
      expect(await ofEmail(ADA)).toMatchObject({ status: 'active', balance: 100 });
      expect((await manager.connect(ada.path, code)).words).toContain('Connected');
      expect((await member(1)).number).toBe(ada.number);
    },
  );

  test('connects only the two members that the cashier was shown', async () => {
    const { cashier, payer, link, webGuest, codeOf, ofEmail } = await restaurant();
    await payer(1);
    const { path } = await webGuest(ADA);
    const shown = await cashier.submit(`${path}/connect`, { code: await codeOf(1) });
    await link(1, { card: 'C1' });
    expect((await cashier.formOn(shown)()).words).toContain('has changed since you opened the page');
    expect((await ofEmail(ADA)).karmaUsers).toEqual([]);
  });
});

describe("a manager's merge", () => {
  async function three() {
    const place = await restaurant();
    for (const userId of [1, 2, 3]) await place.payer(userId);
    const comparison = `${await place.pathOfUser(1)}/merge/${(await place.member(2)).number}`;
    return { ...place, comparison };
  }

  test.each([
    [2, 3],
    [3, 2],
    [3, 1],
  ])('shows a fresh comparison if %s was merged into %s meanwhile', async (from, into) => {
    const { manager, comparison, merge, member } = await three();
    const stale = await manager.form(comparison);
    await merge(from, into);
    const fresh = await stale({ who: 'two' });
    expect(fresh.words).toMatch(/Nothing was merged.*One member will hold 300 points/);
    expect((await member(1)).id).not.toBe((await member(2)).id);
    await manager.formOn(fresh)({ who: 'two' });
    expect((await member(1)).balance).toBe(300);
  });

  test.each([
    ['one', ['--same-guest'], 100],
    ['two', [], 200],
  ])('asks whether they are one guest: %s', async (who, flags, balance) => {
    const { manager, comparison, member, payer, json } = await three();
    expect((await manager.submit(comparison)).words).toContain(
      'Say whether they are one guest or two people',
    );
    await manager.submit(comparison, { who });
    expect((await member(1)).balance).toBe(balance);
    await payer(4);
    expect(await json('members', 'merge', '--from', 'user:4', '--into', 'user:3', ...flags)).toMatchObject({
      balance,
    });
  });

  test('is reported to a colleague who then dismisses the suggestion', async () => {
    const { manager, payer, payTab, webGuest, member, json } = await restaurant();
    const { path } = await webGuest(ADA);
    await payer(1);
    await payTab(1, 1_000, ADA);
    const dismiss = manager.formOn(await manager.get(REVIEW), 'merges/dismiss');
    const [{ id }] = (await json('karma', 'merges', 'list')).suggestions;
    await manager.submit(`${path}/merge/${(await member(1)).number}`, { who: 'one' });
    expect((await dismiss()).words).toContain('had already been joined');
    expect(await json('karma', 'merges', 'dismiss', id)).toMatchObject({ merged: true });
    expect((await manager.get(`${HOME}/review`)).words).toContain('Suggested merges None');
  });
});

describe('an imported row that names a Karma user and a contact', () => {
  const ROW = `Email,Karma User ID,Points\n${ADA},1,900`;

  test('brings its points to a user who has enrolled, once', async () => {
    const { payer, payTab, json, member, expectBalanced } = await restaurant();
    await payer(1, 5_000);
    await payTab(1, 5_000, ADA);
    expect(await json('members', 'import', fileWith(ROW), '--dry-run')).toMatchObject({ imported: 1 });
    expect((await member(1)).balance).toBe(200);
    expect(await json('members', 'import', fileWith(ROW))).toMatchObject({ imported: 1 });
    expect(await json('members', 'import', fileWith(ROW))).toMatchObject({ imported: 0, alreadyPresent: 1 });
    expect(await member(1)).toMatchObject({ balance: 1_100, emails: [ADA] });
    expect((await json('karma', 'merges', 'list')).suggestions).toEqual([]);
    await expectBalanced();
  });

  test('makes one member of two halves when it updates', async () => {
    const { payer, webGuest, json, member } = await restaurant();
    await payer(1, 5_000);
    const { number } = await webGuest(ADA);
    expect(await json('members', 'import', fileWith(ROW), '--update')).toMatchObject({ updated: 1 });
    expect(await member(1)).toMatchObject({ number, balance: 150 });
  });

  test.each([
    [
      "the user's member has a phone",
      ({ payer, link }) => payer(1).then(() => link(1, { phone: '0701740605' })),
    ],
    ['the other has a Karma user already', () => {}],
  ])('is rejected if %s', async (_why, prepare) => {
    const place = await restaurant();
    await place.payer(2);
    await place.link(2, { email: ADA });
    await prepare(place);
    const { errors } = await place.json('members', 'import', fileWith(ROW), '--update');
    expect(errors).toMatchObject([{ reason: expect.stringContaining('only a manager can say') }]);
    expect((await place.member(2)).karmaUsers).toHaveLength(1);
  });
});
