import { lambdaRuntime } from '../../lib/features/runtime.ts';
import { cardHandler } from '../../lib/interfaces/card/handler.ts';
import { sesMailer } from '../../lib/platform/runtime/mailer.ts';

const runtime = lambdaRuntime();

export const handler = cardHandler(runtime, sesMailer(runtime.config));
