import { parseDay } from '../../lib/domain/calendar.ts';
import { byUser } from '../../lib/domain/members/identifiers.ts';
import { karmaPurchase } from '../../lib/domain/points/purchase.ts';
import { forgetTotals, report } from '../../lib/features/reports/report.ts';
import { reportCsv } from '../../lib/features/reports/report-csv.ts';
import { MOVEMENTS } from '../../lib/features/reports/rules/report.ts';
import { erase } from '../../lib/ledger/members/privacy.ts';
import { adjust } from '../../lib/ledger/points/adjust.ts';
import { refund } from '../../lib/ledger/points/refund.ts';
import { cancelRedemption } from '../../lib/ledger/rewards/redemptions.ts';
import { Deployment } from '../support/deployment.ts';
import { COFFEE, DISCOUNT, PROGRAM } from '../support/settings.ts';
import { merge } from '../support/guests.ts';

const request = (requestId) => ({ programId: PROGRAM, source: 'cli', actor: 'test', requestId });
const reportOf = ({ ledger }, from, until, by = 'month') =>
  report(ledger, PROGRAM, { from: parseDay(from), until: parseDay(until), by });
const columns = (figures) =>
  ['opening', ...MOVEMENTS, 'closing', 'activeMembers'].map((name) => figures[name]);

/** Counts the journal lines that `action` reads. */
async function linesRead(deployment, action) {
  let lines = 0;
  deployment.intercept = async ({ input }, send) => {
    const output = await send();
    if (input.IndexName) lines += output.Items.length;
    return output;
  };
  await action();
  deployment.intercept = undefined;
  return lines;
}

describe('a quarter with every kind of movement', () => {
  const rules = { expiry: { months: 2, after: 'earning' } };
  let deployment;

  beforeAll(async () => {
    deployment = await Deployment.start({ program: rules });
    const { karma, ledger } = deployment;
    deployment.at('2026-01-10T12:00:00Z');
    for (const user of [1, 2, 3, 4]) await karma.enroll(user);
    await karma.award(1, 80_000, { purchaseId: 1 });
    deployment.at('2026-01-31T22:59:59.999Z');
    await karma.award(1, 5_000);
    // Midnight in Stockholm.
    deployment.at('2026-01-31T23:00:00Z');
    await karma.award(2, 30_000);
    deployment.at('2026-02-10T12:00:00Z');
    await karma.redeem(1, DISCOUNT);
    await karma.redeem(1, COFFEE);
    await cancelRedemption(ledger, request('c'), { code: (await karma.redeem(2, COFFEE)).generatedCode });
    await refund(ledger, request('r'), {
      member: byUser(1),
      purchase: karmaPurchase(1),
      amountCents: 40_000,
    });
    await adjust(ledger, request('a'), { member: byUser(2), points: 7, reason: 'Cold soup' });
    await erase(ledger, request('e'), byUser(3));
    await merge(ledger, request('m'), { from: byUser(4), into: byUser(2) });
    deployment.at('2026-03-20T12:00:00Z');
    await karma.award(2, 1_000);
    deployment.at('2026-05-02T12:00:00Z');
  });
  beforeEach(() => forgetTotals(deployment.redeploy({ program: rules }).ledger, PROGRAM));

  const QUARTER = [
    [0, 1250, 0, 0, 0, 0, 0, 1250, 1],
    [1250, 300, -400, -900, 200, 0, -93, 357, 2],
    [357, 10, 0, 0, 0, -200, 0, 167, 1],
  ];
  const quarter = async () => (await reportOf(deployment, '2026-01-01', '2026-03-31')).periods.map(columns);

  test('each lands in its column and month, and the closing balance is the sum of the balances', async () => {
    const { periods, total, topRewards } = await reportOf(deployment, '2026-01-01', '2026-03-31');
    expect(periods.map(columns)).toEqual(QUARTER);
    expect(columns(total)).toEqual([0, 1560, -400, -900, 200, -200, -93, 167, 2]);
    const members = (await deployment.items()).filter(({ is }) => is === 'member');
    expect(members.reduce((sum, { balance }) => sum + balance, 0)).toBe(total.closing);
    expect(topRewards).toEqual([
      { rewardId: DISCOUNT, title: '50 kr off', count: 1, points: 500 },
      { rewardId: COFFEE, title: 'Filter coffee', count: 1, points: 200 },
    ]);
  });

  test('any range opens with the balance of its first day, counted afresh or from stored totals', async () => {
    for (let round = 0; round < 2; round++) {
      const days = await reportOf(deployment, '2026-01-31', '2026-02-02', 'day');
      expect(reportCsv(days).split('\n')).toEqual([
        'period,opening,earned,refunded,redeemed,returned,expired,adjusted,closing,imported,activeMembers',
        '2026-01-31,1200,50,0,0,0,0,0,1250,0,1',
        '2026-02-01,1250,300,0,0,0,0,0,1550,0,1',
        '2026-02-02,1550,0,0,0,0,0,0,1550,0,0',
        '',
      ]);
      const quiet = await reportOf(deployment, '2026-04-15', '2026-12-31');
      expect(columns(quiet.total)).toEqual([167, 0, 0, 0, 0, 0, 0, 167, 0]);
    }
  });

  test('a second report reads no entry again, and neither scans', async () => {
    const calls = await deployment.callsDuring(async () => {
      expect(await linesRead(deployment, quarter)).toBeGreaterThan(15);
      expect(await linesRead(deployment, async () => expect(await quarter()).toEqual(QUARTER))).toBe(0);
    });
    expect(calls.map(({ command }) => command)).not.toContain('Scan');
  });

  test('an interrupted report keeps what it had counted', async () => {
    const all = await linesRead(deployment, quarter);
    await forgetTotals(deployment.ledger, PROGRAM);
    let firstCommit;
    deployment.intercept = async ({ command }, send) => {
      if (command !== 'TransactWriteItems') return send();
      await (firstCommit ??= send());
      throw new Error('Out of time');
    };
    await expect(quarter()).rejects.toThrow('Out of time');
    expect(await linesRead(deployment, async () => expect(await quarter()).toEqual(QUARTER))).toBeLessThan(
      all,
    );
  });

  test('reports that run side by side agree', async () => {
    const [, ...results] = await Promise.all([
      reportOf(deployment, '2026-01-01', '2026-01-15'),
      quarter(),
      quarter(),
    ]);
    expect([...results, await quarter()]).toEqual([QUARTER, QUARTER, QUARTER]);
  });

  test('totals stored under one time zone are not used for another', async () => {
    await quarter();
    deployment.redeploy({ program: { ...rules, timeZone: 'America/New_York' } });
    expect((await quarter()).map(([, earned]) => earned)).toEqual([1550, 0, 10]);
  });

  test('a range that is backwards or too long is refused', async () => {
    await expect(reportOf(deployment, '2026-02-01', '2026-01-01')).rejects.toThrow('after the last');
    await expect(reportOf(deployment, '2000-01-01', '2026-01-01', 'day')).rejects.toThrow('4000 days');
  });
});

test('an entry that commits late is counted, because the last hour is never stored', async () => {
  const deployment = await Deployment.start();
  const earnedToday = async () => (await reportOf(deployment, '2026-03-02', '2026-03-02')).total.earned;
  await deployment.at('2026-03-02T12:00:00Z').karma.enroll(1);
  deployment.at('2026-03-02T12:30:00Z');
  expect(await earnedToday()).toBe(100);
  expect((await deployment.items()).filter(({ pk }) => pk.includes('#TOTALS#'))).toEqual([]);

  await deployment.at('2026-03-02T11:59:00Z').karma.enroll(2);
  deployment.at('2026-03-02T14:00:00Z');
  expect(await earnedToday()).toBe(200);
  await deployment.karma.award(1, 500);
  expect(await earnedToday()).toBe(205);
});
