import { readFileSync } from 'node:fs';
import { randomInt } from 'node:crypto';
import type { Ledger } from '../ledger/ledger.ts';
import type { Config } from '../platform/config/config.ts';
import { requireEnv, secretVariable } from '../platform/runtime/environment.ts';
import { jsonLog } from '../platform/runtime/log.ts';
import type { Runtime } from '../platform/runtime/runtime.ts';
import { cachedSecrets } from '../platform/runtime/secrets.ts';
import { documentsOf, type DynamoDBClient, createClient } from '../store/client.ts';
import type { Pacing } from '../store/pacing.ts';
import { Table } from '../store/table.ts';
import { HOOKS } from './index.ts';
import { EditsCache } from './offers/edits-cache.ts';

export type Surroundings = Partial<Pick<Ledger, 'now' | 'random'> & { pacing: Pacing }>;

/** The ledger with its features. It is on the system's clock and its secure randomness, unless told otherwise. */
export function createLedger(
  config: Config,
  client: DynamoDBClient,
  tableName: string,
  { now = Date.now, random = (bound) => randomInt(bound), pacing }: Surroundings = {},
): Ledger {
  return {
    table: new Table(documentsOf(client), tableName, pacing),
    programs: config.programs,
    now,
    random,
    hooks: HOOKS,
    knownHistories: new Map(),
    edits: config.usesEdits ? new EditsCache() : undefined,
  };
}

/** The runtime of a deployed function. The stack puts the compiled configuration beside the bundle. */
export function lambdaRuntime(): Runtime {
  const config = JSON.parse(readFileSync(new URL('config.json', import.meta.url), 'utf8')) as Config;
  return {
    config,
    ledger: createLedger(config, createClient(), requireEnv('TABLE_NAME')),
    secrets: cachedSecrets((name) => requireEnv(secretVariable(name))),
    log: jsonLog(config.name),
  };
}
