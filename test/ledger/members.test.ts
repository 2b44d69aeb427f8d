import { byId, byNumber, byUser } from '../../lib/domain/members/identifiers.ts';
import { searchByName } from '../../lib/features/search/search-members.ts';
import { getMember } from '../../lib/ledger/members/find-member.ts';
import { history } from '../../lib/ledger/members/history.ts';
import { join } from '../../lib/ledger/members/join.ts';
import { erase, exportMember } from '../../lib/ledger/members/privacy.ts';
import { updateProfile, setStatus, removeIdentifiers } from '../../lib/ledger/members/profile.ts';
import { books, plain, request } from '../support/books.ts';
import { Deployment } from '../support/deployment.ts';
import { loseReplies } from '../support/faults.ts';
import { refusal } from '../support/karma-till.ts';
import { PROGRAM } from '../support/settings.ts';
import { merge } from '../support/guests.ts';

const RULES = plain({
  signupBonus: 100,
  tiers: [{ id: 1, name: 'Silver', from: 500 }],
  rewards: [{ id: 70, title: 'Lunch', cost: 70, perMember: 1 }],
});

let deployment, karma, ledger, office;

beforeEach(async () => {
  deployment = await Deployment.start(RULES);
  ({ karma, ledger } = deployment);
  office = books(deployment);
  await karma.enroll(1);
  await karma.enroll(2);
});

describe('identifiers', () => {
  test('one that another member holds is refused by name, and nothing else is linked', async () => {
    const { number } = await office.link(1, { email: 'a@example.com' });
    await expect(office.link(2, { phone: '0701740605', email: 'A@example.com' })).rejects.toThrow(
      `That email already belongs to member ${number}`,
    );
    await expect(office.link(2, { card: String(number) })).rejects.toThrow(
      `That card already belongs to member ${number}`,
    );
    expect(await karma.lookup('phone', '0701740605')).toEqual(refusal('MEMBER_NOT_FOUND'));
  });

  test('in a race one member gets it', async () => {
    const race = await Promise.allSettled([1, 2].map((userId) => office.link(userId, { card: 'C1' })));
    expect(race.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
  });

  test('unlinking a Karma user keeps the points, frees the user, and pays no second bonus', async () => {
    const { id } = await office.link(1, { card: 'C1' });
    await karma.award(1, 1000, { purchaseId: 9 });
    deployment.intercept = loseReplies();
    await removeIdentifiers(ledger, request(), byUser(1), [byUser(1)]);

    expect(await karma.lookup('card', 'C1')).toStrictEqual({ ok: true, memberId: id });
    expect(await karma.account(1)).toEqual(refusal('MEMBER_NOT_FOUND'));
    expect(await karma.enroll(1)).toMatchObject({ pointsAwarded: 0 });
    expect(await karma.award(1, 1000, { purchaseId: 9 })).toMatchObject({ pointsAwarded: 0, newBalance: 0 });
    await expect(office.refund(1, 9)).rejects.toMatchObject({ code: 'PURCHASE_NOT_FOUND' });
    expect((await getMember(ledger, PROGRAM, byId(id))).balance).toBe(110);
    await office.expectBalanced();
  });

  test('a member holds at most 20', async () => {
    const cards = (count) =>
      Array.from({ length: count }, (_, index) => ({ kind: 'card', value: `C${index}` }));
    await updateProfile(ledger, request(), byUser(1), { identifiers: cards(19) });
    await expect(
      updateProfile(ledger, request(), byUser(1), { identifiers: cards(20) }),
    ).rejects.toMatchObject({
      code: 'LIMIT_EXCEEDED',
    });
  });

  test('names are found by the start of any word, and follow a change', async () => {
    await office.link(1, { firstName: 'Åsa-Lena', lastName: "O'Example" });
    await office.link(2, { firstName: 'Asad', lastName: 'Sample' });
    const found = async (query) =>
      (await searchByName(ledger, PROGRAM, query, 10)).map(({ karmaUsers }) => karmaUsers[0].id);
    expect([await found('ASA'), await found('oex lena'), await found('sa'), await found('?')]).toEqual([
      [1, 2],
      [1],
      [2],
      [],
    ]);
    await office.link(1, { firstName: 'Other' });
    expect(await found('asa')).toEqual([2]);
  });
});

describe('merge', () => {
  test('everything ends with the survivor, and a repeat changes nothing', async () => {
    const absorbed = await office.link(2, { card: 'OLD', firstName: 'Example' });
    await karma.award(1, 20_000);
    await karma.award(2, 20_000, { purchaseId: 9 });
    const redemption = await karma.redeem(2, 70);
    const { member } = await office.merge(2, 1);

    for (const userId of [1, 2]) {
      expect(await karma.account(userId)).toMatchObject({
        currentBalance: 530,
        lifetimeEarned: 600,
        tierName: 'Silver',
      });
      expect(await karma.award(userId, 20_000, { purchaseId: 9 })).toMatchObject({ pointsAwarded: 0 });
      expect(await karma.redeem(userId, 70)).toEqual(refusal('REWARD_NOT_ELIGIBLE'));
      expect(await karma.enroll(userId)).toEqual({ ok: true, memberId: member.id, pointsAwarded: 100 });
    }
    for (const card of ['OLD', absorbed.id, String(absorbed.number)]) {
      expect(await karma.lookup('card', card)).toMatchObject({ memberId: member.id });
    }
    expect(await searchByName(ledger, PROGRAM, 'example', 10)).toMatchObject([{ id: member.id }]);

    const stored = await deployment.items();
    expect([await office.merge(2, 1), await office.merge(1, 2)]).toMatchObject([
      { changed: false },
      { changed: false },
    ]);
    expect(await deployment.items()).toEqual(stored);

    expect(await office.refund(1, 9)).toMatchObject({ memberNumber: member.number, balance: 330 });
    expect(await office.cancel(redemption)).toMatchObject({ balance: 400 });
    await office.expectBalanced();
  });

  test('a member from elsewhere takes over a Karma enrolment', async () => {
    const { member } = await join(ledger, request(), { kind: 'email', value: 'a@example.com' });
    await merge(ledger, request(), { from: byUser(1), into: byId(member.id) });
    expect(await karma.lookup('email', 'a@example.com')).toEqual({
      ok: true,
      memberId: member.id,
      userId: 1,
    });
    expect(await karma.award(1, 1000)).toMatchObject({ newBalance: 210 });
  });

  test('merges in both directions, racing with awards, lose nothing', async () => {
    const awards = Array.from({ length: 10 }, (_, index) => karma.award(1 + (index % 2), 1000));
    await Promise.all([office.merge(1, 2), office.merge(2, 1), ...awards]);
    expect([await karma.balance(1), await karma.balance(2)]).toEqual([300, 300]);
    await office.expectBalanced();
  });

  test('keeps dates of expiry, repays a debt and carries a suspension', async () => {
    deployment.redeploy({ program: { ...RULES.program, signupBonus: 0, expiry: { months: 1 } } });
    for (const userId of [3, 4]) await karma.enroll(userId);
    await karma.award(3, 7000, { purchaseId: 9 });
    await karma.redeem(3, 70);
    await office.refund(3, 9);
    await karma.award(4, 10_000);
    await setStatus(deployment.ledger, request(), { member: byUser(4), status: 'suspended' });

    deployment.at('2026-03-20T12:00:00Z');
    expect((await office.merge(4, 3)).member).toMatchObject({ balance: 30, status: 'suspended' });
    expect(await deployment.at('2026-04-03T12:00:00Z').karma.balance(3)).toBe(0);
    await office.expectBalanced();
  });

  test("a refund finds the member's own record of a split bill, not an erased predecessor's", async () => {
    for (const userId of [1, 2]) await karma.award(userId, userId * 1000, { purchaseId: 9 });
    await erase(ledger, request(), byUser(1));
    await karma.enroll(1);
    await office.merge(2, 1);
    expect(await office.refund(1, 9)).toMatchObject({ points: 20 });
  });

  test('the same merge committing between two reads of another is no fault', async () => {
    deployment.intercept = async (_call, send) => {
      deployment.intercept = undefined;
      const output = await send();
      await office.merge(2, 1);
      return output;
    };
    expect(await office.merge(2, 1)).toMatchObject({ changed: false, member: { balance: 200 } });
  });

  test('the largest merge fits one transaction, and one more is refused', async () => {
    for (let userId = 3; userId <= 12; userId++) await karma.enroll(userId);
    for (let userId = 3; userId <= 11; userId++) await office.merge(userId, 2);
    const cards = Array.from({ length: 9 }, (_, index) => ({ kind: 'card', value: `C${index}` }));
    await updateProfile(ledger, request(), byUser(2), { identifiers: cards, firstName: 'a b c d e' });
    await office.merge(2, 1);
    expect(await karma.balance(11)).toBe(1100);
    await expect(office.merge(12, 1)).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
  });
});

describe('history', () => {
  const pointsOf = ({ entries }) => entries.map(({ points }) => points);

  test('pages newest first, and new entries do not shift a cursor', async () => {
    for (const points of [1, 2, 3]) await karma.award(1, points * 100);
    const first = await history(ledger, await office.member(1), { limit: 2 });
    await karma.award(1, 400);
    const member = await office.member(1);
    const second = await history(ledger, member, { limit: 2, cursor: first.next });

    expect([pointsOf(first), pointsOf(second), second.next, second.total]).toEqual([
      [3, 2],
      [1, 100],
      undefined,
      5,
    ]);
    expect(pointsOf(await history(ledger, member, { offset: 3 }))).toEqual([1, 100]);
    expect(await history(ledger, member, { offset: 9 })).toMatchObject({ entries: [], next: undefined });
    await expect(history(ledger, member, { cursor: 'nonsense' })).rejects.toMatchObject({
      code: 'INVALID_INPUT',
    });
  });

  test('interleaves merged members by time', async () => {
    for (const points of [1, 2, 3, 4]) {
      deployment.now += 1000;
      await karma.award(1 + (points % 2), points * 100);
    }
    const { member } = await office.merge(2, 1);
    const paged = [];
    for (let cursor, page = 0; page === 0 || cursor; page++) {
      const result = await history(ledger, member, { limit: 2, cursor });
      expect(pointsOf(await history(ledger, member, { limit: 2, offset: page * 2 }))).toEqual(
        pointsOf(result),
      );
      paged.push(...pointsOf(result));
      cursor = result.next;
    }
    expect(paged).toEqual([0, 4, 3, 2, 1, 100, 100]);
  });
});

describe('adjustments', () => {
  test('record the reason and who made them', async () => {
    await office.adjust(1, -30, 'Mistaken bonus');
    expect((await office.entries(1))[0]).toMatchObject({
      points: -30,
      earned: 0,
      balanceAfter: 70,
      actor: 'manager',
      note: 'Mistaken bonus',
    });
  });

  test.each([
    [-101, 'Too much', 'INSUFFICIENT_POINTS'],
    [0, 'Nothing', 'INVALID_INPUT'],
    [1.5, 'A fraction', 'INVALID_INPUT'],
    [1, ' ', 'INVALID_INPUT'],
  ])('refuse %d points for %j', async (points, reason, code) => {
    await expect(office.adjust(1, points, reason)).rejects.toMatchObject({ code });
  });
});

describe('privacy', () => {
  const USER = 987_654_321;
  const PERSONAL = /701740605|zqguest|ZQCARD|Zqfirst|zqlast|987654321/i;
  const awardOnce = () => karma.award(USER, 1000, { purchaseId: 9, transactionId: 'old' });

  beforeEach(async () => {
    await karma.enroll(USER);
    await office.link(USER, {
      phone: '0701740605',
      email: 'zqguest@example.com',
      card: 'ZQCARD',
      firstName: 'Zqfirst',
      lastName: 'Zqlast',
    });
    await awardOnce();
    await karma.redeem(USER, 70);
    await office.adjust(USER, 5, 'Zqfirst phoned');
    await office.merge(USER, 1);
  });

  test('the export holds everything', async () => {
    expect(await exportMember(ledger, PROGRAM, byUser(USER))).toMatchObject({
      member: { phones: ['+46701740605'], firstName: 'Zqfirst', balance: 145 },
      entries: { length: 7 },
      purchases: [{ id: '9', amountCents: 1000 }],
      redemptions: [{ title: 'Lunch', code: expect.any(String) }],
      other: [
        { kind: 'NOTE', changes: expect.arrayContaining([{ field: 'phone', value: '+46701740605' }]) },
        { kind: 'NOTE', text: 'Zqfirst phoned' },
      ],
    });
  });

  test('erasing leaves nothing personal in the table, the books balanced and replays harmless', async () => {
    const answer = await awardOnce();
    expect(JSON.stringify(await deployment.items())).toMatch(PERSONAL);
    deployment.intercept = loseReplies(3);
    const { number } = await erase(ledger, request(), byUser(USER));

    expect(JSON.stringify(await deployment.items())).not.toMatch(PERSONAL);
    expect(await erase(ledger, request(), byNumber(number))).toMatchObject({ status: 'erased', balance: 0 });
    expect(await karma.lookup('card', String(number))).toEqual(refusal('MEMBER_NOT_FOUND'));
    expect(await awardOnce()).toEqual(answer);

    expect(await karma.enroll(USER)).toMatchObject({ pointsAwarded: 0 });
    expect(await karma.award(USER, 1000, { purchaseId: 9 })).toMatchObject({
      pointsAwarded: 0,
      newBalance: 0,
    });
    expect(await office.link(2, { phone: '0701740605' })).toMatchObject({ phones: ['+46701740605'] });
    await office.expectBalanced();
  });
});
