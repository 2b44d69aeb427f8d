import { lambdaRuntime } from '../../lib/features/runtime.ts';
import { unsubscribeHandler } from '../../lib/interfaces/messages/unsubscribe.ts';

export const handler = unsubscribeHandler(lambdaRuntime());
