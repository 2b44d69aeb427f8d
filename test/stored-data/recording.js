// What the recorders share. It runs inside a checkout of the release that is being recorded.
import { writeFileSync } from 'node:fs';
import * as z from 'zod';
import { commonTo, exchange } from './exchanges.ts';
import { commandFlags, configKeys, configSchema, packageNames, stackNames } from './surface.ts';

/** One line for each element of a list, so that a search finds one. */
export function save(release, name, record) {
  const text = (value) =>
    Array.isArray(value)
      ? `[\n${value.map((element) => JSON.stringify(element)).join(',\n')}\n]`
      : typeof value === 'object'
        ? `{\n${Object.entries(value)
            .map(([key, part]) => `${JSON.stringify(key)}: ${text(part)}`)
            .join(',\n')}\n}`
        : JSON.stringify(value);
  writeFileSync(new URL(`${release}-${name}.json`, import.meta.url), `${text(record)}\n`);
}

/** The requests that `use` would send to a deployment. */
export async function requestsOf(use) {
  const requests = [];
  await use({
    request: async (method, url, options) => (requests.push({ method, url, ...options }), { status: 200 }),
  });
  return requests;
}

export const commands = (...lines) => lines.map((line) => ({ args: line.split(' ') }));

export function page({ cookies }, url, shows, fields) {
  const cookie = [...cookies].map((pair) => pair.join('=')).join('; ');
  const headers = { cookie, 'content-type': 'application/x-www-form-urlencoded' };
  return {
    method: fields ? 'POST' : 'GET',
    url,
    headers,
    body: fields && String(new URLSearchParams(fields)),
    shows,
  };
}

/** Keeps what each receipt would answer a replay from, with the step that wrote it. */
export function outcomeKeeper(itemsBefore = []) {
  const [outcomes, seen] = [[], new Set(itemsBefore.map(({ pk }) => pk))];
  const keepOutcomes = async (step, deployment) => {
    for (const { pk, sk, outcome } of await deployment.items()) {
      if (sk === 'RECEIPT' && !seen.has(pk)) outcomes.push({ step, outcome });
      seen.add(pk);
    }
  };
  return { outcomes, keepOutcomes };
}

/** Keeps the requests to some URLs, and every form that carries a request id. */
export function requestKeeper(urls) {
  const replays = [];
  const keepRequests = (deployment) => {
    const send = deployment.request.bind(deployment);
    deployment.request = (method, url, options) => {
      if (urls.test(url) || /requestId=/.test(options.body)) replays.push({ method, url, ...options });
      return send(method, url, options);
    };
  };
  return { replays, keepRequests };
}

/** What `observe` finds on both of two fresh copies of the table. */
export const observedTwice = async (openCopy, observe) =>
  commonTo(await observe(await openCopy()), await observe(await openCopy()));

/** Sends the requests in order, and gives each its `answer`. */
export async function addAnswers(requests, openCopy) {
  const answers = await observedTwice(openCopy, async (deployment) => {
    const answers = [];
    for (const request of requests) answers.push(await exchange(deployment, request));
    return answers;
  });
  requests.forEach((request, index) => (request.answer = answers[index]));
}

/** All that some of the release's modules export. */
export const exportsOf = async (files) =>
  Object.assign({}, ...(await Promise.all(files.map((file) => import(`../../lib/${file}.ts`)))));

/** Each pattern is matched against "pk sk", and covers all that the release's reads and queries reach. */
export function slotsSince01(store) {
  return {
    '^\\d+#(USER|ID|CARD|PHONE|EMAIL)#.* IDENTITY$': store.identitySlotAt(''),
    '^\\d+#ID#\\w+ ENTRY#': store.entrySlot({}),
    '^\\d+#ID#\\w+ LAPSED$': store.lapsedSlot(),
    '^\\d+#ID#\\w+ PERSONAL#NOTE#': store.noteSlot({}),
    '^\\d+#ID#\\w+ PERSONAL#TAB-EMAIL#': store.tabEmailSlot(),
    '^\\d+#RECEIPT#\\S+ RECEIPT$': store.receiptSlot(),
    '^\\d+#PURCHASE#\\S+ PURCHASE$': store.purchaseSlot(1, {}),
    '^\\d+#REDEMPTION#\\d+ REDEMPTION$': store.redemptionSlot(),
    '^\\d+#CODE#\\S+ CODE$': store.codeSlot(),
    '^\\d+#STOCK#\\d+ STOCK$': store.stockSlot(),
    '^\\d+#NAME#': store.nameRecordsOf({ firstName: 'Ann', programId: 1 })[0].slot,
    '^\\d+#TOTALS#': { schema: store.monthTotalsSchema },
    '^\\d+#IMPORTED#\\S+ IMPORTED$': store.importMarkSlot(1, {}),
    '^\\d+#CHECK#\\S+ ACCRUAL$': store.accrualSlot({}),
    '^\\d+#CHECK#\\S+ REWARDS$': store.rewardUsesSlot({}),
    '^\\d+#MISSED#\\d+ MISSED$': store.missedAwardSlot(),
    '^\\d+#SUGGESTION#\\S+ SUGGESTION$': store.suggestionSlot(),
    '^KARMA-EVENT#\\S+ EVENT$': store.eventSlot(),
    '^\\d+#SIGNIN#\\S+ SIGNIN$': store.sentCodeSlot(),
    '^\\d+#SOURCE#\\S+ SOURCE$': store.sourceUseSlot(),
    '^\\d+#LINK#\\S+ LINK$': store.signInLinkSlot(),
    '^STAFF ': store.staffSlot(''),
    '^STAFF#KEY#\\S+ KEY$': store.staffKeySlot(),
    '^STAFF#SESSION#\\S+ SESSION$': store.staffSessionSlot(''),
  };
}

export function schemasOf(store, slots) {
  const asJson = (schema) => z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' });
  const items = Object.entries(slots).map(([keys, { schema }]) => ({ keys, schema: asJson(schema) }));
  return { items, summary: [asJson(store.entrySummarySchema)] };
}

export const surfaceWith = async (stacks) => ({
  flags: await commandFlags(),
  config: configKeys(configSchema()),
  package: packageNames(),
  stacks: await stackNames(stacks),
});
