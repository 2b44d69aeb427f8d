import { lambdaRuntime } from '../../lib/features/runtime.ts';
import { notMeHandler } from '../../lib/interfaces/not-me/handler.ts';

export const handler = notMeHandler(lambdaRuntime());
