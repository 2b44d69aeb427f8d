import { createHash } from 'node:crypto';
import pMap from 'p-map';
import { MUTATIONS } from './mutations.ts';
import { GUARDS, withoutGuard } from './people/guards.ts';
import { PeopleWorld } from './people/world.ts';
import { addTally, emptyTally } from './tally.ts';
import { World } from './world.ts';

export const OPERATIONS_PER_WORLD = 200;

/** Takes and gives plain data, so that it can run on another thread. */
export async function runWorld({ seed, size, mutation, stresses, people }) {
  const world = people
    ? new PeopleWorld(seed, GUARDS[mutation] ?? { stresses })
    : new World(seed, MUTATIONS[mutation] ?? { stresses });
  const running = mutation in GUARDS ? withoutGuard(mutation, () => world.run(size)) : world.run(size);
  const error = await running.catch(({ name, message, stack }) => ({ name, message, stack }));
  return { error, tally: world.tally, trace: world.trace, fingerprint: world.fingerprint };
}

/**
 * Runs worlds with the seeds `seed`, `seed + 1`… until the operations are used up or one fails. Worlds share
 * nothing, so running several at once changes no result.
 */
export async function simulate({
  seed,
  operations,
  mutation,
  people,
  concurrency = 1,
  onWorld,
  run = runWorld,
}) {
  const tally = emptyTally();
  const failures = [];
  const runNth = async (_, index) => {
    if (failures.length > 0) return '';
    const size = Math.min(OPERATIONS_PER_WORLD, operations - index * OPERATIONS_PER_WORLD);
    const world = await run({ seed: seed + index, size, mutation, people });
    if (world.error) failures.push({ seed: seed + index, size, error: world.error, trace: world.trace });
    addTally(tally, world.tally);
    onWorld?.(world);
    return world.fingerprint;
  };
  const worlds = Array.from({ length: Math.ceil(operations / OPERATIONS_PER_WORLD) });
  const fingerprints = await pMap(worlds, runNth, { concurrency });
  return {
    tally,
    fingerprint: createHash('sha256').update(fingerprints.join()).digest('hex').slice(0, 12),
    failure: failures.sort((a, b) => a.seed - b.seed)[0],
  };
}
