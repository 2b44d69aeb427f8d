// a9a66a1's table has each job stopped halfway. Today's code must finish them, and do nothing twice.
import { finishJobs, signIn, waitingOn } from './going-on.ts';
import { LATER_SETTINGS } from './later-settings.ts';
import { entriesOf, expectCleanAudit, open } from './open.ts';
import { recorded } from './record.ts';
import { command } from './traffic.ts';

const table = recorded('table', 'a9a66a1');
const { jobs } = recorded('answers', 'a9a66a1');
const SIX = [1, 2, 3, 4, 5, 6];

let deployment, before, after, finished, manager;
beforeAll(async () => {
  deployment = await open(table, LATER_SETTINGS);
  before = await entriesOf(deployment);
  finished = await finishJobs(deployment);
  after = await entriesOf(deployment);
  manager = await signIn(deployment, table.managerKey);
});

test('the jobs book and send what that release would have, and the audit is clean', async () => {
  expect(finished).toEqual(jobs);
  await expectCleanAudit(deployment);
});

test.each([
  ['the sweep takes the points of', 'LAPSE', 'expiry', SIX.map((n) => [-10 - n])],
  ['the birthday gift goes to', 'BORN', 'adjustment', SIX.map(() => [50])],
])('%s each member once, whichever side of the stop they were on', async (_, card, kind, points) => {
  const numbers = [];
  for (const n of SIX)
    numbers.push((await command(deployment, 'members', 'show', '--card', card + n)).body.memberNumber);
  const pointsIn = (entries) =>
    numbers.map((number) =>
      entries.filter((one) => one.memberNumber === number && one.kind === kind).map((one) => one.points),
    );
  expect(new Set(pointsIn(before).map(({ length }) => length))).toEqual(new Set([0, 1]));
  expect(pointsIn(after)).toEqual(points);
});

test.each([
  ['an expiry notice', SIX.map((n) => `warned${n}`), 'will expire'],
  ['a birthday greeting', SIX.map((n) => `born${n}`), 'birthday'],
  ['a welcome', ['rut', 'vera', 'wilma', 'xerxes', 'ylva', 'zack'], 'Welcome'],
])('each guest who is due %s gets one, from one release or the other', (_, guests, subject) => {
  const mails = [...table.mailed, ...finished.mails].filter((mail) => mail.includes(subject));
  const countFor = (guest) => mails.filter((mail) => mail.startsWith(`${guest}@`)).length;
  expect(guests.map(countFor)).toEqual(guests.map(() => 1));
});

test('every entry since events were switched on is published once, those that the bus refused included', () => {
  const idOf = ({ programId, memberId, seq }) => `${programId}/${memberId}/${seq}`;
  const due = (entries) => entries.filter(({ at }) => at >= '2026-10-04T08:00').map(idOf);
  expect(table.published.length).toBeLessThan(due(before).length);
  const published = [...table.published, ...deployment.events.map(({ detail }) => detail.id)];
  expect(published.sort()).toEqual(due(after).sort());
});

test('the reconciliation lists each refund and missed award once, at both locations', async () => {
  const waiting = await waitingOn(manager);
  const listsOf = (id) =>
    waiting.filter((row) => row.includes(`Purchase ${id},`)).map((row) => row.split(':')[0]);
  for (const id of [301, 302, 303, 304]) expect([id, listsOf(id)]).toEqual([id, ['refunds']]);
  for (const id of [311, 312, 402]) expect([id, listsOf(id)]).toEqual([id, ['missed']]);
});

test('the award that was parked is credited once, and the queues are empty', () => {
  const isParked = ({ detail }) => detail.purchase?.id === '401';
  expect([before, after].map((entries) => entries.filter(isParked).length)).toEqual([0, 1]);
  expect(deployment.queued).toEqual([]);
});

test('a phone is found by its ending, whether the listing had reached it or not', async () => {
  expect((await manager.search('0605')).words).toContain('Søren');
  expect((await manager.search('0621')).words).toContain('Greta');
});
