import { availableParallelism, cpus } from 'node:os';
import { Command, InvalidArgumentError, Option } from 'commander';
import { startDynamoDb } from '../../infra/local/dynamodb.ts';
import { sum } from './model/earning.ts';
import { MUTATIONS } from './mutations.ts';
import { GUARDS } from './people/guards.ts';
import { OPERATIONS_PER_WORLD, simulate } from './simulate.ts';
import { startThreads } from './threads.ts';

const TRACE_LINES_SHOWN = 40;
const WORLDS_PER_REPORT = 25;

const wholeNumber = (min) => (text) => {
  if (!/^\d{1,9}$/.test(text) || Number(text) < min) {
    throw new InvalidArgumentError(`Write a whole number from ${min} to 999999999.`);
  }
  return Number(text);
};

const options = new Command('npm run simulate --')
  .description(
    'Drives random operations and faults through the real handlers, and checks them against a model',
  )
  .option('--people', 'simulate who a guest is and whether a bill has earned, instead of races and faults')
  .option('--seed <n>', 'the seed of the first world', wholeNumber(0), 1)
  .option(
    '--operations <n>',
    `how many in all, ${OPERATIONS_PER_WORLD} to a world (default: 100000, or 10000 with --people)`,
    wholeNumber(1),
  )
  .option('--concurrency <n>', 'worlds at a time, spread over the cores', wholeNumber(1), 4)
  .addOption(
    new Option('--mutation <name>', 'remove a safeguard, to see the run fail').choices(
      Object.keys({ ...MUTATIONS, ...GUARDS }),
    ),
  )
  .option('--trace', 'print every request, fault, commit and answer')
  .parse()
  .opts();
const removesGuards = options.mutation in GUARDS;
if (options.mutation) options.people = removesGuards;
options.operations ??= options.people ? 10_000 : 100_000;

const listed = (counts) =>
  Object.entries(counts)
    .sort(([, a], [, b]) => b - a)
    .map(([name, times]) => `${name} ${times}`)
    .join(', ');

function reportRaces(tally) {
  console.log(`Faults: ${listed(tally.faults)}\n`);
  console.log(`Answers: ${listed(tally.answers)}\n`);
  console.log(`Changes of rules: ${listed(tally.changes)}\n`);
  console.log(
    `${tally.commits} commits, ${tally.replays} replays, ${tally.parked} awards parked, ${tally.clockJumps} clock jumps.`,
  );
  console.log(`${tally.releases} releases, none of which lowered a balance or a tier.`);
  console.log(`${tally.commitsAfterRefusal} late writes landed after their caller had been refused.`);
}

function reportSuccess({ tally, fingerprint }, seconds) {
  const operations = sum(Object.values(tally.operations));
  const share = ((100 * tally.faulted) / operations).toFixed(1);
  const faulted = options.people ? '' : `, ${tally.faulted} (${share}%) faulted,`;
  console.log(`Operations: ${listed(tally.operations)}\n`);
  console.log(`Rarer cases: ${listed(tally.cases)}\n`);
  if (!options.people) reportRaces(tally);
  console.log(
    `Seeds ${options.seed} to ${options.seed + worlds - 1}, ${options.concurrency} at a time, on Node.js ${process.versions.node} and ${availableParallelism()} cores of ${cpus()[0]?.model}.`,
  );
  console.log(`${operations} operations${faulted} in ${seconds} s.`);
  console.log(`The ledger agreed with the model throughout. Fingerprint ${fingerprint}.`);
}

function reportFailure({ seed, size, error, trace }) {
  if (!options.trace) console.error(trace.slice(-TRACE_LINES_SHOWN).join('\n'));
  const mutation = options.mutation ? ` --mutation ${options.mutation}` : '';
  const people = options.people ? ' --people' : '';
  console.error(`\n${error.name === 'Disagreement' ? error.message : error.stack}`);
  console.error(
    `\nReplay it: npm run simulate --${people} --seed ${seed} --operations ${size}${mutation} --trace`,
  );
  process.exitCode = 1;
}

let worldsDone = 0;
function onWorld({ trace }) {
  if (options.trace) console.log(trace.join('\n'));
  if (++worldsDone % WORLDS_PER_REPORT === 0) console.error(`${worldsDone} worlds done`);
}

const dynamoDb = process.env.TEST_DYNAMODB ? undefined : await startDynamoDb();
process.env.TEST_DYNAMODB ||= dynamoDb.endpoint;
// Exiting is what stops DynamoDB Local, and a signal's default action would skip that.
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(1));
const worlds = Math.ceil(options.operations / OPERATIONS_PER_WORLD);
const threads = startThreads(Math.min(availableParallelism(), options.concurrency, worlds), {
  removesGuards,
});
try {
  const startedAt = performance.now();
  const result = await simulate({ ...options, onWorld, run: threads.run });
  if (result.failure) reportFailure(result.failure);
  else reportSuccess(result, Math.round((performance.now() - startedAt) / 1000));
} finally {
  await threads.stop();
  await dynamoDb?.stop();
}
