// Time and peak memory of `members import`, as its own process, on a new DynamoDB Local for each size.
// npm run bench:import [-- ROWS…]
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { textTable } from '../cli/common/text-table.ts';
import { startDynamoDb } from '../infra/local/dynamodb.ts';
import { writeServerRecord } from '../infra/local/server-record.ts';
import { createTableIfMissing, LOCAL_TABLE, localClient } from '../infra/local/table.ts';
import { loadConfig } from '../lib/interfaces/configuration.ts';
import { csvLines } from '../lib/platform/spreadsheet/write.ts';
import { timedCommand } from './harness/timed-command.ts';

const inProject = (path: string) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const NAMES = ['Åsa', 'Bo', 'Chen', 'Dalia', 'Emil', 'Fatima', 'Göran', 'Hana', 'Ivan', 'Juno', 'Kim'];

const pointsOf = (index: number) => (index * 37) % 20_000;

function membersCsv(rows: number): string {
  const members = Array.from({ length: rows }, (_, index) => [
    `${NAMES[index % NAMES.length] ?? ''} ${NAMES[index % 7] ?? ''}sson`,
    `guest${index}@example.com`,
    `070${1_000_000 + index}`,
    6_035_000_000 + index,
    pointsOf(index),
  ]);
  return csvLines([['Name', 'Email', 'Phone', 'Card', 'Points'], ...members]);
}

async function measure(rows: number): Promise<(string | number)[][]> {
  const folder = mkdtempSync(join(tmpdir(), 'tillpoints-import-'));
  const database = await startDynamoDb();
  const client = localClient(database.endpoint);
  try {
    await createTableIfMissing(client, LOCAL_TABLE);
    const config = loadConfig(inProject('tillpoints.yaml'));
    const server = {
      pid: process.pid,
      url: '',
      key: '',
      dynamodb: database.endpoint,
      tableName: LOCAL_TABLE,
    };
    writeServerRecord(folder, { ...server, config });
    const file = join(folder, 'members.csv');
    writeFileSync(file, membersCsv(rows));

    const runs = {
      'members import': await timedCommand(folder, 'members', 'import', file),
      'members list': await timedCommand(folder, 'members', 'list', '--out', join(folder, 'list.csv')),
      report: await timedCommand(folder, 'report'),
    };
    const points = Array.from({ length: rows }, (_, index) => pointsOf(index)).reduce(
      (sum, each) => sum + each,
    );
    const listed = (runs['members list'].answer as { rows: number }).rows;
    const { closing } = (runs.report.answer as { total: { closing: number } }).total;
    if (listed !== rows || closing !== points)
      throw new Error(`The ledger has ${listed} members and ${closing} points`);

    return Object.entries(runs).map(([command, { seconds, cpuSeconds, megabytes }]) => [
      command,
      rows,
      ...[seconds, (1000 * seconds) / rows, cpuSeconds].map((figure) => figure.toFixed(2)),
      Math.round(megabytes),
    ]);
  } finally {
    client.destroy();
    await database.stop();
    rmSync(folder, { recursive: true });
  }
}

const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [10_000, 100_000];
if (!sizes.every((rows) => Number.isInteger(rows) && rows > 0))
  throw new Error('Usage: npm run bench:import [-- ROWS…]');
console.log(
  `Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model ?? ''}, load ${loadavg()[0] ?? 0}`,
);
for (const rows of sizes) {
  console.log(
    textTable([
      ['command', 'rows', 'seconds', 'ms a row', 'CPU seconds', 'peak MB'],
      ...(await measure(rows)),
    ]),
  );
}
