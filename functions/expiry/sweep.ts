import { lambdaRuntime } from '../../lib/features/runtime.ts';
import { sweepHandler } from '../../lib/interfaces/expiry/handler.ts';

export const handler = sweepHandler(lambdaRuntime());
