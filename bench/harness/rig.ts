import { randomUUID } from 'node:crypto';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { DeleteTableCommand } from '@aws-sdk/client-dynamodb';
import { bundle, bundleEntry } from '../../infra/bundle.ts';
import { createTableIfMissing, localClient } from '../../infra/local/table.ts';
import { createLedger } from '../../lib/features/runtime.ts';
import { compileConfig } from '../../lib/interfaces/configuration.ts';
import { functionsFor } from '../../lib/interfaces/route-table.ts';
import type { Rounds } from './figures.ts';
import { startRelay, startSecrets } from './network.ts';
import { QueueStandIn } from './queue.ts';
import { itemsFor, load, type Attributes, type Population } from './seed.ts';
import { Worker } from './worker-process.ts';
import { KEY, SECTIONS, SETTINGS } from './workload.ts';

export const DELAY_MS = 5;

const RIVALS = ['baseline', 'floor', 'bare'];

export interface RigOptions {
  /** DynamoDB Local. */
  endpoint: string;
  /** A scratch folder. */
  folder: string;
  isQuick: boolean;
  /** A checkout of an earlier release, to compare the command with. */
  before?: string;
}

export interface WorkerOptions {
  /** Where it finds the table. By default, behind the delay. */
  endpoint?: string;
  /** What its deployment has switched on beside the six. */
  section?: keyof typeof SECTIONS;
  /** Bundles a rival with our own shortcuts to a faster start, which it otherwise lacks. */
  isTuned?: boolean;
  env?: Record<string, string>;
  /** A file descriptor for its log. */
  log?: number;
}

export const configWith = (section?: keyof typeof SECTIONS) =>
  compileConfig({ ...SETTINGS, ...(section && SECTIONS[section]) });

/** Everything the measures share: one DynamoDB Local, the bundles, and the ways to reach one from the other. */
export class Rig {
  readonly config = configWith();
  readonly endpoint: string;
  readonly folder: string;
  readonly before: string | undefined;
  /** The stand-in for Secrets Manager. */
  secrets = '';
  readonly #isQuick: boolean;
  readonly #workers: Worker[] = [];
  readonly #tables: string[] = [];
  #delayed = '';
  #queue = '';

  private constructor({ endpoint, folder, isQuick, before }: RigOptions) {
    this.endpoint = endpoint;
    this.folder = folder;
    this.before = before;
    this.#isQuick = isQuick;
  }

  static async start(options: RigOptions): Promise<Rig> {
    const rig = new Rig(options);
    rig.#delayed = (await startRelay(rig.endpoint, DELAY_MS)).endpoint;
    rig.#queue = (await QueueStandIn.start()).endpoint;
    rig.secrets = await startSecrets(KEY);
    return rig;
  }

  /** A quick run shows that a measure works. Its figures mean little. */
  size(full: number, quick: number): number {
    return this.#isQuick ? quick : full;
  }

  /** A warm function has had half as many calls again before those that count. */
  warmRounds(counted: number): Rounds {
    return { warmUp: this.size(counted / 2, 5), counted: this.size(counted, 10) };
  }

  async table(contents: Population | Attributes[]): Promise<string> {
    // Before any connection is open: a large population takes long enough for one to go stale.
    const items = Array.isArray(contents) ? contents : await itemsFor(this.config, contents);
    const [client, name] = [localClient(this.endpoint), `bench-${randomUUID().slice(0, 8)}`];
    await createTableIfMissing(client, name);
    this.#tables.push(name);
    await load(client, name, items);
    return name;
  }

  ledger(tableName: string, config = this.config) {
    return createLedger(config, localClient(this.endpoint), tableName);
  }

  /** One of the route table's functions, or a rival, in a new process. */
  async worker(name: string, tableName: string, options: WorkerOptions = {}): Promise<Worker> {
    const env = {
      AWS_REGION: 'us-east-1',
      AWS_ACCESS_KEY_ID: 'local',
      AWS_SECRET_ACCESS_KEY: 'local',
      AWS_EC2_METADATA_DISABLED: 'true',
      AWS_ENDPOINT_URL_DYNAMODB: options.endpoint ?? this.#delayed,
      AWS_ENDPOINT_URL_SECRETS_MANAGER: this.secrets,
      AWS_ENDPOINT_URL_SQS: this.#queue,
      QUEUE_URL: this.#queue,
      TABLE_NAME: tableName,
      SECRET_KARMA: 'karma',
      SECRET_TOAST: 'toast',
      ...options.env,
    };
    const worker = await Worker.start(this.#bundle(name, options), env, options.log);
    this.#workers.push(worker);
    return worker;
  }

  async stopWorkers(): Promise<void> {
    await Promise.all(this.#workers.splice(0).map((worker) => worker.stop()));
  }

  async dropTables(): Promise<void> {
    const client = localClient(this.endpoint);
    for (const TableName of this.#tables.splice(0)) await client.send(new DeleteTableCommand({ TableName }));
  }

  /** Ours are laid out as the stack lays them out. */
  #bundle(name: string, { section, isTuned }: WorkerOptions): string {
    const folder = join(this.folder, [name, section, isTuned && 'tuned'].filter(Boolean).join('-'));
    if (existsSync(folder)) return folder;
    if (RIVALS.includes(name)) {
      bundle(
        fileURLToPath(new URL(`../rivals/${name}.ts`, import.meta.url)),
        folder,
        isTuned ? undefined : {},
      );
      return folder;
    }
    const config = configWith(section);
    const spec = functionsFor(config).find((candidate) => candidate.name === name);
    if (!spec) throw new Error(`The route table has no function ${name}`);
    bundleEntry(spec.entry, folder);
    writeFileSync(join(folder, 'config.json'), JSON.stringify(config));
    return folder;
  }
}
