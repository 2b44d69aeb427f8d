import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { serialize } from 'node:v8';
import { DeleteTableCommand } from '@aws-sdk/client-dynamodb';
import { hostFunctions } from '../../infra/local/functions.ts';
import { createGateway, dispatch } from '../../infra/local/gateway.ts';
import { deliver, queuedMessage } from '../../infra/local/queue.ts';
import { localSecrets } from '../../infra/local/secrets.ts';
import { createTableIfMissing } from '../../infra/local/table.ts';
import { createLedger } from '../../lib/features/runtime.ts';
import { compileConfig } from '../../lib/interfaces/configuration.ts';
import { afterThisFile } from './cleanup.ts';
import { testClient } from './clients.ts';
import { TestClock } from './clock.ts';
import { karmaTill } from './karma-till.ts';
import { KEY, settings } from './settings.ts';

const running = [];
/** Calls that IAM would deny. They fail the test's file, since a test of a fault would take one for its own. */
export const ungranted = [];

async function stopAll() {
  await Promise.all(running.splice(0).map((deployment) => deployment.stop()));
  if (ungranted.length > 0) throw new Error([...new Set(ungranted.splice(0))].join('\n'));
}

const compiled = new Map();
/** Most deployments have the same settings as an earlier one, and the schema is slow to build. */
function configOf(settings) {
  const key = serialize(settings).toString('latin1');
  if (!compiled.has(key)) compiled.set(key, compileConfig(settings));
  return structuredClone(compiled.get(key));
}

/** The real handlers behind the route table, on a table of their own in DynamoDB Local. */
export class Deployment {
  endpoint = process.env.TEST_DYNAMODB;
  tableName = `test-${randomUUID()}`;
  /** The ledger's clock. It stands still until a test moves it. */
  now = Date.parse('2026-03-02T12:00:00Z');
  /** What deadlines are on. No request runs out of time unless it keeps failing, or a test moves this. */
  clock = new TestClock();
  /** Stand in for the ledger's randomness and for `clock`. Set them, then `redeploy`. */
  random = undefined;
  pacing = undefined;
  secrets = localSecrets(KEY);
  /** See faults.ts. */
  intercept = undefined;
  calls = [];
  logs = [];
  mails = [];
  mailer = { send: async (mail) => void this.mails.push(mail) };
  events = [];
  bus = { publish: async (events) => events.map((event) => this.events.push(event) > 0) };
  queued = [];
  /** Takes each message in place of `queued`. */
  enqueue = undefined;
  karma = karmaTill(this);
  #server;

  /** Takes what `settings` does. */
  static async start(changes = {}) {
    const deployment = new Deployment();
    running.push(deployment);
    afterThisFile(stopAll);
    await createTableIfMissing(deployment.newClient(), deployment.tableName);
    deployment.calls.length = 0;
    return deployment.redeploy(changes);
  }

  /** New functions under new settings, on the same table. */
  redeploy(changes = {}) {
    this.settings = settings(changes);
    this.config = configOf(this.settings);
    const surroundings = { now: () => this.now, random: this.random, pacing: this.pacing ?? this.clock };
    const record = (level) => (message, fields) => this.logs.push({ level, message, ...fields });
    const shared = {
      config: this.config,
      log: { info: record('info'), warn: record('warn'), error: record('error') },
      secrets: {
        current: (name) => this.secrets.current(name),
        accepts: (name, test) => this.secrets.accepts(name, test),
        refresh: (name) => this.secrets.refresh?.(name),
      },
    };
    this.ledger = createLedger(this.config, this.newClient(), this.tableName, surroundings);
    this.runtime = { ...shared, ledger: this.ledger };
    this.functions = hostFunctions({
      ...shared,
      surroundings,
      tableName: this.tableName,
      newClient: () => this.newClient(),
      onRefusal: (reason) => ungranted.push(reason),
      services: {
        mailer: { send: (mail) => this.mailer.send(mail) },
        bus: { publish: (events) => this.bus.publish(events) },
        publicUrl: 'https://loyalty.example.com',
        queue: (name) => ({
          send: async (message) =>
            this.enqueue ? this.enqueue(name, message) : void this.queued.push(queuedMessage(name, message)),
        }),
      },
    }).map(({ spec, invoke }) => ({ spec, invoke: (event) => this.clock.invocation(() => invoke(event)) }));
    return this;
  }

  at(isoTime) {
    this.now = Date.parse(isoTime);
    return this;
  }

  newClient() {
    const client = testClient(this.endpoint);
    client.middlewareStack.add(
      (next, { commandName }) =>
        async (args) => {
          const call = { command: commandName.replace(/Command$/, ''), input: args.input };
          this.calls.push(call);
          const send = async (input = args.input) => (await next({ ...args, input })).output;
          return { output: await (this.intercept ? this.intercept(call, send) : send()) };
        },
      { step: 'initialize' },
    );
    return client;
  }

  /** A body that is not text or bytes is sent as JSON. */
  async request(method, url, { headers = {}, body, sourceIp = '127.0.0.1' } = {}) {
    const isRaw = typeof body === 'string' || Buffer.isBuffer(body);
    const response = await dispatch(this.functions, {
      method,
      url,
      sourceIp,
      headers: { ...(body !== undefined && { 'content-type': 'application/json' }), ...headers },
      body: Buffer.from(isRaw ? body : (JSON.stringify(body) ?? '')),
    });
    const isJson = response.headers?.['content-type']?.includes('json');
    const { statusCode: status, body: text, ...rest } = response;
    return { ...rest, status, text, body: isJson ? JSON.parse(text) : undefined };
  }

  /** For scheduled functions. */
  invoke(name, event = {}) {
    return this.functions.find(({ spec }) => spec.name === name).invoke(event);
  }

  /** Delivers each queued message once. Those that fail stay queued. */
  async deliverQueued() {
    for (const message of this.queued.splice(0)) {
      if (!(await deliver(this.functions, message))) this.queued.push(message);
    }
  }

  /** The DynamoDB calls that `action` makes. */
  async callsDuring(action) {
    const before = this.calls.length;
    await action();
    return this.calls.slice(before);
  }

  /** Everything in the table. */
  async items() {
    const items = [];
    let next;
    do {
      const page = await this.ledger.table.scan(1000, next);
      items.push(...page.items);
      next = page.next;
    } while (next);
    return items;
  }

  /** Serves over HTTP on loopback, and returns the base URL. */
  async listen() {
    this.#server ??= createGateway((request) => dispatch(this.functions, request)).listen(0, '127.0.0.1');
    if (!this.#server.listening) await once(this.#server, 'listening');
    return `http://127.0.0.1:${this.#server.address().port}`;
  }

  async stop() {
    if (running.includes(this)) running.splice(running.indexOf(this), 1);
    this.intercept = undefined;
    this.#server?.close().closeAllConnections();
    await this.newClient().send(new DeleteTableCommand({ TableName: this.tableName }));
  }
}
