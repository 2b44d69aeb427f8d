import { lambdaRuntime } from '../../lib/features/runtime.ts';
import { consoleHandler } from '../../lib/interfaces/console/handler.ts';
import { sesMailer } from '../../lib/platform/runtime/mailer.ts';

const runtime = lambdaRuntime();

export const handler = consoleHandler(runtime, sesMailer(runtime.config));
