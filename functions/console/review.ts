import { lambdaRuntime } from '../../lib/features/runtime.ts';
import { reviewJobHandler } from '../../lib/interfaces/console/review/job.ts';

export const handler = reviewJobHandler(lambdaRuntime());
