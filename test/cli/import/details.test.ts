import { parse } from 'csv-parse/sync';
import { addMonths, formatDay, localDay } from '../../../lib/domain/calendar.ts';
import { byUser, cardIdentifier, emailIdentifier } from '../../../lib/domain/members/identifiers.ts';
import { importMember } from '../../../lib/features/import/import-member.ts';
import { importMarkSlot } from '../../../lib/features/import/items.ts';
import { erase } from '../../../lib/ledger/members/privacy.ts';
import { updateProfile, removeIdentifiers } from '../../../lib/ledger/members/profile.ts';
import { cli } from '../../support/cli.ts';
import { Deployment } from '../../support/deployment.ts';
import { PROGRAM } from '../../support/settings.ts';
import { importing, workbook } from './files.ts';

const origin = { programId: PROGRAM, source: 'test' };
const rules = { program: { expiry: { months: 12, after: 'earning' }, tierWindowMonths: 12 } };
// The command runs on the real clock.
const today = localDay(Date.now(), 'Europe/Stockholm');
const inMonths = (months) => formatDay(addMonths(today, months));
const email = (name) => emailIdentifier(`${name}@example.com`);

let deployment;
beforeAll(async () => {
  deployment = await Deployment.start(rules);
  deployment.now = Date.now();
});

const listed = async (target) =>
  (await cli(target, 'members', 'list', '--json')).stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line))
    .sort((a, b) => a.memberNumber - b.memberNumber);
const shown = async (name) =>
  (await listed(deployment)).find(({ emails }) => emails.includes(email(name).value));
const revisions = async () => (await deployment.items()).map(({ pk, sk, rev }) => pk + sk + rev).sort();

describe('what a guest cares about', () => {
  let result;
  beforeAll(async () => {
    result = await importing(
      deployment,
      `Email,Karma User ID,Points,Lifetime Points,Tier Points,Tier,Tier Until,Joined,Points Expire,Expiring Points,Birthday,Newsletter,Consent Date,Active,Stamps
ada@example.com,11,300,300,,Gold,${inMonths(6)},2019-05-20,${inMonths(30)},,1960-02-29,yes,2020-01-15T08:00:00Z,yes,
ben@example.com,12,500,6000,1200,Silver,,,${inMonths(3)},200,,no,,no,4
cal@example.com,13,70,20,,,,,2020-01-31,,,,,,`,
    );
  });

  test('is kept', async () => {
    expect(await shown('ada')).toMatchObject({
      tier: { name: 'Gold' },
      grantedTier: { id: 2, until: inMonths(6) },
      joinedAt: '2019-05-20T10:00:00.000Z',
      expiries: [{ points: 300, lastDay: inMonths(30) }],
      birthday: '02-29',
      consents: { marketing: { given: true, at: '2020-01-15T08:00:00.000Z' } },
      status: 'active',
    });
    expect(await shown('ben')).toMatchObject({
      tier: { name: 'Silver' },
      grantedTier: null,
      lifetimeEarned: 6000,
      expiries: [
        { points: 200, lastDay: inMonths(3) },
        { points: 300, lastDay: inMonths(12) },
      ],
      consents: { marketing: { given: false } },
      status: 'suspended',
    });
    expect((await shown('cal')).expiries).toEqual([{ points: 70, lastDay: inMonths(1) }]);
  });

  test('what may surprise is told, with its line', async () => {
    expect(result).toMatchObject({ code: 0, imported: 3 });
    expect(result.notices).toEqual([
      expect.stringMatching(/stampCard \(line 3\)/),
      expect.stringMatching(/suspended \(line 3\)/),
      expect.stringMatching(/below the balance \(line 4\)/),
      expect.stringMatching(/one more month \(line 4\)/),
    ]);
  });

  test('the till pays the granted tier, and the purchase moves no date', async () => {
    deployment.now = Date.now();
    expect((await deployment.karma.award(11, 10_000)).pointsAwarded).toBe(150);
    expect((await shown('ada')).expiries.at(-1)).toEqual({ points: 300, lastDay: inMonths(30) });
  });

  test('comes back from the list, which as an update changes nothing', async () => {
    await updateProfile(deployment.ledger, origin, byUser(13), { consents: { terms: true, privacy: true } });
    const { stdout } = await cli(deployment, 'members', 'list');
    expect(parse(stdout, { columns: true }).find(({ Email }) => Email.startsWith('ada'))).toMatchObject({
      'Marketing Consent': 'yes',
      'Marketing Consent At': '2020-01-15T08:00:00.000Z',
    });
    const elsewhere = await Deployment.start(rules);
    expect(await importing(elsewhere, stdout)).toMatchObject({ code: 0, columns: { ignored: [] } });
    expect(await listed(elsewhere)).toEqual(await listed(deployment));
    expect(await importing(deployment, stdout, '--update')).toMatchObject({ updated: 0, alreadyPresent: 3 });
  });

  test('a program without expiry or tiers says that it keeps neither', async () => {
    const plain = await Deployment.start({ program: { tiers: [], rewards: [] } });
    const { notices } = await importing(plain, `Card,Points,Tier,Points Expire\n1,5,Gold,${inMonths(1)}`);
    expect(notices).toEqual([expect.stringContaining('no tiers'), expect.stringContaining('never expire')]);
  });
});

describe('--update', () => {
  const FULL = `Name,Email,Phone,Points,Lifetime Points,Joined,Points Expire,Birthday,Newsletter,Blocked
Dee Falk,dee@example.com,0735550101,40,5200,2018-09-30,${inMonths(4)},1975-07-21,yes,yes`;

  test('adds what a first import missed, once, and no points', async () => {
    await importing(deployment, 'First Name,Email,Points\nDee,dee@example.com,40');
    const before = await revisions();
    expect(await importing(deployment, FULL, '--update', '--dry-run')).toMatchObject({ updated: 1 });
    expect(await revisions()).toEqual(before);

    expect(await importing(deployment, FULL, '--update')).toMatchObject({ code: 0, updated: 1, points: 0 });
    expect(await shown('dee')).toMatchObject({
      lastName: 'Falk',
      phones: ['+46735550101'],
      balance: 40,
      lifetimeEarned: 40,
      grantedTier: { id: 2, until: inMonths(12) },
      joinedAt: '2018-09-30T10:00:00.000Z',
      expiries: [{ points: 40, lastDay: inMonths(4) }],
      birthday: '07-21',
      consents: { marketing: { given: true } },
      status: 'suspended',
    });
    const after = await revisions();
    expect(await importing(deployment, FULL, '--update')).toMatchObject({ updated: 0, alreadyPresent: 1 });
    expect(await revisions()).toEqual(after);
  });

  test('never brings a date forward, lifts a suspension or links again what was unlinked', async () => {
    await removeIdentifiers(deployment.ledger, origin, email('dee'), [
      { kind: 'phone', value: '+46735550101' },
    ]);
    const other = FULL.replace(inMonths(4), inMonths(2)).replace(/yes$/, 'no');
    expect(await importing(deployment, other, '--update')).toMatchObject({ code: 0, updated: 0 });
    expect(await importing(deployment, 'Phone,Points\n0735550101,40')).toMatchObject({ alreadyPresent: 1 });
  });

  test("keeps a guest's own answer, tells of points that it does not add, and imports who is new", async () => {
    await deployment.karma.enroll(21);
    await updateProfile(deployment.ledger, origin, byUser(21), { consents: { marketing: false } });
    const content = 'Karma User ID,Email,Points,Newsletter\n21,eli@example.com,900,yes\n,fay@example.com,8,';
    expect(await importing(deployment, content, '--update')).toMatchObject({
      updated: 1,
      imported: 1,
      points: 8,
      notices: [expect.stringMatching(/adds none.*\(line 2\)/)],
    });
    expect(await shown('eli')).toMatchObject({ balance: 100, consents: { marketing: { given: false } } });
  });

  test('refuses a row that is two members or another person, and leaves the erased alone', async () => {
    await erase(deployment.ledger, origin, email('fay'));
    const before = await revisions();
    const content =
      'Name,Email,Karma User ID,Card\n,ada@example.com,21,\nMo Falk,dee@example.com,,77\n,fay@example.com,,78';
    expect(await importing(deployment, content, '--update')).toMatchObject({
      erasedSince: 1,
      errors: [
        { reason: expect.stringMatching(/already belongs to member \d+, and only a manager/) },
        { reason: expect.stringContaining('another name') },
      ],
    });
    expect(await revisions()).toEqual(before);
  });
});

describe('a file that version 0.1 imported', () => {
  /** As that version left it: with only the columns that it knew, and marks without a time. */
  async function importAsBefore(newcomer) {
    await importMember(deployment.ledger, origin, newcomer);
    await deployment.ledger.table.transact(async (transaction) => {
      for (const slot of newcomer.identifiers.map((identifier) => importMarkSlot(PROGRAM, identifier)))
        transaction.put(slot, { ...(await transaction.get(slot)), at: undefined });
    });
  }

  test('is still here, though more of it is now read or doubted', async () => {
    await importAsBefore({ identifiers: [email('gus')], firstName: 'Roth', points: 30 });
    await importAsBefore({ identifiers: [email('hal')], firstName: 'Roth', points: 9 });
    await importAsBefore({ identifiers: [email('ida')], firstName: 'Kern', points: 1 });
    const content = `Name;Vorname;E-Mail;Handy;Points;Points Earned;Level
Roth;Gus;gus@example.com;0735550102;30;800;Gold
Roth;Hal;hal@example.com;0735550102;9;9;
Kern;Ida;ida@example.com;0735;1;1;Diamant`;
    const before = await revisions();
    expect(await importing(deployment, content)).toMatchObject({
      code: 0,
      alreadyPresent: 3,
      notices: [expect.stringMatching(/--update.*lines 2, 3, 4/)],
    });
    expect(await revisions()).toEqual(before);
    expect(await importing(deployment, content.replace(';30;', ';31;'))).toMatchObject({
      imported: 0,
      rejected: 1,
    });
    await importing(deployment, content, '--update');
    expect(await shown('gus')).toMatchObject({
      firstName: 'Gus',
      lastName: 'Roth',
      tier: { id: 2 },
      balance: 30,
    });
  });

  test('does not bring a card again that has now kept its zeros', async () => {
    await importAsBefore({ identifiers: [cardIdentifier('7301')], points: 60 });
    const text = (value) => `<x:c t="str"><x:v>${value}</x:v></x:c>`;
    const content = workbook(
      {
        'name="A"': `<x:row>${text('Card')}${text('Points')}</x:row><x:row><x:c s="1"><x:v>7301</x:v></x:c>${text(60)}</x:row>`,
      },
      {
        styles:
          '<numFmts><numFmt numFmtId="164" formatCode="000000;@"/></numFmts><cellXfs><xf/><xf numFmtId="164"/></cellXfs>',
      },
    );
    expect(await importing(deployment, content)).toMatchObject({ imported: 0, alreadyPresent: 1 });
    expect(await importing(deployment, content, '--update')).toMatchObject({ imported: 0, updated: 1 });
    expect((await cli(deployment, 'members', 'show', '--card', '007301', '--json')).json()).toMatchObject({
      balance: 60,
    });
  });
});

test('the books agree after all of it', async () => expect((await cli(deployment, 'audit')).code).toBe(0));
