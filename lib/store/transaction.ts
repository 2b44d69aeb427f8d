import { randomUUID } from 'node:crypto';
import { Refusal } from '../domain/refusal.ts';
import type { Action } from './connection.ts';
import { Contended } from './faults.ts';
import { Reader } from './reader.ts';
import { FORMAT_VERSION, keyOf, keyText, parseItem, toItem, type Item, type Key, type Slot } from './slot.ts';
import { withUnknownFields } from './unknown-fields.ts';

const MAX_ACTIONS = 100;

type Counters<T> = Partial<Record<keyof T & string, number>>;

interface Addition {
  key: Key;
  amounts: Record<string, number>;
  ceilings: Record<string, number>;
}

/**
 * One attempt at an operation. Writes are held back and committed together, on condition that every item
 * the attempt read is still as it was, and that every item it writes unread does not exist. So a decision
 * is only ever stored if what it rested on still holds.
 */
export class Transaction extends Reader {
  readonly #rev = randomUUID().slice(-12);
  readonly #reliedOn = new Map<string, Key>();
  /** No item means a delete. */
  readonly #writes = new Map<string, { key: Key; item?: Item }>();
  readonly #additions = new Map<string, Addition>();

  /** Sees this transaction's own puts and deletes. */
  override async get<T extends object>(slot: Slot<T>): Promise<T | undefined> {
    const value = await this.peek(slot);
    this.#reliedOn.set(keyText(slot), slot);
    return value;
  }

  /** A read that the commit does not depend on. Sees this transaction's own additions too. */
  async peek<T extends object>(slot: Slot<T>): Promise<T | undefined> {
    let item = this.#writes.has(keyText(slot)) ? this.itemAt(slot) : await this.fetch(slot);
    for (const [field, amount] of Object.entries(this.#additions.get(keyText(slot))?.amounts ?? {})) {
      item = {
        pk: slot.pk,
        sk: slot.sk,
        v: FORMAT_VERSION,
        ...item,
        [field]: Number(item?.[field] ?? 0) + amount,
      };
    }
    return item && parseItem(slot.schema, item);
  }

  /** The item as this attempt last read or wrote it, with the fields that its schema does not know. */
  itemAt(key: Key): Item | undefined {
    const written = this.#writes.get(keyText(key));
    return written ? written.item : this.fetched.get(keyText(key));
  }

  /** Keeps what a later release stored in the items that this one `succeeds`: by default, the one it replaces. */
  put<T extends object>(slot: Slot<T>, value: T, succeeds = [this.itemAt(slot)]): void {
    let item = toItem(slot, value, this.#rev);
    for (const earlier of succeeds) if (earlier) item = withUnknownFields(item, earlier, slot.schema);
    this.#writes.set(keyText(slot), { key: slot, item });
  }

  /** For a key drawn at random. If it is taken, even by an item this attempt has read, the attempt is run again. */
  claim<T extends object>(slot: Slot<T>, value: T): void {
    const key = keyText(slot);
    if (this.fetched.get(key) ?? this.#writes.get(key)) throw new Contended('A random key was taken');
    this.put(slot, value);
  }

  /** Read the item first: like any write, this is conditional on what was read. */
  delete(key: Key): void {
    this.#writes.set(keyText(key), { key });
  }

  /** Adds to shared counters without depending on their value, only on the sums staying under `ceilings`. */
  add<T extends object>(slot: Slot<T>, amounts: Counters<T>, ceilings: Counters<T> = {}): void {
    const addition = this.#additions.get(keyText(slot)) ?? { key: slot, amounts: {}, ceilings: {} };
    for (const [field, amount] of Object.entries(amounts)) {
      addition.amounts[field] = (addition.amounts[field] ?? 0) + Number(amount);
    }
    Object.assign(addition.ceilings, ceilings);
    this.#additions.set(keyText(slot), addition);
  }

  discardWrites(): void {
    this.#writes.clear();
    this.#additions.clear();
  }

  async commit(): Promise<void> {
    if (this.#writes.size + this.#additions.size === 0) return this.confirmReads();
    const TableName = this.connection.tableName;
    const onlyRead = [...this.#reliedOn].filter(([text]) => !this.#writes.has(text));
    const actions: Action[] = [
      ...[...this.#writes.values()].map(({ key, item }) =>
        item
          ? { Put: { TableName, Item: item, ...this.#unchanged(key) } }
          : { Delete: { TableName, Key: keyOf(key), ...this.#unchanged(key) } },
      ),
      ...onlyRead.map(([, key]) => ({
        ConditionCheck: { TableName, Key: keyOf(key), ...this.#unchanged(key) },
      })),
      ...[...this.#additions.values()].map((addition) => ({
        Update: { TableName, ...this.#added(addition) },
      })),
    ];
    if (actions.length > MAX_ACTIONS) {
      throw new Refusal(
        'LIMIT_EXCEEDED',
        `This would touch over ${MAX_ACTIONS} records at once; do it in parts`,
      );
    }
    await this.connection.write(actions);
  }

  /**
   * For an answer that writes nothing, such as a refusal. A batched read can show the member after a
   * duplicate's commit and the stored answer before it; if a transactional read agrees, it was one moment's truth.
   */
  async confirmReads(): Promise<void> {
    const keys = [...this.#reliedOn.values()];
    if (keys.length > 1 && (await this.hasChanged(keys)))
      throw new Contended('An item changed while it was being read');
  }

  #unchanged(key: Key) {
    const read = this.fetched.get(keyText(key));
    if (!read) return { ConditionExpression: 'attribute_not_exists(pk)' };
    return {
      ConditionExpression: 'rev = :rev',
      ExpressionAttributeValues: { ':rev': read.rev },
    };
  }

  #added({ key, amounts, ceilings }: Addition) {
    const fields = Object.keys(amounts);
    const values: Record<string, unknown> = { ':v': FORMAT_VERSION, ':rev': this.#rev };
    for (const field of fields) values[`:${field}`] = amounts[field];
    const conditions = Object.entries(ceilings).map(([field, ceiling]) => {
      values[`:${field}Room`] = ceiling - (amounts[field] ?? 0);
      return `(attribute_not_exists(#${field}) OR #${field} <= :${field}Room)`;
    });
    return {
      Key: keyOf(key),
      UpdateExpression: `SET v = :v, rev = :rev ADD ${fields.map((field) => `#${field} :${field}`).join(', ')}`,
      ConditionExpression: conditions.join(' AND ') || undefined,
      ExpressionAttributeNames: Object.fromEntries(fields.map((field) => [`#${field}`, field])),
      ExpressionAttributeValues: values,
    };
  }
}
