// format-1.json is a table as format 1 wrote it, with the requests that filled it. Never regenerate it.
import { readFileSync } from 'node:fs';
import { PutItemCommand } from '@aws-sdk/client-dynamodb';
import { marshall } from '@aws-sdk/util-dynamodb';
import { startStaffSession } from '../../lib/access/staff/sessions.ts';
import { parseDay } from '../../lib/domain/calendar.ts';
import { importMember } from '../../lib/features/import/import-member.ts';
import { MISSED_AWARDS } from '../../lib/features/recovery/missed-awards.ts';
import { report } from '../../lib/features/reports/report.ts';
import { searchByName } from '../../lib/features/search/search-members.ts';
import { audit } from '../../lib/ledger/audit/audit.ts';
import { useCode } from '../../lib/ledger/rewards/redemptions.ts';
import { approveItem } from '../../lib/mechanisms/review/decide.ts';
import { books, request } from '../support/books.ts';
import { Deployment } from '../support/deployment.ts';
import { PROGRAM } from '../support/settings.ts';
import { toastTill } from '../support/toast-till.ts';

const { settings, requests, items } = JSON.parse(
  readFileSync(new URL('format-1.json', import.meta.url), 'utf8'),
);

let deployment, ledger, karma;

beforeEach(async () => {
  deployment = (await Deployment.start(settings)).at('2026-09-03T12:00:00Z');
  ({ ledger, karma } = deployment);
  const client = deployment.newClient();
  for (const item of items)
    await client.send(new PutItemCommand({ TableName: deployment.tableName, Item: marshall(item) }));
});

test('opens whole', async () => {
  expect(await audit(ledger)).toEqual({ members: 3, entries: 19, points: 1945, differences: [] });
  expect(await karma.account(2)).toMatchObject({
    currentBalance: 1870,
    lifetimeEarned: 6735,
    tierName: 'Gold',
  });
  expect(await karma.lookup('phone', '0701740605')).toMatchObject({ userId: 1 });
  expect(await searchByName(ledger, PROGRAM, 'one', 5)).toMatchObject([{ number: 866431 }]);
  expect((await karma.rewards()).rewards[2].stockRemaining).toBe(19);
  expect(await books(deployment).entries(1)).toContainEqual(expect.objectContaining({ note: 'A cold soup' }));
  const year = { from: parseDay('2026-01-01'), until: parseDay('2026-09-03'), by: 'month' };
  expect((await report(ledger, PROGRAM, year)).total).toMatchObject({ closing: 1945 });
  expect(await startStaffSession(ledger, 'staff-key', 1000)).toMatchObject({ staff: { role: 'manager' } });
});

test('its requests are still replays', async () => {
  const stored = await deployment.items();
  for (const { url, answer, ...options } of requests) {
    expect((await deployment.request('POST', url, options)).body).toEqual(answer);
  }
  expect(await books(deployment).refund(1, 2, 1000, 'slip-1')).toMatchObject({ replayed: true });
  expect(
    await importMember(ledger, request(), { identifiers: [{ kind: 'card', value: 'OLD1' }], points: 75 }),
  ).toBe('present');
  expect(await deployment.items()).toEqual(stored);
});

test('what it holds can still be refunded, used, reversed and approved', async () => {
  expect(await books(deployment).refund(1, 1)).toMatchObject({ points: 0, alreadyExpired: 315 });
  expect(await useCode(ledger, request(), { code: 'EHXW-9PNE-YYK4' })).toMatchObject({
    title: "Chef's table",
  });
  await toastTill(deployment).reverse('C1', 'e1258481-4c91-478f-8d5b-1ecfe439aa76');
  expect(await approveItem(MISSED_AWARDS, ledger, request(), 4)).toMatchObject({ points: 15, balance: 1705 });
  expect(await karma.enroll(3)).toMatchObject({ pointsAwarded: 0 });
  expect(await karma.award(3, 1000, { purchaseId: 3 })).toMatchObject({ pointsAwarded: 0 });
  await books(deployment).expectBalanced();
});
