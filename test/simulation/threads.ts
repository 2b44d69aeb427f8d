import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { makeGuardsRemovable } from './people/guards.ts';

if (!isMainThread) {
  if (workerData.removesGuards) makeGuardsRemovable();
  const { runWorld } = await import('./simulate.ts');
  parentPort.on('message', async (job) =>
    parentPort.postMessage({ seed: job.seed, ...(await runWorld(job)) }),
  );
}

/** `run` is `runWorld` on whichever thread has least to do. A thread that crashes ends the process. */
export function startThreads(count, { removesGuards = false } = {}) {
  const threads = Array.from({ length: count }, () => {
    const [worker, waiting] = [
      new Worker(new URL(import.meta.url), { workerData: { removesGuards } }),
      new Map(),
    ];
    worker.on('message', (world) => {
      waiting.get(world.seed)(world);
      waiting.delete(world.seed);
    });
    return { worker, waiting };
  });
  return {
    run(job) {
      const [{ worker, waiting }] = threads.sort((a, b) => a.waiting.size - b.waiting.size);
      worker.postMessage(job);
      return new Promise((resolve) => waiting.set(job.seed, resolve));
    },
    stop: () => Promise.all(threads.map(({ worker }) => worker.terminate())),
  };
}
