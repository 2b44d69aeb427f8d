// Each kind of transaction is restored in part, mended and sent again. It must then have counted exactly once.
// Each of its items is restored alone and left out alone. EVERY_TEAR=1 tries every combination, in some minutes.
import { applyPlan, linesOf, planRestore } from '../../../cli/restore/plan.ts';
import { byId, byUser } from '../../../lib/domain/members/identifiers.ts';
import { importMember } from '../../../lib/features/import/import-member.ts';
import { detach } from '../../../lib/features/linking/detach.ts';
import { editOffers } from '../../../lib/features/offers/edit-offers.ts';
import { MISSED_AWARDS } from '../../../lib/features/recovery/missed-awards.ts';
import { audit } from '../../../lib/ledger/audit/audit.ts';
import { findMember } from '../../../lib/ledger/members/find-member.ts';
import { erase } from '../../../lib/ledger/members/privacy.ts';
import { adjust } from '../../../lib/ledger/points/adjust.ts';
import { cancelRedemption, useCode } from '../../../lib/ledger/rewards/redemptions.ts';
import { approveItem } from '../../../lib/mechanisms/review/decide.ts';
import { missAward } from '../../interfaces/console/staff-client.ts';
import { books, request } from '../../support/books.ts';
import { Deployment } from '../../support/deployment.ts';
import { POINTS_API, pointsClient } from '../../support/points-client.ts';
import { PROGRAM } from '../../support/settings.ts';
import { checkOf, redemption, toastSection, toastTill } from '../../support/toast-till.ts';
import { changedKeys, load, torn } from './tables.ts';

const [MUG, OFF, FREE] = [1, 2, 3];
const SETTINGS = {
  ...POINTS_API,
  toast: toastSection(),
  console: { edits: true },
  program: {
    tiers: [],
    expiry: { months: 6 },
    tierWindowMonths: 12,
    earn: { points: 1, perCents: 100, maxPerDay: 400 },
    stampCard: { stamps: 2, reward: OFF },
    rewards: [
      { id: MUG, title: 'Mug', cost: 30, stock: 9, perMember: 2 },
      { id: OFF, title: '5 kr off', cost: 20, discount: { amountCents: 500 } },
      { id: FREE, title: 'Sticker', cost: 0, perMember: 2 },
    ],
  },
};
const [PAID, OPEN] = [checkOf(50), checkOf(70)];
const guid = (digit) => ({ guid: `00000000-0000-4000-8000-00000000000${digit}` });

let deployment, old, client, karma, toast, office, ledger, base, mug, second;
const claim = redemption(OFF);

beforeAll(async () => {
  [deployment, old] = [await Deployment.start(SETTINGS), await Deployment.start(SETTINGS)];
  ({ karma, ledger } = deployment);
  [client, toast, office] = [deployment.newClient(), toastTill(deployment), books(deployment)];
  for (const userId of [1, 2]) await karma.enroll(userId);
  await office.link(1, { card: 'C1' });
  second = await office.link(2, { card: 'C2', phone: '0701740605' });
  await karma.award(1, 20_000, { purchaseId: 1 });
  mug = await karma.redeem(1, MUG);
  base = await deployment.items();
});

const accrue = () => toast.accrue('C2', PAID, guid(1));
const spend = () => toast.redeem('C1', OPEN, [claim], guid(2));
const order = { email: 'new@example.com', purchase_amount: 40, reference: 'order' };
const newcomer = { identifiers: [{ kind: 'card', value: 'OLD' }], points: 75 };

/** For a repeat that may be refused as already done, when only its stored answer or its mark was lost. */
const refused = (code) => (error) => expect(error.code).toBe(code);

/** The request, and what has to have happened before it. */
const TRANSACTIONS = {
  'an enrolment': [() => karma.enroll(3)],
  'an award': [() => karma.award(2, 30_000, { purchaseId: 2, transactionId: 'loy_a' })],
  'an award that fills a stamp card': [
    () => karma.award(1, 5_000, { purchaseId: 2, transactionId: 'loy_a' }),
  ],
  'a redemption': [() => karma.redeem(1, MUG, { transactionId: 'loy_r' })],
  'a free reward': [() => karma.redeem(1, FREE, { transactionId: 'loy_f' })],
  "a code's use": [
    () => useCode(ledger, request('use'), { code: mug.generatedCode }).catch(refused('REDEMPTION_CLOSED')),
  ],
  'a cancellation': [() => cancelRedemption(ledger, request('cancel'), { id: mug.redemptionId })],
  'a part refund': [() => office.refund(1, 1, 5_000, 'slip')],
  'a whole refund': [() => office.refund(1, 1, undefined, 'slip')],
  'an adjustment': [() => adjust(ledger, request('slip'), { member: byUser(1), points: 7, reason: 'Soup' })],
  'a linking': [() => office.link(1, { email: 'one@example.com', firstName: 'Åsa' })],
  'a merge': [() => office.merge(2, 1)],
  'an erasure': [() => erase(ledger, request(), byId(second.id))],
  'an import': [() => importMember(ledger, request(), newcomer).catch(refused('IDENTIFIER_TAKEN'))],
  'an order from a new customer': [() => pointsClient(deployment).earn(order)],
  'an approved missed award': [
    () => approveItem(MISSED_AWARDS, ledger, request(), 9),
    () => missAward(deployment, { userId: 2 }, 9),
  ],
  "a manager's edit": [
    () => editOffers(ledger, request('edit'), { action: 'pause', kind: 'reward', id: MUG }, 0),
  ],
  'a Toast check': [accrue],
  'a Toast check that has grown': [
    () => toast.accrue('C2', { ...checkOf(80), guid: PAID.guid }, guid(3)),
    accrue,
  ],
  'a reversed Toast check': [() => toast.reverse('C2', guid(1).guid, undefined, guid(4)), accrue],
  'a Toast reward': [spend],
  'a reversed Toast reward': [() => toast.reverse('C1', guid(2).guid, undefined, guid(5)), spend],
  'a reversed Toast reward that a code had paid for': [
    () => toast.reverse('C1', guid(2).guid, undefined, guid(5)),
    () => karma.redeem(1, OFF).then(spend),
  ],
};

/** What guests and the restaurant hold, without anything that is drawn at random. */
async function standing() {
  const items = await deployment.items();
  const members = items.filter(({ is, status }) => is === 'member' && status !== 'erased');
  const listed = (sk, describe) =>
    items
      .filter((item) => item.sk === sk)
      .flatMap(describe)
      .sort();
  return {
    members: members
      .map(
        ({
          karmaUsers,
          phones,
          emails,
          cards,
          balance,
          earned,
          stamps,
          purchases,
          redeemed,
          birthdayGiftYear,
        }) => {
          const users = karmaUsers.map(({ id }) => id);
          return JSON.stringify({
            users,
            phones,
            emails,
            cards,
            balance,
            earned,
            stamps,
            purchases,
            redeemed,
            birthdayGiftYear,
          });
        },
      )
      .sort(),
    rewards: listed('REDEMPTION', ({ rewardId, state }) =>
      state === 'cancelled' ? [] : `${rewardId} ${state}`,
    ),
    edits: items.filter(({ pk }) => pk.endsWith('#EDITS')).map(({ sk }) => sk),
    stock: listed('STOCK', ({ taken }) => taken),
    unrefunded: listed('PURCHASE', ({ amountCents, refundedCents }) => amountCents - refundedCents || []),
    differences: (await audit(ledger)).differences,
  };
}

function tearsOf(keys) {
  if (process.env.EVERY_TEAR)
    return Array.from({ length: 2 ** keys.length - 2 }, (_, n) =>
      keys.filter((_key, bit) => ((n + 1) >> bit) & 1),
    );
  return keys.flatMap((key) => [[key], keys.filter((other) => other !== key)]);
}

const plan = (oldTable) => planRestore({ ledger, oldTable, isInUse: false, actor: 'owner' });
async function mend(oldTable) {
  const planned = await plan(oldTable);
  await applyPlan(planned, ledger, { client, table: deployment.tableName });
  return planned.mends.flatMap(linesOf);
}

async function transaction(name) {
  const [send, prepare] = TRANSACTIONS[name];
  await load(deployment, base);
  await prepare?.();
  const before = await deployment.items();
  const answer = await send();
  const after = await deployment.items();
  return { send, answer, before, after, keys: changedKeys(before, after) };
}

test.each(Object.keys(TRANSACTIONS))('%s counts once, whichever part of it was restored', async (name) => {
  const { send, before, after, keys } = await transaction(name);
  const whole = await standing();
  expect(await plan()).toEqual({ mends: [], followUps: [] });
  for (const restored of tearsOf(keys)) {
    await load(deployment, torn(before, after, restored));
    const context = { restored, mended: await mend() };
    expect({ ...context, ...(await plan()) }).toEqual({ ...context, mends: [], followUps: [] });
    await send();
    expect({ ...context, ...(await standing()) }).toEqual({ ...context, ...whole });
  }
});

test.each(['an award', 'a redemption', 'a part refund'])(
  'with the old table, %s is completed, and its retry gets the first answer',
  async (name) => {
    const { send, answer, before, after, keys } = await transaction(name);
    const whole = await standing();
    await load(old, after);
    for (const key of keys) {
      await load(deployment, torn(before, after, [key]));
      await mend(old.ledger.table);
      expect({ key, ...(await standing()) }).toEqual({ key, ...whole });
      expect(await send()).toEqual('replayed' in answer ? { ...answer, replayed: true } : answer);
    }
  },
);

const without = (items, matches) => items.filter((item) => !matches(item));

test('an award that lacks only its entry keeps its points and its answer, and the history says so', async () => {
  const { send, answer, before, after, keys } = await transaction('an award');
  await load(
    deployment,
    torn(
      before,
      after,
      without(keys, (key) => key.includes('ENTRY')),
    ),
  );
  await mend();
  expect((await office.entries(2)).slice(0, 2)).toMatchObject([
    {
      detail: { kind: 'repair' },
      source: 'restore',
      actor: 'owner',
      note: expect.stringContaining('written again for 300'),
    },
    { detail: { kind: 'repair' }, points: 300, earned: 300 },
  ]);
  expect(await send()).toEqual(answer);
  expect(await office.refund(2, 2)).toMatchObject({ points: 300, balance: 100 });
});

test('the old table does not bring back a stored answer whose change an earlier run has undone', async () => {
  const { send, after } = await transaction('an adjustment');
  const whole = await standing();
  await load(old, after);
  await load(
    deployment,
    without(after, ({ sk, outcome }) => sk === 'RECEIPT' && outcome.points === 7),
  );
  expect(await mend()).toContainEqual(expect.stringContaining('had no stored answer'));
  expect(await mend(old.ledger.table)).toEqual([]);
  await send();
  expect(await standing()).toEqual(whole);
});

test("a lone stored answer of version 0.1, which has no count of entries, does not swallow the till's retry", async () => {
  const { send, before, after, keys } = await transaction('an award');
  const items = torn(
    before,
    after,
    keys.filter((key) => key.includes('RECEIPT')),
  );
  await load(
    deployment,
    items.map((item) => (item.sk === 'RECEIPT' ? { ...item, entries: undefined } : item)),
  );
  await mend();
  await send();
  expect(await findMember(ledger, PROGRAM, byUser(2))).toMatchObject({ balance: 400 });
});

test('a run that was cut off after any of its mends is finished by the next', async () => {
  const { send, before, after, keys } = await transaction('a redemption');
  const whole = await standing();
  const damaged = torn(
    before,
    after,
    without(keys, (key) => /ENTRY|REDEMPTION/.test(key)),
  );
  await load(deployment, damaged);
  const { mends } = await plan();
  expect(mends.length).toBeGreaterThan(3);
  for (let done = 1; done < mends.length; done++) {
    await load(deployment, damaged);
    await applyPlan({ mends: mends.slice(0, done), followUps: [] }, ledger, {
      client,
      table: deployment.tableName,
    });
    await mend();
    await send();
    expect(await standing()).toEqual(whole);
  }
});

test.each([1, 2])('half of the detaching of user %s is refused, or else counts once', async (userId) => {
  await load(deployment, base);
  await office.merge(2, 1);
  const asked = { userId, mergedAt: deployment.now, mayLeaveDebt: true };
  const send = () => detach(ledger, request('detach'), asked).catch(refused('INVALID_INPUT'));
  const before = await deployment.items();
  await send();
  const [after, whole] = [await deployment.items(), await standing()];
  await office.refund(1, 1, 5_000);
  expect(await plan()).toEqual({ mends: [], followUps: [] });

  const outcomes = new Set();
  for (const restored of tearsOf(changedKeys(before, after))) {
    await load(deployment, torn(before, after, restored));
    const refusal = await mend().then(
      () => undefined,
      (error) => error.message,
    );
    outcomes.add(refusal ? 'refused' : 'mended');
    if (refusal) expect(refusal).toContain('inside the detaching');
    else await send();
    if (!refusal) expect({ restored, ...(await standing()) }).toEqual({ restored, ...whole });
  }
  expect(outcomes.size).toBe(2);
});
