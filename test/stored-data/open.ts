import { BatchWriteItemCommand } from '@aws-sdk/client-dynamodb';
import { marshall } from '@aws-sdk/util-dynamodb';
import { withKarma } from '../interfaces/karma-events/stand-in.ts';
import { command } from './traffic.ts';

export const MINUTE = 60_000;
const ITEMS_PER_WRITE = 25;

/** A deployment on a copy of a recorded table, with what its queues held and what Karma knew at the time. */
export const open = async (table, settings) => (await openWithKarma(table, settings)).app;

export async function openWithKarma({ now, items, queued = [], karma = {} }, settings) {
  const tabs = await withKarma(settings);
  const { app, api } = tabs;
  app.now = now;
  app.queued = queued.map((message) => ({ ...message }));
  for (const [name, entries] of Object.entries(karma)) api[name] = new Map(entries);
  const client = app.newClient();
  const puts = items.map((item) => ({ PutRequest: { Item: marshall(item) } }));
  while (puts.length > 0) {
    const RequestItems = { [app.tableName]: puts.splice(0, ITEMS_PER_WRITE) };
    await client.send(new BatchWriteItemCommand({ RequestItems }));
  }
  return tabs;
}

/** Runs every scheduled function once, and moves the clock on by two minutes. */
export async function catchUp(deployment, { msApart = 0 } = {}) {
  const scheduled = deployment.functions.filter(({ spec }) => spec.everyMinutes);
  for (const name of scheduled.map(({ spec }) => spec.name).sort()) {
    deployment.now += msApart;
    await deployment.invoke(name, { time: new Date(deployment.now).toISOString() });
  }
  deployment.now += 2 * MINUTE;
}

/** Every entry, as the ledger's export has it. */
export const entriesOf = async (deployment) => (await command(deployment, 'ledger', 'export')).body;

export async function expectCleanAudit(deployment) {
  expect(await command(deployment, 'audit')).toMatchObject({ code: 0, body: { differences: [] } });
}
