// A deployment that uses nothing new can go back to a9a66a1: that release can read all that it writes.
import * as z from 'zod';
import { losses } from './exchanges.ts';
import { runLaterTraffic } from './later-traffic.ts';
import { recorded } from './record.ts';
import { runTraffic } from './traffic.ts';

const schemas = recorded('schemas', 'a9a66a1');
const release = recorded('table', 'a9a66a1');

// That release counts an entry of a kind that it does not know, but cannot explain it. In JSON Schema that last
// choice would let any entry pass, so it is left out.
const { detail } = schemas.items.find(({ keys }) => keys.includes('ENTRY')).schema.properties;
detail.anyOf.pop();

const kinds = schemas.items.map(({ keys, schema }) => ({
  keys: new RegExp(keys),
  schema: z.fromJSONSchema(schema),
}));
const summarySchema = z.fromJSONSchema(schemas.summary[0]);

/** What that release expects to find in each of its lists. */
const LISTED = {
  JOURNAL: ({ sk, summary }) => sk.startsWith('ENTRY#') && summarySchema.safeParse(summary).success,
  MEMBERS: ({ is }) => is === 'member',
  CODES: ({ sk }) => sk === 'REDEMPTION',
  MISSED: ({ sk }) => sk === 'MISSED',
  SUGGESTED: ({ sk }) => sk === 'SUGGESTION',
  REFUNDED: ({ sk }) => sk === 'REFUNDED',
  RECEIPTS: ({ sk }) => sk === 'PAPER',
  OVERUSED: ({ sk }) => sk === 'OVERUSE',
  OUTBOX: ({ sk }) => sk === 'PERSONAL#OUTBOX',
  ASKED: ({ sk }) => sk === 'PERSONAL#ASKED-VISITS',
  ENDING: ({ pk }) => pk.includes('#PHONE#'),
  'DISMISSED-BY': ({ summary }) => typeof summary?.list === 'string' && Number.isInteger(summary.at),
};

/** Its counts and its jobs' places. It starts these afresh if they are missing, so today's code need not write them. */
const BOOKKEEPING = /TOTALS|ACTIVITY|SWEEP|FOLLOWER|ENDINGS|RECONCILE/;

const kindOf = ({ pk, sk }) => kinds.find(({ keys }) => keys.test(`${pk} ${sk}`));

/** Why that release would fail on an item. One that lies where it never looks does it no harm. */
function faultsOf(item) {
  const issues = kindOf(item)?.schema.safeParse(item).error?.issues ?? [];
  const faults = issues.map(({ path, message }) => `${path.join('.')}: ${message}`);
  if (item.v !== 1) faults.push(`v: ${item.v}`);
  if (typeof item.rev !== 'string') faults.push('no rev');
  if (LISTED[item.listPk?.split('#')[1]]?.(item) === false) faults.push(`does not belong in ${item.listPk}`);
  return faults.map((fault) => `${item.pk} ${item.sk} ${fault}`);
}

/** Every version of every item, with the step that wrote it. */
const written = new Map();
beforeAll(async () => {
  const scene = await runTraffic(async (step, deployment) => {
    for (const item of await deployment.items()) {
      const version = `${item.pk} ${item.sk} ${item.rev}`;
      if (!written.has(version)) written.set(version, { step, item });
    }
  });
  await runLaterTraffic(scene);
});

test('every item that every interface writes fits the schemas of a9a66a1', () => {
  const faults = [...written.values()].flatMap(({ step, item }) =>
    faultsOf(item).map((fault) => `${step}: ${fault}`),
  );
  expect(faults).toEqual([]);
});

test('the traffic wrote every kind of record and of entry that a9a66a1 knows', () => {
  const items = [...written.values()].map(({ item }) => item);
  const seen = new Set(items.map(kindOf));
  expect(
    kinds.filter((kind) => !seen.has(kind) && !BOOKKEEPING.test(kind.keys.source)).map(({ keys }) => keys),
  ).toEqual([]);
  expect(new Set(items.flatMap((item) => item.detail?.kind ?? []))).toEqual(
    new Set(detail.anyOf[1].oneOf.map(({ properties }) => properties.kind.const)),
  );
});

test('each stored answer holds every field that a9a66a1 would answer a replay from', () => {
  const shapeOf = (value) =>
    typeof value === 'object' && value !== null
      ? Object.fromEntries(Object.entries(value).map(([key, part]) => [key, shapeOf(part)]))
      : { $any: typeof value };
  const answers = [...written.values()].filter(({ item }) => item.sk === 'RECEIPT');
  const isAnswered = ({ step, outcome }) =>
    answers.some((today) => today.step === step && losses(shapeOf(outcome), today.item.outcome).length === 0);
  expect(release.outcomes.filter((outcome) => !isAnswered(outcome))).toEqual([]);
});

describe('the check', () => {
  const find = (matches) => release.items.find(matches);
  const entry = find(({ detail }) => detail?.kind === 'adjustment');
  const member = find(({ is }) => is === 'member');

  test("passes that release's own table, a new field and a new kind of item", () => {
    const newKind = { pk: '42#BOOKING#1', sk: 'BOOKING', v: 1, rev: 'a' };
    expect([...release.items, { ...member, nickname: 'Bo' }, newKind].flatMap(faultsOf)).toEqual([]);
  });

  test.each([
    ['a new kind of entry', { ...entry, detail: { kind: 'lottery' } }],
    ['a new state', { ...find(({ sk }) => sk === 'REDEMPTION'), state: 'held' }],
    ['a new doubt', { ...find(({ sk }) => sk === 'MISSED'), doubts: ['weather'] }],
    ['a lost field', { ...member, stamps: undefined }],
    ['a fraction', { ...member, balance: 0.5 }],
    ['a higher format', { ...member, v: 2 }],
    ['a new item among the staff', { pk: 'STAFF', sk: 'SETTINGS', v: 1, rev: 'a' }],
    ['a new item on a list for review', { ...member, listPk: '42#RECEIPTS#0' }],
    ['a new item in the journal', { ...entry, sk: 'HOLD' }],
  ])('fails on %s', (_, item) => {
    expect(faultsOf(item)).not.toEqual([]);
  });
});
