import { setTimeout as sleep } from 'node:timers/promises';
import * as z from 'zod/mini';
import type { Instant } from '../../domain/calendar.ts';
import type { Runtime } from '../../platform/runtime/runtime.ts';
import { waitAskedBy } from './rate-limit.ts';
import {
  purchasePageSchema,
  purchaseReplySchema,
  tabSchema,
  type KarmaPurchase,
  type Tab,
} from './schemas.ts';
import { KARMA_API_SECRET, settingsOf } from './settings.ts';

/** Karma allows 1,000. Half of that keeps a page of long bills well inside the size limit. */
const PAGE_SIZE = 500;
const MAX_REPLY_BYTES = 32 * 1024 * 1024;
const BACKOFF_MS = 200;

/** Karma's API gave no usable answer. The message never quotes a reply, which can hold guests' details. */
export class KarmaApiError extends Error {
  override readonly name = 'KarmaApiError';
  readonly status: number | undefined;

  /** No status means no whole reply. */
  constructor(message: string, status?: number) {
    super(message);
    this.status = status;
  }

  /** Karma did not take the query, as a server may for a parameter it does not know. */
  get isBadQuery(): boolean {
    return this.status === 400 || this.status === 422;
  }

  get isPassing(): boolean {
    return this.status === undefined || this.status === 408 || this.status === 429 || this.status >= 500;
  }
}

export interface RetryPolicy {
  attempts: number;
  /** For one attempt, body included. */
  timeoutMs: number;
  /** A rate limit that lasts longer fails the call, and every call until it is over, without asking Karma. */
  maxWaitMs: number;
  wait?: (ms: number) => Promise<unknown>;
  /** Runs before each call, with what Karma last said is left of the hour's limit. It may throw to stop the work. */
  beforeCall?: (callsLeft: number | undefined) => void;
}

/** Purchases made at a location from `start` to `end`. */
export interface Span {
  locationId: number;
  start: Instant;
  end: Instant;
}

/** The January edition knows none of these, so check what comes back. */
export interface Filters {
  userId?: number;
  minRefundedAmount?: number;
  maxRefundedAmount?: number;
}

const queryOf = ({ locationId, start, end }: Span, filters: Filters) => ({
  locationId,
  startDate: new Date(start).toISOString(),
  endDate: new Date(end).toISOString(),
  ...filters,
});

/** Karma's read API. */
export class KarmaApi {
  readonly #runtime: Runtime;
  readonly #retries: Required<RetryPolicy>;
  #notBefore: Instant = 0;
  #callsLeft: number | undefined;
  #takesCursors = true;

  constructor(runtime: Runtime, retries: RetryPolicy) {
    this.#runtime = runtime;
    this.#retries = { wait: sleep, beforeCall: () => undefined, ...retries };
  }

  /** Undefined for a tab that Karma no longer has, as after two tabs are merged. */
  async tab(tabId: string): Promise<Tab | undefined> {
    try {
      return await this.#get(`tabs/${tabId}`, {}, tabSchema);
    } catch (error) {
      if (error instanceof KarmaApiError && error.status === 404) return undefined;
      throw error;
    }
  }

  async purchaseByIntent(intentId: string, locationId: number): Promise<KarmaPurchase> {
    return (await this.#get(`purchases/by-intent/${intentId}`, { locationId }, purchaseReplySchema)).purchase;
  }

  /** Whether the list holds anything at all, in one small call. */
  async hasPurchases(span: Span, filters: Filters): Promise<boolean> {
    const query = { ...queryOf(span, filters), page: 1, limit: 1 };
    return (await this.#get('purchases', query, purchasePageSchema)).purchases.length > 0;
  }

  /** Every page. A short page does not end the list: Karma may give fewer than were asked for. */
  async purchases(span: Span, filters: Filters = {}): Promise<KarmaPurchase[]> {
    const found = new Map<number | string, KarmaPurchase>();
    let cursor: string | number | undefined;
    for (let page = 1; ;) {
      const query = {
        ...queryOf(span, filters),
        ...(cursor === undefined ? { page } : { cursor }),
        limit: PAGE_SIZE,
      };
      const reply = await this.#get('purchases', query, purchasePageSchema).catch((error: unknown) => {
        if (cursor !== undefined && error instanceof KarmaApiError && error.isBadQuery) return undefined;
        throw error;
      });
      const { purchases = [], pagination } = reply ?? {};
      const before = found.size;
      for (const purchase of purchases) found.set(purchase.id ?? JSON.stringify(purchase), purchase);
      const { hasMore, totalPages, nextCursor } = pagination ?? {};
      const goesOn = hasMore ?? (totalPages === undefined ? purchases.length > 0 : page < totalPages);
      if (reply && !goesOn) return [...found.values()];

      if (found.size > before) {
        page += 1;
        cursor = this.#takesCursors ? nextCursor : undefined;
      } else if (cursor !== undefined) {
        // The name of the cursor's parameter is unverified. The same page can still be had by its number.
        this.#takesCursors = false;
        cursor = undefined;
      } else {
        const list = `Karma's purchases at location ${span.locationId}`;
        throw new KarmaApiError(`Page ${page} of ${list} held nothing new`, 200);
      }
    }
  }

  async #get<T>(path: string, query: Record<string, string | number>, schema: z.ZodMiniType<T>): Promise<T> {
    const url = new URL(`${settingsOf(this.#runtime.config).apiUrl}/api/v1/${path}`);
    for (const [name, value] of Object.entries(query)) url.searchParams.set(name, String(value));
    for (let attempt = 1; ; attempt++) {
      this.#retries.beforeCall(this.#callsLeft);
      await this.#awaitTurn();
      try {
        const reply = z.safeParse(z.object({ data: z.unknown() }), await this.#call(url));
        const data = z.safeParse(schema, reply.data?.data);
        if (data.success) return data.data;
        throw new KarmaApiError(`Karma's reply to ${url.pathname} is not in the expected form`, 200);
      } catch (error) {
        if (!(error instanceof KarmaApiError && error.isPassing) || attempt >= this.#retries.attempts)
          throw error;
        await this.#retries.wait(BACKOFF_MS * 2 ** (attempt - 1) * (0.5 + Math.random() / 2));
      }
    }
  }

  async #awaitTurn(): Promise<void> {
    const waitMs = this.#notBefore - this.#runtime.ledger.now();
    if (waitMs > this.#retries.maxWaitMs) {
      throw new KarmaApiError(`Karma's rate limit is used up for another ${Math.ceil(waitMs / 1000)} s`, 429);
    }
    if (waitMs > 0) await this.#retries.wait(waitMs);
  }

  async #call(url: URL): Promise<unknown> {
    const { secrets, ledger } = this.#runtime;
    const { timeoutMs } = this.#retries;
    const headers = { 'x-api-key': await secrets.current(KARMA_API_SECRET), accept: 'application/json' };
    const signal = AbortSignal.timeout(timeoutMs);
    try {
      // A redirect would take the key to another host.
      const response = await fetch(url, { headers, signal, redirect: 'manual' });
      const waitMs = waitAskedBy(response, ledger.now());
      this.#notBefore = waitMs > 0 ? ledger.now() + waitMs : 0;
      const left = response.headers.get('x-ratelimit-remaining');
      this.#callsLeft = left ? Number(left) : undefined;
      if (response.ok) return await readJson(response);
      await response.body?.cancel();
      const hint = [401, 403].includes(response.status)
        ? `: check that the ${KARMA_API_SECRET} secret is a key that may read tabs and purchases`
        : '';
      throw new KarmaApiError(`Karma answered ${response.status} to ${url.pathname}${hint}`, response.status);
    } catch (error) {
      if (error instanceof KarmaApiError) throw error;
      const problem = signal.aborted ? `took over ${timeoutMs} ms` : 'could not be reached, or sent no JSON';
      throw new KarmaApiError(`Karma's API at ${url.origin} ${problem}`);
    }
  }
}

async function readJson({ body, status }: Response): Promise<unknown> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
    size += chunk.length;
    if (size > MAX_REPLY_BYTES)
      throw new KarmaApiError(`Karma's reply is over ${MAX_REPLY_BYTES / 1024 ** 2} MB`, status);
    chunks.push(chunk);
  }
  return JSON.parse(new TextDecoder().decode(Buffer.concat(chunks)));
}
