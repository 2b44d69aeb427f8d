import { lambdaRuntime } from '../../lib/features/runtime.ts';
import { toastHandler } from '../../lib/interfaces/toast/handler.ts';

export const handler = toastHandler(lambdaRuntime());
