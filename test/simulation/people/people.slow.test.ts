import { simulate } from '../simulate.ts';
import { startThreads } from '../threads.ts';
import { GUARDS } from './guards.ts';

let threads;
beforeAll(() => void (threads = startThreads(1, { removesGuards: true })));
afterAll(() => threads.stop());

const run = (options) => simulate({ people: true, seed: 1, run: threads.run, ...options });

test('a seed replays exactly, and a thread that can remove guards leaves them in until it is asked', async () => {
  const runs = [await run({ operations: 40 }), await simulate({ people: true, seed: 1, operations: 40 })];
  expect(runs[0].failure).toBeUndefined();
  expect(runs[1]).toEqual(runs[0]);
});

// Each stops at the first disagreement, which comes long before the operations are used up.
test.each(Object.keys(GUARDS))('removing the %s guard is caught', async (mutation) => {
  const { failure } = await run({ operations: 1_000, mutation });
  expect(failure?.error.name).toBe('Disagreement');
});
