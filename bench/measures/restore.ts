import { join } from 'node:path';
import { UpdateTableCommand } from '@aws-sdk/client-dynamodb';
import { writeServerRecord } from '../../infra/local/server-record.ts';
import { localClient } from '../../infra/local/table.ts';
import type { Audit } from '../../lib/ledger/audit/audit.ts';
import type { Result } from '../harness/figures.ts';
import type { Rig } from '../harness/rig.ts';
import { itemsFor, userIds, type Attributes } from '../harness/seed.ts';
import { timedCommand } from '../harness/timed-command.ts';
import { KEY } from '../harness/workload.ts';

const VISITS_EACH = 20;
const TORN = 10;

const isLastEntry = ({ sk, seq }: Attributes) =>
  sk?.S?.startsWith('ENTRY#') && Number(seq?.N) === VISITS_EACH + 1;

/** `restore` with the old table, on a copy in which some members' last purchase lacks its entry. */
export async function restore(rig: Rig): Promise<Result[]> {
  const { config, endpoint } = rig;
  const members = rig.size(5_000, 20);
  const histories = new Map(userIds(members).map((userId) => [userId, VISITS_EACH + 1]));
  const items = await itemsFor(config, { members, histories });
  const lost = new Set(items.filter(isLastEntry).slice(-TORN));
  const oldTable = await rig.table(items);
  const table = await rig.table(items.filter((item) => !lost.has(item)));

  const data = join(rig.folder, 'restore');
  const server = { pid: process.pid, url: endpoint, dynamodb: endpoint, key: KEY };
  writeServerRecord(data, { ...server, tableName: oldTable, config });
  const run = await timedCommand(data, 'restore', '--table', table, '--old-table', oldTable, '--yes');
  // The command protects the table from the deletion that ends a run.
  await localClient(endpoint).send(
    new UpdateTableCommand({ TableName: table, DeletionProtectionEnabled: false }),
  );

  const { mends, audit } = run.answer as { mends: unknown[]; audit: Audit };
  if (mends.length !== TORN || audit.entries !== members * (VISITS_EACH + 1))
    throw new Error(`restore made ${mends.length} mends, and its audit saw ${audit.entries} entries`);
  const [visits, stored] = [members * VISITS_EACH, items.length].map((count) => count.toLocaleString('en'));
  return [
    {
      measure: `restore of ${visits} visits in ${stored} items, with its audit`,
      figure: `${run.seconds.toFixed(0)} s, ${run.cpuSeconds.toFixed(0)} s of its own CPU, ${run.megabytes.toFixed(0)} MB`,
    },
  ];
}
