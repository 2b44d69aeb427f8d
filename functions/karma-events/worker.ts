import { lambdaRuntime } from '../../lib/features/runtime.ts';
import { workerHandler } from '../../lib/interfaces/karma-events/worker.ts';

export const handler = workerHandler(lambdaRuntime());
