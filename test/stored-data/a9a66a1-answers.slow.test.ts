// Today's code on the table that a9a66a1 wrote. The groups run in the order in which they were recorded.
import { lostFrom } from './exchanges.ts';
import { LATER_SETTINGS } from './later-settings.ts';
import { entriesOf, expectCleanAudit, open } from './open.ts';
import { recorded } from './record.ts';
import { command } from './traffic.ts';

const table = recorded('table', 'a9a66a1');
const { replays, reads, reports, changes } = recorded('answers', 'a9a66a1');

let deployment;
beforeAll(async () => {
  deployment = await open(table, LATER_SETTINGS);
});

test('it opens with a clean audit', async () => {
  await expectCleanAudit(deployment);
});

test('its requests, forms and commands are still replays, which book nothing', async () => {
  const before = await entriesOf(deployment);
  expect(await lostFrom(deployment, replays)).toEqual([]);
  expect(await entriesOf(deployment)).toEqual(before);
});

test('tills, pages and commands read from it what they read then', async () => {
  expect(await lostFrom(deployment, reads)).toEqual([]);
});

test('after one run of the schedule, its half-counted reports and its lists give the same figures', async () => {
  expect(await lostFrom(deployment, reports)).toEqual([]);
});

test('its holds, codes, questions, keys, links and purchases can still be used, and answer as they did', async () => {
  expect(await lostFrom(deployment, changes)).toEqual([]);
  await expectCleanAudit(deployment);
});

test('an erasure removes all that it stored of a member', async () => {
  const isAbout = (item) => /greta|\bguld\b|1740621/i.test(JSON.stringify(item));
  expect(table.items.filter(isAbout).length).toBeGreaterThan(3);
  await command(deployment, 'members', 'erase', '--card', 'NEW1');
  expect((await deployment.items()).filter(isAbout)).toEqual([]);
});
