import fc from 'fast-check';
import { byUser } from '../../../lib/domain/members/identifiers.ts';
import { MISSED_AWARDS } from '../../../lib/features/recovery/missed-awards.ts';
import { audit } from '../../../lib/ledger/audit/audit.ts';
import { admit, draftMember } from '../../../lib/ledger/members/join.ts';
import { erase, exportMember } from '../../../lib/ledger/members/privacy.ts';
import { removeIdentifiers, setStatus } from '../../../lib/ledger/members/profile.ts';
import { operate } from '../../../lib/ledger/operation.ts';
import { approveItem, dismissItem } from '../../../lib/mechanisms/review/decide.ts';
import { listWaiting } from '../../../lib/mechanisms/review/list.ts';
import { loseReplies, onCommits } from '../../support/faults.ts';
import { program, PROGRAM } from '../../support/settings.ts';
import { merge } from '../../support/guests.ts';
import { STAFF, withKarma } from './stand-in.ts';

const USER = 70_707_070;
const CREDIT = { karmaEvents: { mode: 'credit' } };
let karma, app;

async function start(changes) {
  ({ app } = karma = await withKarma(changes));
  await app.karma.enroll(USER);
}

async function miss(...payment) {
  const paid = karma.pay(USER, ...payment);
  await karma.deliver(paid.event);
  return paid;
}

const approve = ({ id }, options) => approveItem(MISSED_AWARDS, app.ledger, STAFF, id, options);
const balance = () => app.karma.balance(USER);
const again = ({ event }) => karma.deliver(karma.envelope(event.event, event.data));
const lastOutcome = () => app.logs.findLast(({ operation }) => operation === 'karma-worker').outcome;

describe('in report mode', () => {
  beforeEach(() => start());

  test('a missed award is listed, and approving it credits once, in the name of whoever did', async () => {
    const lineItems = [{ inventoryItemId: 4711, quantityCents: 200 }];
    const paid = await miss(25_000, { amount: 250, lineItems });
    expect(await karma.missed()).toMatchObject([
      { purchaseId: paid.id, amountCents: 25_000, points: 270, doubts: [], member: { balance: 100 } },
    ]);
    expect(app.logs).toContainEqual(
      expect.objectContaining({ event: 'MissedAwardListed', purchaseId: paid.id }),
    );

    app.intercept = loseReplies();
    const approval = { points: 270, balance: 370, alreadyEarned: false };
    expect(await Promise.all([approve(paid), approve(paid)])).toMatchObject([approval, approval]);
    expect(await paid.award()).toMatchObject({ ok: true, pointsAwarded: 0, newBalance: 370 });
    expect(await karma.missed()).toEqual([]);
    expect((await exportMember(app.ledger, PROGRAM, byUser(USER))).entries[0]).toMatchObject({
      actor: 'manager',
      points: 270,
    });
    await expect(dismissItem(MISSED_AWARDS, app.ledger, STAFF, paid.id)).rejects.toThrow('already credited');
  });

  test('a purchase that earned, a guest who is no member and an anonymous payer are not listed', async () => {
    const earned = karma.pay(USER, 1000);
    await earned.award();
    await karma.deliver(earned.event, ...[8, null, undefined].map((userId) => karma.pay(userId, 1000).event));
    expect([await karma.missed(), app.queued]).toEqual([[], []]);
  });

  test('an award that arrives late takes it off the list, and an approval then adds nothing', async () => {
    const [seenLate, approvedLate] = [await miss(1000), await miss(2000)];
    await seenLate.award();
    await approvedLate.award();
    expect(await approve(approvedLate)).toMatchObject({ points: 0, alreadyEarned: true, balance: 130 });
    expect(await karma.missed()).toEqual([]);
    expect((await app.items()).filter(({ listPk }) => listPk?.includes('REVIEW'))).toEqual([]);
  });

  test('a dismissed one stays dismissed, unless approved on purpose', async () => {
    const paid = await miss(1000);
    await dismissItem(MISSED_AWARDS, app.ledger, STAFF, paid.id);
    karma.redeploy(CREDIT);
    await again(paid);
    expect([await karma.missed(), await balance()]).toEqual([[], 100]);
    await expect(approve(paid)).rejects.toThrow('was dismissed');
    expect(await approve(paid, { evenIfDismissed: true })).toMatchObject({ balance: 110 });
  });

  test('one that Karma is later seen to have refunded is withdrawn', async () => {
    const paid = await miss(1000);
    paid.purchase.status = 'REFUNDED';
    await again(paid);
    expect(await karma.missed()).toEqual([]);
    await expect(approve(paid, { evenIfDismissed: true })).rejects.toThrow('refunded or cancelled');
  });

  test('it follows its member through a merge', async () => {
    const paid = await miss(1000);
    await app.karma.enroll(8);
    const { member } = await merge(app.ledger, STAFF, { from: byUser(USER), into: byUser(8) });
    expect(await karma.missed()).toMatchObject([{ member: { id: member.id } }]);
    await approve(paid);
    expect(await paid.award()).toMatchObject({ pointsAwarded: 0, newBalance: 210 });
  });

  test.each([
    ['erased', () => erase(app.ledger, STAFF, byUser(USER)), []],
    [
      'unlinked',
      () => removeIdentifiers(app.ledger, STAFF, byUser(USER), [byUser(USER)]),
      [expect.stringContaining('NOTE#')],
    ],
  ])(
    'once its payer is %s it drops out, and only the note of an unlinking names them',
    async (_, remove, naming) => {
      const paid = await miss(1000);
      await remove();
      await expect(approve(paid)).rejects.toMatchObject({ code: 'MEMBER_NOT_FOUND' });
      expect(await karma.missed()).toEqual([]);
      const items = (await app.items()).filter((item) => JSON.stringify(item).includes(String(USER)));
      expect(items.map(({ sk }) => sk)).toEqual(naming);
    },
  );

  test('the list comes in pages, oldest purchase first', async () => {
    const ids = [];
    for (const minute of [5, 3, 6, 1, 4, 2, 0]) {
      ids[minute] = (await miss(100, { createdAt: `2026-03-02T12:0${minute}:00Z` })).id;
    }
    const pages = [];
    let cursor;
    do {
      const { rows: missedAwards, next } = await listWaiting(MISSED_AWARDS, app.ledger, PROGRAM, {
        limit: 3,
        cursor,
      });
      pages.push(missedAwards.map(({ purchaseId }) => purchaseId));
      cursor = next;
    } while (cursor);
    expect(pages).toEqual([ids.slice(0, 3), ids.slice(3, 6), ids.slice(6)]);
    await expect(listWaiting(MISSED_AWARDS, app.ledger, PROGRAM, { cursor: 'x' })).rejects.toThrow('cursor');
    await expect(listWaiting(MISSED_AWARDS, app.ledger, PROGRAM, { limit: 51 })).rejects.toThrow('limit');
  });
});

describe('the rules and time of the purchase', () => {
  test('a promotion counts by when the guest paid, and the tier by what they held then', async () => {
    await start({
      ...CREDIT,
      program: { promotions: [{ name: 'Monday', multiplier: 2, weekdays: ['mon'] }] },
    });
    const monday = karma.pay(USER, 10_000);
    app.at('2026-03-03T12:00:00Z');
    expect(await app.karma.award(USER, 600_000)).toMatchObject({ tierChanged: true, newBalance: 6100 });
    await karma.deliver(monday.event);
    expect(await balance()).toBe(6300);
  });

  test('a waiting award keeps the rules it was found under', async () => {
    await start({ program: { promotions: [{ name: 'Monday', multiplier: 2, weekdays: ['mon'] }] } });
    const paid = await miss(10_000, { lineItems: [{ inventoryItemId: 4711 }] });
    karma.redeploy({ program: { earn: { points: 1, perCents: 1000 } } });
    app.at('2026-04-01T12:00:00Z');
    await again(paid);
    expect(await karma.missed()).toMatchObject([{ points: 210 }]);
    expect(await approve(paid)).toMatchObject({ points: 210 });
  });

  test('two that wait cannot both be the first purchase, nor pass the daily cap together', async () => {
    const promotions = [
      { name: 'Welcome', multiplier: 3, firstPurchase: true },
      { name: 'Monday', multiplier: 2, weekdays: ['mon'] },
    ];
    await start({ program: { promotions, earn: { points: 1, perCents: 100, maxPerDay: 600 } } });
    const credited = [];
    for (const paid of [await miss(10_000), await miss(10_000), await miss(10_000)]) {
      credited.push((await approve(paid)).points);
    }
    expect(credited).toEqual([300, 200, 100]);
  });
});

describe('in credit mode', () => {
  beforeEach(() => start(CREDIT));

  test.each([
    ['the recovery', (paid) => paid.award(), () => app.deliverQueued()],
    ['the award', () => app.deliverQueued(), (paid) => paid.award()],
  ])('%s credits nothing if the other commits between its read and its write', async (_, other, own) => {
    const paid = karma.pay(USER, 1000);
    await karma.post(paid.event);
    app.intercept = onCommits(1, async (send) => {
      await other(paid);
      return send();
    });
    await own(paid);
    expect([await balance(), app.queued]).toEqual([110, []]);
  });

  test('awards, duplicates, recoveries and approvals credit once in any order or all at once', async () => {
    const steps = ['award', 'award', 'event', 'event', 'resend', 'approve'];
    const plans = fc.record({
      order: fc.shuffledSubarray(steps, { minLength: 3 }),
      mode: fc.constantFrom('report', 'credit'),
      atOnce: fc.boolean(),
    });
    let userId = 100;
    const creditsOnce = async ({ order, mode, atOnce }) => {
      karma.redeploy({ karmaEvents: { mode } });
      await app.karma.enroll(++userId);
      const paid = karma.pay(userId, 1000);
      const ifListed = () => approve(paid).catch(({ code }) => expect(code).toBe('PURCHASE_NOT_FOUND'));
      const actions = {
        award: paid.award,
        event: () => karma.deliver(paid.event),
        resend: () => again(paid),
        approve: ifListed,
      };
      if (atOnce) await Promise.all(order.map((step) => actions[step]()));
      else for (const step of order) await actions[step]();
      await app.deliverQueued();
      await ifListed();
      expect(await app.karma.balance(userId)).toBe(110);
    };
    await fc.assert(fc.asyncProperty(plans, creditsOnce), { seed: 7, numRuns: 12 });
    expect(await karma.missed()).toEqual([]);
    expect((await audit(app.ledger)).differences).toEqual([]);
  });

  test('what is in doubt waits for a person', async () => {
    await miss(100, { status: 'partially_refunded' });
    await miss(100, { currency: 'EUR' });
    await miss(100, { amount: null }, { amountCents: null });
    await miss(100, { createdAt: '2026-03-02T11:50:00Z' });
    const listed = (await karma.missed()).sort((a, b) => a.purchaseId - b.purchaseId);
    expect(listed.map(({ doubts }) => doubts)).toEqual(
      ['status', 'currency', 'unit', 'joined just after'].map((word) => [expect.stringContaining(word)]),
    );
    expect(await balance()).toBe(100);
  });

  test('nothing is owed for a cancelled purchase, one from before joining, or one elsewhere', async () => {
    const outcomes = [];
    for (const fields of [
      { status: 'cancelled' },
      { createdAt: '2026-03-02T11:00:00Z' },
      { locationId: 555 },
    ]) {
      await miss(1000, fields);
      outcomes.push(lastOutcome());
    }
    expect(outcomes).toEqual(['unpaid', 'joinedLater', 'noProgram']);
    expect([await karma.missed(), await balance()]).toEqual([[], 100]);
  });

  test('a purchase that an imported balance may include waits, and an old join date owes nothing', async () => {
    const earlier = [USER, 9].map((userId) => karma.pay(userId, 1000));
    app.now += 3_600_000;
    for (const userId of [8, 9]) {
      await operate(app.ledger, STAFF, async (operation) => {
        const draft = draftMember(operation, { identifiers: [byUser(userId)] });
        const account = await admit(operation, { ...draft, joinedAt: 0 });
        account.post({ ...account.member, balance: 500 }, { kind: 'opening' });
      });
    }
    await merge(app.ledger, STAFF, { from: byUser(8), into: byUser(USER) });
    await karma.deliver(...earlier.map(({ event }) => event), karma.pay(8, 2000).event);
    expect(await karma.missed()).toMatchObject([
      { purchaseId: earlier[0].id, points: 10, doubts: [expect.stringContaining('imported')] },
    ]);
    expect([await balance(), await app.karma.balance(9)]).toEqual([620, 500]);
  });

  test("a suspended member's purchase waits, even after the suspension is lifted", async () => {
    await setStatus(app.ledger, STAFF, { member: byUser(USER), status: 'suspended' });
    const paid = await miss(1000);
    await expect(approve(paid)).rejects.toMatchObject({ code: 'MEMBER_SUSPENDED' });
    await setStatus(app.ledger, STAFF, { member: byUser(USER), status: 'active' });
    await again(paid);
    expect(await karma.missed()).toMatchObject([{ doubts: [expect.stringContaining('suspended')] }]);
    expect(await approve(paid)).toMatchObject({ balance: 110 });
  });

  test('a purchase during a pause never earns, and one listed before it can still be approved', async () => {
    karma.redeploy();
    const before = await miss(2000);
    karma.redeploy({ ...CREDIT, program: { status: 'paused' } });
    const during = await miss(1000);
    await again(before);
    expect(await karma.missed()).toMatchObject([{ purchaseId: before.id, member: { balance: 100 } }]);
    await approve(before);
    karma.redeploy(CREDIT);
    await again(during);
    expect([await karma.missed(), await balance()]).toEqual([[], 120]);
  });

  test('missing and null fields fall back on what else Karma says', async () => {
    const sparse = { status: null, currency: null, lineItems: [null, {}], amount: null };
    await miss(1000, sparse, { tabId: null, completedAt: null });
    await miss(2000, { createdAt: null }, { amountCents: undefined });
    const nowhere = karma.pay(USER, 4000, {}, { locationId: null });
    karma.api.tabs.set(nowhere.purchase.tabId, { locationId: 100, tabMembers: null });
    await karma.deliver(nowhere.event);
    expect([await balance(), app.queued]).toEqual([170, []]);
  });

  test.each([
    [{ id: null }, 'id'],
    [{ userId: 'abc' }, 'userId'],
  ])("a member's purchase with %j stays queued, for the dead-letter alarm", async (fields, field) => {
    await miss(1000, fields);
    expect(app.queued).toHaveLength(1);
    expect(app.logs.at(-1)).toMatchObject({
      level: 'error',
      stack: expect.stringContaining(`no usable ${field}`),
    });
  });

  test("an event outlasts Karma's errors and its rate limit", async () => {
    karma.api.script.push({ status: 500 }, { status: 503 }, { status: 404 });
    karma.api.script.push({ status: 429, headers: { 'retry-after': '60' } });
    await miss(1000);
    for (let receives = 2; receives <= 4; receives++) await app.deliverQueued();
    expect([app.queued.length, karma.api.requests.length, await balance()]).toEqual([1, 4, 100]);
    app.now += 60_000;
    await app.deliverQueued();
    expect([app.queued, await balance()]).toEqual([[], 110]);
  });

  test('in a batch, only the message that failed is left', async () => {
    const bodies = [
      JSON.stringify(karma.pay(USER, 1000).event),
      '{',
      JSON.stringify(karma.pay(USER, 2000).event),
    ];
    const Records = bodies.map((body, index) => ({ messageId: `m${index}`, body }));
    expect(await app.invoke('karma-worker', { Records })).toEqual({
      batchItemFailures: [{ itemIdentifier: 'm1' }],
    });
    expect(await balance()).toBe(130);
  });
});

describe('with several programs', () => {
  const balances = (ids) => Promise.all(ids.map((id) => app.karma.balance(USER, { loyaltyProgramId: id })));

  test('a location belongs to the program that lists it, and otherwise to one open to any', async () => {
    await start({ ...CREDIT, programs: [program(), program({ id: 43, locations: undefined })] });
    await app.karma.enroll(USER, { loyaltyProgramId: 43 });
    await miss(1000);
    await miss(2000, { locationId: 555 });
    expect(await balances([42, 43])).toEqual([110, 120]);
  });

  test('a member of two programs at one location waits in both, unless `programs` settles it', async () => {
    const programs = [program(), program({ id: 43 })];
    await start({ ...CREDIT, programs });
    await miss(1000);
    await app.karma.enroll(USER, { loyaltyProgramId: 43 });
    await miss(2000);
    const waiting = [{ points: 20, doubts: [expect.stringContaining('several programs')] }];
    expect([await karma.missed(42), await karma.missed(43)]).toMatchObject([waiting, waiting]);
    karma.redeploy({ programs, karmaEvents: { mode: 'credit', programs: [43] } });
    await miss(4000);
    expect(await balances([42, 43])).toEqual([110, 140]);
  });
});
