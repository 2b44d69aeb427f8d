import { readFileSync } from 'node:fs';
import { byUser, emailIdentifier } from '../../lib/domain/members/identifiers.ts';
import { bookAdjustment, planAdjustment } from '../../lib/features/import/adjust-in-batch.ts';
import { updateProfile, removeIdentifiers } from '../../lib/ledger/members/profile.ts';
import { cli } from '../support/cli.ts';
import { Deployment } from '../support/deployment.ts';
import { PROGRAM } from '../support/settings.ts';
import { merge } from '../support/guests.ts';
import { fileWith } from './import/files.ts';

const origin = { programId: PROGRAM, source: 'cli', actor: 'maja' };
const email = (user) => emailIdentifier(`guest${user}@example.com`);
let deployment;

beforeAll(async () => {
  deployment = await Deployment.start();
  for (const user of [1, 2, 3, 4, 5, 6, 7]) {
    await deployment.karma.enroll(user);
    await updateProfile(deployment.ledger, origin, byUser(user), { identifiers: [email(user)] });
  }
});

async function adjusting(content, ...flags) {
  const result = await cli(deployment, 'adjust', '--file', fileWith(content), '--json', ...flags);
  return { code: result.code, ...result.json() };
}
const balances = (...users) => Promise.all(users.map((user) => deployment.karma.balance(user)));

describe('adjust --file', () => {
  const FILE = 'Email,Points\nguest1@example.com,50\nguest2@example.com,"1,000"\nTotal,1050';
  const REASON = ['--reason', 'Closed for a day'];

  test('a dry run changes nothing, and a run credits each member', async () => {
    const expected = { code: 0, adjusted: 2, points: 1050, totalLines: [4] };
    expect(await adjusting(FILE, ...REASON, '--dry-run')).toMatchObject(expected);
    expect(await balances(1, 2)).toEqual([100, 100]);
    expect(await adjusting(FILE, ...REASON, '--by', 'maja')).toMatchObject(expected);
    expect(await balances(1, 2)).toEqual([150, 1100]);
    expect((await cli(deployment, 'ledger', 'export')).stdout).toMatch(/adjustment.*maja.*Closed for a day/);
  });

  test('an overlong reason rejects its own row, and a flag for files is refused without one', async () => {
    const file = `Email,Points,Reason\nguest1@example.com,5,${'x'.repeat(501)}\nguest2@example.com,7,Soup`;
    expect(await adjusting(file, '--dry-run')).toMatchObject({ code: 1, adjusted: 1, points: 7 });
    const single = await cli(deployment, 'adjust', '--user', 1, '--points', 5, ...REASON, '--sheet', 'A');
    expect(single.stderr).toContain('--sheet needs --file');
  });

  test('again it adds only who is new, however the file names them and after a merge', async () => {
    await merge(deployment.ledger, origin, { from: byUser(2), into: byUser(3) });
    const resaved = 'Poäng;Karma ID\r\n1 000;3\r\n5;4\r\n50;1';
    expect(await adjusting(resaved, ...REASON)).toMatchObject({ code: 0, adjusted: 1, alreadyAdjusted: 2 });
    expect(await balances(1, 3, 4)).toEqual([150, 1200, 105]);
  });

  test('a contact that has moved to another member is not credited again', async () => {
    await removeIdentifiers(deployment.ledger, origin, byUser(1), [email(1)]);
    await updateProfile(deployment.ledger, origin, byUser(5), { identifiers: [email(1)] });
    expect(await adjusting(FILE, ...REASON)).toMatchObject({ adjusted: 0, alreadyAdjusted: 2 });
  });

  test('other points under the same reason are refused, and a new reference books them', async () => {
    const changed = 'Karma ID,Points\n4,6';
    expect((await adjusting(changed, ...REASON)).errors).toMatchObject([
      { reason: expect.stringContaining('already adjusted by 5') },
    ]);
    expect(await adjusting(changed, ...REASON, '--reference', 'second day')).toMatchObject({ adjusted: 1 });
    expect(await balances(4)).toEqual([111]);
  });

  test('bad rows go to a file, and taking points asks first', async () => {
    const content = `Karma ID,Email,Points,Reason
6,,-30,Mistake
,guest6@example.com,-30,Mistake
7,,-101,Mistake
99,,5,Gift
4,guest7@example.com,5,Gift
7,,,Gift
7,,5,`;
    expect((await adjusting(content)).error.message).toContain('Take 30 points from 1 member?');
    expect(await balances(6)).toEqual([100]);
    const { code, errors, rejectsFile } = await adjusting(content, '--yes');
    expect([code, ...errors.map(({ reason }) => reason)]).toEqual([
      1,
      ...['again, as on line 2', 'balance of 100', 'no member', 'names both', 'no points', 'no reason'].map(
        (part) => expect.stringContaining(part),
      ),
    ]);
    expect(readFileSync(rejectsFile, 'utf8').trimEnd().split('\n')).toHaveLength(7);
    expect(await balances(6, 7)).toEqual([70, 100]);
  });

  test("a list's balances are never taken for what to add, but --points credits everyone on it", async () => {
    const { stdout } = await cli(deployment, 'members', 'list');
    for (const content of [stdout, 'Email,Points Balance\nguest7@example.com,100'])
      expect((await adjusting(content, '--reason', 'Jubilee')).error.message).toContain(
        'a balance is not taken',
      );
    expect(await adjusting(stdout, '--reason', 'Jubilee', '--points', 10)).toMatchObject({
      adjusted: 6,
      points: 60,
    });
  });

  test('runs that race book a line once', async () => {
    const line = { batch: 'race', identifiers: [byUser(7)], points: 1, reason: 'Race' };
    const planned = await planAdjustment(deployment.ledger, origin, line);
    await Promise.all([1, 2, 3].map(() => bookAdjustment(deployment.ledger, origin, planned)));
    expect(await balances(7)).toEqual([111]);
  });
});
