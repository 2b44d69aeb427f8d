import { lambdaRuntime } from '../../lib/features/runtime.ts';
import { vouchersHandler } from '../../lib/interfaces/karma-vouchers/handler.ts';

export const handler = vouchersHandler(lambdaRuntime());
