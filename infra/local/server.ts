import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { createLedger } from '../../lib/features/runtime.ts';
import { recordRules } from '../../lib/ledger/rules-in-force.ts';
import type { Config } from '../../lib/platform/config/config.ts';
import type { HttpResponse } from '../../lib/platform/http/messages.ts';
import { jsonLog } from '../../lib/platform/runtime/log.ts';
import type { Runtime } from '../../lib/platform/runtime/runtime.ts';
import { Background } from './background.ts';
import { isAnswering, startDynamoDb, type LocalDynamoDb } from './dynamodb.ts';
import { LocalError } from './errors.ts';
import { hostFunctions } from './functions.ts';
import { createGateway, dispatch, type GatewayRequest } from './gateway.ts';
import { printingBus, printingMailer } from './printers.ts';
import { localSecrets } from './secrets.ts';
import { readServerRecord, removeServerRecord, writeServerRecord } from './server-record.ts';
import { createTableIfMissing, LOCAL_TABLE, localClient, warmUp } from './table.ts';

export interface ServerOptions {
  config: Config;
  port: number;
  dataFolder: string;
  key: string;
  /** A DynamoDB Local that is already running, to use instead of starting one. */
  dynamodb?: string;
  tableName?: string;
  /** Runs once the table exists, before any request or job can touch it. */
  prepare?: (runtime: Runtime) => Promise<void>;
}

export interface LocalServer {
  url: string;
  runtime: Runtime;
  /** Settles if the DynamoDB Local that this server started ends. */
  databaseExited: Promise<unknown>;
  stop(): Promise<void>;
}

/** Serves the route table on loopback through the real handlers. */
export async function startServer(options: ServerOptions): Promise<LocalServer> {
  const {
    config,
    port,
    dataFolder,
    key,
    dynamodb,
    tableName = config.aws.tableName ?? LOCAL_TABLE,
  } = options;
  const other = readServerRecord(dataFolder);
  if (other && other.pid !== process.pid && (await isAnswering(other.dynamodb))) {
    throw new LocalError(
      `A server at ${other.url} is already using ${dataFolder}. Stop it, or pass another --data.`,
    );
  }

  // The port is claimed first, so that a busy one fails at once. Early requests wait for the database.
  type Answer = (request: GatewayRequest) => Promise<HttpResponse>;
  let open!: (answer: Answer) => void;
  const opened = new Promise<Answer>((resolve) => (open = resolve));
  const gateway = createGateway(async (request) => (await opened)(request));
  const url = await listen(gateway, port);

  const shared = { config, secrets: localSecrets(key), log: jsonLog(config.name) };
  const background = new Background(dataFolder, shared.log);
  let database: LocalDynamoDb | undefined;
  const stop = async () => {
    background.stop();
    gateway.close().closeAllConnections();
    removeServerRecord(dataFolder);
    await database?.stop();
  };

  try {
    database = dynamodb === undefined ? await startDynamoDb(dataFolder) : await useRunning(dynamodb);
    const { endpoint, exited } = database;
    const newClient = () => localClient(endpoint);
    await createTableIfMissing(newClient(), tableName);
    const runtime = { ...shared, ledger: createLedger(config, newClient(), tableName) };
    await warmUp(runtime.ledger.table);
    await recordRules(runtime.ledger);
    await options.prepare?.(runtime);

    const services = {
      mailer: printingMailer,
      bus: printingBus,
      publicUrl: url,
      queue: (name: string) => background.queue(name),
    };
    const functions = hostFunctions({ ...shared, newClient, tableName, services });
    background.start(functions);
    writeServerRecord(dataFolder, { pid: process.pid, url, dynamodb: endpoint, tableName, key, config });
    open((request) => dispatch(functions, request));
    return { url, runtime, databaseExited: exited, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

async function listen(gateway: Server, port: number): Promise<string> {
  try {
    await once(gateway.listen({ port, host: '127.0.0.1' }), 'listening');
  } catch (error) {
    const problem =
      (error as NodeJS.ErrnoException).code === 'EADDRINUSE' ? 'is already in use' : 'cannot be opened';
    throw new LocalError(`Port ${port} ${problem}. Pick another with --port.`, { cause: error });
  }
  return `http://127.0.0.1:${(gateway.address() as AddressInfo).port}`;
}

async function useRunning(endpoint: string): Promise<LocalDynamoDb> {
  if (!/^https?:\/\//.test(endpoint) || !(await isAnswering(endpoint))) {
    throw new LocalError(
      `No DynamoDB Local answers at ${endpoint}. Give --dynamodb a URL such as http://127.0.0.1:8000.`,
    );
  }
  return { endpoint, exited: new Promise(() => undefined), stop: () => Promise.resolve() };
}
