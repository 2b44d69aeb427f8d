// To review, on the table that a9a66a1 wrote. Each test goes on from the one before.
import { randomUUID } from 'node:crypto';
import { bookedSince, decideAll, signIn, waitingOn } from './going-on.ts';
import { LATER_SETTINGS } from './later-settings.ts';
import { catchUp, entriesOf, expectCleanAudit, open } from './open.ts';
import { recorded } from './record.ts';
import { command } from './traffic.ts';

const table = recorded('table', 'a9a66a1');
const { review } = recorded('answers', 'a9a66a1');

let deployment, manager, forms;
beforeAll(async () => {
  deployment = await open(table, LATER_SETTINGS);
  await catchUp(deployment);
  manager = await signIn(deployment, table.managerKey);
});

/** A row has gained its look-alike, and the reason for a link code's wait is in other words. */
const withoutReasons = (row) =>
  row
    .replace(/ Receipt R5 of .*? the same bill\./, '')
    .replace(/· The [^·]*link code[^.]*\.( Join \d+, \d+)?/, '· link code');

test('all six lists show what that release showed', async () => {
  const waiting = await waitingOn(manager);
  expect(waiting.map(withoutReasons)).toEqual(review.waiting.map(withoutReasons));
  expect(new Set(waiting.map((row) => row.split(':')[0]))).toEqual(
    new Set(['receipts', 'missed', 'merges', 'refunds', 'overused', 'unusual']),
  );
});

test('what was decided is not listed, and deciding it again books nothing', async () => {
  const decided = /Receipt R[23],|Purchase (201|202|211|212),|Greta|Hugo|Tove|Ulf|owner/;
  expect((await waitingOn(manager)).filter((row) => decided.test(row))).toEqual([]);
  const before = await entriesOf(deployment);
  const approvals = ['purchases approve R2', 'purchases approve R3']
    .concat([201, 202].map((id) => `karma missed approve ${id}`))
    .concat([211, 212].map((id) => `karma refunds approve ${id}`));
  for (const line of approvals) {
    const { body } = await command(deployment, ...line.split(' '));
    expect(body.error?.code).not.toBe('USAGE');
  }
  expect(await entriesOf(deployment)).toEqual(before);
});

test('each open item can be decided, and books what it would have then', async () => {
  const before = await entriesOf(deployment);
  forms = await decideAll(manager);
  expect(bookedSince(before, await entriesOf(deployment))).toEqual(review.booked);
});

test('a second decision books nothing, as a double tap or as a new request, and none of them waits', async () => {
  const before = await entriesOf(deployment);
  for (const send of forms) {
    for (const fields of [{}, { requestId: randomUUID() }])
      expect((await send(fields)).status).toBeLessThan(500);
  }
  await catchUp(deployment);
  // Approving the receipts has made an unusual day of the manager's own.
  expect(await waitingOn(manager)).toEqual([expect.stringContaining('unusual: Nora credited 3 receipts')]);
  expect(await entriesOf(deployment)).toEqual(before);
  await expectCleanAudit(deployment);
});
