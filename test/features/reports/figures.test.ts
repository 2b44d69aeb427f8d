import { parseDay } from '../../../lib/domain/calendar.ts';
import { byUser } from '../../../lib/domain/members/identifiers.ts';
import { karmaPurchase } from '../../../lib/domain/points/purchase.ts';
import { importMember } from '../../../lib/features/import/import-member.ts';
import { refundOrder } from '../../../lib/features/orders/orders.ts';
import { figures } from '../../../lib/features/reports/figures.ts';
import { lapsedRegulars, topGuests } from '../../../lib/features/reports/guests.ts';
import { memberPage } from '../../../lib/features/reports/member-list.ts';
import { forgetTotals } from '../../../lib/features/reports/report.ts';
import { getMember } from '../../../lib/ledger/members/find-member.ts';
import { erase } from '../../../lib/ledger/members/privacy.ts';
import { award } from '../../../lib/ledger/points/award.ts';
import { refund } from '../../../lib/ledger/points/refund.ts';
import { cancelRedemption } from '../../../lib/ledger/rewards/redemptions.ts';
import { StillCounting } from '../../../lib/mechanisms/counting.ts';
import { cli } from '../../support/cli.ts';
import { Deployment } from '../../support/deployment.ts';
import { COFFEE, DISCOUNT, PROGRAM } from '../../support/settings.ts';
import {
  ACCEPTED,
  checkOf,
  OTHER_RESTAURANT,
  RESTAURANT,
  tipped,
  toastSection,
  toastTill,
} from '../../support/toast-till.ts';
import { enterReceipt, merge } from '../../support/guests.ts';
import { countFromExport, dateOf } from './independent-count.ts';

const DAY = 86_400_000;
const CAKE = 104;
const rewards = [
  { id: COFFEE, title: 'Coffee', cost: 20, valueCents: 700 },
  { id: DISCOUNT, title: '50 kr off', cost: 50, discount: { amountCents: 5_000 } },
  { id: CAKE, title: 'Cake', cost: 30 },
];
const VALUES = { [COFFEE]: 700, [DISCOUNT]: 5_000 };

let requests = 0;
const request = (source = 'cli') => ({
  programId: PROGRAM,
  source,
  actor: 'test',
  requestId: `r${requests++}`,
});
const rangeOf = (from, until, by = 'month') => ({ from: parseDay(from), until: parseDay(until), by });
const counted = async (deployment) =>
  countFromExport((await cli(deployment, 'ledger', 'export', '--format', 'jsonl')).stdout, VALUES);
const plain = ({ member, visits, spendCents }) => ({ memberNumber: member.number, visits, spendCents });
const inAnyOrder = (rows) => rows.map((row) => JSON.stringify(row, Object.keys(row).sort())).sort();

/** Every figure and list, against the export. */
async function expectAgreement(deployment) {
  const { ledger, now } = deployment;
  const count = await counted(deployment);
  const report = await figures(ledger, PROGRAM, rangeOf('2025-03-11', '2025-07-20'));
  expect(report.total).toEqual(count.figures('2025-03-11', '2025-07-20'));
  expect(report.before).toEqual({
    from: '2024-10-30',
    until: '2025-03-10',
    ...count.figures('2024-10-30', '2025-03-10'),
  });
  expect(inAnyOrder(report.locations)).toEqual(inAnyOrder(count.locations('2025-03-11', '2025-07-20')));
  for (const { period, ...row } of (
    await figures(ledger, PROGRAM, rangeOf('2024-12-01', '2025-07-31', 'day'))
  ).periods)
    expect({ period, ...row }).toEqual({ period, ...count.figures(period, period) });
  for (const period of ['2025-03', '2025'])
    expect((await topGuests(ledger, PROGRAM, period)).map(plain)).toEqual(count.topGuests(period));
  const date = (day) => (day === undefined ? undefined : dateOf(day * DAY));
  const { regulars } = await lapsedRegulars(ledger, PROGRAM);
  expect(inAnyOrder(regulars.map((one) => ({ ...plain(one), lastVisit: date(one.lastVisit) })))).toEqual(
    inAnyOrder(count.lapsedRegulars(dateOf(now))),
  );
  for (const { member, lastVisit } of (await memberPage(ledger, PROGRAM, {})).rows)
    expect(date(lastVisit)).toBe(count.lastVisit(member.number));
  return { report, regulars };
}

describe('half a year of every kind of purchase', () => {
  let deployment, toast;
  const numberOf = async (user) => (await getMember(deployment.ledger, PROGRAM, byUser(user))).number;
  const takeBack = (user, id, amountCents) =>
    refund(deployment.ledger, request(), { member: byUser(user), purchase: karmaPurchase(id), amountCents });
  const join = (from, into) =>
    merge(deployment.ledger, request(), { from: byUser(from), into: byUser(into) });
  const on = (date) => deployment.at(`${date}T12:00:00Z`).karma;

  beforeAll(async () => {
    deployment = await Deployment.start({ toast: toastSection(), program: { rewards } });
    toast = toastTill(deployment);
    const { ledger, karma } = deployment;
    deployment.at('2024-12-28T12:00:00Z');
    await importMember(ledger, request('import'), { identifiers: [byUser(9)], points: 40 });
    for (const user of [1, 2, 3, 4])
      await on(`2025-01-0${user}`).enroll(user, { locationId: 100 + (user % 2) });
    for (let round = 0; round < 30; round++) {
      deployment.now += 2 * DAY;
      await karma.award([1, 2, 3, 4, 9][round % 5], 10_000 + 137 * round, { purchaseId: round + 1 });
    }
    await karma.redeem(1, DISCOUNT);
    for (const user of [5, 6, 7, 8]) await on(`2025-03-1${user}`).enroll(user);
    await on('2025-03-19').award(5, 0);
    await karma.award(5, 7_000, { purchaseId: 100 });
    await karma.award(6, 9_000, { purchaseId: 100 });
    // Midnight in Stockholm, in summer time.
    await deployment.at('2025-03-31T21:59:59Z').karma.award(7, 4_000);
    await deployment.at('2025-03-31T22:00:00Z').karma.award(7, 5_000, { purchaseId: 101 });
    await karma.redeem(2, COFFEE);
    await karma.redeem(2, CAKE);
    const { generatedCode: code } = await karma.redeem(3, DISCOUNT);
    await on('2025-04-02').redeem(3, COFFEE);
    await cancelRedemption(ledger, request(), { code });
  });

  test('the latest entries count before they are stored', () => expectAgreement(deployment));

  test('refunds, late purchases, rebooked checks, merges and erasures change what was stored', async () => {
    const { ledger, karma } = deployment.at('2025-04-10T12:00:00Z');
    await takeBack(1, 1, 2_500);
    await takeBack(1, 1);
    await takeBack(2, 7, 100);
    const late = {
      member: byUser(8),
      amountCents: 3_300,
      items: {},
      purchasedAt: Date.parse('2025-03-20T12:00:00Z'),
    };
    await karma.award(8, 2_000);
    await award(ledger, request('karma-events'), { ...late, purchase: karmaPurchase(200), location: '101' });
    await enterReceipt(ledger, request(), {
      ...late,
      number: 'A-1',
      purchasedAt: Date.parse('2025-02-01T12:00:00Z'),
    });
    await refundOrder(ledger, request('points-api'), { customer: [byUser(7)], amountCents: 300 });

    const [guest, paid, changed] = [String(await numberOf(7)), checkOf(120), checkOf(80)];
    const first = await toast.accrue(guest, paid);
    await toast.accrue(guest, changed, { restaurant: OTHER_RESTAURANT });
    deployment.at('2025-04-11T12:00:00Z');
    expect(await toast.reverse(guest, first.guid)).toMatchObject(ACCEPTED);
    expect(await toast.accrue(guest, tipped(paid, 15))).toMatchObject(ACCEPTED);
    await toast.accrue(guest, checkOf(95, { guid: changed.guid }), { restaurant: OTHER_RESTAURANT });

    await join(6, 5);
    await takeBack(5, 100);
    await takeBack(5, 100, 1_000);
    await on('2025-04-12').award(5, 6_100);
    await join(5, 3);
    await join(8, 9);
    await takeBack(3, 100);
    await erase(ledger, request(), byUser(4));
    await expectAgreement(deployment);

    deployment.at('2025-06-20T12:00:00Z');
    const { report, regulars } = await expectAgreement(deployment);
    expect(regulars).toHaveLength(4);
    expect(report.locations.filter(({ source }) => source === 'toast')).toMatchObject([
      { location: RESTAURANT, visits: 1, spendCents: 12_000 },
      { location: OTHER_RESTAURANT, visits: 1, spendCents: 9_500 },
    ]);
    // Of the four who signed up in March, three turned out to be members already.
    expect(report.total).toMatchObject({
      newMembers: 1,
      rewards: 3,
      rewardCostCents: 1_400,
      rewardsWithoutValue: 1,
    });
  });

  test('a regular who comes back is off the list at once, and a visit after 90 days is no repeat', async () => {
    await on('2025-07-10').award(1, 1_000);
    const { report, regulars } = await expectAgreement(deployment);
    expect(regulars).toHaveLength(3);
    expect(report.periods.at(-1)).toMatchObject({ period: '2025-07', visits: 1, repeatVisits: 0 });
  });

  test('a count that keeps running out of time, beside another, ends with the same figures', async () => {
    const { ledger } = deployment.at('2025-07-20T12:00:00Z');
    await forgetTotals(ledger, PROGRAM);
    expect((await deployment.items()).filter(({ pk }) => pk.includes('#ACTIVITY#'))).toEqual([]);
    const attempt = () =>
      figures(ledger, PROGRAM, rangeOf('2025-01-01', '2025-07-20'), { budgetMs: 0 }).catch((error) => error);
    expect(await Promise.all([attempt(), attempt()])).toContainEqual(expect.any(StillCounting));
    let result = await attempt();
    for (let tries = 0; result instanceof StillCounting && tries < 10; tries++) result = await attempt();
    expect(result.total).toEqual((await counted(deployment)).figures('2025-01-01', '2025-07-20'));
    await expectAgreement(deployment);
  });

  test('a recount that is cut off is finished by the next report', async () => {
    let writes = 0;
    deployment.intercept = ({ command }, send) =>
      command === 'TransactWriteItems' && ++writes > 3 ? Promise.reject(new Error('Cut off')) : send();
    await expect(forgetTotals(deployment.ledger, PROGRAM)).rejects.toThrow('Cut off');
    deployment.intercept = undefined;
    await expectAgreement(deployment);
  });

  test('once counted, the figures read nothing about any member, and write nothing', async () => {
    const calls = await deployment.callsDuring(() =>
      figures(deployment.ledger, PROGRAM, rangeOf('2025-03-01', '2025-03-30')),
    );
    expect(new Set(calls.map(({ command }) => command))).toEqual(new Set(['BatchGetItem', 'Query']));
    expect(calls.length).toBeLessThanOrEqual(3 * 32);
    expect(JSON.stringify(calls)).not.toMatch(/GUEST#|ENTRY#|IDENTITY/);
  });

  test('the command gives the same', async () => {
    const count = await counted(deployment);
    const days = ['--from', '2025-03-01', '--until', '2025-04-30', '--per', 'month'];
    expect((await cli(deployment, 'report', 'figures', ...days, '--json')).json().total).toEqual(
      count.figures('2025-03-01', '2025-04-30'),
    );
    const { visits, spendCents } = count.figures('2025-04-01', '2025-04-30');
    expect((await cli(deployment, 'report', 'figures', ...days, '--format', 'csv')).stdout).toContain(
      `\n2025-04,${visits},${spendCents},`,
    );
    expect((await cli(deployment, 'report', 'figures', ...days)).stdout).toMatch(/^karma \(not told\) +\d+/m);
    const guests = (await cli(deployment, 'report', 'guests', '--period', '2025', '--json')).json();
    expect(guests.topGuests).toMatchObject(count.topGuests('2025'));
    expect(guests.lapsedRegulars).toHaveLength(count.lapsedRegulars(dateOf(Date.now())).length);
    expect((await cli(deployment, 'report', 'guests', '--period', 'May')).stderr).toContain(
      'YYYY or YYYY-MM',
    );
    expect((await cli(deployment, 'report', 'guests', ...days)).stderr).toContain('takes no --from');
  });
});
