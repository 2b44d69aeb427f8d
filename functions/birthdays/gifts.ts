import { lambdaRuntime } from '../../lib/features/runtime.ts';
import { birthdaysHandler } from '../../lib/interfaces/birthdays/handler.ts';

export const handler = birthdaysHandler(lambdaRuntime());
