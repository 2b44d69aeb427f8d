import { byUser } from '../../../lib/domain/members/identifiers.ts';
import { attachTabGuest } from '../../../lib/interfaces/karma-events/operations/tab-guest.ts';
import { PROGRAM } from '../../support/settings.ts';
import { enterReceipt } from '../../support/guests.ts';
import { HOME, linkOn, missAward, newGuest, StaffClient, startConsole, TEST_ORIGIN } from './staff-client.ts';

const REVIEW = `${HOME}/review`;

let deployment, manager, guest;
beforeEach(async () => {
  deployment = await startConsole();
  guest = await newGuest(deployment, { firstName: 'Turnip', lastName: 'Testguest' });
  manager = await StaffClient.as(deployment, 'Office', 'manager');
});

const fileReceipt = () =>
  enterReceipt(
    deployment.ledger,
    { programId: PROGRAM, source: 'console', actor: 'Bar', requestId: 'first' },
    { member: byUser(guest.userId), number: 'K-7', amountCents: 30_000 },
    { maxCents: 0, maxDays: 0 },
  );

async function suggestMerge() {
  const email = 'rowan@example.com';
  await newGuest(deployment, { email, firstName: 'Rowan' });
  const tab = { userId: guest.userId, email: { kind: 'email', value: email } };
  await attachTabGuest(deployment.ledger, TEST_ORIGIN, tab);
}

const miss = () => missAward(deployment, guest, 71);

test.each([
  ['receipts/approve', fileReceipt, /Turnip Testguest · Receipt K-7 · SEK 300 The receipt earned 300/],
  ['receipts/dismiss', fileReceipt, /Turnip Testguest · Receipt K-7 · SEK 300 Dismissed/],
  ['71/approve', miss, /Turnip Testguest · paid SEK 300, today 13:00 .* 300 points for purchase 71/],
  ['71/dismiss', miss, /Turnip Testguest · paid SEK 300, today 13:00 Dismissed .* purchase 71/],
  ['merges/dismiss', suggestMerge, /Turnip Testguest, Rowan · Suggested merge Dismissed/],
])('the notice after %s names the guest and the thing, once', async (decision, file, notice) => {
  await file();
  const decide = await manager.form(REVIEW, decision);
  const requests = [];
  const send = manager.send.bind(manager);
  manager.send = (...request) => {
    requests.push(Buffer.from(manager.cookies.get('tillpoints_done') ?? '', 'base64url').toString());
    return send(...request);
  };
  expect((await decide()).words).toMatch(notice);
  expect(requests.join()).toContain(REVIEW);
  expect(requests.join()).not.toMatch(/Turnip|Rowan/);
  expect((await manager.get(REVIEW)).words).not.toContain('Turnip');
});

test('a refused decision names the guest and the thing too', async () => {
  await fileReceipt();
  const page = await manager.get(REVIEW);
  await manager.formOn(page, 'receipts/dismiss')();
  const refused = await manager.formOn(page, 'receipts/approve')();
  expect(refused.status).toBe(422);
  expect(refused.words).toContain('Turnip Testguest · Receipt K-7 · SEK 300: This was dismissed');
});

test('the notice keeps the place of its row, on a later page too', async () => {
  for (let id = 1; id <= 23; id++)
    await missAward(deployment, guest, id, { purchasedAt: deployment.now + id });
  const second = await manager.get(linkOn(await manager.get(REVIEW), 'missed='));
  const { words } = await manager.formOn(second, '/22/dismiss')();
  expect(words).toMatch(/Purchase 21,.*Dismissed the missed award for purchase 22.*Purchase 23,/);
  expect(words).not.toContain('Purchase 20,');
});
