import { lambdaRuntime } from '../../lib/features/runtime.ts';
import { nightlyHandler } from '../../lib/interfaces/karma-events/nightly.ts';

export const handler = nightlyHandler(lambdaRuntime());
