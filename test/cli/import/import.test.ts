import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { byUser, cardIdentifier, emailIdentifier } from '../../../lib/domain/members/identifiers.ts';
import { openMemberFile } from '../../../lib/features/import/file/member-file.ts';
import { survey } from '../../../lib/features/import/file/survey.ts';
import { importMember } from '../../../lib/features/import/import-member.ts';
import { findMember } from '../../../lib/ledger/members/find-member.ts';
import { history } from '../../../lib/ledger/members/history.ts';
import { erase } from '../../../lib/ledger/members/privacy.ts';
import { updateProfile, removeIdentifiers } from '../../../lib/ledger/members/profile.ts';
import { books } from '../../support/books.ts';
import { cli } from '../../support/cli.ts';
import { Deployment } from '../../support/deployment.ts';
import { loseReplies, onCommits } from '../../support/faults.ts';
import { COFFEE, PROGRAM } from '../../support/settings.ts';
import { merge } from '../../support/guests.ts';
import { fileWith, importing } from './files.ts';

const origin = { programId: PROGRAM, source: 'test' };
const FILE = `Name,Email,Phone,Card,Karma User ID,Points,Lifetime Points,Notes
Anna Berg,anna@example.com,070-123 45 67,,7536,"1,200",6000,regular
Bo Ek,bo@example.com,,0042,,300,,
Cy Lund,cy@example.com,,,,-20,,
Di Falk,di@example.com,,,,,,
`;

const memberWith = ({ ledger }, name) => findMember(ledger, PROGRAM, emailIdentifier(`${name}@example.com`));
const revisions = async (deployment) =>
  (await deployment.items()).map(({ pk, sk, rev }) => pk + sk + rev).sort();
const reasons = ({ errors }) => errors.map(({ line, reason }) => `${line}: ${reason.replace(/\d{6}/, 'N')}`);

describe('after an import', () => {
  let deployment;
  let first;
  beforeAll(async () => {
    const promotions = [{ name: 'Welcome', firstPurchase: true, bonus: 50 }];
    deployment = await Deployment.start({ program: { promotions } });
    first = await cli(deployment, 'members', 'import', fileWith(FILE), '--by', 'maja');
  });

  test('it has said what it read and did', () => {
    expect(first.code).toBe(0);
    expect(first.stderr).toBe('');
    expect(first.stdout).toContain('Columns used: Name (name), Email (email), Phone (phone), Card (card)');
    expect(first.stdout).toContain('Columns ignored: Notes');
    expect(first.stdout).toContain(
      '  2: Anna Berg, user 7536, +46701234567, anna@example.com, 1200 points, lifetime 6000\n',
    );
    expect(first.stdout).toContain('Imported 4 members with 1480 points.');
  });

  test('each balance is one opening entry, with no signup bonus', async () => {
    for (const [name, points, earned] of [
      ['anna', 1200, 6000],
      ['bo', 300, 300],
      ['cy', -20, 0],
      ['di', 0, 0],
    ]) {
      const { entries } = await history(deployment.ledger, await memberWith(deployment, name));
      expect(entries).toMatchObject([
        { detail: { kind: 'opening' }, points, earned, source: 'import', actor: 'maja' },
      ]);
    }
  });

  test('the till knows them, at their tier, and welcomes only those who brought nothing', async () => {
    const { karma, ledger } = deployment;
    expect(await karma.lookup('phone', '+46701234567')).toEqual(
      await karma.lookup('email', 'anna@example.com'),
    );
    await karma.enroll(7536);
    expect(await karma.balance(7536)).toBe(1200);
    expect((await karma.award(7536, 10_000)).pointsAwarded).toBe(150);
    await updateProfile(ledger, origin, emailIdentifier('di@example.com'), { identifiers: [byUser(9)] });
    expect((await karma.award(9, 1_000)).pointsAwarded).toBe(60);
  });

  test('the same members add nothing, however the file is saved and whatever they have done since', async () => {
    const { karma, ledger } = deployment;
    await karma.redeem(7536, COFFEE);
    await removeIdentifiers(ledger, origin, byUser(7536), [emailIdentifier('anna@example.com')]);
    await karma.enroll(1);
    await merge(ledger, origin, { from: cardIdentifier('0042'), into: byUser(1) });
    await erase(ledger, origin, emailIdentifier('cy@example.com'));
    const before = await revisions(deployment);

    const resaved =
      'Balance;E-mail\r\n0;DI@example.com\r\n-20,00;cy@example.com\r\n300;bo@example.com\r\n1 200;anna@example.com';
    for (const content of [FILE, resaved]) {
      expect(await importing(deployment, content)).toMatchObject({
        code: 0,
        imported: 0,
        alreadyPresent: 4,
        erasedSince: 1,
      });
    }
    expect(await revisions(deployment)).toEqual(before);
    expect(JSON.stringify(await deployment.items())).not.toMatch(/cy@|lund/i);
  });

  test('a row that has changed since is reported, and changes nothing', async () => {
    const before = await revisions(deployment);
    const changed =
      'Name,Email,Card,Points\n,anna@example.com,,1300\nBo Ek,new@example.com,0042,300\nEd Falk,di@example.com,,0\n,cy@example.com,,5';
    expect(reasons(await importing(deployment, changed))).toEqual([
      '2: Its email was imported before, for member N, with 1200 points, not 1300',
      '3: Its card was imported before, for member N, with no such email',
      '4: Its email was imported before, for member N, with another name',
      '5: Its email was imported before, for member N (since erased), with -20 points, not 5',
    ]);
    expect(await revisions(deployment)).toEqual(before);
  });
});

describe('rejected rows', () => {
  const MIXED = `Email,Phone,Karma User ID,Points,Notes
anna@example.com,0701234567,,10,
bo@example.com,+46701234567,,20,=cmd
cy@example.com,,1,30,
di@example.com,,,12.5,
ed@example.com,,,50,
`;
  const REASONS = [
    '3: It repeats the phone of line 2',
    '4: Its Karma user already belongs to member N, and only a manager can say that they are one guest',
    '5: Points "12.5" is not a whole number; round it, or pass --round up, down or nearest',
  ];
  let deployment;
  beforeAll(async () => {
    deployment = await Deployment.start();
    await deployment.karma.enroll(1);
    await books(deployment).link(1, { phone: '0701740699' });
  });

  test('a dry run finds them and writes nothing, not even a file', async () => {
    const [path, before] = [fileWith(MIXED), await revisions(deployment)];
    const result = await cli(deployment, 'members', 'import', path, '--dry-run', '--json');
    expect(result.code).toBe(1);
    expect(result.json()).toMatchObject({ dryRun: true, imported: 2, points: 60, rejectsFile: null });
    expect(reasons(result.json())).toEqual(REASONS);
    expect(await revisions(deployment)).toEqual(before);
    expect(readdirSync(dirname(path))).toEqual(['members.csv']);
  });

  test('they fail the command, and go to a file that can be mended and imported', async () => {
    const result = await importing(deployment, MIXED);
    expect(result).toMatchObject({ code: 1, ok: false, imported: 2, rejected: 3 });
    expect(reasons(result)).toEqual(REASONS);
    expect(await deployment.karma.balance(1)).toBe(100);

    const { rejectsFile } = result;
    const rejects = readFileSync(rejectsFile, 'utf8');
    expect(rejects).toContain("3,It repeats the phone of line 2,bo@example.com,'+46701234567,,20,'=cmd\n");
    const mended = rejects.replace('+46701234567', '+46701234568').replace(',12.5,', ',13,');
    writeFileSync(rejectsFile, mended);
    const second = (await cli(deployment, 'members', 'import', rejectsFile, '--json')).json();
    expect(second).toMatchObject({ imported: 2, points: 33, rejected: 1, columns: { ignored: ['Notes'] } });
    expect((await memberWith(deployment, 'bo')).phones).toEqual(['+46701234568']);

    expect(second.rejectsFile).toBe(join(dirname(rejectsFile), 'members.rejected-2.csv'));
    expect(readFileSync(second.rejectsFile, 'utf8')).toMatch(
      /^\uFEFFImport Line,Import Error,Email,.*\n3,"Its Karma/,
    );
    expect(readFileSync(rejectsFile, 'utf8')).toBe(mended);
  });

  test('nothing is imported from a file that breaks further down, or when rejects have nowhere to go', async () => {
    const sound = 'Email,Points\nnew@example.com,1\n';
    const path = fileWith(sound);
    const before = await revisions(deployment);
    expect((await importing(deployment, `${sound}"x`)).error.message).toContain(
      'Line 3 opens a quotation mark',
    );
    for (const rejects of [path, join(path, '../missing/rejects.csv')]) {
      expect((await cli(deployment, 'members', 'import', path, '--rejects', rejects)).stderr).toContain(
        '--rejects',
      );
    }
    expect(await revisions(deployment)).toEqual(before);
    expect(readFileSync(path, 'utf8')).toBe(sound);
    expect(existsSync(join(dirname(path), 'members.rejected.csv'))).toBe(false);
  });
});

describe('exactly once', () => {
  const newcomer = (name, fields) => ({
    identifiers: [emailIdentifier(`${name}@example.com`)],
    points: 10,
    ...fields,
  });
  let deployment;
  beforeAll(async () => (deployment = await Deployment.start()));
  afterEach(() => (deployment.intercept = undefined));

  test('a lost reply is still one import', async () => {
    deployment.intercept = loseReplies();
    expect(await importMember(deployment.ledger, origin, newcomer('lost'))).toBe('imported');
    expect(await memberWith(deployment, 'lost')).toMatchObject({ balance: 10, entries: 1 });
  });

  test('of imports that race, one brings the member', async () => {
    const outcomes = await Promise.all(
      [1, 2, 3].map(() => importMember(deployment.ledger, origin, newcomer('race'))),
    );
    expect(outcomes.sort()).toEqual(['imported', 'present', 'present']);
  });

  test('an interrupted import is finished by running it again', async () => {
    await importMember(deployment.ledger, origin, newcomer('a'));
    deployment.intercept = onCommits(1, async (send) => {
      await send();
      deployment.intercept = () => Promise.reject(new Error('Killed'));
      throw new Error('Killed');
    });
    await expect(importMember(deployment.ledger, origin, newcomer('b'))).rejects.toThrow('Killed');
    const result = await importing(
      deployment,
      'Email,Points\na@example.com,10\nb@example.com,10\nc@example.com,10',
    );
    expect(result).toMatchObject({ code: 0, imported: 1, alreadyPresent: 2 });
  });

  test("no row is given a number that is a later row's card", async () => {
    const path = fileWith('Email,Card,Points\nearly@example.com,,1\nlate@example.com,100 000,not mended yet');
    const { reserved } = await survey(await openMemberFile(path, { mapping: new Map() }));
    let draws = 0;
    const random = (bound) => (bound === 900_000 ? draws++ : deployment.ledger.random(bound));
    await importMember({ ...deployment.ledger, random }, origin, newcomer('early'), (number) =>
      reserved.has(number),
    );
    expect((await memberWith(deployment, 'early')).number).toBe(100_001);
  });
});

test('imported points expire by the rules, counted from the import', async () => {
  const deployment = await Deployment.start({ program: { expiry: { months: 6, after: 'earning' } } });
  await importMember(deployment.ledger, origin, { identifiers: [byUser(1)], points: 500 });
  expect(await deployment.at('2026-09-02T12:00:00Z').karma.balance(1)).toBe(500);
  expect(await deployment.at('2026-09-03T12:00:00Z').karma.balance(1)).toBe(0);
});

test('a terminal gets a progress bar', async () => {
  const deployment = await Deployment.start();
  const { isTTY } = process.stderr;
  process.stderr.isTTY = true;
  const { stderr } = await cli(deployment, 'members', 'import', fileWith(FILE), '--dry-run').finally(
    () => (process.stderr.isTTY = isTTY),
  );
  expect(stderr).toMatch(/\[#{7}-{23}\] 1 of 4 rows/);
});
