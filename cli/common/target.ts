import { localSecrets } from '../../infra/local/secrets.ts';
import { readServerRecord } from '../../infra/local/server-record.ts';
import { localClient } from '../../infra/local/table.ts';
import { createLedger } from '../../lib/features/runtime.ts';
import type { Log, Runtime } from '../../lib/platform/runtime/runtime.ts';
import { CliError } from './errors.ts';
import type { DeployedStack } from './find-stack.ts';

/** What a command works on: a local server or a deployment. */
export interface Target extends Runtime {
  /** By output name: lookupUrl, enrollUrl… Most commands need none, and start sooner without the route table. */
  urls: () => Promise<Record<string, string>>;
  /** Only for a deployment. */
  stack?: DeployedStack;
}

/** Commands speak through their output, so only trouble is logged. */
export const cliLog: Log = {
  info: () => undefined,
  warn: (message) => console.error(message),
  error: (message) => console.error(message),
};

export function localTarget(dataFolder: string): Target {
  const server = readServerRecord(dataFolder);
  if (!server) {
    throw new CliError(
      `No local server is running on ${dataFolder}. Start one (npm start, or tillpoints serve), or pass --data DIR or --stack NAME.`,
    );
  }
  const { config } = server;
  return {
    config,
    ledger: createLedger(config, localClient(server.dynamodb), server.tableName),
    secrets: localSecrets(server.key),
    log: cliLog,
    urls: async () => (await import('../../lib/interfaces/route-table.ts')).urlsOf(config, server.url),
  };
}
