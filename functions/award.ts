import { awardHandler } from '../lib/interfaces/karma/award.ts';
import { karmaRuntime } from '../lib/interfaces/karma/endpoint.ts';
import { requireEnv } from '../lib/platform/runtime/environment.ts';
import type { Queue } from '../lib/platform/runtime/runtime.ts';

let queue: Queue | undefined;

export const handler = awardHandler(karmaRuntime(), {
  // The SQS client is loaded only when there is an award to park.
  async send(message) {
    queue ??= (await import('../lib/platform/runtime/queue.ts')).sqsQueue(requireEnv('QUEUE_URL'));
    await queue.send(message);
  },
});
