import { byUser } from '../../../lib/domain/members/identifiers.ts';
import { karmaPurchase } from '../../../lib/domain/points/purchase.ts';
import { FOUND_REFUNDS } from '../../../lib/features/recovery/found-refunds.ts';
import { MISSED_AWARDS } from '../../../lib/features/recovery/missed-awards.ts';
import { audit } from '../../../lib/ledger/audit/audit.ts';
import { erase } from '../../../lib/ledger/members/privacy.ts';
import { refund } from '../../../lib/ledger/points/refund.ts';
import { approveItem, dismissItem } from '../../../lib/mechanisms/review/decide.ts';
import { countWaiting } from '../../../lib/mechanisms/review/list.ts';
import { cli } from '../../support/cli.ts';
import { loseReplies, onCommits } from '../../support/faults.ts';
import { PROGRAM } from '../../support/settings.ts';
import { merge } from '../../support/guests.ts';
import { REFUND_FILTERS, STAFF, withKarma } from './stand-in.ts';

const USER = 70_707_070;
const APPLY = ['--refunds', 'apply'];
let karma, app;

beforeEach(async () => {
  ({ app } = karma = await withKarma());
  await app.at('2026-01-01T12:00:00Z').karma.enroll(USER);
  app.at('2026-03-02T12:00:00Z');
});

const run = (...args) => cli(app, 'karma', ...args, '--yes');
const reconcile = (...args) =>
  run('reconcile', '--from', '2026-03-02', '--to', '2026-03-02', '--location', 100, ...args);
const found = async (...args) => (await reconcile('--json', ...args)).json().refunds;
const balance = () => app.karma.balance(USER);
const approve = ({ id }, options) => approveItem(FOUND_REFUNDS, app.ledger, STAFF, id, options);
const byStaff = ({ id }, amountCents) =>
  refund(
    app.ledger,
    { ...STAFF, requestId: `${id}` },
    { member: byUser(USER), purchase: karmaPurchase(id), amountCents },
  );

async function earned(amountCents, refundedCents, fields) {
  const paid = karma.pay(USER, amountCents, fields);
  await paid.award();
  if (refundedCents) paid.refund(refundedCents);
  return paid;
}

describe('under apply', () => {
  test('a refund takes its points back, and a repeat and a second part each count once', async () => {
    const [, part] = [await earned(20_000, 20_000), await earned(45_000, 12_345), await earned(10_000)];
    karma.pay(8, 500).refund();
    karma.pay(null, 500).refund();
    expect(await found(...APPLY)).toMatchObject({
      filtersHonoured: true,
      pointsTakenBack: 323,
      counts: { applied: 2, notMember: 2 },
    });
    karma.api.requests.length = 0;
    expect(await found(...APPLY)).toMatchObject({ pointsTakenBack: 0, counts: { alreadyBooked: 2 } });
    // The proof, the list, whether the part has grown, and the day's purchases.
    expect(karma.api.requests).toHaveLength(4);
    part.refund(7655);
    expect((await reconcile(...APPLY)).stdout).toContain('took back 77 points');
    part.refund(25_000);
    await reconcile(...APPLY);
    expect([await balance(), (await audit(app.ledger)).differences]).toEqual([200, []]);
  });

  test('what staff already entered counts toward the total', async () => {
    await byStaff(await earned(10_000, 4000), 4000);
    await byStaff(await earned(10_000, 4000), 1000);
    await byStaff(await earned(10_000, 4000), 9000);
    expect(await found(...APPLY)).toMatchObject({
      pointsTakenBack: 30,
      counts: { applied: 1, alreadyBooked: 2 },
    });
  });

  test('a refund that staff enter after it was booked is not taken again', async () => {
    const paid = await earned(10_000, 4000);
    await reconcile(...APPLY);
    expect(await byStaff(paid, 4000)).toMatchObject({ points: 0, balance: 160 });
  });

  test('a till that awarded without the tip loses all it earned, and no more', async () => {
    await earned(10_000, 11_000, { amount: 11_000 });
    await earned(10_000, 10_500, { amount: 11_000 });
    await reconcile(...APPLY);
    expect(await balance()).toBe(100);
  });

  test('it looks back refundDays, asks first, and does nothing when off', async () => {
    await earned(1000, 1000, { createdAt: '2026-02-01T12:00:00.000Z' });
    await earned(2000, 2000, { createdAt: '2026-01-20T12:00:00.000Z' });
    expect(await found('--refunds', 'off')).toMatchObject({ filtersHonoured: null, purchases: 0 });
    expect(karma.api.requests.join()).not.toContain('Refunded');
    karma.redeploy({ karmaEvents: { refunds: 'apply' } });
    expect((await cli(app, 'karma', 'reconcile')).stderr).toMatch(/Take back.*--yes/);
    expect((await found()).pointsTakenBack).toBe(10);
    karma.redeploy({ karmaEvents: { refunds: 'apply', refundDays: 60 } });
    expect((await found()).pointsTakenBack).toBe(20);
  });
});

describe('under report', () => {
  test('a refund is listed to the cent, and the command approves or dismisses it', async () => {
    const payments = [];
    for (const cents of [1, 3333, 9999, 10_000]) payments.push(await earned(10_000, cents));
    await reconcile();
    expect([await balance(), (await run('refunds', 'list', '--json')).json().refunds]).toMatchObject([
      500,
      [1, 3333, 9999, 10_000].map((refundedCents) => ({
        refundedCents,
        points: Math.floor(refundedCents / 100),
      })),
    ]);
    expect(await countWaiting(app.ledger, PROGRAM)).toEqual({
      count: 4,
      isMore: false,
    });
    expect((await run('refunds', 'list')).stdout).toContain('33.33 SEK of 100.00 SEK refunded  33 points');
    expect((await run('refunds', 'approve', payments[1].id)).stdout).toContain('33 points taken back');
    expect(await run('refunds', 'approve', 1)).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('No refund'),
    });
    await run('refunds', 'dismiss', payments[3].id);
    expect((await run('refunds', 'approve', '--all')).stdout).toContain('balance is 368');
    expect((await found(...APPLY)).counts).toMatchObject({ applied: 0, dismissed: 1 });
    expect((await run('refunds', 'list')).stdout).toBe('No refunds are waiting.\n');
    expect((await run('refunds', 'approve', payments[3].id, '--dismissed')).stdout).toContain(
      'balance is 268',
    );
  });

  test('a double tap with lost replies takes once', async () => {
    const paid = await earned(10_000, 4000);
    await reconcile();
    app.intercept = loseReplies();
    const approval = { points: 40, balance: 160, alreadyRefunded: false };
    expect(await Promise.all([approve(paid), approve(paid)])).toMatchObject([approval, approval]);
    await expect(dismissItem(FOUND_REFUNDS, app.ledger, STAFF, paid.id)).rejects.toThrow(
      'already taken back',
    );
  });

  test('a refund that staff enter first, or at the same moment, is not taken again', async () => {
    const [first, racing] = [await earned(10_000, 4000), await earned(10_000, 4000)];
    await reconcile();
    await byStaff(first, 4000);
    expect(await karma.refunds()).toMatchObject([{ purchaseId: racing.id }]);
    app.intercept = onCommits(1, async (send) => {
      await byStaff(racing, 4000);
      return send();
    });
    expect(await approve(racing)).toMatchObject({ points: 0, alreadyRefunded: true, balance: 220 });
  });

  test('a dismissed part stays with the guest, and nobody decides on more than they saw', async () => {
    const paid = await earned(10_000, 4000);
    await reconcile();
    await dismissItem(FOUND_REFUNDS, app.ledger, STAFF, paid.id);
    await expect(approve(paid)).rejects.toThrow('was dismissed');
    paid.refund(1000);
    await reconcile();
    expect(await karma.refunds()).toMatchObject([{ refundedCents: 5000, points: 10 }]);
    await expect(approve(paid, { shown: { refundedCents: 4000 } })).rejects.toThrow('refunded since');
    expect(await approve(paid, { shown: { refundedCents: 5000 } })).toMatchObject({ balance: 190 });
  });

  test('it follows a merge, and drops out after an erasure', async () => {
    const [paid] = [await earned(10_000, 4000), await earned(10_000, 4000)];
    await reconcile();
    await app.karma.enroll(8);
    await merge(app.ledger, STAFF, { from: byUser(USER), into: byUser(8) });
    expect(await approve(paid)).toMatchObject({ points: 40 });
    await erase(app.ledger, STAFF, byUser(8));
    expect(await karma.refunds()).toEqual([]);
    expect(JSON.stringify(await app.items())).not.toContain(String(USER));
  });
});

describe('a server that cannot be believed', () => {
  test.each([
    ["is January's", { edition: 'january' }],
    ['ignores both filters', { ignores: REFUND_FILTERS }],
    ['ignores the lower', { ignores: ['minRefundedAmount'] }],
    ['ignores the upper', { ignores: ['maxRefundedAmount'] }],
    ['refuses them', { script: [{ status: 400 }] }],
    [
      'passes the first test, then ignores them',
      { ignores: REFUND_FILTERS, script: [{ data: { purchases: [] } }] },
    ],
  ])('one that %s takes nothing, says so, and still gives missed awards', async (_, server) => {
    await earned(10_000, 4000);
    await earned(10_000);
    karma.pay(USER, 500);
    Object.assign(karma.api, server);
    expect(await reconcile(...APPLY)).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('does not honour the refund filters'),
    });
    expect([await balance(), await karma.refunds(), await karma.missed()]).toMatchObject([
      300,
      [],
      [{ points: 5 }],
    ]);
  });

  test('a refund that lands while the total is narrowed is left for the next run', async () => {
    const paid = await earned(10_000, 4000);
    karma.api.editPage = (page) => {
      if (karma.api.requests.length === 6) paid.refund(5000);
      return page;
    };
    expect(await reconcile(...APPLY)).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('disagreed'),
    });
    expect([await balance(), (await found(...APPLY)).pointsTakenBack]).toEqual([200, 90]);
  });
});

describe('a missed award that was refunded', () => {
  test.each([
    ['reconcile', () => reconcile()],
    ['a late event', (payments) => karma.deliver(...payments.map(({ event }) => event))],
  ])('is recovered by %s only for what the guest still paid', async (_, recover) => {
    karma.redeploy({ karmaEvents: { mode: 'credit' } });
    const [whole, part] = [karma.pay(USER, 20_000), karma.pay(USER, 10_000)];
    whole.refund();
    part.refund(4000);
    await recover([whole, part]);
    expect([await balance(), await karma.missed(), await karma.refunds()]).toEqual([160, [], []]);
    part.refund(1000);
    expect((await found(...APPLY)).pointsTakenBack).toBe(10);
  });

  test('while it was listed is withdrawn or lowered', async () => {
    const [whole, part] = [karma.pay(USER, 20_000), karma.pay(USER, 10_000)];
    await reconcile();
    whole.refund();
    part.refund(4000);
    await reconcile();
    expect(await karma.missed()).toMatchObject([{ purchaseId: part.id, refundedCents: 4000, points: 60 }]);
    await expect(approveItem(MISSED_AWARDS, app.ledger, STAFF, whole.id)).rejects.toThrow('refunded');
    await expect(approve(part)).rejects.toThrow('earned nothing');
    expect(await approveItem(MISSED_AWARDS, app.ledger, STAFF, part.id)).toMatchObject({
      points: 60,
      balance: 160,
    });
  });

  test("is taken back if the till's award arrives after all", async () => {
    const paid = karma.pay(USER, 20_000);
    paid.refund();
    await reconcile(...APPLY);
    await paid.award();
    await reconcile(...APPLY);
    expect(await balance()).toBe(100);
  });

  test('loses points in proportion when some of it was excluded goods', async () => {
    const earn = { points: 1, perCents: 100, excludedItems: [9] };
    karma.redeploy({ karmaEvents: { mode: 'credit', refunds: 'apply' }, program: { earn } });
    const paid = karma.pay(USER, 50_000, { lines: [{ item: 9, cents: 20_000 }] });
    await reconcile();
    paid.refund(25_000);
    expect([await balance(), (await found()).pointsTakenBack]).toEqual([400, 150]);
  });
});
