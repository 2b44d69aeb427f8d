import type { Connection, Cursor, Page, Range } from './connection.ts';
import { Contended } from './faults.ts';
import { keyText, parseItem, type Item, type Key, type Slot } from './slot.ts';

/** The reads of one attempt. Each item is fetched once, and as many as possible share a round trip. */
export class Reader {
  protected readonly connection: Connection;
  /** A key with no item maps to undefined. */
  protected readonly fetched = new Map<string, Item | undefined>();
  readonly #expected = new Map<string, Key>();

  constructor(connection: Connection) {
    this.connection = connection;
  }

  /** Has these keys ride along with the next read, which costs nothing if there is none. */
  expect(...keys: Key[]): void {
    for (const key of keys) this.#expected.set(keyText(key), key);
  }

  async get<T extends object>(slot: Slot<T>): Promise<T | undefined> {
    const item = await this.fetch(slot);
    return item && parseItem(slot.schema, item);
  }

  async getAll<T extends object>(slots: readonly Slot<T>[]): Promise<(T | undefined)[]> {
    this.expect(...slots);
    const values: (T | undefined)[] = [];
    for (const slot of slots) values.push(await this.get(slot));
    return values;
  }

  /** A second reader, for reads that no commit will depend on. */
  aside(): Reader {
    return new Reader(this.connection);
  }

  /** Up to `range.limit` items, which it must have: a request's work is bounded. */
  async query(range: Range & { limit: number }, after?: Cursor): Promise<Page> {
    const items: Item[] = [];
    let next = after;
    do {
      const page = await this.connection.query({ ...range, limit: range.limit - items.length }, next);
      items.push(...page.items);
      next = page.next;
    } while (next && items.length < range.limit);
    return { items, next };
  }

  /**
   * Whether any item has been written since it was first read. A second batched read could not tell: a commit
   * becomes visible item by item, so both reads can show the same half of it.
   */
  async hasChanged(keys: readonly Key[]): Promise<boolean> {
    const revs = await this.connection.settledRevs(keys);
    return keys.some((key, index) => revs[index] !== this.fetched.get(keyText(key))?.rev);
  }

  /** For an item that a query should have shown. If it is only late, the attempt is run again. */
  async requireSettled(key: Key): Promise<void> {
    const [rev] = await this.connection.settledRevs([key]);
    if (rev !== undefined) throw new Contended('An item was not yet visible');
  }

  protected async fetch(key: Key): Promise<Item | undefined> {
    if (!this.fetched.has(keyText(key))) {
      this.expect(key);
      const keys = [...this.#expected.values()].filter((wanted) => !this.fetched.has(keyText(wanted)));
      const items = await this.connection.get(keys);
      this.#expected.clear();
      for (const wanted of keys) this.fetched.set(keyText(wanted), undefined);
      for (const item of items) this.fetched.set(keyText(item), item);
    }
    return this.fetched.get(keyText(key));
  }
}
