import { SESv2Client } from '@aws-sdk/client-sesv2';
import { lambdaRuntime } from '../../lib/features/runtime.ts';
import { messagesHandler } from '../../lib/interfaces/messages/handler.ts';
import { requireEnv } from '../../lib/platform/runtime/environment.ts';
import { sesMailer } from '../../lib/platform/runtime/mailer.ts';

const runtime = lambdaRuntime();
// One attempt: the SDK's retry after a lost reply would send the message twice.
const mailer = sesMailer(runtime.config, new SESv2Client({ maxAttempts: 1 }));
if (!mailer) throw new Error('The configuration has no email section');

export const handler = messagesHandler(runtime, { mailer, publicUrl: requireEnv('PUBLIC_URL') });
