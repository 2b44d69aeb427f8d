import { readdirSync, readFileSync } from 'node:fs';
import { Dice } from './dice.ts';
import { differences } from './model/releases.ts';
import { MUTATIONS } from './mutations.ts';
import { OPERATIONS } from './operations/index.ts';
import { drawRules } from './rules.ts';
import { OPERATIONS_PER_WORLD, runWorld, simulate } from './simulate.ts';
import { addTally, emptyTally } from './tally.ts';

describe('a brief run', () => {
  /** One world as in the long run, and one for each area whose rarer cases so few worlds could miss. */
  const stressed = [
    undefined,
    /^(link|karma.enroll)/,
    /^(voucher|karma.award$|karma.redeem$)/,
    /^toast/,
    /^setStatus/,
  ];
  const operations = stressed.length * OPERATIONS_PER_WORLD;
  const run = { tally: emptyTally(), errors: [] };
  beforeAll(async () => {
    const worlds = stressed.map((stresses, index) =>
      runWorld({ seed: index + 1, size: OPERATIONS_PER_WORLD, stresses }),
    );
    for (const { tally, error } of await Promise.all(worlds)) {
      addTally(run.tally, tally);
      if (error) run.errors.push(error);
    }
  });

  test('agrees with the model on every commit and answer', () => {
    expect(run.errors).toEqual([]);
  });

  test('meets every kind of fault, in over a tenth of its operations', () => {
    expect(Object.keys(run.tally.faults).sort()).toEqual([
      'conflict',
      'duplicate',
      'gradual commit',
      'late write',
      'lost reply',
      'outage',
      'reordering',
      'stale read',
      'table down',
      'throttle',
      'torn read',
      'unprocessed keys',
    ]);
    expect(run.tally.faulted).toBeGreaterThan(operations / 10);
    expect(run.tally.parked).toBeGreaterThan(0);
    expect(run.tally.clockJumps).toBeGreaterThan(0);
  });

  test('does each of the common operations, and most of what it does reaches the books', () => {
    const common = Object.keys(OPERATIONS).filter((name) => OPERATIONS[name].weight >= 8);
    expect(Object.keys(run.tally.operations)).toEqual(expect.arrayContaining(common));
    expect(run.tally.answers.accepted).toBeGreaterThan(operations / 2);
  });

  test('changes the rules, links members, and has checkouts contend for codes', () => {
    const { changes, cases } = run.tally;
    expect(Object.keys(changes).length).toBeGreaterThanOrEqual(7);
    expect(Object.keys(cases)).toEqual(
      expect.arrayContaining([
        'second bonus taken back',
        'link code already used',
        'code committed',
        'refused during a hold',
        'code gave two discounts',
        'ACCRUE again under a new GUID',
        'discount with no GUID',
      ]),
    );
  });
});

test('the worlds of a long run make every kind of change to the rules', () => {
  const made = Array.from({ length: 50 }, (_, seed) => drawRules(new Dice(seed))).flatMap((releases) =>
    releases.slice(1).flatMap((rules, index) => differences(releases[index], rules)),
  );
  expect(new Set(made).size).toBe(12);
});

test('a seed replays exactly, and another seed does not', async () => {
  const runs = await Promise.all([7, 7, 8].map((seed) => simulate({ seed, operations: 60 })));
  expect(runs[1]).toEqual(runs[0]);
  expect(runs[2].fingerprint).not.toBe(runs[0].fingerprint);
});

const CAUGHT_WITHOUT_THE_MODEL = {
  'old-thresholds': 'The release lowered a tier',
  'expiry-start': 'The release lowered a balance',
};

/** Where those that take several worlds were last seen to fail. From any other seed they only take longer. */
const FIRST_SEED = { 'refusal-confirmation': 2, 'last-redeem': 3, 'past-pauses': 2, 'expiry-start': 2 };

// Each stops at the first disagreement, which comes long before the operations are used up.
test.each(Object.keys(MUTATIONS))('removing the %s is caught', async (mutation) => {
  const { failure } = await simulate({ seed: FIRST_SEED[mutation] ?? 1, operations: 10_000, mutation });
  expect(failure?.error.name).toBe('Disagreement');
  if (mutation in CAUGHT_WITHOUT_THE_MODEL)
    expect(failure.error.message).toContain(CAUGHT_WITHOUT_THE_MODEL[mutation]);
});

test('the model imports nothing from outside its folder', () => {
  const folder = new URL('model/', import.meta.url);
  const sources = readdirSync(folder).map((file) => readFileSync(new URL(file, folder), 'utf8'));
  const imported = sources.flatMap((source) => [...source.matchAll(/from '(.+)';/g)].map(([, path]) => path));
  expect(imported).toContain('./wallet.ts');
  expect(imported.filter((path) => !/^\.\/[\w-]+\.ts$/.test(path))).toEqual([]);
});
