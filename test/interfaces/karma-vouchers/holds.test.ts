import { byUser } from '../../../lib/domain/members/identifiers.ts';
import { releaseHold } from '../../../lib/features/vouchers/holds.ts';
import { OVERUSED_CODES } from '../../../lib/features/vouchers/overused-codes.ts';
import { erase } from '../../../lib/ledger/members/privacy.ts';
import { setStatus } from '../../../lib/ledger/members/profile.ts';
import { useCode } from '../../../lib/ledger/rewards/redemptions.ts';
import { dismissItem } from '../../../lib/mechanisms/review/decide.ts';
import { request } from '../../support/books.ts';
import { cli } from '../../support/cli.ts';
import { conflict, failBeforeCommit, loseReplies } from '../../support/faults.ts';
import { refusal } from '../../support/karma-till.ts';
import { PROGRAM } from '../../support/settings.ts';
import { cartOf } from '../../support/voucher-till.ts';
import { bistro, DISH, openBistro, TEA } from './bistro.ts';

const DINNER = cartOf([DISH, 45_000], [TEA, 3000]);
const LUNCH = cartOf([DISH, 15_000]);
const OK = { ok: true };
const HELD = refusal('PROVIDER_ERROR', 'A checkout holds this code');

let deployment, office, guestWith, till, guest, code;
beforeAll(async () => ({ deployment, office, guestWith, till } = await openBistro()));
beforeEach(async () => {
  deployment.intercept = undefined;
  deployment.at('2026-03-02T12:00:00Z').redeploy(bistro());
  guest = await guestWith();
  ({ code } = guest);
});

const wait = (seconds) => (deployment.now += seconds * 1000);
const lapse = () => wait(15 * 60);
const useByHand = () => useCode(deployment.ledger, request(), { code });
const status = async () => (await guest.redemption()).status;

describe('a hold', () => {
  test('answers the same cart alike for 30 seconds, and refuses all else until it lapses', async () => {
    const first = await till.check(code, DINNER);
    expect(await till.check(code, LUNCH)).toEqual(HELD);
    wait(30);
    expect(await till.check(code, { ...DINNER, items: DINNER.items.toReversed() })).toEqual(first);
    wait(1);
    expect(await till.check(code, DINNER)).toEqual(HELD);
    await expect(useByHand()).rejects.toMatchObject({ obstacle: 'held' });
    await expect(office.cancel(guest)).rejects.toMatchObject({ obstacle: 'held' });

    deployment.now = Date.parse(first.expiresAt) - 1;
    expect(await till.check(code, LUNCH)).toEqual(HELD);
    deployment.now += 1;
    expect((await till.checkout(code, LUNCH)).providerRef).not.toBe(first.providerRef);
    expect(await guest.since()).toEqual([]);
  });

  test('lasts holdMinutes, and its retry is answered even after a pause began', async () => {
    const karmaVouchers = { program: PROGRAM, holdMinutes: 2 };
    deployment.redeploy(bistro({}, { karmaVouchers }));
    const first = await till.check(code, DINNER);
    expect(first.expiresAt).toBe('2026-03-02T12:02:00.000Z');
    deployment.redeploy(bistro({ status: 'paused' }));
    expect(await till.check(code, DINNER)).toEqual(first);
  });

  test("is released by staff, and a second tap leaves the next checkout's hold alone", async () => {
    await till.check(code, DINNER);
    const tap = request();
    expect(await releaseHold(deployment.ledger, tap, { code })).toMatchObject({ wasHeld: true });
    await till.checkout(code, LUNCH);
    await releaseHold(deployment.ledger, tap, { code });
    expect(await till.check(code, DINNER)).toEqual(HELD);
  });
});

describe('commit', () => {
  test.each([
    ['its hold has lapsed', lapse],
    ['staff released the hold', () => releaseHold(deployment.ledger, request(), { code })],
    ['its own reactivate', (checkout) => checkout.reactivate()],
    ['the code has expired', () => wait(400 * 86_400)],
    ['a pause began', () => deployment.redeploy(bistro({ status: 'paused', rewards: [] }))],
    [
      'a suspension',
      () => setStatus(deployment.ledger, request(), { member: byUser(guest.userId), status: 'suspended' }),
    ],
    ['an erasure', () => erase(deployment.ledger, request(), byUser(guest.userId))],
    ['a merge', async () => office.merge(guest.userId, (await guestWith()).userId)],
  ])('uses the code after %s', async (_, meanwhile) => {
    const checkout = await till.checkout(code, DINNER);
    await meanwhile(checkout);
    expect([await checkout.commit(), await checkout.commit()]).toEqual([OK, OK]);
    expect(await status()).toBe('used');
    expect(await guest.overuses()).toEqual([]);
  });

  test("refuses a transactionId that was another hold's", async () => {
    const first = await till.checkout(code, DINNER);
    await first.commit();
    const other = await guestWith();
    const second = await till.checkout(other.code, DINNER);
    const { transactionId } = first.body;
    expect(await second.commit({ transactionId })).toEqual(refusal('INVALID_REQUEST', 'transactionId'));
    expect((await other.redemption()).status).toBe('issued');
  });

  test('records what the till took off, where that is not what check answered', async () => {
    expect(await (await till.checkout(code, DINNER)).commit({ amountCents: 4000 })).toEqual(OK);
    expect(deployment.logs.at(-1)).toMatchObject({ amountCents: 4000, heldCents: 5000 });
    expect((await guest.redemption()).usedBy.amountCents).toBe(4000);
  });

  test.each([
    ['used', useByHand, { source: 'test', actor: 'manager' }],
    ['cancelled', () => office.cancel(guest), undefined],
  ])('of a code that was %s meanwhile is listed once for a manager', async (found, close, firstUsedBy) => {
    const checkout = await till.checkout(code, DINNER);
    lapse();
    await close();
    const logged = deployment.logs.length;
    expect([await checkout.commit(), await checkout.commit()]).toEqual([OK, OK]);
    expect(deployment.logs.slice(logged).map(({ event }) => event)).toEqual(['CodeOverused', undefined]);
    const { transactionId: reference } = checkout.body;
    expect(await guest.overuses()).toMatchObject([
      { found, firstUsedBy, reference, amountCents: 5000, title: '50 kr off' },
    ]);

    await checkout.reactivate();
    expect(await guest.overuses()).toEqual([]);
    expect(await status()).toBe(found);
    expect(await guest.since()).toHaveLength(1);
  });
});

describe('reactivate', () => {
  test('frees its own hold at once, and never a later one', async () => {
    const first = await till.checkout(code, DINNER);
    expect(await first.reactivate()).toEqual(OK);
    const second = await till.checkout(code, DINNER);
    expect(second.providerRef).not.toBe(first.providerRef);
    lapse();
    await till.checkout(code, LUNCH);
    expect([await first.reactivate(), await second.reactivate()]).toEqual([OK, OK]);
    expect(await till.check(code, DINNER)).toEqual(HELD);
  });

  test('undoes its own commit, and repeats of either change nothing more', async () => {
    const first = await till.checkout(code, DINNER);
    await first.commit();
    expect([await first.reactivate(), await first.commit()]).toEqual([OK, OK]);
    expect(await guest.redemption()).toMatchObject({ status: 'issued', heldUntil: undefined });
    await (await till.checkout(code, LUNCH)).commit();
    await first.reactivate();
    expect(await status()).toBe('used');
    expect(await guest.since()).toEqual(['codeUse', 'codeRelease', 'codeUse']);
  });

  test('leaves the commit of another checkout with the same cart', async () => {
    const [paid, left] = [await till.checkout(code, DINNER), await till.checkout(code, DINNER)];
    expect(left.providerRef).toBe(paid.providerRef);
    await paid.commit();
    expect(await left.reactivate()).toEqual(OK);
    expect(await status()).toBe('used');
  });

  test('of a late commit leaves the code with the checkout that holds it now', async () => {
    const late = await till.checkout(code, DINNER);
    lapse();
    await till.checkout(code, LUNCH);
    await late.commit();
    await late.reactivate();
    expect(await till.check(code, DINNER)).toEqual(HELD);
  });

  test('passes the use to a checkout that had the discount too', async () => {
    const [first, second] = [await till.checkout(code, DINNER), await till.checkout(code, DINNER)];
    await first.commit();
    await second.commit();
    expect(await guest.overuses()).toHaveLength(1);
    await first.reactivate();
    expect(await guest.overuses()).toEqual([]);
    expect(await guest.redemption()).toMatchObject({
      status: 'used',
      usedBy: { reference: second.body.transactionId },
    });
    await second.reactivate();
    expect(await guest.since()).toEqual(['codeUse', 'codeRelease']);
  });

  test('frees the code when a manager has already settled the other discount', async () => {
    const [first, second] = [await till.checkout(code, DINNER), await till.checkout(code, DINNER)];
    await first.commit();
    await second.commit();
    await dismissItem(OVERUSED_CODES, deployment.ledger, request(), (await guest.overuses())[0].id);
    await first.reactivate();
    expect(await status()).toBe('issued');
  });
});

describe('races and faults', () => {
  test('of several checkouts at once, one gets the code', async () => {
    const answers = await Promise.all(
      [1, 2, 3, 4].map((count) => till.check(code, cartOf([DISH, 9000, count]))),
    );
    expect(answers.filter(({ ok }) => !ok)).toEqual([HELD, HELD, HELD]);
  });

  test('duplicates at once have one effect', async () => {
    const checkouts = await Promise.all([1, 2, 3].map(() => till.checkout(code, DINNER)));
    expect(new Set(checkouts.map(({ providerRef }) => providerRef)).size).toBe(1);
    expect(await Promise.all([1, 2, 3].map(() => checkouts[0].commit()))).toEqual([OK, OK, OK]);
    expect(await guest.overuses()).toEqual([]);
    expect(await Promise.all([1, 2, 3].map(() => checkouts[0].reactivate()))).toEqual([OK, OK, OK]);
    expect(await guest.since()).toEqual(['codeUse', 'codeRelease']);
  });

  test('a checkout and a cancellation at once do not both succeed', async () => {
    const [checked, cancelled] = await Promise.all([
      till.check(code, DINNER),
      office.cancel(guest).then(
        () => true,
        () => false,
      ),
    ]);
    expect(checked.ok).toBe(!cancelled);
  });

  test('two commits at once use the code once and list the other', async () => {
    const first = await till.checkout(code, DINNER);
    lapse();
    const second = await till.checkout(code, LUNCH);
    expect(await Promise.all([first.commit(), second.commit()])).toEqual([OK, OK]);
    expect(await guest.since()).toEqual(['codeUse']);
    expect(await guest.overuses()).toHaveLength(1);
  });

  test.each([
    ['a lost reply', () => loseReplies()],
    ['a conflict', () => failBeforeCommit(conflict)],
  ])('each call has one effect through %s', async (_, fault) => {
    deployment.intercept = fault();
    const checkout = await till.checkout(code, DINNER);
    deployment.intercept = fault();
    expect(await checkout.commit()).toEqual(OK);
    expect(await guest.overuses()).toEqual([]);
    deployment.intercept = fault();
    expect(await checkout.reactivate()).toEqual(OK);
    expect(await guest.since()).toEqual(['codeUse', 'codeRelease']);
  });

  test('a fault is a 503, which Karma repeats', async () => {
    const checkout = await till.checkout(code, DINNER);
    deployment.intercept = failBeforeCommit(() => new Error('Broken'));
    expect((await till.send('commit', checkout.body)).status).toBe(503);
    expect(await checkout.commit()).toEqual(OK);
    expect(await guest.since()).toEqual(['codeUse']);
    await office.expectBalanced();
  });
});

test('the command shows and releases a hold, and lists and dismisses what was overused', async () => {
  deployment.now = Date.now();
  ({ code } = guest = await guestWith());
  const codes = (...args) => cli(deployment, 'codes', ...args, '--yes', '--by', 'manager');
  const checkout = await till.checkout(code, DINNER);
  expect((await codes('check', code, '--json')).json()).toMatchObject({
    status: 'issued',
    heldUntil: checkout.expiresAt,
  });
  for (const verb of ['use', 'cancel']) {
    expect(await codes(verb, code)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('A checkout holds'),
    });
  }
  expect((await codes('release', code)).stdout).toContain('Released');
  expect((await codes('release', code)).stdout).toContain('No checkout held it');
  await codes('use', code);
  expect((await codes('check', code)).stdout).toContain('Used through cli by manager');

  await checkout.commit();
  const [{ id }] = await guest.overuses();
  expect((await codes('overused')).stdout).toMatch(
    new RegExp(`${id} .* 50 kr off took 50.00 SEK off .* cli by manager`),
  );
  expect((await codes('dismiss', id)).code).toBe(0);
  expect((await codes('overused', '--json')).json().overused.map((one) => one.id)).not.toContain(id);
  expect((await codes('dismiss', 'nonsense')).stderr).toContain('No overused code has that id');
});
