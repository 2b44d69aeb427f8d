import { karmaSecrets } from '../../access/karma/secret.ts';
import { lambdaRuntime } from '../../features/runtime.ts';
import type { Runtime } from '../../platform/runtime/runtime.ts';
import { startEarly } from '../../platform/runtime/warm-up.ts';

/** The runtime of one of the six, already on its way to the secret and the table. */
export function karmaRuntime(): Runtime {
  const runtime = lambdaRuntime();
  startEarly(runtime, karmaSecrets(runtime.config.karma.auth));
  return runtime;
}
