import { SecretsManagerClient } from '@aws-sdk/client-secrets-manager';
import { stackNameOf } from '../../infra/stack/name.ts';
import { OUTPUTS } from '../../infra/stack/outputs.ts';
import { createLedger } from '../../lib/features/runtime.ts';
import { loadConfig } from '../../lib/interfaces/configuration.ts';
import { rulesDigest } from '../../lib/platform/config/compile.ts';
import { cachedSecrets } from '../../lib/platform/runtime/secrets.ts';
import { createClient } from '../../lib/store/client.ts';
import { CliError } from './errors.ts';
import { AWS_TIMEOUT_MS, findStack } from './find-stack.ts';
import { cliLog, type Target } from './target.ts';

/** A deployment, reached with the operator's own AWS credentials, whatever rules it runs. */
export async function reachStack(name: string, configFile: string): Promise<Target> {
  const config = loadConfig(configFile);
  const usualName = stackNameOf(config);
  const stack = await findStack(
    name,
    config.aws,
    name === usualName ? '' : ` ${configFile} deploys as ${usualName}.`,
  );
  const { outputs } = stack;
  const output = (key: string) => {
    const value = outputs[key];
    if (value) return value;
    throw new CliError(`The stack ${name} has no output ${key}. Was it deployed from ${configFile}?`);
  };
  return {
    config,
    ledger: createLedger(config, createClient(stack.aws), output(OUTPUTS.tableName)),
    secrets: cachedSecrets((secret) => output(OUTPUTS.secretName(secret)), {
      client: new SecretsManagerClient(stack.aws),
      callTimeoutMs: AWS_TIMEOUT_MS,
    }),
    log: cliLog,
    urls: () =>
      Promise.resolve(Object.fromEntries(Object.entries(outputs).filter(([key]) => key.endsWith('Url')))),
    stack,
  };
}

/** Says so if the deployment runs other programs than the file holds. */
export function ruleMismatch({ stack, config }: Target, configFile: string): string | undefined {
  if (!stack || stack.outputs[OUTPUTS.rulesDigest] === rulesDigest(config)) return undefined;
  return `The programs in ${configFile} are not those deployed in ${stack.name}. Deploy it, or pass the deployed file with --config.`;
}

/** A deployment whose ledger may be worked on. */
export async function stackTarget(name: string, configFile: string): Promise<Target> {
  const target = await reachStack(name, configFile);
  // Other rules would expire, or pay out, other points than the deployed functions do.
  const mismatch = ruleMismatch(target, configFile);
  if (mismatch) throw new CliError(mismatch);
  return target;
}
