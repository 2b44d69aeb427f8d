import { randomUUID } from 'node:crypto';
import type { Context } from 'aws-lambda';
import { createLedger, type Surroundings } from '../../lib/features/runtime.ts';
import { functionsFor } from '../../lib/interfaces/route-table.ts';
import type { Config } from '../../lib/platform/config/config.ts';
import {
  timeoutSecondsOf,
  type FunctionSpec,
  type Handler,
  type Services,
} from '../../lib/platform/interface.ts';
import type { Log, Secrets } from '../../lib/platform/runtime/runtime.ts';
import type { DynamoDBClient } from '../../lib/store/client.ts';
import { REAL_PACING, type Pacing } from '../../lib/store/pacing.ts';
import { Grants } from './grants.ts';

export interface Host {
  config: Config;
  /** Called once per function, as each has its own client on Lambda. */
  newClient: () => DynamoDBClient;
  tableName: string;
  secrets: Secrets;
  log: Log;
  services: Services;
  surroundings?: Surroundings;
  /** Hears of each call that a function has no grant for, even if its handler goes on without it. */
  onRefusal?: (reason: string) => void;
}

export interface LocalFunction {
  spec: FunctionSpec;
  invoke(event: unknown): Promise<unknown>;
}

/** The route table's functions in this process, each held to its grants and loaded on first use. */
export function hostFunctions(host: Host): LocalFunction[] {
  const { config, log } = host;
  const pacing = host.surroundings?.pacing ?? REAL_PACING;
  return functionsFor(config).map((spec) => {
    let handler: Promise<Handler> | undefined;
    const load = () => {
      const grants = new Grants(spec, host.onRefusal);
      const ledger = createLedger(config, grants.client(host.newClient()), host.tableName, host.surroundings);
      return spec.load(
        { config, ledger, log, secrets: grants.secrets(host.secrets) },
        grants.services(host.services, config),
      );
    };
    return {
      spec,
      invoke: async (event) => (await (handler ??= load()))(event as never, contextFor(spec, pacing)),
    };
  });
}

function contextFor(spec: FunctionSpec, pacing: Pacing): Context {
  const endsAt = pacing.now() + timeoutSecondsOf(spec) * 1000;
  const getRemainingTimeInMillis = () => Math.max(0, endsAt - pacing.now());
  return { functionName: spec.name, awsRequestId: randomUUID(), getRemainingTimeInMillis } as Context;
}
