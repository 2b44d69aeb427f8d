// Today's code on the table that b0fe628 wrote. The groups run in the order in which they were recorded.
import { losses, lostFrom } from './exchanges.ts';
import { catchUp, expectCleanAudit, open } from './open.ts';
import { recorded } from './record.ts';
import { command, SETTINGS } from './traffic.ts';

const { now, items } = recorded('table');
const { replays, reads, changes } = recorded('answers');

const isOfReview = ({ args, url }) => args?.[0] === 'karma' || url?.endsWith('/review');

let deployment;
beforeAll(async () => {
  deployment = await open({ now, items }, SETTINGS);
});

test('its requests are still replays, which change nothing that it stored', async () => {
  expect(await lostFrom(deployment, replays)).toEqual([]);
  const stored = await deployment.items();
  expect(stored).toEqual(expect.arrayContaining(items));
  expect(stored.filter(({ sk }) => /^(ENTRY|RECEIPT)/.test(sk))).toHaveLength(
    items.filter(({ sk }) => /^(ENTRY|RECEIPT)/.test(sk)).length,
  );
});

test('tills, pages and commands read from it what they read then', async () => {
  expect(
    await lostFrom(
      deployment,
      reads.filter((read) => !isOfReview(read)),
    ),
  ).toEqual([]);
});

test('after one run of the schedule, what waited for review is still listed', async () => {
  await catchUp(deployment);
  deployment.now = now;
  expect(await lostFrom(deployment, reads.filter(isOfReview))).toEqual([]);
});

test('its codes, keys, links, tokens and purchases can still be used, and answer as they did', async () => {
  expect(await lostFrom(deployment, changes)).toEqual([]);
  await expectCleanAudit(deployment);
});

test('an erasure removes all that it stored of a member, the words of their name included', async () => {
  const isAbout = (item) => /s[øo]ren|müller|muller|1740605/i.test(JSON.stringify(item));
  expect(items.filter(isAbout).length).toBeGreaterThan(3);
  await command(deployment, 'members', 'erase', '--user', 1);
  expect((await deployment.items()).filter(isAbout)).toEqual([]);
});

test.each([
  ['an added field', { id: 7, points: 5, codes: ['A'], tier: 'Gold' }, 0],
  ['a renamed field', { id: 7, balance: 5, codes: ['A'] }, 1],
  ['another value', { id: 7, points: 6, codes: ['A'] }, 1],
  ['another type', { id: '7', points: 5, codes: ['A'] }, 1],
  ['a longer list', { id: 7, points: 5, codes: ['A', 'B'] }, 1],
])('the comparison judges %s', (_, today, count) => {
  expect(losses({ id: { $any: 'number' }, points: 5, codes: ['A'] }, today)).toHaveLength(count);
});
