import { UpdateItemCommand } from '@aws-sdk/client-dynamodb';
import { marshall } from '@aws-sdk/util-dynamodb';
import { byUser } from '../../../lib/domain/members/identifiers.ts';
import { cli } from '../../support/cli.ts';
import { PROGRAM } from '../../support/settings.ts';
import { enterReceipt } from '../../support/guests.ts';
import { HOME, missAward, newGuest, StaffClient, startConsole, twice } from './staff-client.ts';

let deployment, manager, guest;
beforeEach(async () => {
  deployment = await startConsole();
  guest = await newGuest(deployment, { cents: 10_000 });
  manager = await StaffClient.as(deployment, 'Office', 'manager');
});

const callsFor = async (path) => (await deployment.callsDuring(() => manager.get(`${HOME}${path}`))).length;
const numberOnTab = ({ words }) => Number(/To review (\d+)/.exec(words)?.[1] ?? 0);

test("a manager's pages make few table calls", async () => {
  const calls = {
    search: await callsFor(''),
    member: await callsFor(`/members/${guest.number}`),
    review: await callsFor('/review'),
  };
  expect(calls.search).toBeLessThanOrEqual(6);
  expect(calls.member).toBeLessThanOrEqual(12);
  expect(calls.review).toBeLessThanOrEqual(20);
});

test('the number on the tab costs the same however much waits', async () => {
  const whenEmpty = await callsFor('');
  for (const purchaseId of [71, 72, 73]) await missAward(deployment, guest, purchaseId);
  expect(await callsFor('')).toBe(whenEmpty);
  expect(numberOnTab(await manager.get(HOME))).toBe(3);
});

test("the number follows the manager's own decision while the index is behind", async () => {
  for (const purchaseId of [71, 72]) await missAward(deployment, guest, purchaseId);
  const dismiss = await manager.form(`${HOME}/review`, '71/dismiss');
  const answers = new Map();
  deployment.intercept = async ({ command, input }, send) => {
    if (command !== 'Query') return send();
    const query = JSON.stringify(input);
    if (!answers.has(query)) answers.set(query, await send());
    return structuredClone({ ...answers.get(query), response: undefined });
  };
  expect(numberOnTab(await manager.get(`${HOME}/review`))).toBe(2);
  const after = await dismiss();
  expect([numberOnTab(after), after.words.includes('Purchase 71')]).toEqual([1, false]);
});

test('what version 0.2 files during a rollback is listed again by the job, each time', async () => {
  await deployment.invoke('review', {});
  for (const [index, purchaseId] of [71, 72].entries()) {
    await missAward(deployment, guest, purchaseId);
    const { pk, sk, listSk } = (await deployment.items()).find(({ pk }) =>
      pk.endsWith(`#MISSED#${purchaseId}`),
    );
    const listAsThen = new UpdateItemCommand({
      TableName: deployment.tableName,
      Key: marshall({ pk, sk }),
      UpdateExpression: 'SET listPk = :pk, listSk = :sk',
      ExpressionAttributeValues: marshall({
        ':pk': `${PROGRAM}#MISSED#0`,
        ':sk': listSk.replace('MISSED#', ''),
      }),
    });
    await deployment.newClient().send(listAsThen);
    expect(numberOnTab(await manager.get(HOME))).toBe(index);
    await deployment.invoke('review', {});
    expect(numberOnTab(await manager.get(HOME))).toBe(index + 1);
  }
});

test('a dismissal stays on record when the item is approved after all', async () => {
  await missAward(deployment, guest, 71);
  await twice(await manager.form(`${HOME}/review`, '71/dismiss'));
  await cli(deployment, 'karma', 'missed', 'approve', '71', '--dismissed', '--by', 'Owner');
  const kindsOf = async (name) =>
    (await cli(deployment, 'report', 'staff', name, '--json')).json().acts.map(({ kind }) => kind);
  expect([await kindsOf('Office'), await kindsOf('Owner')]).toEqual([['dismissal'], ['purchase']]);
});

test('a dismissal stays on record when the receipt is entered again', async () => {
  const enter = (requestId) =>
    enterReceipt(
      deployment.ledger,
      { programId: PROGRAM, source: 'console', actor: 'Bar', requestId },
      { member: byUser(guest.userId), number: 'W1', amountCents: 30_000 },
      { maxCents: 0, maxDays: 0 },
    );
  await enter('first');
  await cli(deployment, 'purchases', 'dismiss', 'W1', '--by', 'Owner', '--yes');
  await enter('second');
  expect(numberOnTab(await manager.get(HOME))).toBe(1);
  const { acts } = (await cli(deployment, 'report', 'staff', 'Owner', '--json')).json();
  expect(acts).toMatchObject([{ kind: 'dismissal' }]);
});

test("the job takes an erased member's item off the number on the tab", async () => {
  await missAward(deployment, guest, 71);
  await cli(deployment, 'members', 'erase', '--user', String(guest.userId), '--yes');
  expect(numberOnTab(await manager.get(HOME))).toBe(1);
  await deployment.invoke('review', {});
  expect(numberOnTab(await manager.get(HOME))).toBe(0);
});
