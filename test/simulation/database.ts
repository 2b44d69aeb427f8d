import {
  BatchGetCommand,
  GetCommand,
  QueryCommand,
  ScanCommand,
  TransactGetCommand,
  TransactWriteCommand,
} from '@aws-sdk/lib-dynamodb';
import { marshall, unmarshall } from '@aws-sdk/util-dynamodb';
import { localClient } from '../../infra/local/table.ts';
import { documentsOf } from '../../lib/store/client.ts';
import { LAYOUT } from '../../lib/store/layout.ts';
import { conflict } from '../support/faults.ts';

const COMMANDS = {
  BatchGetItem: BatchGetCommand,
  GetItem: GetCommand,
  Query: QueryCommand,
  Scan: ScanCommand,
  TransactGetItems: TransactGetCommand,
  TransactWriteItems: TransactWriteCommand,
};

const keyText = ({ pk, sk }) => `${pk} ${sk}`;

const keysIn = ({ TransactItems }) =>
  TransactItems.flatMap(Object.values).map(({ Item, Key }) => keyText(Item ?? Key));

/** As the table would give it back. */
const stored = (item) => unmarshall(marshall(item, { removeUndefinedValues: true }));

/**
 * DynamoDB Local, and what it does not do by itself: a lagging replica, and commits that become visible item by
 * item. Both are answered from a log of its commits.
 */
export class Database {
  /** Reads by key are most of the calls, and the log answers them far sooner. Every commit's conditions check it. */
  readsKeysFromLog = true;
  /** Queries too, for a world whose jobs ask every shard. */
  readsQueriesFromLog = false;
  #client;
  #documents;
  #scheduler;
  /** For each commit, the items it left by key; none for a delete. */
  #commits = [];
  #latest = new Map();
  /** By key: the item as it was `before` a commit that does not show there `until` later. */
  #delayed = new Map();

  constructor(endpoint, scheduler) {
    // A client of its own, because a write has to be able to outlive its caller's abort signal.
    this.#client = localClient(endpoint);
    this.#documents = documentsOf(this.#client);
    this.#scheduler = scheduler;
  }

  send(command, input) {
    return this.#scheduler.outside(this.#documents.send(new COMMANDS[command](input)));
  }

  /** Returns the items written. Each shows after its own `delayOf(item)` milliseconds. */
  async commit(input, delayOf = () => 0) {
    this.#requireSettled(input);
    await this.send('TransactWriteItems', input);
    const changes = new Map();
    for (const { Put, Delete, Update } of input.TransactItems) {
      if (Put) changes.set(keyText(Put.Item), stored(Put.Item));
      if (Delete) changes.set(keyText(Delete.Key), undefined);
      if (!Update) continue;
      const { TableName, Key } = Update;
      changes.set(keyText(Key), (await this.send('GetItem', { TableName, Key, ConsistentRead: true })).Item);
    }
    for (const [key, item] of changes) {
      this.#delayed.set(key, { before: this.#latest.get(key), until: this.#scheduler.now + delayOf(item) });
      this.#latest.set(key, item);
    }
    this.#commits.push(changes);
    return [...changes.values()].filter(Boolean);
  }

  /** A strongly consistent read. Only a transactional one that `isIsolated` keeps clear of a commit under way. */
  async read(command, input, isIsolated = true) {
    if (command === 'TransactGetItems' && isIsolated) this.#requireSettled(input);
    const visible = (key) => (this.#isUnderWay(key) ? this.#delayed.get(key).before : this.#latest.get(key));
    if (this.readsKeysFromLog && command.includes('Get')) return byKeys(command, input, visible);
    if (this.readsQueriesFromLog && command === 'Query')
      return pageOf([...this.#latest.values()].filter(Boolean), input);
    if (![...this.#delayed.keys()].some((key) => this.#isUnderWay(key))) return this.send(command, input);
    return pageOf(
      [...this.#latest.keys()].flatMap((key) => visible(key) ?? []),
      input,
    );
  }

  /** Answers a read without the last `lag` commits. */
  readStale(command, input, lag) {
    const items = new Map(this.#commits.slice(0, -lag).flatMap((changes) => [...changes]));
    if (command === 'BatchGetItem') return byKeys(command, input, (key) => items.get(key));
    return pageOf([...items.values()].filter(Boolean), input);
  }

  #isUnderWay(key) {
    return this.#delayed.get(key)?.until > this.#scheduler.now;
  }

  #requireSettled(input) {
    const codes = keysIn(input).map((key) => (this.#isUnderWay(key) ? 'TransactionConflict' : 'None'));
    if (codes.includes('TransactionConflict')) throw conflict(codes);
  }

  close() {
    this.#client.destroy();
  }
}

function byKeys(command, input, itemAt) {
  if (command === 'TransactGetItems')
    return { Responses: keysIn(input).map((key) => ({ Item: itemAt(key) })) };
  const [[table, { Keys }]] = Object.entries(input.RequestItems);
  return { Responses: { [table]: Keys.flatMap((key) => itemAt(keyText(key)) ?? []) } };
}

/** A Query, or with no key condition a Scan. */
function pageOf(items, input) {
  const { ExpressionAttributeValues: range, ExclusiveStartKey: after, IndexName, Limit = Infinity } = input;
  const { partitionKey, sortKey } = IndexName ? LAYOUT.index : LAYOUT;
  const keys = ['pk', 'sk', partitionKey, sortKey];
  const only = (fields, item) => Object.fromEntries(Object.entries(item).filter(([f]) => fields.includes(f)));
  const position = (item) => `${item[sortKey]}\0${keyText(item)}`;
  const direction = input.ScanIndexForward === false ? -1 : 1;
  const compare = (a, b) =>
    direction * (Number(position(a) > position(b)) - Number(position(a) < position(b)));
  const isInRange = (item) =>
    item[partitionKey] === range[':pk'] && item[sortKey] >= range[':from'] && item[sortKey] <= range[':to'];

  const page = items
    .filter((item) => (!range || isInRange(item)) && (!after || compare(item, after) > 0))
    .sort(compare)
    .slice(0, Limit);
  return {
    Items: IndexName ? page.map((item) => only([...keys, ...LAYOUT.index.projected], item)) : page,
    LastEvaluatedKey: page.length === Limit ? only(keys, page.at(-1)) : undefined,
  };
}
