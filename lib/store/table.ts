import type { DynamoDBDocumentClient } from '@aws-sdk/lib-dynamodb';
import { Backoff } from './backoff.ts';
import { Connection, type Cursor, type Page, type Range } from './connection.ts';
import { isPassing, Rehearsed, Unavailable } from './faults.ts';
import { REAL_PACING, type Pacing } from './pacing.ts';
import { Reader } from './reader.ts';
import type { Item } from './slot.ts';
import { Transaction } from './transaction.ts';

/** A call on a till's clock that takes this long is given up, leaving time to try again. */
const CALL_TIMEOUT_MS = 1_500;
/** With no deadline nobody is at a till: each step gets longer, but still ends. */
const UNHURRIED = { callTimeoutMs: 10_000, budgetMs: 30_000 };
/** Less than this is not worth starting an attempt in. */
const SHORTEST_ATTEMPT_MS = 25;

/** The one retry loop: jittered, under one deadline, and around whole attempts rather than single calls. */
export class Table {
  /** The clock that its deadline is on. */
  readonly pacing: Pacing;
  readonly #client: DynamoDBDocumentClient;
  readonly #name: string;
  #deadline: number | undefined;
  #isRehearsal = false;

  constructor(client: DynamoDBDocumentClient, name: string, pacing: Pacing = REAL_PACING) {
    this.#client = client;
    this.#name = name;
    this.pacing = pacing;
  }

  /** The same table, on which everything together must be done within `ms` from now. */
  within(ms: number): Table {
    const table = new Table(this.#client, this.#name, this.pacing);
    table.#deadline = this.pacing.now() + ms;
    table.#isRehearsal = this.#isRehearsal;
    return table;
  }

  /** Like `within`, but a transaction ends in `Rehearsed` where it would have committed. */
  rehearsal(ms: number): Table {
    const table = this.within(ms);
    table.#isRehearsal = true;
    return table;
  }

  read<T>(work: (reader: Reader) => Promise<T>): Promise<T> {
    return this.#retrying((connection) => work(new Reader(connection)));
  }

  /**
   * Runs `work` and commits what it wrote, all or nothing. It runs again after a conflict and after a lost
   * reply, so it must recognise its own earlier commit, by a stored answer or by the state it finds.
   */
  transact<T>(work: (transaction: Transaction) => Promise<T>): Promise<T> {
    return this.#retrying(async (connection) => {
      const transaction = new Transaction(connection);
      const result = await work(transaction).catch(async (error: unknown) => {
        // A refusal, or a broken assumption, may rest on reads from either side of another's commit.
        if (!isPassing(error)) await transaction.confirmReads();
        throw error;
      });
      if (this.#isRehearsal) throw new Rehearsed();
      await transaction.commit();
      return result;
    });
  }

  /** Streams a whole range. For jobs and the operator's command, not for a till's request. */
  async *queryAll(range: Range): AsyncGenerator<Item[]> {
    let next: Cursor | undefined;
    do {
      const page = await this.#retrying((connection) => connection.query(range, next));
      if (page.items.length > 0) yield page.items;
      next = page.next;
    } while (next);
  }

  /** One page of the whole table. For the audit and a restore, which must trust no index. */
  scan(limit: number, after?: Cursor): Promise<Page> {
    return this.#retrying((connection) => connection.scan(limit, after));
  }

  async #retrying<T>(attempt: (connection: Connection) => Promise<T>): Promise<T> {
    const pacing = this.pacing;
    const deadline = this.#deadline ?? pacing.now() + UNHURRIED.budgetMs;
    const callTimeoutMs = this.#deadline === undefined ? UNHURRIED.callTimeoutMs : CALL_TIMEOUT_MS;
    const timeLeft = () => deadline - pacing.now();
    const connection = new Connection(this.#client, this.#name, (abort) =>
      pacing.after(Math.max(1, Math.min(callTimeoutMs, timeLeft())), abort),
    );

    const backoff = new Backoff(pacing);
    try {
      for (let attempts = 1; ; attempts++) {
        const startedAt = pacing.now();
        try {
          return await attempt(connection);
        } catch (error) {
          if (!isPassing(error)) throw error;
          const roomMs = timeLeft() - SHORTEST_ATTEMPT_MS;
          if (roomMs <= 0)
            throw new Unavailable(`The table did not answer in time (${attempts} attempts)`, {
              cause: error,
            });
          await backoff.wait(error, pacing.now() - startedAt, roomMs);
        }
      }
    } finally {
      backoff.end();
    }
  }
}
