import { randomUUID } from 'node:crypto';
import { localDay } from '../../lib/domain/calendar.ts';
import { byUser } from '../../lib/domain/members/identifiers.ts';
import { importMember } from '../../lib/features/import/import-member.ts';
import { joinByCode } from '../../lib/features/linking/connect.ts';
import { MERGE_SUGGESTIONS, suggestMerge } from '../../lib/features/linking/merge-suggestions.ts';
import { answerVisit, openQuestionsOf } from '../../lib/features/linking/was-this-you.ts';
import { report } from '../../lib/features/reports/report.ts';
import { getMember } from '../../lib/ledger/members/find-member.ts';
import { join } from '../../lib/ledger/members/join.ts';
import { erase } from '../../lib/ledger/members/privacy.ts';
import { removeIdentifiers } from '../../lib/ledger/members/profile.ts';
import { operate } from '../../lib/ledger/operation.ts';
import { redeem } from '../../lib/ledger/rewards/redeem.ts';
import { useCode } from '../../lib/ledger/rewards/redemptions.ts';
import { listWaiting } from '../../lib/mechanisms/review/list.ts';
import { books, request } from '../support/books.ts';
import { cli } from '../support/cli.ts';
import { Deployment } from '../support/deployment.ts';
import { loseReplies } from '../support/faults.ts';
import { refusal } from '../support/karma-till.ts';
import { PROGRAM } from '../support/settings.ts';
import { typeLinkCode } from '../support/guests.ts';

const LINK = 900;
const EMAIL = { kind: 'email', value: 'guest@example.com' };
const ORIGIN = { programId: PROGRAM, source: 'test' };

async function start(program = {}) {
  const deployment = await Deployment.start({ program: { link: { rewardId: LINK }, ...program } });
  const { ledger, karma } = deployment;
  const codeFor = async (userId) => (await karma.redeem(userId, LINK)).generatedCode;
  const connect = (code, by = 'guest', member = EMAIL) => typeLinkCode(ledger, ORIGIN, { member, code, by });
  const { member: card } = await join(ledger, ORIGIN, EMAIL);
  deployment.now += 1000;
  await karma.enroll(1);
  return { deployment, ledger, karma, card, codeFor, connect, ...books(deployment) };
}

test('the catalogue ends with the link, which moves no points and replays', async () => {
  const { deployment, ledger, karma, entries } = await start();
  expect((await karma.rewards()).rewards.at(-1)).toMatchObject({
    rewardId: LINK,
    title: 'Connect my card',
    pointsCost: 0,
  });

  const first = await karma.redeem(1, LINK, { transactionId: 'once' });
  expect(first).toEqual({
    ok: true,
    redemptionId: expect.any(Number),
    generatedCode: expect.stringMatching(/^LINK-\w{5}-\w{5}$/),
    newBalance: 100,
  });
  expect(await entries(1)).toHaveLength(1);
  const day = localDay(deployment.now, 'UTC');
  expect(await report(ledger, PROGRAM, { from: day, until: day, by: 'day' })).toMatchObject({
    total: { redeemed: 0, activeMembers: 0 },
    topRewards: [],
  });
  await expect(useCode(ledger, request(), { code: first.generatedCode })).rejects.toThrow('no such code');
  expect(JSON.stringify(deployment.logs)).not.toContain(first.generatedCode);

  deployment.redeploy();
  expect(await deployment.karma.redeem(1, LINK, { transactionId: 'once' })).toEqual(first);
  expect(await deployment.karma.redeem(1, LINK)).toEqual(refusal('REWARD_NOT_FOUND'));
});

test("the two become one, with the card's number and one bonus", async () => {
  const { deployment, karma, card, codeFor, entries, expectBalanced } = await start();
  await karma.award(1, 45_000);
  const typed = (await codeFor(1)).toLowerCase().replaceAll('-', ' ');

  const link = () => cli(deployment, 'members', 'link', '--member', card.number, '--code', typed, '--json');
  // The command runs on the real clock.
  expect((await link()).stderr).toContain('over 15 minutes old');
  deployment.now = Date.now();
  const fresh = (await codeFor(1)).slice('LINK-'.length);
  const linked = await cli(deployment, 'members', 'link', '--member', card.number, '--code', fresh, '--json');
  expect(linked.json()).toMatchObject({
    memberNumber: card.number,
    userIds: [1],
    balance: 550,
    lifetimeEarned: 550,
    bonusTakenBack: 100,
  });
  expect((await entries(1))[0]).toMatchObject({
    points: -100,
    detail: { kind: 'adjustment', cause: 'secondBonus' },
  });
  expect(await karma.lookup('email', EMAIL.value)).toEqual({ ok: true, memberId: card.id, userId: 1 });
  expect(await karma.award(1, 1000)).toMatchObject({ newBalance: 560 });
  await expectBalanced();
});

test('an imported member keeps the one bonus that the till gave', async () => {
  const { ledger, codeFor, connect } = await start();
  const old = { kind: 'card', value: 'OLD1' };
  await importMember(ledger, request(), { identifiers: [old], points: 300 });
  expect(await connect(await codeFor(1), 'guest', old)).toMatchObject({
    member: { balance: 400 },
    bonusTakenBack: 0,
  });
});

test('the second bonus leaves no debt, and is not taken again once it has expired', async () => {
  const spent = await start({ rewards: [{ id: 1, title: 'Bun', cost: 80 }] });
  await spent.karma.redeem(1, 1);
  await redeem(spent.ledger, request(), { member: EMAIL, rewardId: 1 });
  expect(await spent.connect(await spent.codeFor(1))).toMatchObject({
    member: { balance: 0, earned: 100 },
    bonusTakenBack: 40,
  });
  await spent.expectBalanced();

  const lapsed = await start({ expiry: { months: 1 } });
  await lapsed.deployment.at('2026-06-01T12:00:00Z').karma.award(1, 5000);
  expect(await lapsed.connect(await lapsed.codeFor(1))).toMatchObject({
    member: { balance: 50 },
    bonusTakenBack: 0,
  });
  await lapsed.expectBalanced();
});

test('a code works once, for one of two who race, also when replies are lost', async () => {
  const { deployment, ledger, karma, codeFor, connect, expectBalanced } = await start();
  const other = { kind: 'email', value: 'other@example.com' };
  await join(ledger, ORIGIN, other);
  const code = await codeFor(1);
  deployment.intercept = loseReplies(2);
  const results = await Promise.allSettled([connect(code), connect(code, 'guest', other)]);
  expect(results.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
  const winner = results[0].status === 'fulfilled' ? EMAIL : other;
  expect(await connect(code, 'guest', winner)).toMatchObject({ outcome: 'connected', bonusTakenBack: 100 });
  expect(await karma.balance(1)).toBe(100);
  await expectBalanced();
});

test('a code ends after 15 minutes, and with its Karma user', async () => {
  const { deployment, ledger, codeFor, connect } = await start();
  const [late, unlinked] = [await codeFor(1), await (deployment.now++, codeFor(1))];
  deployment.now += 15 * 60_000 - 1;
  await expect(connect(late)).rejects.toMatchObject({ code: 'LINK_CODE_INVALID' });
  await removeIdentifiers(ledger, ORIGIN, byUser(1), [byUser(1)]);
  await expect(connect(unlinked)).rejects.toMatchObject({ code: 'LINK_CODE_INVALID' });
});

test('after ten wrong guesses, sent at once or not, even the right code waits for the hour to end', async () => {
  const { deployment, codeFor, connect } = await start();
  const guesses = await Promise.allSettled(Array.from({ length: 12 }, () => connect('LINK-33333-33333')));
  expect(guesses.filter(({ reason }) => reason.code === 'LINK_CODE_INVALID')).toHaveLength(10);
  await expect(connect(await codeFor(1))).rejects.toMatchObject({ code: 'TOO_MANY_GUESSES' });
  deployment.now += 3_600_000;
  expect(await connect(await codeFor(1))).toMatchObject({ outcome: 'connected' });
});

test("a new guest joins straight onto the till's member", async () => {
  const { ledger, codeFor, member } = await start();
  const joining = {
    contact: { kind: 'email', value: 'new@example.com' },
    profile: { firstName: 'New' },
    code: await codeFor(1),
  };
  const { id } = await member(1);
  for (let tap = 0; tap < 2; tap++) {
    expect(await joinByCode(ledger, ORIGIN, joining)).toMatchObject({
      outcome: 'connected',
      member: { id, balance: 100, firstName: 'New', absorbed: [] },
    });
  }
});

test('a mailbox that joined with a code has had its bonus, also after an erasure', async () => {
  const { ledger, codeFor } = await start();
  const contact = { kind: 'email', value: 'new@example.com' };
  await joinByCode(ledger, ORIGIN, { code: await codeFor(1), contact, profile: {} });
  await erase(ledger, ORIGIN, contact);
  expect(await join(ledger, ORIGIN, contact)).toMatchObject({ isNew: true, member: { balance: 0 } });
});

test("a till's member with contacts needs a manager, unless a manager enters the code", async () => {
  const { deployment, ledger, karma, card, codeFor, connect, link } = await start();
  await link(1, { phone: '0701740605' });
  expect(await connect(await codeFor(1))).toMatchObject({ outcome: 'review', member: { karmaUsers: [] } });
  const { rows: suggestions } = await listWaiting(MERGE_SUGGESTIONS, ledger, PROGRAM);
  expect(suggestions).toMatchObject([{ claimedBy: 'code', holder: { id: card.id } }]);
  for (let tap = 0; tap < 2; tap++) {
    expect(
      (await cli(deployment, 'karma', 'merges', 'approve', suggestions[0].id, '--yes', '--json')).json(),
    ).toMatchObject({
      member: { memberId: card.id, balance: 100 },
    });
  }

  await karma.enroll(2);
  await link(2, { card: randomUUID() });
  expect(await connect(await codeFor(2), 'manager')).toMatchObject({
    outcome: 'connected',
    member: { balance: 100 },
  });
});

test.each([
  [true, 'connected', [1]],
  [false, 'dismissed', []],
])('asked about a visit, the answer %s is final', async (wasThem, outcome, userIds) => {
  const { deployment, ledger, card } = await start();
  const visit = { at: deployment.now, amountCents: 45_000 };
  const suggest = () =>
    operate(ledger, ORIGIN, async (operation) =>
      suggestMerge(operation, (await operation.open(byUser(1))).member, card, visit),
    );
  await suggest();
  const [{ id, ...asked }] = (await openQuestionsOf(ledger, card)).visits;
  expect(asked).toEqual(visit);
  await expect(answerVisit(ledger, ORIGIN, { member: byUser(1), id, wasThem: true })).rejects.toThrow(
    'No merge suggestion',
  );

  for (const again of [wasThem, !wasThem]) {
    expect(await answerVisit(ledger, ORIGIN, { member: EMAIL, id, wasThem: again, sawPayment: true })).toBe(
      outcome,
    );
  }
  const after = await getMember(ledger, PROGRAM, EMAIL);
  expect([after.balance, after.karmaUsers.map((user) => user.id)]).toEqual([100, userIds]);
  expect((await openQuestionsOf(ledger, after)).visits).toEqual([]);
  expect((await listWaiting(MERGE_SUGGESTIONS, ledger, PROGRAM)).rows).toEqual([]);
});
