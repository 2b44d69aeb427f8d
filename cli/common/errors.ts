import { LocalError } from '../../infra/local/errors.ts';
import { Refusal } from '../../lib/domain/refusal.ts';
import { ImportError } from '../../lib/features/import/rows/row-error.ts';
import { ConfigError } from '../../lib/platform/config/compile.ts';
import { Unavailable } from '../../lib/store/faults.ts';

/** A mistake in what the operator asked for. The message says how to mend it. */
export class CliError extends Error {
  override readonly name = 'CliError';
}

/** Ends a command with exit code 1 once it has printed its findings. */
export class FailedCheck extends Error {
  override readonly name = 'FailedCheck';
}

/** An expected failure gets its message; anything else is a bug, and gets its stack. */
export function describeFailure(error: unknown): { code: string; message: string } {
  if (error instanceof Refusal) return { code: error.code, message: error.message };
  if (error instanceof ConfigError) return { code: 'INVALID_CONFIG', message: error.message };
  if (error instanceof CliError || error instanceof ImportError || error instanceof LocalError)
    return { code: 'USAGE', message: error.message };
  if (error instanceof Unavailable) {
    return {
      code: 'UNAVAILABLE',
      message: `${error.message}. A change may have been made: check before repeating it.`,
    };
  }
  if (!(error instanceof Error)) return { code: 'FAILED', message: String(error) };
  const isFromOutside =
    'syscall' in error || '$metadata' in error || error.name === 'CredentialsProviderError';
  return { code: 'FAILED', message: isFromOutside ? error.message : (error.stack ?? error.message) };
}
