import { lambdaRuntime } from '../../lib/features/runtime.ts';
import { pointsApiHandler } from '../../lib/interfaces/points-api/handler.ts';
import { sesMailer } from '../../lib/platform/runtime/mailer.ts';

const runtime = lambdaRuntime();

export const handler = pointsApiHandler(runtime, sesMailer(runtime.config));
