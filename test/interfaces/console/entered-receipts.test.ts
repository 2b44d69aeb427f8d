import { byUser } from '../../../lib/domain/members/identifiers.ts';
import { cli } from '../../support/cli.ts';
import { enterReceipt, merge } from '../../support/guests.ts';
import { HOME, linkOn, newGuest, StaffClient, startConsole, TEST_ORIGIN, twice } from './staff-client.ts';

let deployment, manager, cashier, guest;
beforeEach(async () => {
  deployment = await startConsole();
  guest = await newGuest(deployment, { cents: 45_000 });
  manager = await StaffClient.as(deployment, 'Office', 'manager');
  cashier = await StaffClient.as(deployment, 'Anna', 'cashier');
});

const yesterday = () => `${new Date(deployment.now - 86_400_000).toISOString().slice(0, 10)} 12:00`;
const typed = (receipt, amount) => ({ receipt, amount: String(amount), at: yesterday() });
const enter = (receipt, amount, by = cashier) => by.submit(`${guest.path}/receipt`, typed(receipt, amount));
const decide = async (how) => (await manager.form(`${HOME}/review`, `receipts/${how}`))();

async function activityOf(name) {
  const { text } = await manager.get(`${HOME}/staff`);
  const link = text.match(/<a [^>]*activity.*?<\/a/gs).find((markup) => markup.includes(name));
  return manager.get(linkOn({ text: link }, 'activity'));
}
const receiptsOf = async (name) =>
  (await cli(deployment, 'report', 'staff', name, '--json'))
    .json()
    .acts.flatMap(({ receipt }) => receipt ?? []);

describe("a person's activity", () => {
  test('has every receipt that they entered, and what became of it', async () => {
    await enter('A1', 9001);
    await decide('approve');
    await enter('A2', 9002);
    await decide('dismiss');
    await twice(await cashier.form(`${guest.path}/receipt`), typed('A3', 9003));
    await enter('A4', 40);
    await cashier.submit(`${guest.path}/receipt`, { ...typed('A5', 450), purchase: guest.purchaseId });

    const { words } = await activityOf('Anna');
    expect(words).toMatch(/receipt A1, for SEK 9,001 Approved by Office · today [\d:]+ · 9,001 points/);
    expect(words).toContain('receipt A2, for SEK 9,002 Dismissed by Office');
    expect(words).toContain('receipt A3, for SEK 9,003 Waits for a manager');
    expect(words).toContain('Purchase of SEK 40');
    expect(words).toContain('receipt A5, for SEK 450 Had already earned');
    expect(words.match(/Entered receipt/g)).toHaveLength(4);
    expect((await activityOf('Office')).words).not.toContain('Entered receipt');
  });

  test('keeps each dismissal of a number that is entered again, by them or by someone else', async () => {
    for (const amount of [9001, 9002]) {
      await enter('B1', amount);
      await decide('dismiss');
    }
    await enter('B1', 9003, await StaffClient.as(deployment, 'Bo', 'cashier'));
    await decide('approve');
    expect((await receiptsOf('Anna')).sort((a, b) => a.amountCents - b.amountCents)).toMatchObject([
      { amountCents: 900_100, outcome: 'dismissed', decidedBy: 'Office' },
      { amountCents: 900_200, outcome: 'dismissed', decidedBy: 'Office' },
    ]);
    expect(await receiptsOf('Bo')).toMatchObject([{ outcome: 'approved', decidedBy: 'Office' }]);
  });

  test("does not say that an erased member's receipt waits", async () => {
    await enter('C1', 9001);
    await manager.submit(`${guest.path}/erase`, { confirmation: guest.number });
    expect((await activityOf('Anna')).words).toContain('Lapsed, because the member was erased');
  });

  test('has each receipt on exactly one page', async () => {
    for (let n = 1; n <= 33; n++) {
      const request = { ...TEST_ORIGIN, source: 'console', actor: 'Anna', requestId: `r${n}` };
      const receipt = { member: byUser(guest.userId), number: `D${n}`, amountCents: 900_000 + n };
      await enterReceipt(deployment.ledger, request, receipt, { maxCents: 100, maxDays: 7 });
    }
    const first = await activityOf('Anna');
    const second = await manager.get(linkOn(first, 'cursor='));
    const numbers = [first, second].map(({ words }) => words.match(/receipt D\d+/g));
    expect(numbers.map(({ length }) => length)).toEqual([30, 3]);
    expect(new Set(numbers.flat()).size).toBe(33);
  });
});

describe("a member's page", () => {
  async function adjust(times) {
    const fields = { direction: 'add', points: '1', reason: 'Cold soup' };
    for (let n = 0; n < times; n++)
      await manager.send('POST', `${guest.path}/adjust`, { ...fields, requestId: `soup-${n}` });
    await manager.get(guest.path);
  }
  const callsBy = async (staff) => (await deployment.callsDuring(() => staff.get(guest.path))).length;

  test.each([2, 6, 110])('shows a cashier a purchase once, with %i entries after it', async (times) => {
    await adjust(times);
    await enter('E1', 9001);
    const { words } = await cashier.get(guest.path);
    expect(words.match(/Purchase of SEK 450/g)).toHaveLength(1);
    expect(words).not.toContain('Cold soup');
    expect(await callsBy(cashier)).toBeLessThanOrEqual(12);
    expect(await callsBy(manager)).toBeLessThanOrEqual(12);
  });

  test('shows a purchase that is out of sight with its refund', async () => {
    await manager.submit(linkOn(await manager.get(guest.path), 'refund'), { amount: '450' });
    await adjust(6);
    expect((await cashier.get(guest.path)).words).toMatch(/Earlier purchases.*Refund.*Purchase of SEK 450/);
  });

  test('shows the purchases and the waiting receipts of a member who was merged in', async () => {
    await enter('F1', 9001);
    const other = await newGuest(deployment, { email: 'maja@example.com' });
    await merge(deployment.ledger, TEST_ORIGIN, { from: byUser(guest.userId), into: byUser(other.userId) });
    guest = other;
    await adjust(30);
    expect((await cashier.get(guest.path)).words).toMatch(/Receipt F1.*Purchase of SEK 450/);
    for (const staff of [cashier, manager]) expect(await callsBy(staff)).toBeLessThanOrEqual(12);
  });

  test("shows both roles the member's own receipts for as long as they wait", async () => {
    await enter('G1', 9001);
    const stranger = await newGuest(deployment);
    for (const staff of [cashier, manager]) {
      expect((await staff.get(guest.path)).words).toMatch(/wait for a manager.*Receipt G1 · SEK 9,001/);
      expect((await staff.get(stranger.path)).words).not.toContain('G1');
    }
    await decide('dismiss');
    expect((await cashier.get(guest.path)).words).not.toContain('G1');
  });
});
