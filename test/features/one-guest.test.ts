import { DAY_MS } from '../../lib/domain/calendar.ts';
import { byId, byUser } from '../../lib/domain/members/identifiers.ts';
import { MERGE_SUGGESTIONS } from '../../lib/features/linking/merge-suggestions.ts';
import { noteRefund } from '../../lib/interfaces/karma-events/operations/note-refund.ts';
import { recoverAward } from '../../lib/interfaces/karma-events/operations/recover-award.ts';
import { getMember } from '../../lib/ledger/members/find-member.ts';
import { join } from '../../lib/ledger/members/join.ts';
import { erase } from '../../lib/ledger/members/privacy.ts';
import { listWaiting } from '../../lib/mechanisms/review/list.ts';
import { books, request } from '../support/books.ts';
import { cli } from '../support/cli.ts';
import { Deployment } from '../support/deployment.ts';
import { PROGRAM } from '../support/settings.ts';
import { enterReceipt, typeLinkCode } from '../support/guests.ts';

// What one guest is due stays the same however their members are joined, removed and made again.

const LINK = 900;
const HOUR_MS = 3_600_000;
const CASHIER = { maxCents: 100_000, maxDays: 7 };
const email = (value) => ({ kind: 'email', value });
const GUEST = email('guest@example.com');

async function start(changes = {}) {
  const program = { link: { rewardId: LINK }, ...changes };
  const deployment = await Deployment.start({ program });
  const { ledger, karma } = deployment;
  await join(ledger, request(), GUEST);
  await karma.enroll(1);
  deployment.now += HOUR_MS;
  const codeFor = async (userId) => (await karma.redeem(userId, LINK)).generatedCode;
  return {
    deployment,
    ledger,
    karma,
    codeFor,
    connect: async (code, by = 'guest', member = GUEST) =>
      typeLinkCode(ledger, request(), { member, by, code: code ?? (await codeFor(1)) }),
    receipt: (fields, member = GUEST) =>
      enterReceipt(
        deployment.ledger,
        request(),
        { member, number: 'R-1', amountCents: 45_000, ...fields },
        CASHIER,
      ),
    setStatus: (status) => deployment.redeploy({ program: { ...program, status } }),
    ...books(deployment),
  };
}

describe('a forgotten receipt', () => {
  test('waits for a manager if it looks like what the till paid before the two were joined', async () => {
    const { karma, connect, receipt } = await start();
    await karma.award(1, 45_000);
    await connect();
    expect(await receipt()).toMatchObject({ outcome: 'waiting', doubts: ['looksEarned'], balance: 550 });
  });

  test('holds back the recovery of its purchase after the two were joined', async () => {
    const { deployment, ledger, karma, connect, receipt } = await start();
    await receipt({}, byUser(1));
    await connect();
    const paid = { userId: 1, purchaseId: 7, amountCents: 45_000, items: {}, isAmountExact: true };
    const found = { ...paid, purchasedAt: deployment.now, doubts: [] };
    expect(await recoverAward(ledger, request(), found, { mode: 'credit' })).toMatchObject({
      outcome: 'listed',
    });
    expect(await karma.balance(1)).toBe(550);
  });

  test("earns at the tier of its time, though a later purchase was the till member's", async () => {
    const { deployment, karma, connect, receipt } = await start();
    const purchasedAt = deployment.now;
    deployment.now += HOUR_MS;
    await karma.award(1, 200_000);
    await connect();
    expect(await receipt({ purchasedAt })).toMatchObject({ outcome: 'credited', points: 450 });
  });

  test.each([
    [45_000, 0],
    [15_000, 300],
  ])('of which Karma has refunded %i cents earns %i', async (refundedCents, points) => {
    const { deployment, ledger, receipt, expectBalanced } = await start();
    const seen = { userId: 1, purchaseId: 7, amountCents: 45_000, purchasedAt: deployment.now };
    await noteRefund(ledger, request(), { ...seen, refundedCents }, { mode: 'report' });
    expect(await receipt({ purchaseId: 7 }, byUser(1))).toMatchObject({ points, balance: 100 + points });
    await expectBalanced();
  });

  test('from a pause waits for a manager after the pause too', async () => {
    const { deployment, receipt, setStatus, adjust } = await start();
    const before = deployment.now;
    deployment.now += DAY_MS;
    setStatus('paused');
    await adjust(1, 1);
    const during = deployment.now;
    deployment.now += 2 * DAY_MS;
    setStatus('active');
    expect(await receipt({ purchasedAt: during })).toMatchObject({ outcome: 'waiting', doubts: ['paused'] });
    expect(await receipt({ purchasedAt: before, number: 'R-2' })).toMatchObject({ outcome: 'credited' });
  });
});

test('a mailbox gets one birthday gift a year, under any of its forms and after an erasure', async () => {
  const { deployment, ledger } = await start({ signupBonus: 0, birthday: { points: 50 } });
  const giftOn = async (day, address) => {
    deployment.at(`${day}T12:00:00Z`);
    const birthday = { month: Number(day.slice(5, 7)), day: Number(day.slice(8)) };
    const { member } = await join(ledger, request(), email(address), { birthday });
    await deployment.invoke('birthdays');
    const { balance } = await getMember(ledger, PROGRAM, byId(member.id));
    await erase(ledger, request(), byId(member.id));
    return balance;
  };
  expect([
    await giftOn('2026-04-01', 'ada@example.com'),
    await giftOn('2026-04-02', 'ada@example.com'),
    await giftOn('2026-04-03', 'ada+2@example.com'),
    await giftOn('2026-04-04', 'bea@example.com'),
    await giftOn('2027-04-01', 'ada@example.com'),
  ]).toEqual([50, 0, 0, 50, 50]);
});

test('a manager can finish with the same code what the guest could only ask for', async () => {
  const { ledger, codeFor, connect, link } = await start();
  await link(1, { phone: '0701740605' });
  const code = await codeFor(1);
  expect(await connect(code)).toMatchObject({ outcome: 'review' });
  expect(await connect(code, 'manager')).toMatchObject({
    outcome: 'connected',
    member: { balance: 100, karmaUsers: [{ id: 1 }] },
  });
  expect(await connect(code)).toMatchObject({ outcome: 'connected' });
  expect((await listWaiting(MERGE_SUGGESTIONS, ledger, PROGRAM)).rows).toEqual([]);
});

test('a sign-in link from the command is on record, with who made it', async () => {
  const deployment = await Deployment.start({ card: { program: PROGRAM } });
  await deployment.karma.enroll(1);
  expect((await cli(deployment, 'members', 'sign-in-link', '--user', 1)).code).toBe(0);
  expect((await books(deployment).entries(1))[0]).toMatchObject({
    actor: expect.any(String),
    detail: { fields: ['signInLink'] },
  });
});
