import { lambdaRuntime } from '../../lib/features/runtime.ts';
import { reviewJobHandler } from '../../lib/interfaces/console/review/job.ts';
import { requireEnv } from '../../lib/platform/runtime/environment.ts';
import { sesMailer } from '../../lib/platform/runtime/mailer.ts';

const runtime = lambdaRuntime();
const mailer = sesMailer(runtime.config);

export const handler = reviewJobHandler(runtime, mailer && { mailer, publicUrl: requireEnv('PUBLIC_URL') });
