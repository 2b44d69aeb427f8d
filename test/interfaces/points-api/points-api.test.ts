import fc from 'fast-check';
import { byNumber } from '../../../lib/domain/members/identifiers.ts';
import { audit } from '../../../lib/ledger/audit/audit.ts';
import { getMember } from '../../../lib/ledger/members/find-member.ts';
import { setStatus } from '../../../lib/ledger/members/profile.ts';
import { centsOf } from '../../../lib/platform/http/numbers.ts';
import { Deployment } from '../../support/deployment.ts';
import { loseReplies } from '../../support/faults.ts';
import { APP, pointsClient } from '../../support/points-client.ts';
import { CHEFS_TABLE, COFFEE, DISCOUNT, KEY, program, PROGRAM } from '../../support/settings.ts';
import { merge } from '../../support/guests.ts';

const [YEN, DINAR] = [43, 44];
const NOW = '2026-03-02T12:00:00Z';
const STAFF = { programId: PROGRAM, source: 'cli' };
const SETTINGS = {
  pointsApi: {
    apps: [
      APP,
      { id: 'reader', programs: [PROGRAM], scopes: ['points_read'] },
      { id: 'writer', programs: [PROGRAM, YEN, DINAR], scopes: ['points_write'] },
    ],
  },
  programs: [
    program(),
    program({ id: YEN, currency: 'JPY', earn: { points: 1, perCents: 1 } }),
    program({ id: DINAR, currency: 'KWD', earn: { points: 1, perCents: 1 } }),
  ],
};

let deployment, shop;
let guests = 0;
beforeAll(async () => {
  deployment = await Deployment.start(SETTINGS);
  shop = pointsClient(deployment);
});
afterEach(() => void (deployment.intercept = undefined));

const newEmail = () => `guest${++guests}@example.com`;
const failure = (status, code, message = '') => ({
  status,
  body: { success: false, error: { code, message: expect.stringContaining(message) } },
});
const balanceOf = async (member_id) => (await shop.balance(member_id)).body.data.points_balance;

/** A member who holds the signup bonus of 100 and what `purchase_amount` earned. */
async function newMember(purchase_amount = 0, fields = {}) {
  const email = newEmail();
  const { member_id } = (await shop.earn({ email, purchase_amount, ...fields })).body.data;
  return { email, member_id };
}

describe('earn', () => {
  test('creates the member, with the bonus and the purchase, in one commit', async () => {
    const order = {
      email: 'Ada@Example.com',
      phone: '070-123 45 67',
      member_name: 'Ada av Test',
      purchase_amount: 50,
    };
    let response;
    const calls = await deployment.callsDuring(
      async () => (response = await shop.earn({ ...order, reference: 'O-1' })),
    );
    expect(response.body).toEqual({
      success: true,
      data: {
        transaction_id: expect.any(Number),
        points_earned: 50,
        new_balance: 150,
        member_id: expect.any(Number),
        card_id: PROGRAM,
        is_new_member: true,
        notification_sent: null,
        reference: 'O-1',
        earned_at: NOW,
      },
    });
    expect(calls.filter(({ command }) => command === 'TransactWriteItems')).toHaveLength(1);
    const { member_id } = response.body.data;
    expect(await getMember(deployment.ledger, PROGRAM, byNumber(member_id))).toMatchObject({
      emails: ['ada@example.com'],
      phones: ['+46701234567'],
      firstName: 'Ada',
      lastName: 'av Test',
    });

    const known = [
      { member_id },
      { email: 'ADA@example.com', phone: '' },
      { email: newEmail(), phone: '+46701234567' },
    ];
    for (const who of known) {
      const { data } = (await shop.earn({ ...who, purchase_amount: '10.00' })).body;
      expect(data).toMatchObject({ member_id, is_new_member: false, reference: null });
    }
    expect(await balanceOf(member_id)).toBe(180);
  });

  test.each([
    [YEN, 1999, 1999],
    [DINAR, 1.005, 1005],
    [DINAR, 19.99 * 3, 59_970],
  ])('program %d reads %d as %d minor units', async (cardId, purchase_amount, minor) => {
    const client = pointsClient(deployment, { appId: 'writer', cardId });
    expect((await client.earn({ email: newEmail(), purchase_amount })).body.data.points_earned).toBe(minor);
  });

  test('every amount in range converts exactly, as a number or as text', () => {
    const currencies = fc.constantFrom(['JPY', 0], ['SEK', 2], ['KWD', 3]);
    const property = fc.property(
      fc.integer({ min: 0, max: 1e9 }),
      currencies,
      (minor, [currency, decimals]) => {
        const amount = minor / 10 ** decimals;
        expect([amount, amount.toFixed(decimals)].map((form) => centsOf('a', form, currency))).toEqual([
          minor,
          minor,
        ]);
      },
    );
    fc.assert(property, { seed: 6, numRuns: 300 });
  });

  test.each([
    [{ purchase_amount: undefined }, 'purchase_amount: is required'],
    [{ purchase_amount: -1 }, 'purchase_amount: must be a decimal'],
    [{ purchase_amount: '12,50' }, 'purchase_amount: must be a decimal'],
    [{ purchase_amount: 1.005 }, 'purchase_amount: SEK has 2 decimals'],
    [{ purchase_amount: 1e300 }, 'purchase_amount: must be at most 10000000'],
    [{ card_id: 4.2 }, 'card_id: must be a whole number'],
    [{ email: null }, 'member_id, email or phone'],
    [{ email: 'nobody' }, 'email: is not'],
    [{ email: '', phone: '12' }, 'phone: is not'],
    [{ currency: 'EUR' }, 'currency: must be SEK'],
    [{ member_id: 'abc' }, 'member_id: must be a whole number'],
    [{ purchase_amount: 4.10001 }, 'purchase_amount: SEK has 2 decimals'],
    [{ reference: 'x'.repeat(129) }, 'reference: must be at most 128'],
  ])('refuses %j before it reads anything', async (fields, message) => {
    const calls = await deployment.callsDuring(async () => {
      const response = await shop.earn({ email: 'a@example.com', purchase_amount: 5, ...fields });
      expect(response).toMatchObject(failure(400, 'INVALID_REQUEST', message));
    });
    expect(calls).toEqual([]);
  });

  test('an unknown member_id creates nobody, and a suspended member earns nothing', async () => {
    const unknown = await shop.earn({ member_id: 1, email: newEmail(), purchase_amount: 5 });
    expect(unknown).toMatchObject(failure(404, 'MEMBER_NOT_FOUND'));
    const { member_id } = await newMember();
    await setStatus(deployment.ledger, STAFF, { member: byNumber(member_id), status: 'suspended' });
    expect(await shop.earn({ member_id, purchase_amount: 5 })).toMatchObject(
      failure(403, 'MEMBER_SUSPENDED'),
    );
  });
});

describe('a repeat has no second effect', () => {
  const key = (value) => ({ 'Idempotency-Key': value });

  test('racing copies of a first order make one member and get one answer', async () => {
    const order = { email: newEmail(), purchase_amount: 50, reference: 'RACE' };
    const [first, ...copies] = await Promise.all([1, 2, 3].map(() => shop.earn(order)));
    expect(copies.map(({ body }) => body)).toEqual([first.body, first.body]);
    expect(first.body.data.is_new_member).toBe(true);
    expect(await balanceOf(first.body.data.member_id)).toBe(150);
  });

  test('under the reference or the key, whichever is repeated', async () => {
    const { member_id } = await newMember();
    const order = { member_id, purchase_amount: 10, reference: 'BOTH' };
    const { body } = await shop.earn(order, key('k1'));
    expect((await shop.earn(order, key('k2'))).body).toEqual(body);
    expect((await shop.earn(order)).body).toEqual(body);
    for (const change of [{ reference: 'OTHER' }, { reference: undefined }, { purchase_amount: 11 }]) {
      expect(await shop.earn({ ...order, ...change }, key('k1'))).toMatchObject(
        failure(409, 'REFERENCE_REUSED'),
      );
    }
    const keyed = () => shop.refund({ member_id, refund_amount: 3 }, key('k'.repeat(255)));
    expect((await keyed()).body).toEqual((await keyed()).body);
    expect(await balanceOf(member_id)).toBe(107);
  });

  test('when the commit loses its reply, even with no reference', async () => {
    const { member_id } = await newMember();
    deployment.intercept = loseReplies();
    expect((await shop.earn({ member_id, purchase_amount: 10 })).body.data.new_balance).toBe(110);
    expect(await balanceOf(member_id)).toBe(110);
  });

  test('after the program is paused', async () => {
    const order = { email: newEmail(), purchase_amount: 10, reference: 'PAUSED' };
    const { body } = await shop.earn(order);
    deployment.redeploy({ pointsApi: { apps: [APP] }, program: { status: 'paused' } });
    const [repeat, fresh] = [await shop.earn(order), await shop.earn({ ...order, reference: 'NEW' })];
    deployment.redeploy(SETTINGS);
    expect(repeat.body).toEqual(body);
    expect(fresh).toMatchObject(failure(422, 'PROGRAM_NOT_ACTIVE'));
  });

  test('but two apps may use the same order number', async () => {
    const { member_id } = await newMember(10, { reference: '1001' });
    await pointsClient(deployment, { appId: 'writer' }).earn({
      member_id,
      purchase_amount: 10,
      reference: '1001',
    });
    expect(await balanceOf(member_id)).toBe(120);
  });
});

describe('refund', () => {
  test.each([
    ['the base rate when it names no purchase', () => ({ reference: 'R-1' }), 40],
    ['what was earned when original_reference names it', (id) => ({ original_reference: id }), 50],
    ['what was earned when its own reference names it', (id) => ({ reference: id }), 50],
    ['explicit points', () => ({ points_to_deduct: 7 }), 7],
    ['explicit points of a named purchase', (id) => ({ original_reference: id, points_to_deduct: 9 }), 9],
  ])('takes %s', async (_title, naming, points) => {
    const { member_id, email } = await newMember(900);
    const id = `SILVER-${member_id}`;
    await shop.earn({ member_id, purchase_amount: 100, reference: id });
    const send = () => shop.refund({ email, refund_amount: 40, ...naming(id) }, { 'Idempotency-Key': id });
    const { body } = await send();
    expect(body.data).toEqual({
      transaction_id: expect.any(Number),
      points_deducted: points,
      refund_amount: 40,
      previous_balance: 1125,
      new_balance: 1125 - points,
      member_id,
      card_id: PROGRAM,
      reference: naming(id).reference ?? null,
      balance_warning: null,
      refunded_at: NOW,
    });
    expect((await send()).body).toEqual(body);
  });

  test('of spent points leaves a debt, shown as 0 with a warning', async () => {
    const { member_id, email } = await newMember(150, { reference: 'SPENT' });
    await shop.redeem(await shop.signIn(email), { reward_id: COFFEE });
    expect(
      (await shop.refund({ member_id, refund_amount: 150, reference: 'SPENT' })).body.data,
    ).toMatchObject({
      points_deducted: 150,
      previous_balance: 50,
      new_balance: 0,
      balance_warning: expect.stringContaining('owes 100 points'),
    });
    expect((await shop.earn({ member_id, purchase_amount: 130 })).body.data.new_balance).toBe(30);
  });

  test("is refused for more than is left, for another member's purchase and for nobody", async () => {
    const [buyer, other] = [await newMember(50, { reference: 'MINE' }), await newMember()];
    const refund = (who, refund_amount) => shop.refund({ ...who, refund_amount, original_reference: 'MINE' });
    expect((await refund(buyer, 30)).status).toBe(200);
    expect(await refund(buyer, 20.01)).toMatchObject(failure(422, 'REFUND_TOO_LARGE'));
    expect(await refund(other, 10)).toMatchObject(failure(404, 'PURCHASE_NOT_FOUND'));
    expect(await refund({ email: newEmail() }, 10)).toMatchObject(failure(404, 'MEMBER_NOT_FOUND'));
    expect(await refund(buyer)).toMatchObject(
      failure(400, 'INVALID_REQUEST', 'refund_amount or points_to_deduct'),
    );
    expect((await shop.refund({ ...buyer, points_to_deduct: 5 })).body.data.new_balance).toBe(115);
  });
});

describe('redeem', () => {
  test("spends only the token's member's points, once", async () => {
    const [guest, other] = [await newMember(700), await newMember(700)];
    const token = await shop.signIn(guest.email);
    const request = { reward_id: COFFEE, reference: 'RED-1', member_id: other.member_id };
    const { body } = await shop.redeem(token, request);
    expect(body).toEqual({
      success: true,
      data: {
        transaction_id: expect.any(Number),
        reward_id: COFFEE,
        reward_name: 'Filter coffee',
        points_redeemed: 200,
        new_balance: 600,
        member_id: guest.member_id,
        card_id: PROGRAM,
        reference: 'RED-1',
        redeemed_at: NOW,
      },
      meta: { reward_code: expect.stringMatching(/^\w{4}-\w{4}-\w{4}$/) },
    });
    expect(await shop.redeem(await shop.signIn(other.email), request)).toMatchObject(
      failure(409, 'REFERENCE_REUSED'),
    );
    expect((await shop.redeem(token, { reward_id: DISCOUNT })).body).not.toHaveProperty('meta');
    expect(await shop.redeem(token, { reward_id: COFFEE })).toMatchObject(
      failure(422, 'INSUFFICIENT_POINTS'),
    );
    expect(await shop.redeem(token, { reward_id: 9 })).toMatchObject(failure(404, 'REWARD_NOT_FOUND'));
    expect([await balanceOf(guest.member_id), await balanceOf(other.member_id)]).toEqual([100, 800]);

    await merge(deployment.ledger, STAFF, {
      from: byNumber(guest.member_id),
      into: byNumber(other.member_id),
    });
    expect((await shop.redeem(token, request)).body).toEqual(body);
  });

  test('takes a unit of a limited reward', async () => {
    const token = await shop.signIn((await newMember(9000)).email);
    expect((await shop.redeem(token, { reward_id: CHEFS_TABLE })).status).toBe(200);
    expect((await deployment.karma.rewards()).rewards.at(-1).stockRemaining).toBe(19);
  });

  test('a token is no use to another app or program', async () => {
    const { email } = await newMember(500);
    const [writer, inYen] = [PROGRAM, YEN].map((cardId) =>
      pointsClient(deployment, { appId: 'writer', cardId }),
    );
    await inYen.earn({ email, purchase_amount: 500 });
    const token = await writer.signIn(email);
    for (const client of [shop, inYen]) {
      expect(await client.redeem(token, { reward_id: COFFEE })).toMatchObject(
        failure(401, 'INVALID_MEMBER_TOKEN'),
      );
    }
    expect(await writer.redeem('', { reward_id: COFFEE })).toMatchObject(
      failure(401, 'MEMBER_TOKEN_REQUIRED'),
    );
    expect(await writer.requestOtp(email)).toMatchObject(failure(400, 'INVALID_REQUEST', 'card_id'));
    expect((await writer.redeem(token, { reward_id: COFFEE })).status).toBe(200);
  });
});

test('balance, and history in pages whose ids are those that the writes gave', async () => {
  const { member_id, email } = await newMember(1);
  const earned = (await shop.earn({ member_id, purchase_amount: 200 })).body.data;
  const redeemed = (await shop.redeem(await shop.signIn(email), { reward_id: COFFEE })).body.data;
  const owner = { card_id: PROGRAM, member_id };
  expect((await shop.balance(member_id)).body).toEqual({
    success: true,
    data: { ...owner, points_balance: 101, reward_system: 'points', queried_at: NOW },
  });

  const page = async (query) => (await shop.history(member_id, query)).body.data;
  expect(await page({ limit: 2 })).toEqual({
    ...owner,
    transactions: [
      { id: redeemed.transaction_id, points: -200, event: 'staff_redeemed_reward', created_at: NOW },
      { id: earned.transaction_id, points: 200, event: 'staff_added_points', created_at: NOW },
    ],
    pagination: { limit: 2, offset: 0, total: 4, has_more: true },
  });
  expect(await page({ limit: 2, offset: 2 })).toMatchObject({
    transactions: [{ points: 1 }, { points: 100, event: 'signup_bonus' }],
    pagination: { has_more: false },
  });
  expect(await page({ offset: 9 })).toMatchObject({
    transactions: [],
    pagination: { limit: 20, has_more: false },
  });
  expect((await page({ limit: 500 })).pagination.limit).toBe(100);
  for (const query of [{ limit: 0 }, { offset: -1 }, { limit: 'ten' }]) {
    expect(await shop.history(member_id, query)).toMatchObject(failure(400, 'INVALID_REQUEST'));
  }
});

describe('an app', () => {
  const order = { email: 'never@example.com', purchase_amount: 5 };

  test('is held to its scopes and programs', async () => {
    const [reader, writer] = ['reader', 'writer'].map((appId) => pointsClient(deployment, { appId }));
    const calls = await deployment.callsDuring(async () => {
      const beyondScope = [
        reader.earn(order),
        reader.refund({}),
        reader.redeem('t', {}),
        reader.requestOtp(order.email),
        reader.verifyOtp(order.email, '000000'),
        writer.balance(1),
        writer.history(1),
      ];
      for (const response of beyondScope)
        expect(await response).toMatchObject(failure(403, 'INSUFFICIENT_SCOPE'));
      const stray = pointsClient(deployment, { cardId: YEN });
      const beyondProgram = [
        stray.earn(order),
        stray.refund({ ...order, refund_amount: 5 }),
        stray.redeem('t', { reward_id: COFFEE }),
        stray.requestOtp(order.email, { card_id: YEN }),
        stray.balance(1),
        stray.history(1),
      ];
      for (const response of beyondProgram)
        expect(await response).toMatchObject(failure(403, 'CARD_NOT_ALLOWED'));
    });
    expect(calls).toEqual([]);
    expect(await shop.send('GET', 'loyalty/points/earn')).toMatchObject(failure(404, 'NOT_FOUND'));
  });

  test('needs its own key, and a secret that cannot be read is a fault', async () => {
    const { secrets } = deployment;
    deployment.secrets = { accepts: async (name, test) => test(`key of ${name}`) };
    const statusFor = async (appId, key) =>
      (await pointsClient(deployment, { appId, key }).balance(1)).status;
    const statuses = [
      await statusFor('reader', 'key of points-api-reader'),
      await statusFor('reader', 'key of points-api-writer'),
      await statusFor('nobody', 'key of points-api-nobody'),
      await statusFor('reader', ''),
    ];
    deployment.secrets = { accepts: () => Promise.reject(new Error('Throttled')) };
    statuses.push(await statusFor('reader', KEY));
    deployment.secrets = secrets;
    expect(statuses).toEqual([404, 401, 401, 401, 503]);
  });
});

test('after all that, the books add up and no contact or credential was logged', async () => {
  expect(await audit(deployment.ledger)).toMatchObject({ differences: [] });
  expect(JSON.stringify(deployment.logs)).not.toMatch(/@example|4670\d{7}(?![\da-f])|test-key|eyJ/);
});
