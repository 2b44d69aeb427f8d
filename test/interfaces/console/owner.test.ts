import { parse } from 'csv-parse/sync';
import { byUser } from '../../../lib/domain/members/identifiers.ts';
import { importMember } from '../../../lib/features/import/import-member.ts';
import { editOffers } from '../../../lib/features/offers/edit-offers.ts';
import { forgetTotals } from '../../../lib/features/reports/report.ts';
import { erase } from '../../../lib/ledger/members/privacy.ts';
import { updateProfile } from '../../../lib/ledger/members/profile.ts';
import { adjust } from '../../../lib/ledger/points/adjust.ts';
import { cli } from '../../support/cli.ts';
import { COFFEE, DISCOUNT, PROGRAM } from '../../support/settings.ts';
import { enterReceipt } from '../../support/guests.ts';
import {
  HOME,
  linkOn,
  missAward,
  newGuest,
  StaffClient,
  startConsole,
  TEST_ORIGIN,
  twice,
} from './staff-client.ts';

let requests = 0;
const by = (actor) => ({ programId: PROGRAM, source: 'console', actor, requestId: `r${requests++}` });
const membersOn = ({ text }) => [...text.matchAll(/members\/(\d+)"/g)].map(([, number]) => Number(number));

describe('the figures and the guests', () => {
  let deployment, office, regular;
  beforeAll(async () => {
    deployment = (await startConsole({ console: { locationNames: { 100: 'Old <Town>' } } })).at(
      '2026-01-01T12:00:00Z',
    );
    regular = await newGuest(deployment, { firstName: '<b>Sorrel</b>' });
    for (const day of ['01', '03', '05', '10'])
      await deployment.at(`2026-01-${day}T12:00:00Z`).karma.award(regular.userId, 10_000);
    const { userId } = await newGuest(deployment.at('2026-03-01T12:00:00Z'), { cents: 60_000 });
    await deployment.at('2026-03-02T12:00:00Z').karma.award(userId, 15_000);
    for (const reward of [COFFEE, DISCOUNT]) await deployment.karma.redeem(userId, reward);
    office = await StaffClient.as(deployment, 'Office', 'manager');
  });

  test('shows each figure against the period before, where it came from, and what it means', async () => {
    const { words, text } = await office.get(`${HOME}/figures`);
    expect(words).toContain('2 Jan 2026 – 31 Jan 2026');
    expect(words).toContain('Visits 2 −33% · was 3 Spend SEK 750 +150% · was SEK 300 Average bill SEK 375');
    expect(words).toContain('New members 1 was 0 Repeat rate 50% was 100% Cost of rewards SEK 50');
    expect(words).toContain('The cost leaves out 1 of them');
    expect(words).toContain('Karma, location not known 2 SEK 750 SEK 375 – Old <Town> (Karma) – – – 1');
    expect(words).toContain('Average bill Spend divided by visits.');
    expect(text).not.toContain('<Town>');
  });

  test('lists the top guests of a period, and the regulars who have stopped coming', async () => {
    const { words, text } = await office.get(`${HOME}/guests?period=2026`);
    expect(words).toMatch(
      /2 SEK 750 .*Sorrel.* 4 SEK 400 Regulars.*Sorrel.* 10 Jan 2026 Not answered 4 SEK 400/,
    );
    expect(text).not.toContain('<b>');
  });

  test.each([
    ['figures?from=2026-02-30', 'YYYY-MM-DD'],
    ['figures?from=2026-03-02&until=2026-03-01', 'after the last'],
    ['figures?from=1970-01-01&until=1970-01-02', 'Nothing happened'],
    ['figures?from=9999-12-30&until=9999-12-31', 'Nothing happened'],
    ['member-list?tier=7', 'not among the choices'],
    ['staff/activity?grant=gone', 'no longer on the list'],
  ])('explains %s', async (address, message) => {
    const { words } = await office.get(`${HOME}/${address}`);
    expect(words).toContain(message);
    expect(words).not.toMatch(/NaN|Infinity/);
  });

  test.each([
    'guests?period=2026-13',
    'guests?cursor=x',
    'member-list?cursor=32',
    'member-list.csv?part=3-of-2',
  ])('refuses %s', async (address) =>
    expect([400, 404]).toContain((await office.get(`${HOME}/${address}`)).status),
  );

  test('a count that takes too long says so, and goes on from there', async () => {
    // More entries in one shard than one step counts. They lie before the periods shown.
    const now = deployment.now;
    deployment.at('2026-01-01T13:00:00Z');
    const { userId } = await newGuest(deployment);
    for (let purchase = 0; purchase < 101; purchase++) await deployment.karma.award(userId, 100);
    deployment.now = now;
    await forgetTotals(deployment.ledger, PROGRAM);
    let isSlow = true;
    deployment.intercept = async ({ command }, send) => {
      const output = await send();
      if (command === 'TransactWriteItems' && isSlow) deployment.clock.skip(11_000);
      isSlow &&= command !== 'TransactWriteItems';
      return output;
    };
    const first = await office.get(`${HOME}/figures`);
    deployment.intercept = undefined;
    expect(first.words).toMatch(/Still counting.*Counted up to/);
    expect((await office.get(`${HOME}/figures`)).words).toContain('Visits 2 −33%');
  });
});

describe('the list of members', () => {
  let deployment, office, gold, quiet;
  const IMPORTED = 110;
  beforeAll(async () => {
    deployment = (await startConsole()).at('2025-11-01T12:00:00Z');
    const { ledger } = deployment;
    quiet = await newGuest(deployment, { cents: 5_000, firstName: '=SUM(A1)' });
    // All in one shard, so that it takes more than one read.
    for (let index = 0; index < IMPORTED; index++) {
      const newcomer = {
        identifiers: [{ kind: 'card', value: `C${index}X` }],
        number: 320_005 + 32 * index,
        points: 1,
      };
      await importMember(ledger, TEST_ORIGIN, newcomer);
    }
    gold = await newGuest(deployment.at('2026-03-02T12:00:00Z'), { cents: 600_000 });
    await deployment.karma.award(quiet.userId, 0);
    await updateProfile(ledger, TEST_ORIGIN, byUser(gold.userId), { consents: { marketing: true } });
    await erase(ledger, TEST_ORIGIN, byUser((await newGuest(deployment)).userId));
    office = await StaffClient.as(deployment, 'Office', 'manager');
  });

  async function pagesOf(query) {
    const pages = [await office.get(`${HOME}/member-list?${query}`)];
    while (pages.at(-1).words.includes('Next page'))
      pages.push(await office.get(linkOn(pages.at(-1), 'cursor=')));
    return pages.map(membersOn);
  }

  test('shows everyone but the erased once, fifty to a page', async () => {
    const pages = await pagesOf('');
    expect(pages.map(({ length }) => length)).toEqual([50, 50, 12]);
    expect(new Set(pages.flat()).size).toBe(IMPORTED + 2);
  });

  test.each([
    ['tier=2', ['--tier', 'gold'], () => [gold.number]],
    ['consent=yes', ['--consent', 'yes'], () => [gold.number]],
    ['visit=within-30', ['--last-visit-from', '2026-02-01'], () => [gold.number]],
    ['visit=over-90', ['--last-visit-until', '2025-12-02'], () => [quiet.number]],
    ['linked=yes&tier=none', ['--linked', 'yes', '--tier', 'none'], () => [quiet.number]],
    ['consent=no', ['--consent', 'no'], () => []],
    [
      'linked=no&visit=never',
      ['--linked', 'no', '--never-visited'],
      () => Array.from({ length: IMPORTED }, (_, index) => 320_005 + 32 * index),
    ],
  ])(
    '%s gives the same members on the page, in its file and from the command',
    async (query, flags, expected) => {
      expect((await pagesOf(query)).flat().sort()).toEqual(expected());
      const file = await office.get(`${HOME}/member-list.csv?${query}`);
      expect(
        parse(file.text, { columns: true, bom: true })
          .map((row) => Number(row['Member Number']))
          .sort(),
      ).toEqual(expected());
      expect(file.text).toBe(`\uFEFF${(await cli(deployment, 'members', 'list', ...flags)).stdout}`);
    },
  );

  test('the command names the tiers when it is given another', async () =>
    expect((await cli(deployment, 'members', 'list', '--tier', 'Tin')).stderr).toContain(
      'Silver, Gold, none',
    ));

  test('a program too large for one file is offered in parts that add up to it', async () => {
    deployment.intercept = async ({ input }, send) => {
      const output = await send();
      return input.Limit === 8_000 ? { Items: Array(900).fill({}) } : output;
    };
    const page = await office.get(`${HOME}/member-list.csv?linked=no`);
    deployment.intercept = undefined;
    expect(page.words).toContain('Part 4 of 4');
    const rows = [];
    for (const part of [1, 2, 3, 4])
      rows.push(
        ...parse((await office.get(linkOn(page, `part=${part}`))).text, { columns: true, bom: true }),
      );
    expect(new Set(rows.map((row) => row['Member Number'])).size).toBe(rows.length);
    expect(rows).toHaveLength(IMPORTED);
  });
});

describe('what staff did', () => {
  let deployment, office, guests;
  const give = (actor, { userId }, points) =>
    adjust(deployment.ledger, by(actor), { member: byUser(userId), points, reason: 'Cold <soup>' });
  const activityOf = async (name) => {
    const { text } = await office.get(`${HOME}/staff`);
    return office.get(new RegExp(`href="([^"]*)"\\s*><strong\\s*><bdi\\s*>${name}<`).exec(text)[1]);
  };

  beforeAll(async () => {
    deployment = await startConsole({
      console: { edits: true, unusual: { visits: 3, adjustments: 4, receipts: 2 } },
    });
    deployment.now = Date.now() - 3 * 86_400_000;
    guests = [await newGuest(deployment), await newGuest(deployment), await newGuest(deployment)];
    await StaffClient.as(deployment, 'Late Shift', 'manager');
    for (let index = 0; index < 33; index++)
      await give('Late Shift', guests[index % 3], index === 0 ? -4 : index);
    for (const guest of guests) await give('Office', guest, 1);
    deployment.now += 86_400_000;
    for (const number of ['1', '2'])
      await enterReceipt(deployment.ledger, by('late shift'), {
        member: byUser(guests[1].userId),
        number,
        amountCents: 2_500,
      });
    deployment.now = Date.now();
    for (let visit = 0; visit < 3; visit++) await deployment.karma.award(guests[0].userId, 1_000);
    office = await StaffClient.as(deployment, 'Office', 'manager');
    await deployment.invoke('review', {});
  });

  test('a name on the staff page leads to their totals and to all that they did, a page at a time', async () => {
    const first = await activityOf('Late Shift');
    expect(first.words).toContain('Receipts credited 2 SEK 50');
    expect(first.words).toContain('Adjustments 33 +528 / −4 points');
    expect(first.text).not.toContain('<soup>');
    const second = await office.get(linkOn(first, 'cursor='));
    expect([first, second].map((page) => membersOn(page).length)).toEqual([30, 5]);
    const { acts } = (await cli(deployment, 'report', 'staff', 'LATE SHIFT', '--json')).json();
    expect(acts.map(({ points }) => points).reduce((a, b) => a + b)).toBe(528 - 4 + 50);
    expect((await cli(deployment, 'report', 'staff', '--json')).json().staff).toMatchObject([
      { name: 'late shift', adjustments: 33, receipts: 2 },
      { name: 'office', adjustments: 3, receipts: 0 },
    ]);
  });

  test('days at or over a threshold are listed for review, and no others', async () => {
    const { words } = await office.get(`${HOME}/review`);
    expect(words).toContain(
      'a member had 3 purchases or more, or one person made 4 adjustments or credited 2 receipts',
    );
    expect(words.match(/\w+ \w+ (had|made|credited) \d+ \w+ in one day/g)).toEqual([
      `Member ${guests[0].number} had 3 purchases in one day`,
      'Late Shift credited 2 receipts in one day',
      'Late Shift made 33 adjustments in one day',
    ]);
  });

  test('a dismissed day stays away until as many again are added, and the dismissal is on record', async () => {
    await twice(await office.form(`${HOME}/review`, 'unusual/dismiss'));
    for (const isListed of [false, false, true]) {
      await deployment.karma.award(guests[0].userId, 1_000);
      await deployment.invoke('review', {});
      expect((await office.get(`${HOME}/review`)).words.includes('purchases in one day')).toBe(isListed);
    }
    await missAward(deployment, guests[2], 77);
    await (
      await office.form(`${HOME}/review`, '77/dismiss')
    )();
    expect((await activityOf('Office')).words.match(/Dismissed an? \w+ \w+/g).sort()).toEqual([
      'Dismissed a missed purchase',
      'Dismissed an unusual day',
    ]);
  });

  test("an edit to the offers is among its author's acts, and nobody else's", async () => {
    await editOffers(deployment.ledger, by('Office'), { action: 'pause', kind: 'reward', id: COFFEE }, 0);
    expect((await activityOf('Office')).words).toMatch(/Paused .?Filter coffee/);
    expect((await activityOf('Late Shift')).words).not.toContain('Paused');
    const { stdout } = await cli(deployment, 'report', 'staff', 'Office');
    expect(stdout).toContain('pause reward "Filter coffee"');
  });

  test('the command lists and dismisses the same days', async () => {
    const listed = async () => (await cli(deployment, 'report', 'unusual', '--json')).json().days;
    const [, { id, kind }] = await listed();
    expect(kind).toBe('receipts');
    await cli(deployment, 'report', 'unusual', '--dismiss', id);
    expect((await listed()).map((day) => day.kind)).toEqual(['visits', 'adjustments']);
    expect((await cli(deployment, 'report', 'unusual', '--dismiss', 'abc')).stderr).toContain(
      'No unusual day',
    );
  });
});
