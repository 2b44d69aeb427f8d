import { BatchWriteItemCommand } from '@aws-sdk/client-dynamodb';
import { marshall } from '@aws-sdk/util-dynamodb';
import { parseDay } from '../../../lib/domain/calendar.ts';
import { byNumber } from '../../../lib/domain/members/identifiers.ts';
import { newMember } from '../../../lib/domain/members/member.ts';
import { figures } from '../../../lib/features/reports/figures.ts';
import { lapsedRegulars, topGuests } from '../../../lib/features/reports/guests.ts';
import { report } from '../../../lib/features/reports/report.ts';
import { actsOf } from '../../../lib/features/reports/staff-activity.ts';
import { StillCounting } from '../../../lib/mechanisms/counting.ts';
import { entrySlot } from '../../../lib/store/entries.ts';
import { identityRecordsOf } from '../../../lib/store/members.ts';
import { toItem } from '../../../lib/store/slot.ts';
import { Deployment } from '../../support/deployment.ts';
import { PROGRAM } from '../../support/settings.ts';
import { merge } from '../../support/guests.ts';

const DAY = 86_400_000;
const START = Date.parse('2025-01-01T12:00:00Z');
const [GUESTS, VISITS] = [130, 8];
const range = { from: parseDay('2015-01-01'), until: parseDay('2026-03-02'), by: 'month' };
const working = { rate: { points: 1, perCents: 100 }, promotions: [], forAmount: 0, forItems: 0, capped: 0 };
/** All in one shard. */
const numberOf = (guest) => 320_000 + 32 * guest;

/** A member and their purchases as stored. Booking this many through a till would take too long. */
function itemsOf(number, times, amountCents, actor) {
  const blank = newMember({ id: `guest-${number}`, number, programId: PROGRAM, joinedVia: 'test' }, times[0]);
  const member = { ...blank, entries: times.length, lastEntryAt: times.at(-1) };
  const entries = times.map((at, index) => ({
    ...{ programId: PROGRAM, memberId: member.id, memberNumber: number, seq: index + 1, at },
    ...{ points: 0, earned: 0, balanceAfter: 0, source: 'console', actor },
    detail: {
      kind: 'purchase',
      purchase: { source: 'receipt', id: `${number}-${index}` },
      amountCents,
      items: {},
      purchasedAt: at,
      working,
    },
  }));
  return [
    ...identityRecordsOf(member).map(({ slot, value }) => toItem(slot, value, 'seeded')),
    ...entries.map((entry) => toItem(entrySlot(entry), entry, 'seeded')),
  ];
}

async function untilCounted(attempt) {
  for (let attempts = 1; attempts < 50; attempts++) {
    const result = await attempt().catch((error) =>
      error instanceof StillCounting ? undefined : Promise.reject(error),
    );
    if (result) return { result, attempts };
  }
  throw new Error('The count never ended');
}

async function allPages(read) {
  const pages = [await read()];
  while (pages.at(-1).next) pages.push(await read(pages.at(-1).next));
  return pages;
}

let deployment;
beforeAll(async () => {
  deployment = await Deployment.start();
  const weekly = Array.from({ length: VISITS }, (_, week) => START + 7 * week * DAY);
  const items = [
    ...Array.from({ length: GUESTS }, (_, guest) =>
      itemsOf(numberOf(guest), weekly, 100 + guest, guest < 9 ? 'Desk' : undefined),
    ).flat(),
    // Once a month for nine years: more months than one transaction could change.
    ...itemsOf(
      320_001,
      Array.from({ length: 108 }, (_, month) => Date.UTC(2016, month, 15)),
      1,
    ),
  ];
  const client = deployment.newClient();
  while (items.length > 0) {
    const puts = items
      .splice(0, 25)
      .map((item) => ({ PutRequest: { Item: marshall(item, { removeUndefinedValues: true }) } }));
    await client.send(new BatchWriteItemCommand({ RequestItems: { [deployment.tableName]: puts } }));
  }
  await merge(
    deployment.ledger,
    { programId: PROGRAM, source: 'test' },
    { from: byNumber(320_001), into: byNumber(numberOf(0)) },
  );
  deployment.now += DAY;
});

test('a first count goes on from where each attempt stopped', async () => {
  const { ledger } = deployment;
  const { result, attempts } = await untilCounted(() => figures(ledger, PROGRAM, range, { budgetMs: 0 }));
  expect(attempts).toBeGreaterThan(10);
  // Everyone's first visit is no repeat, but for the guest who turned out to have come for years.
  expect(result.total).toMatchObject({
    visits: GUESTS * VISITS + 108,
    repeatVisits: GUESTS * (VISITS - 1) + 108,
  });

  const points = await untilCounted(() => report(ledger, PROGRAM, range, { budgetMs: 0 }));
  expect(points).toMatchObject({ attempts: 2, result: { total: { activeMembers: GUESTS + 1 } } });
});

test('the top guests are the top of them all', async () => {
  const top = await topGuests(deployment.ledger, PROGRAM, '2025');
  expect(top.map(({ member }) => member.number)).toEqual(
    Array.from({ length: 20 }, (_, place) => numberOf(GUESTS - 1 - place)),
  );
});

test("the pages of regulars, and of a person's acts, hold each once", async () => {
  const { ledger } = deployment;
  const lapsed = (await allPages((cursor) => lapsedRegulars(ledger, PROGRAM, { cursor }))).flatMap(
    ({ regulars }) => regulars,
  );
  expect(lapsed.map(({ member }) => member.number)).toEqual(
    Array.from({ length: GUESTS }, (_, place) => numberOf(GUESTS - 1 - place)),
  );
  const acts = (await allPages((cursor) => actsOf(ledger, PROGRAM, 'desk', { cursor }))).flatMap(
    (page) => page.acts,
  );
  expect(acts).toHaveLength(9 * VISITS);
  expect(new Set(acts.map(({ entry }) => entry.detail.purchase.id)).size).toBe(9 * VISITS);
});
