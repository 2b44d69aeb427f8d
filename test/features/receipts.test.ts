import { randomUUID } from 'node:crypto';
import { formatLocalTime, parseLocalTime } from '../../lib/domain/local-time.ts';
import { byNumber, byUser } from '../../lib/domain/members/identifiers.ts';
import { receiptKey } from '../../lib/features/receipts/rules.ts';
import { WAITING_RECEIPTS } from '../../lib/features/receipts/waiting-receipts.ts';
import { recoverAward } from '../../lib/interfaces/karma-events/operations/recover-award.ts';
import { audit } from '../../lib/ledger/audit/audit.ts';
import { getMember } from '../../lib/ledger/members/find-member.ts';
import { erase } from '../../lib/ledger/members/privacy.ts';
import { updateProfile } from '../../lib/ledger/members/profile.ts';
import { signUpGuest } from '../../lib/ledger/members/sign-up-guest.ts';
import { refund } from '../../lib/ledger/points/refund.ts';
import { approveItem, dismissItem } from '../../lib/mechanisms/review/decide.ts';
import { listWaiting } from '../../lib/mechanisms/review/list.ts';
import { Deployment } from '../support/deployment.ts';
import { COFFEE, PROGRAM } from '../support/settings.ts';
import { enterReceipt, merge } from '../support/guests.ts';

const DAY_MS = 86_400_000;
const LIMITS = { maxCents: 100_000, maxDays: 7 };
let deployment, ledger, karma;
let last = 0;

beforeAll(async () => {
  deployment = await Deployment.start({
    program: {
      promotions: [{ name: 'Double Sunday', multiplier: 2, weekdays: ['sun'] }],
      stampCard: { stamps: 10, reward: COFFEE },
    },
  });
  ({ ledger, karma } = deployment);
});
afterEach(async () => expect((await audit(ledger)).differences).toEqual([]));

const request = (actor = 'Front desk') => ({
  programId: PROGRAM,
  source: 'test',
  actor,
  requestId: randomUUID(),
});
const read = (member) => getMember(ledger, PROGRAM, member);
const balance = async (member) => (await read(member)).balance;
const add = (member, fields, limits) =>
  enterReceipt(ledger, request(), { member, number: `R-${++last}`, amountCents: 45_000, ...fields }, limits);
const refused = (code, message = '') => ({ code, message: expect.stringContaining(message) });

async function atTill() {
  await karma.enroll(++last);
  return byUser(last);
}

async function atCounter() {
  const identifiers = [{ kind: 'email', value: `guest${++last}@example.com` }];
  return byNumber((await signUpGuest(ledger, request(), { identifiers })).memberNumber);
}

test('a receipt earns as its purchase would have, and can be refunded', async () => {
  const member = await atTill();
  const { points, purchase } = await add(member, { purchasedAt: Date.parse('2026-03-01T18:00+01:00') });
  expect(points).toBe(900);
  expect(await read(member)).toMatchObject({ balance: 1_000, earned: 1_000, stamps: 1 });
  await refund(ledger, request(), { member, purchase });
  expect(await read(member)).toMatchObject({ balance: 100, stamps: 0 });
  await expect(add(member, { number: purchase.id })).rejects.toMatchObject(refused('IDENTIFIER_TAKEN'));
});

test('a number counts once in the program, however it is typed and whoever races', async () => {
  const members = [await atTill(), await atCounter()];
  const raced = await Promise.allSettled(members.map((member) => add(member, { number: 'a-77' })));
  expect(raced.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
  for (const number of ['A 77', '#a77', '00A77'])
    await expect(add(members[0], { number })).rejects.toMatchObject(
      refused('IDENTIFIER_TAKEN', 'already credited'),
    );
  expect((await balance(members[0])) + (await balance(members[1]))).toBe(650);
});

test.each([
  [{ amountCents: 0 }, 'amount'],
  [{ number: ' # ' }, 'receipt number'],
  [{ number: '1'.repeat(61) }, 'receipt number'],
  [{ purchasedAt: Date.parse('2026-03-02T13:00Z') }, 'future'],
  [{ purchasedAt: 0 }, 'five years'],
])('refuses %j', async (fields, message) => {
  await expect(add(await atTill(), fields)).rejects.toMatchObject(refused('INVALID_INPUT', message));
});

describe('with Karma’s purchase id', () => {
  const payers = {
    'the till': (user, purchaseId) => karma.award(user.value, 45_000, { purchaseId }),
    'a recovery': ({ value: userId }, purchaseId) => {
      const paid = { userId, purchaseId, amountCents: 45_000, purchasedAt: deployment.now };
      return recoverAward(
        ledger,
        request(),
        { ...paid, isAmountExact: true, items: {}, doubts: [] },
        { mode: 'credit' },
      );
    },
  };

  describe.each(Object.entries(payers))('%s pays nothing more', (_, pay) => {
    test.each(['receipt pay', 'pay receipt'])('for a Karma guest: %s', async (order) => {
      const [user, purchaseId] = [await atTill(), ++last];
      const steps = { receipt: () => add(user, { purchaseId }), pay: () => pay(user, purchaseId) };
      for (const step of order.split(' ')) await steps[step]();
      expect(await balance(user)).toBe(550);
    });

    test.each([
      'receipt join pay',
      'receipt pay join',
      'pay receipt join',
      'pay join receipt',
      'pay receipt absorb',
    ])('for a guest who is two members until they are joined: %s', async (order) => {
      const [card, user, purchaseId] = [await atCounter(), await atTill(), ++last];
      let entered;
      const steps = {
        receipt: async () => (entered = await add(card, { number: `K${purchaseId}`, purchaseId })),
        pay: () => pay(user, purchaseId),
        join: () => merge(ledger, request(), { into: card, from: user }),
        absorb: () => merge(ledger, request(), { into: user, from: card }),
      };
      for (const step of order.split(' ')) await steps[step]();
      expect(entered.outcome === 'waiting').toBe(order.startsWith('pay receipt'));
      await approveItem(WAITING_RECEIPTS, ledger, request(), `K${purchaseId}`);
      expect(await read(card)).toMatchObject({ balance: 650, earned: 650, stamps: 1, purchases: 1 });
      await refund(ledger, request(), {
        member: user,
        purchase: { source: 'karma', id: String(purchaseId) },
      });
      expect(await balance(card)).toBe(200);
    });

    test('for a member who is given their Karma user later', async () => {
      const [card, user, purchaseId] = [await atCounter(), byUser(++last), ++last];
      await add(card, { purchaseId });
      await updateProfile(ledger, request(), card, { identifiers: [user] });
      await pay(user, purchaseId);
      expect(await balance(card)).toBe(550);
    });
  });

  test('a receipt that had earned cannot come back without the id', async () => {
    const [user, purchaseId] = [await atTill(), ++last];
    await karma.award(user.value, 45_000, { purchaseId });
    expect(await add(user, { number: 'paid', purchaseId }, LIMITS)).toMatchObject({
      outcome: 'alreadyEarned',
      points: 0,
    });
    await expect(add(user, { number: 'paid' })).rejects.toMatchObject(refused('IDENTIFIER_TAKEN'));
  });
});

describe('a cashier’s limits', () => {
  const waitingNumbers = async () =>
    (await listWaiting(WAITING_RECEIPTS, ledger, PROGRAM)).rows.map(({ number }) => number);

  test('let through what is exactly on them', async () => {
    const fields = { amountCents: 100_000, purchasedAt: deployment.now - 7 * DAY_MS };
    expect(await add(await atTill(), fields, LIMITS)).toMatchObject({ outcome: 'credited', points: 1_000 });
  });

  test('hold the rest for a manager, who credits it once', async () => {
    const member = await atTill();
    const fields = { number: 'big', amountCents: 100_100, purchasedAt: deployment.now - 9 * DAY_MS };
    expect(await add(member, fields, LIMITS)).toMatchObject({
      outcome: 'waiting',
      doubts: ['amount', 'age'],
      balance: 100,
    });
    await expect(add(member, { number: 'big' }, LIMITS)).rejects.toMatchObject(
      refused('IDENTIFIER_TAKEN', 'waits'),
    );
    expect(await waitingNumbers()).toEqual(['big']);

    const approvals = await Promise.all(
      [1, 2].map(() => approveItem(WAITING_RECEIPTS, ledger, request('Office'), receiptKey('big'))),
    );
    expect(approvals).toMatchObject([{ points: 1_001 }, { points: 1_001 }]);
    expect(await balance(member)).toBe(1_101);
    expect(await waitingNumbers()).toEqual([]);
  });

  test('hold a receipt that looks like a purchase that has earned', async () => {
    const user = await atTill();
    await karma.award(user.value, 45_000);
    expect(await add(user, { number: 'twin' }, LIMITS)).toMatchObject({
      outcome: 'waiting',
      doubts: ['looksEarned'],
    });
    await erase(ledger, request(), user);
    expect(await waitingNumbers()).toEqual([]);
  });

  test('hold any receipt during a pause', async () => {
    const paused = { ...ledger, programs: [{ ...ledger.programs[0], status: 'paused' }] };
    const receipt = { member: await atTill(), number: 'paused', amountCents: 100 };
    expect(await enterReceipt(paused, request(), receipt, LIMITS)).toMatchObject({ doubts: ['paused'] });
    expect(await approveItem(WAITING_RECEIPTS, paused, request(), receiptKey('paused'))).toMatchObject({
      points: 1,
    });
  });

  test('a dismissed number can be entered again, and the old approval does not pass for the new', async () => {
    const member = await atTill();
    const shown = [receiptKey('typo'), { shown: { enteredAt: deployment.now } }];
    await add(member, { number: 'typo', amountCents: 450_000 }, LIMITS);
    await dismissItem(WAITING_RECEIPTS, ledger, request(), ...shown);
    await expect(approveItem(WAITING_RECEIPTS, ledger, request(), ...shown)).rejects.toMatchObject(
      refused('INVALID_INPUT'),
    );
    deployment.now += 1_000;
    await add(member, { number: 'typo', amountCents: 4_500_000 }, LIMITS);
    await expect(approveItem(WAITING_RECEIPTS, ledger, request(), ...shown)).rejects.toMatchObject(
      refused('PURCHASE_NOT_FOUND'),
    );
    expect(await balance(member)).toBe(100);
  });
});

test.each([
  ['2026-03-02 18:30', '2026-03-02T17:30:00.000Z'],
  ['2026-07-02T18:30:15', '2026-07-02T16:30:15.000Z'],
  ['2026-03-02', '2026-03-02T11:00:00.000Z'],
  ['2026-03-02T18:30:00.250-05:00', '2026-03-02T23:30:00.250Z'],
  ['2026-03-29 02:30', '2026-03-29T01:30:00.000Z'],
  ['2026-03-29 03:30', '2026-03-29T01:30:00.000Z'],
  ['2026-10-25 02:30', '2026-10-25T00:30:00.000Z'],
])('the time %s in Stockholm is %s', (text, instant) => {
  expect(new Date(parseLocalTime(text, 'Europe/Stockholm')).toISOString()).toBe(instant);
});

test('a time that is none is not read, and one that is written reads back', () => {
  for (const text of ['2026-02-30 12:00', '2026-03-02 24:00', 'yesterday', '2026-03-02T12:00+99:99'])
    expect(parseLocalTime(text, 'UTC')).toBeUndefined();
  expect(formatLocalTime(Date.parse('2026-07-02T22:30Z'), 'Europe/Stockholm')).toBe('2026-07-03T00:30');
});
