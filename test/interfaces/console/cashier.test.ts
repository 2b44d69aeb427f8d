import { issueQrPayload } from '../../../lib/access/guests/qr.ts';
import { byUser } from '../../../lib/domain/members/identifiers.ts';
import { setStatus } from '../../../lib/ledger/members/profile.ts';
import { cancelRedemption } from '../../../lib/ledger/rewards/redemptions.ts';
import { COFFEE, PROGRAM } from '../../support/settings.ts';
import { HOME, newGuest, StaffClient, startConsole, TEST_ORIGIN } from './staff-client.ts';

const DAY_MS = 86_400_000;
let deployment, cashier;
beforeAll(async () => {
  deployment = await startConsole({
    console: { sessionHours: 720 },
    card: { program: PROGRAM },
    program: { rewards: [{ id: COFFEE, title: 'Filter coffee', cost: 200, codeValidDays: 1 }] },
  });
  cashier = await StaffClient.as(deployment, 'Front desk', 'cashier');
});

async function guestWithCode() {
  const guest = await newGuest(deployment, { cents: 20_000 });
  return { ...guest, code: (await deployment.karma.redeem(guest.userId, COFFEE)).generatedCode };
}

describe('the search box', () => {
  let guest;
  beforeAll(async () => {
    const contacts = { phone: '+46701740605', email: 'turnip@example.com', card: '00CARD7' };
    guest = await newGuest(deployment, { firstName: 'Ärta', lastName: 'Testguest', ...contacts });
  });

  test.each(['070-174 06 05', '+46 70 174 06 05', ' Turnip@Example.com ', '00card-7', 'arta', 'test är'])(
    'finds the member by %j',
    async (text) => expect((await cashier.search(text)).url).toBe(guest.path),
  );

  test('finds them by number, memberId, Karma user and a scanned card, until that expires', async () => {
    const member = await guest.member();
    const scanned = await issueQrPayload(deployment.runtime, member);
    for (const text of [guest.number, member.id, guest.userId, scanned]) {
      expect((await cashier.search(text)).url).toBe(guest.path);
    }
    deployment.now += DAY_MS;
    expect((await cashier.search(scanned)).words).toContain('QR code has expired');
  });

  test('offers a choice when digits mean two members', async () => {
    const [first, second] = [await newGuest(deployment), await newGuest(deployment, { card: '0701740605' })];
    const { words, url } = await cashier.search('0701740605');
    expect(words).toMatch(new RegExp(`Which member.*No. ${second.number}.*No. ${guest.number}`));
    expect(words).not.toContain(`No. ${first.number}`);
    expect(url).not.toContain('0701740605');
  });

  test('says when there are more matches than it shows', async () => {
    for (let count = 0; count < 21; count++) await newGuest(deployment, { firstName: 'Common' });
    const { words } = await cashier.search('common');
    expect(words.match(/Common/g)).toHaveLength(20);
    expect(words).toContain('These are the first 20');
  });

  test.each([
    ['nobody@example.com', 'Nothing in Corner Bistro Club matches'],
    ['3333-4444-7777', 'no such reward code'],
    ['\u0000#%', 'Nothing in'],
    ['字'.repeat(1_000), 'Nothing in'],
    [' ', 'Type something'],
    ['x'.repeat(1_001), 'at most 1000 characters'],
  ])('explains miss %# and keeps what was typed', async (text, message) => {
    const page = await cashier.search(text);
    expect(page).toMatchObject({ status: 422, words: expect.stringContaining(message) });
    expect(page.text).toContain(`value="${text}"`);
  });
});

describe('a reward code', () => {
  test('is checked by searching, used by the button, and honoured only once', async () => {
    const guest = await guestWithCode();
    const found = await cashier.search(guest.code.toLowerCase().replaceAll('-', ' '));
    expect(found.words).toMatch(/Valid code.*Filter coffee/);
    expect((await cashier.get(guest.path)).text).toContain(found.url);

    const used = await cashier.formOn(found)();
    expect(used.words).toContain('✓ Give the reward');
    expect((await guest.entries())[0]).toMatchObject({
      actor: 'Front desk',
      source: 'console',
      detail: { kind: 'codeUse' },
    });
    for (const again of [await cashier.get(used.url), await cashier.search(guest.code)]) {
      expect(again.words).toContain('Already given');
      expect(again.words).not.toMatch(/Give the reward|Use code/);
    }
    expect((await cashier.get(guest.path)).text).not.toContain(found.url);
  });

  test('sent twice from one form is used once, and is still a yes', async () => {
    const guest = await guestWithCode();
    const use = cashier.formOn(await cashier.search(guest.code));
    expect((await use()).words).toContain('Give the reward');
    expect((await use()).words).toContain('Give the reward');
    expect((await guest.entries()).filter(({ detail }) => detail.kind === 'codeUse')).toHaveLength(1);
  });

  test('raced at two tills is a yes at one', async () => {
    const { code } = await guestWithCode();
    const tills = [cashier, await StaffClient.as(deployment, 'Bar', 'cashier')];
    const forms = await Promise.all(tills.map(async (till) => till.formOn(await till.search(code))));
    const pages = await Promise.all(forms.map((use) => use()));
    expect(pages.map(({ words }) => /✓ Give the reward|Already used/.exec(words)[0]).sort()).toEqual([
      'Already used',
      '✓ Give the reward',
    ]);
  });

  test.each([
    ['Expired', () => (deployment.now += 2 * DAY_MS)],
    [
      'Cancelled',
      ({ code }) => cancelRedemption(deployment.ledger, { ...TEST_ORIGIN, requestId: 'c' }, { code }),
    ],
    [
      'Member suspended',
      ({ userId }) =>
        setStatus(deployment.ledger, TEST_ORIGIN, { member: byUser(userId), status: 'suspended' }),
    ],
  ])('is refused as "%s", even from a form opened before', async (verdict, spoil) => {
    const guest = await guestWithCode();
    const use = cashier.formOn(await cashier.search(guest.code));
    await spoil(guest);
    expect(await use()).toMatchObject({ status: 422, words: expect.stringContaining(`✕ ${verdict}`) });
    expect((await guest.entries()).map(({ detail }) => detail.kind)).not.toContain('codeUse');
  });
});

describe('adding a contact', () => {
  test('lets the till find the member, and records who did it', async () => {
    const guest = await newGuest(deployment);
    const save = await cashier.form(`${guest.path}/details`);
    const details = {
      phone: '070 174 06 10',
      email: 'Leek@example.com',
      card: 'L-1',
      firstName: ' Leek ',
      lastName: '',
    };
    await Promise.all([save(details), save(details)]);

    expect((await deployment.karma.lookup('phone', '+46701740610')).userId).toBe(guest.userId);
    expect(await guest.member()).toMatchObject({
      emails: ['leek@example.com'],
      cards: ['L1'],
      firstName: 'Leek',
    });
    expect(await guest.entries()).toMatchObject([{ actor: 'Front desk', detail: { kind: 'profile' } }, {}]);
    expect((await save({ phone: '070 174 06 11' })).words).toContain('already sent with other values');
  });

  test.each([
    [{ phone: '12', email: 'kept@example.com' }, 'not a whole phone number'],
    [{ email: 'leek at example.com' }, 'not an email address'],
    [{ card: 'TP1.42.123456.1.AB' }, 'not a card number'],
    [{ firstName: 'x'.repeat(101) }, '100 characters'],
    [{ phone: ' ' }, 'Fill in'],
    [{ email: 'new@example.com', card: '00CARD7' }, 'card already belongs to member'],
    [{ email: 'new@example.com', requestId: '' }, 'no request id'],
  ])('refuses %j, saves none of it and keeps what was typed', async (fields, message) => {
    const guest = await newGuest(deployment);
    const page = await cashier.submit(`${guest.path}/details`, fields);
    expect(page).toMatchObject({ status: 422, words: expect.stringContaining(message) });
    expect(page.text).toContain(`value="${Object.values(fields)[0]}"`);
    expect(await guest.entries()).toHaveLength(1);
  });
});

test('the log names the staff and the page, and no contact, code or key', async () => {
  const { code } = await guestWithCode();
  await cashier.formOn(await cashier.search(code))();
  await cashier.search('turnip@example.com');
  await cashier.get(`${HOME}/turnip@example.com`);
  expect(deployment.logs).toContainEqual(
    expect.objectContaining({ staff: 'Front desk', page: 'POST /redemptions/#' }),
  );
  const logged = JSON.stringify(deployment.logs);
  for (const secret of [code, cashier.key, 'example.com', '1740605']) expect(logged).not.toContain(secret);
});
