import type { TransactWriteItemsInput } from '@aws-sdk/client-dynamodb';
import type { Config } from '../../lib/platform/config/config.ts';
import type { FunctionSpec, Services } from '../../lib/platform/interface.ts';
import type { Secrets } from '../../lib/platform/runtime/runtime.ts';
import type { DynamoDBClient } from '../../lib/store/client.ts';

function actionsOf(commandName: string, input: object): string[] {
  if (commandName === 'TransactGetItemsCommand') return ['GetItem'];
  if (commandName !== 'TransactWriteItemsCommand') return [commandName.replace(/Command$/, '')];
  const { TransactItems = [] } = input as TransactWriteItemsInput;
  return TransactItems.flatMap((action) => Object.keys(action).map((verb) => `${verb}Item`));
}

/** Holds a function to its row of the route table. No stand-in has policies, so a missing grant would first show on AWS. */
export class Grants {
  readonly #spec: FunctionSpec;
  readonly #onRefusal: ((reason: string) => void) | undefined;

  constructor(spec: FunctionSpec, onRefusal?: (reason: string) => void) {
    this.#spec = spec;
    this.#onRefusal = onRefusal;
  }

  client(client: DynamoDBClient): DynamoDBClient {
    const granted: readonly string[] = this.#spec.table;
    client.middlewareStack.add(
      (next, { commandName = '' }) =>
        (args) => {
          for (const action of actionsOf(commandName, args.input))
            this.#require(granted.includes(action), `dynamodb:${action}`);
          return next(args);
        },
      { step: 'initialize', priority: 'high' },
    );
    return client;
  }

  secrets(secrets: Secrets): Secrets {
    const granted = (name: string) => {
      this.#require(this.#spec.secrets?.includes(name), `the ${name} secret`);
      return name;
    };
    return {
      current: async (name) => secrets.current(granted(name)),
      accepts: async (name, test) => secrets.accepts(granted(name), test),
      refresh: async (name) => secrets.refresh?.(granted(name)),
    };
  }

  services({ mailer, queue, bus, publicUrl }: Services, { email }: Config): Services {
    const { sendsEmail, sendsTo, publishesEvents } = this.#spec;
    return {
      publicUrl,
      mailer: {
        send: async (mail) => {
          // With no `email` section there is no sender to grant, and the local server prints mail all the same.
          this.#require(!email || sendsEmail, 'email');
          return mailer.send(mail);
        },
      },
      queue: (name) => ({
        send: async (message) => {
          this.#require(name === sendsTo, `the ${name} queue`);
          return queue(name).send(message);
        },
      }),
      bus: {
        publish: async (events) => {
          this.#require(publishesEvents, 'the event bus');
          return bus.publish(events);
        },
      },
    };
  }

  #require(isGranted: boolean | undefined, what: string): void {
    if (isGranted) return;
    const reason = `The route table does not grant ${what} to ${this.#spec.name}`;
    this.#onRefusal?.(reason);
    throw new Error(reason);
  }
}
