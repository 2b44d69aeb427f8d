// npm run bench -- --help. docs/performance.md gives the method and the figures.
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { cpus, loadavg, tmpdir, totalmem } from 'node:os';
import { join, resolve } from 'node:path';
import { Argument, Command } from 'commander';
import { startDynamoDb } from '../infra/local/dynamodb.ts';
import { printResults, type Result } from './harness/figures.ts';
import { Rig } from './harness/rig.ts';
import { warmAward } from './measures/award.ts';
import { coldOverTls, coldStart } from './measures/cold-start.ts';
import { command } from './measures/command.ts';
import { contention } from './measures/contention.ts';
import { cost } from './measures/cost.ts';
import { endpoints, vouchers } from './measures/endpoints.ts';
import { lostReplies } from './measures/lost-replies.ts';
import { memory } from './measures/memory.ts';
import { outage } from './measures/outage.ts';
import { restore } from './measures/restore.ts';
import { consolePages, scale } from './measures/scale.ts';
import { traffic } from './measures/traffic.ts';

/** The largest tables come last, where they cannot slow the other measures. */
const MEASURES: Record<string, (rig: Rig) => Promise<Result[]>> = {
  cost,
  memory,
  award: warmAward,
  endpoints,
  vouchers,
  'cold-start': coldStart,
  'cold-tls': coldOverTls,
  contention,
  command,
  'lost-replies': lostReplies,
  traffic,
  outage,
  console: consolePages,
  scale,
  restore,
};

const program = new Command('npm run bench --')
  .addArgument(new Argument('[measure...]', 'all of them by default').choices(Object.keys(MEASURES)))
  .option('--quick', 'small sizes, to see that the measures work')
  .option('--before <dir>', 'an installed checkout of an earlier release, to compare the command with')
  .option('--dynamodb <url>', 'a DynamoDB Local that is already running')
  .parse();
const options = program.opts<{ quick?: true; before?: string; dynamodb?: string }>();
const before = options.before && resolve(options.before);
if (before && !['cli/main.ts', 'node_modules'].every((path) => existsSync(join(before, path))))
  program.error(`${before} is not a checkout of Tillpoints with its packages installed`);
const wanted = Object.entries(MEASURES).filter(
  ([name]) => program.args.length === 0 || program.args.includes(name),
);

const machine = `${cpus().length} × ${cpus()[0]?.model ?? 'unknown'}, ${Math.round(totalmem() / 2 ** 30)} GiB`;
console.log(`${machine}, load ${loadavg()[0]?.toFixed(1)}, Node ${process.version}`);
const database = options.dynamodb ? { endpoint: options.dynamodb, stop: undefined } : await startDynamoDb();
const folder = mkdtempSync(join(tmpdir(), 'tillpoints-bench-'));
const rig = await Rig.start({ endpoint: database.endpoint, folder, isQuick: options.quick ?? false, before });
try {
  const summary: Result[] = [];
  for (const [name, measure] of wanted) {
    const startedAt = performance.now();
    const results = await measure(rig);
    await rig.stopWorkers();
    printResults(`Results of ${name}, in ${Math.round((performance.now() - startedAt) / 1000)} s`, results);
    summary.push(...results);
  }
  if (wanted.length > 1) printResults('All results', summary);
  if (options.quick) console.log('\nThis was a quick run: its times are too few to rely on.');
} finally {
  await rig.stopWorkers();
  await (database.stop ? database.stop() : rig.dropTables());
  rmSync(folder, { recursive: true, force: true });
}
