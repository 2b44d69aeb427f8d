import { lambdaRuntime } from '../../lib/features/runtime.ts';
import { customersApiHandler } from '../../lib/interfaces/customers-api/handler.ts';

export const handler = customersApiHandler(lambdaRuntime());
