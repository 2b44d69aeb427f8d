import { addStaff } from '../../../lib/access/staff/keys.ts';
import { newStaffKey } from '../../../lib/access/staff/roles.ts';
import { byUser } from '../../../lib/domain/members/identifiers.ts';
import { recoverAward } from '../../../lib/interfaces/karma-events/operations/recover-award.ts';
import { getMember } from '../../../lib/ledger/members/find-member.ts';
import { history } from '../../../lib/ledger/members/history.ts';
import { updateProfile } from '../../../lib/ledger/members/profile.ts';
import { Deployment } from '../../support/deployment.ts';
import { PROGRAM } from '../../support/settings.ts';

export const HOME = `/console/${PROGRAM}`;
export const TEST_ORIGIN = { programId: PROGRAM, source: 'test' };

export const startConsole = (changes = {}) => Deployment.start({ console: {}, ...changes });

export async function keyFor(deployment, name, role, programId) {
  const key = newStaffKey(deployment.ledger.random);
  await addStaff(deployment.ledger, { name, role, programId, key, addedBy: 'test' });
  return key;
}

const unescaped = (markup) => markup.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));

/** What a reader of the page sees, on one line. */
function wordsIn(markup = '') {
  const tags = /<(head|style)\b.*?<\/\1>|<[^>]*>/gs;
  return unescaped(markup.replace(tags, ' ')).replace(/\s+/g, ' ');
}

/** The first link on the page whose address holds `part`. */
export function linkOn({ text }, part) {
  const addresses = [...text.matchAll(/href="([^"]*)"/g)].map(([, href]) => unescaped(href));
  return addresses.find((href) => href.includes(part)).replace(/#.*/, '');
}

export const twice = (send, fields) => Promise.all([send(fields), send(fields)]);

/** A browser without the rendering: it keeps cookies, follows redirects and fills in forms. */
export class StaffClient {
  cookies = new Map();
  headers = {};

  constructor(deployment) {
    this.deployment = deployment;
  }

  static async as(deployment, name, role, programId) {
    const client = new StaffClient(deployment);
    client.key = await keyFor(deployment, name, role, programId);
    await client.send('POST', '/console/sign-in', { key: client.key });
    return client;
  }

  /** One request, with no redirect followed. */
  async send(method, url, fields, headers = {}) {
    const response = await this.deployment.request(method, url, {
      headers: {
        cookie: [...this.cookies].map((pair) => pair.join('=')).join('; '),
        'content-type': 'application/x-www-form-urlencoded',
        ...this.headers,
        ...headers,
      },
      body: fields && new URLSearchParams(fields).toString(),
    });
    for (const cookie of response.cookies ?? []) {
      const [name, value] = cookie.split(';')[0].split('=');
      if (value) this.cookies.set(name, value);
      else this.cookies.delete(name);
    }
    return { ...response, url, words: wordsIn(response.text) };
  }

  async follow(response) {
    return response.status === 303 ? this.get(response.headers.location) : response;
  }

  async get(url) {
    return this.follow(await this.send('GET', url));
  }

  async post(url, fields = {}) {
    return this.follow(await this.send('POST', url, fields));
  }

  search(q) {
    return this.post(`${HOME}/search`, { q });
  }

  /** The form on `page` whose action ends in `ending`. Calling the result sends it, any number of times. */
  formOn(page, ending = '') {
    const forms = [...page.text.matchAll(/<form[^>]*action="([^"]*)".*?<\/form>/gs)];
    const [markup, action] = forms.find(([form, to]) => form.includes('requestId') && to.endsWith(ending));
    const inputs = markup.matchAll(/type="hidden" name="([^"]*)" value="([^"]*)"/g);
    const hidden = Object.fromEntries([...inputs].map(([, name, value]) => [name, unescaped(value)]));
    return (fields = {}) => this.post(action, { ...hidden, ...fields });
  }

  async form(url, ending) {
    return this.formOn(await this.get(url), ending);
  }

  /** Types a link code on a member's page, and agrees to what is then shown. */
  async connect(memberPath, code) {
    return this.formOn(await this.submit(`${memberPath}/connect`, { code }), '/connect')();
  }

  async submit(url, fields) {
    return (await this.form(url))(fields);
  }
}

let lastUserId = 0;

/** A member who joined at the till with 100 points, and then spent `cents`. */
export async function newGuest(deployment, { cents = 0, phone, email, card, ...name } = {}) {
  const userId = ++lastUserId;
  const purchaseId = 5_000 + userId;
  await deployment.karma.enroll(userId);
  if (cents > 0) await deployment.karma.award(userId, cents, { purchaseId });
  const identifiers = Object.entries({ phone, email, card }).flatMap(([kind, value]) =>
    value ? { kind, value } : [],
  );
  const { id, number } = await updateProfile(deployment.ledger, TEST_ORIGIN, byUser(userId), {
    identifiers,
    ...name,
  });
  const member = () =>
    getMember(deployment.ledger, PROGRAM, { kind: 'id', value: id }, { includeErased: true });
  return {
    userId,
    purchaseId,
    number,
    path: `${HOME}/members/${number}`,
    member,
    balance: async () => (await member()).balance,
    entries: async () => (await history(deployment.ledger, await member(), { limit: 100 })).entries,
  };
}

export function missAward(deployment, { userId }, purchaseId, fields = {}) {
  const paid = { userId, purchaseId, amountCents: 30_000, purchasedAt: deployment.now };
  const found = { ...paid, isAmountExact: true, items: {}, doubts: [], ...fields };
  return recoverAward(deployment.ledger, TEST_ORIGIN, found, { mode: 'report' });
}
