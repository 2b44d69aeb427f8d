import { lambdaRuntime } from '../../lib/features/runtime.ts';
import { webhookHandler } from '../../lib/interfaces/karma-events/webhook.ts';
import { requireEnv } from '../../lib/platform/runtime/environment.ts';
import { sqsQueue } from '../../lib/platform/runtime/queue.ts';

export const handler = webhookHandler(lambdaRuntime(), sqsQueue(requireEnv('QUEUE_URL')));
