import { byUser } from '../../lib/domain/members/identifiers.ts';
import { cli } from '../support/cli.ts';
import { Deployment } from '../support/deployment.ts';
import { COFFEE, PROGRAM } from '../support/settings.ts';
import { enterReceipt } from '../support/guests.ts';

let deployment;
beforeAll(async () => {
  deployment = await Deployment.start();
  deployment.now = Date.now();
});

const run = (line) => cli(deployment, ...line.split(' '), '--yes');
const fails = (message) => ({ code: 1, stderr: expect.stringContaining(message) });

async function json(line) {
  const result = await run(`${line} --json`);
  expect(result).toMatchObject({ code: 0, stderr: '' });
  return result.json();
}

test('a guest is signed up, credited a receipt, redeems and opts out', async () => {
  const signUp = 'members add --phone 070-1740605 --first-name Leek --marketing yes';
  const { memberNumber, balance } = await json(`${signUp} --reference a`);
  expect(balance).toBe(100);
  expect(await json(`${signUp} --reference a`)).toMatchObject({ memberNumber, balance: 100 });
  expect(await run(signUp)).toMatchObject(fails(`already belongs to member ${memberNumber}`));
  expect(await run('members add --card 7')).toMatchObject(fails('a phone or an email'));

  const who = `--member ${memberNumber}`;
  const yesterday = new Date(Date.now() - 86_400_000).toISOString();
  const add = `purchases add ${who} --amount-cents 45000 --receipt R-1`;
  expect(await run(`${add} --at noon`)).toMatchObject(fails('is not a time'));
  expect(await json(`${add} --at ${yesterday}`)).toMatchObject({
    outcome: 'credited',
    points: 450,
    balance: 550,
  });
  expect(await run(add)).toMatchObject(fails('already credited'));

  const redeem = `members redeem ${who} --reward ${COFFEE} --reference b`;
  const { code } = await json(redeem);
  expect(await json(redeem)).toMatchObject({ code, balance: 350, replayed: true });
  expect(await json(`members consent ${who} --marketing no`)).toEqual({ memberNumber, marketing: false });
  expect(await json(`refund ${who} --source receipt --purchase R-1 --amount-cents 10000`)).toMatchObject({
    balance: 250,
  });
});

test('receipts that wait are listed, approved and dismissed', async () => {
  await deployment.karma.enroll(1);
  for (const number of ['W1', 'W2']) {
    const request = { programId: PROGRAM, source: 'console', actor: 'Bar', requestId: number };
    await enterReceipt(
      deployment.ledger,
      request,
      { member: byUser(1), number, amountCents: 30_000 },
      { maxCents: 0, maxDays: 0 },
    );
  }
  expect((await run('purchases waiting')).stdout).toMatch(/W1: member \d+ paid 300.00 SEK .* entered by Bar/);
  expect(await json('purchases approve w1')).toMatchObject({ points: 300, balance: 400 });
  await json('purchases dismiss W2');
  expect(await json('purchases waiting')).toEqual({ receipts: [] });
  expect(await run('purchases approve W3')).toMatchObject(fails('No such receipt'));
});
