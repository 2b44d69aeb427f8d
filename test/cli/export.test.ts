import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { byUser, cardIdentifier, emailIdentifier } from '../../lib/domain/members/identifiers.ts';
import { karmaPurchase } from '../../lib/domain/points/purchase.ts';
import { importMember } from '../../lib/features/import/import-member.ts';
import { listEntries } from '../../lib/features/reports/listings.ts';
import { erase } from '../../lib/ledger/members/privacy.ts';
import { removeIdentifiers, setStatus, updateProfile } from '../../lib/ledger/members/profile.ts';
import { adjust } from '../../lib/ledger/points/adjust.ts';
import { refund } from '../../lib/ledger/points/refund.ts';
import { listMembers } from '../../lib/mechanisms/walk/members.ts';
import { cli, scratchFolder } from '../support/cli.ts';
import { Deployment } from '../support/deployment.ts';
import { COFFEE, PROGRAM } from '../support/settings.ts';
import { merge } from '../support/guests.ts';
import { fileWith, importing } from './import/files.ts';

const request = (requestId) => ({ programId: PROGRAM, source: 'cli', actor: 'maja', requestId });
const jsonLines = (text) =>
  text
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
const rules = { program: { stampCard: { stamps: 10, reward: COFFEE } } };
let deployment;

beforeAll(async () => {
  deployment = await Deployment.start(rules);
  const { karma, ledger } = deployment;
  const tick = () => (deployment.now += 60_000);
  for (const user of [1, 2, 3, 4, 5, 6, 7]) await karma.enroll(user).then(tick);
  await karma.award(1, 30_000, { purchaseId: 1 });
  await karma.redeem(1, COFFEE);
  await refund(ledger, request('debt'), { member: byUser(1), purchase: karmaPurchase(1) });
  await updateProfile(ledger, request(), byUser(2), {
    firstName: '=HYPERLINK("http://example.com","Åsa")',
    lastName: "'-Berg; Jr, III",
    identifiers: [
      ...['+46701234567', '+447911123456'].map((value) => ({ kind: 'phone', value })),
      ...['+asa@example.com', "o'berg@example.com"].map(emailIdentifier),
      ...['0042', '=A;B', '6035710012345678', '123456'].map(cardIdentifier),
    ],
  });
  await karma.award(3, 5_000);
  await merge(ledger, request(), { from: byUser(3), into: byUser(2) });
  await removeIdentifiers(ledger, request(), byUser(4), [byUser(4)]);
  await erase(ledger, request(), byUser(5));
  await setStatus(ledger, request(), { member: byUser(6), status: 'suspended' });
  deployment.at('2026-03-02T23:00:00Z');
  await adjust(ledger, request('soup'), { member: byUser(7), points: -5, reason: '@SUM(A1)' });
  await importMember(ledger, request(), { identifiers: [cardIdentifier('A7')], points: 1_000 });
});

describe('members list', () => {
  const listed = async (target) =>
    jsonLines((await cli(target, 'members', 'list', '--json')).stdout).sort(
      (a, b) => a.memberNumber - b.memberNumber,
    );

  test('the CSV imports again as the same members', async () => {
    const out = join(scratchFolder(), 'members.csv');
    expect((await cli(deployment, 'members', 'list', '--out', out)).stdout).toBe(`Wrote 6 rows to ${out}.\n`);
    const elsewhere = await Deployment.start(rules);
    expect((await cli(elsewhere, 'members', 'import', out, '--json')).json()).toMatchObject({
      ok: true,
      imported: 6,
    });

    const kept = ({ joinedVia, joinedAtLocation, cards, mergedMemberNumbers, ...member }) => ({
      ...member,
      foundBy: [...cards, ...mergedMemberNumbers.map(String)].sort(),
    });
    const originals = await listed(deployment);
    expect(originals.map(({ balance }) => balance).sort((a, b) => a - b)).toEqual([
      -100, 95, 100, 100, 250, 1000,
    ]);
    expect((await listed(elsewhere)).map(kept)).toEqual(originals.map(kept));
    for (const target of [elsewhere, deployment]) {
      expect((await cli(target, 'members', 'import', out, '--json')).json()).toMatchObject({
        ok: true,
        alreadyPresent: 6,
      });
    }
  });

  test('it takes another delimiter, which imports again too', async () => {
    const { stdout } = await cli(deployment, 'members', 'list', '--delimiter', ';');
    expect(stdout).toMatch(/^Member Number;First Name;/);
    expect(await importing(deployment, stdout)).toMatchObject({ ok: true, alreadyPresent: 6 });
  });

  test('text is not written under the name of a workbook', async () => {
    const out = join(scratchFolder(), 'members.xlsx');
    expect(await cli(deployment, 'members', 'list', '--out', out)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('cannot write .xlsx'),
    });
    expect(existsSync(out)).toBe(false);
  });

  test('editing a balance in it changes no member', async () => {
    const edited = (await cli(deployment, 'members', 'list')).stdout.replace(',95,', ',9500,');
    const { errors } = (await cli(deployment, 'members', 'import', fileWith(edited), '--json')).json();
    expect(errors).toMatchObject([{ reason: expect.stringContaining('who has 95 points, not 9500') }]);
  });

  test('a member whose item moves while the list is read is still in it', async () => {
    const moving = await Deployment.start();
    await importMember(moving.ledger, request(), { identifiers: [cardIdentifier('A1')], points: 1 });
    moving.intercept = async (call, send) => {
      const output = await send();
      if (output.Items?.length)
        await updateProfile(moving.ledger, request(), cardIdentifier('A1'), { identifiers: [byUser(1)] });
      return output;
    };
    const members = [];
    for await (const page of listMembers(moving.ledger, PROGRAM)) members.push(...page);
    expect(members).toMatchObject([{ cards: ['A1'], karmaUsers: [{ id: 1 }] }]);
  });
});

test.each([[['members', 'list']], [['ledger', 'export']]])(
  'no cell of %j would run as a formula',
  async (command) => {
    const cells = parse((await cli(deployment, ...command)).stdout).flat();
    expect(cells.filter((cell) => /^'[=@]/.test(cell))).not.toEqual([]);
    expect(cells.filter((cell) => /^[=+\-@]/.test(cell) && !/^-\d+$/.test(cell))).toEqual([]);
  },
);

describe('ledger export', () => {
  test('holds every entry once, oldest first, even when a shard comes in many pages', async () => {
    const stored = (await deployment.items()).filter(({ sk }) => sk.startsWith('ENTRY#'));
    const inOrder = stored
      .sort((a, b) => (a.listSk < b.listSk ? -1 : 1))
      .map(({ memberId, seq }) => [memberId, seq]);
    const out = join(scratchFolder(), 'entries.jsonl');
    await cli(deployment, 'ledger', 'export', '--out', out);
    expect(jsonLines(readFileSync(out, 'utf8')).map(({ memberId, seq }) => [memberId, seq])).toEqual(inOrder);

    deployment.intercept = ({ command, input }, send) =>
      send(command === 'Query' ? { ...input, Limit: 2 } : input);
    const paged = [];
    for await (const page of listEntries(deployment.ledger, PROGRAM, {})) paged.push(...page);
    deployment.intercept = undefined;
    expect(paged.map(({ memberId, seq }) => [memberId, seq])).toEqual(inOrder);
  });

  test("days are the program's own", async () => {
    const { stdout } = await cli(
      deployment,
      'ledger',
      'export',
      '--from',
      '2026-03-03',
      '--until',
      '9999-12-31',
    );
    const rows = parse(stdout, { columns: true }).sort((a, b) => a.Kind.localeCompare(b.Kind));
    expect(rows).toMatchObject([
      {
        Time: '2026-03-02T23:00:00.000Z',
        Day: '2026-03-03',
        Kind: 'adjustment',
        Points: '-5',
        Actor: 'maja',
        Reason: "'@SUM(A1)",
      },
      { Kind: 'opening', 'Report Column': 'adjusted', 'Balance After': '1000' },
    ]);
    expect((await cli(deployment, 'ledger', 'export', '--until', '2026-03-02')).stdout).not.toContain(
      'adjustment',
    );
  });
});

describe('report', () => {
  test('agrees with the export, column by column, from the first entry on', async () => {
    const { from, total } = (await cli(deployment, 'report', '--until', '2026-12-31', '--json')).json();
    const sums = { earned: 0, refunded: 0, redeemed: 0, returned: 0, expired: 0, adjusted: 0 };
    for (const { reportColumn, points } of jsonLines(
      (await cli(deployment, 'ledger', 'export', '--json')).stdout,
    )) {
      if (reportColumn) sums[reportColumn] += points;
    }
    expect(from).toBe('2026-03-02');
    expect(total).toMatchObject({ opening: 0, ...sums, imported: 1000, closing: 1445 });
  });

  test('prints a table or CSV', async () => {
    const days = ['--from', '2026-03-02', '--until', '2026-03-03'];
    const { stdout } = await cli(deployment, 'report', '--by', 'day', '--recount', ...days);
    expect(stdout).toMatch(/^2026-03-02 +0 +1050 +-300 +-200 +0 +0 +-100 +450 +2$/m);
    expect(stdout).toMatch(/^Filter coffee +1 +200$/m);
    const csv = await cli(deployment, 'report', '--per', 'day', '--format', 'csv', ...days);
    expect(csv.stdout).toContain('\n2026-03-03,450,0,0,0,0,0,995,1445,1000,0\n');
    const tabbed = await cli(
      deployment,
      'report',
      '--per',
      'day',
      '--format',
      'csv',
      '--delimiter',
      'tab',
      ...days,
    );
    expect(tabbed.stdout).toBe(csv.stdout.replaceAll(',', '\t'));
  });
});
