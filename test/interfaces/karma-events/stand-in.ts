import { createHmac, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { FOUND_REFUNDS } from '../../../lib/features/recovery/found-refunds.ts';
import { MISSED_AWARDS } from '../../../lib/features/recovery/missed-awards.ts';
import { listWaiting } from '../../../lib/mechanisms/review/list.ts';
import { closeAfterThisFile } from '../../support/cleanup.ts';
import { Deployment } from '../../support/deployment.ts';
import { KEY, PROGRAM } from '../../support/settings.ts';

export const STAFF = { programId: PROGRAM, source: 'console', actor: 'manager' };
export const REFUND_FILTERS = ['minRefundedAmount', 'maxRefundedAmount'];
export const sign = (body, secret = KEY) => createHmac('sha256', secret).update(body).digest('hex');

function januaryLine({ item, units = 1, cents }) {
  return { inventoryItemId: item, quantityCents: Math.round(units * 100), totalPriceCents: cents };
}

function juneLine({ item = null, units = 1, cents, type = 'product' }) {
  const quantityCents = Number.isInteger(units) ? null : Math.round(units * 100);
  const prices = { totalAmountCents: null, finalAmountCents: Math.round(cents / units) };
  return { originItemId: item, type, quantity: Math.ceil(units), quantityCents, ...prices };
}

/** Karma's read API on loopback. */
export class KarmaStandIn {
  tabs = new Map();
  /** By intent id. */
  purchases = new Map();
  requests = [];
  /** Each answers one request, ahead of the real answers: `{ status, headers, body }` or a function of the response. */
  script = [];
  pageSize = 1000;
  /** A purchase's `lines` are sent as this edition's `lineItems`. January's has page counts and no filters. */
  edition = 'june';
  /** Query parameters that June's server takes no notice of. */
  ignores = [];
  /** The total refunded, by purchase id. No reply shows it. */
  refunded = new Map();
  editPage = (page) => page;

  static async start() {
    const standIn = new KarmaStandIn();
    const server = createServer((request, response) => standIn.#serve(request, response));
    closeAfterThisFile(server);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    standIn.url = `http://127.0.0.1:${server.address().port}`;
    return standIn;
  }

  #serve(request, response) {
    const url = new URL(request.url, this.url);
    this.requests.push(url);
    const answer =
      this.script.shift() ?? (request.headers['x-api-key'] === KEY ? this.#answer(url) : { status: 401 });
    if (typeof answer === 'function') return answer(response);
    const { status = 200, headers, data, body } = answer;
    response.writeHead(status, headers);
    response.end(body ?? JSON.stringify(data ? { status: 'success', data } : { status: 'error', error: {} }));
  }

  #answer({ pathname, searchParams }) {
    const [, resource, id] =
      /^\/api\/v1\/(tabs|purchases\/by-intent|purchases)(?:\/(.+))?$/.exec(pathname) ?? [];
    const ignored = this.edition === 'june' ? this.ignores : ['cursor', 'userId', ...REFUND_FILTERS];
    const query = Object.fromEntries([...searchParams].filter(([name]) => !ignored.includes(name)));
    const isHere = (purchase) => String(purchase?.locationId) === query.locationId;
    if (resource === 'tabs' && this.tabs.has(id)) return { data: this.tabs.get(id) };
    if (resource === 'purchases/by-intent' && isHere(this.purchases.get(id))) {
      return { data: { purchase: this.#shown(this.purchases.get(id)) } };
    }
    if (resource !== 'purchases') return { status: 404 };
    return { data: this.editPage(this.#page([...this.purchases.values()].filter(isHere).reverse(), query)) };
  }

  #page(here, query) {
    const { minRefundedAmount = 0, maxRefundedAmount = Infinity } = query;
    const all = here.filter(({ id, userId, createdAt }) => {
      const refunded = this.refunded.get(id) ?? 0;
      return (
        (!createdAt || (createdAt >= query.startDate && createdAt <= query.endDate)) &&
        (query.userId === undefined || query.userId === String(userId)) &&
        refunded >= Number(minRefundedAmount) &&
        refunded <= Number(maxRefundedAmount)
      );
    });
    const [page, limit] = [Number(query.page ?? 1), Math.min(Number(query.limit), this.pageSize)];
    const first = query.cursor ? Number(atob(query.cursor)) : (page - 1) * limit;
    const hasMore = first + limit < all.length;
    const rest =
      this.edition === 'june'
        ? { hasMore, nextCursor: hasMore ? btoa(String(first + limit)) : null }
        : { total: all.length, totalPages: Math.ceil(all.length / limit) };
    const purchases = all.slice(first, first + limit).map((purchase) => this.#shown(purchase));
    return { purchases, pagination: { page, limit, ...rest } };
  }

  #shown({ lines, ...purchase }) {
    return { lineItems: lines?.map(this.edition === 'june' ? juneLine : januaryLine), ...purchase };
  }
}

/** A deployment whose Karma is a stand-in. `karmaEvents` adds to that section; the rest is as for `settings`. */
export async function withKarma(changes = {}) {
  const api = await KarmaStandIn.start();
  const pointed = ({ karmaEvents, ...rest }) => ({
    ...rest,
    karmaEvents: { ...karmaEvents, apiUrl: api.url },
  });
  const app = await Deployment.start(pointed(changes));
  const now = () => new Date(app.now).toISOString();
  let nextPurchaseId = 5001;

  const post = (event, headers) => {
    const body = typeof event === 'string' || Buffer.isBuffer(event) ? event : JSON.stringify(event);
    return app.request('POST', '/karma/events', {
      body,
      headers: headers ?? { 'X-Webhook-Signature': sign(body) },
    });
  };
  const envelope = (event, data) => ({ id: randomUUID(), event, resource: 'tab', timestamp: now(), data });

  return {
    api,
    app,
    post,
    envelope,
    redeploy: (next = {}) => app.redeploy(pointed(next)),
    missed: async (programId = PROGRAM) => (await listWaiting(MISSED_AWARDS, app.ledger, programId)).rows,
    refunds: async () => (await listWaiting(FOUND_REFUNDS, app.ledger, PROGRAM)).rows,

    /** Posts events, and lets their grace period pass. */
    async deliver(...events) {
      for (const event of events) expect((await post(event)).status).toBe(200);
      await app.deliverQueued();
    },

    /** A purchase that Karma knows of, the event that tells of it, and the award that the till would send. */
    pay(userId, amountCents, fields = {}, eventFields = {}) {
      const [purchaseIntentId, tabId] = [randomUUID(), randomUUID()];
      const lines = [{ item: 1, cents: amountCents }];
      const purchase = {
        ...{ id: nextPurchaseId++, locationId: 100, userId, amount: amountCents, currency: 'SEK' },
        ...{ status: 'confirmed', tabId, createdAt: now(), lines, ...fields },
      };
      api.purchases.set(purchaseIntentId, purchase);
      const { locationId, createdAt: completedAt } = purchase;
      const data = { tabId, purchaseIntentId, amountCents, locationId, completedAt, ...eventFields };
      return {
        id: purchase.id,
        purchase,
        event: envelope('tab.payment_completed', data),
        award: (more) => app.karma.award(userId, amountCents, { purchaseId: purchase.id, ...more }),
        refund: (cents = amountCents) =>
          api.refunded.set(purchase.id, (api.refunded.get(purchase.id) ?? 0) + cents),
      };
    },

    /** Puts a guest on a tab beside somebody else, and returns the event. */
    seat(userId, details, tabId = randomUUID()) {
      const tabMemberId = randomUUID();
      const other = {
        uuid: randomUUID(),
        userId: 999,
        userEmail: 'other@example.com',
        userName: 'Other Guest',
      };
      api.tabs.set(tabId, {
        locationId: 100,
        tabMembers: [other, { uuid: tabMemberId, userId, ...details }],
      });
      return envelope('tab.member_added', { tabId, tabMemberId, userId });
    },
  };
}
