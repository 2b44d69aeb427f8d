// The parts of later-traffic.ts in which guests use their cards, and things come up for review.
import { HOME, StaffClient } from '../interfaces/console/staff-client.ts';
import { codeSentTo } from '../support/mailbox.ts';
import { cartOf, voucherTill } from '../support/voucher-till.ts';
import { LINK, VOUCHER } from './later-settings.ts';
import { catchUp, MINUTE } from './open.ts';
import { rowsToReview } from './review.ts';

export async function joinOnCard({ deployment, step }, name) {
  const [browser, email] = [new StaffClient(deployment), `${name.toLowerCase()}@example.com`];
  await step('an emailed code', () => browser.post('/card/code', { email }));
  await step('a sign-in', () =>
    browser.post('/card/sign-in', { email, code: codeSentTo(deployment, email) }),
  );
  const ticked = { terms: 'yes', privacy: 'yes', marketing: 'yes' };
  await step('joining', () => browser.post('/card/join', { name, ...ticked }));
  return browser;
}

export async function onTheCard(scene) {
  const { step, held } = scene;
  for (const name of ['Rut', 'Sam', 'Tove', 'Ulf', 'Vera']) held[name] = await joinOnCard(scene, name);
  await step('a birthday', () => held.Rut.post('/card/details', { lastName: 'Rask', month: '3', day: '9' }));
  await step('a language', () => held.Sam.post('/card/language', { language: 'sv' }));
}

/** The id of the visit that a card asks "Was this you?" about. */
export const askedOn = async (card) => /name="id" value="([^"]*)"/.exec((await card.get('/card')).text)[1];

export async function linking({ tabs, step, run, karma, held }) {
  const connect = async (card, userId) => {
    const { generatedCode: code } = await step('a link code', () => karma.redeem(userId, LINK));
    await step('a link code typed', () => card.post('/card/connect', { code }));
  };
  await step(
    'a wrong link code',
    async () => void (await held.Rut.post('/card/connect', { code: 'LINK-33333-33333' })),
  );
  await connect(held.Rut, 15);
  // A till's member with a card of its own may be somebody else, so a manager decides.
  await run('members', 'link', '--user', 16, '--card', 'C16');
  await connect(held.Sam, 16);

  for (const [name, userId, answer] of [
    ['Tove', 17, 'yes'],
    ['Ulf', 18, 'no'],
    ['Vera', 19],
  ]) {
    const seated = tabs.seat(userId, { userEmail: `${name.toLowerCase()}@example.com` });
    const { tabId } = seated.data;
    const paid = tabs.pay(userId, 8_000, { id: 100 + userId, tabId }, { tabId });
    await step('an award on a tab', () => paid.award());
    await step('a held email', () => tabs.deliver(seated, paid.event));
    const id = await askedOn(held[name]);
    if (answer) await step(`a ${answer} to a visit`, () => held[name].post('/card/visit', { id, answer }));
  }
}

export const CART = cartOf([1, 9_000]);

export async function withVouchers({ deployment, step, run, karma, held }) {
  const till = voucherTill(deployment);
  const checkout = async () => {
    const { generatedCode: code } = await step('a voucher', () => karma.redeem(11, VOUCHER));
    return { code, ...(await step('a hold', () => till.checkout(code, CART))) };
  };
  held.committed = await checkout();
  await step('a commit', () => held.committed.commit());
  held.reactivated = await checkout();
  await step('a commit', () => held.reactivated.commit());
  await step('a reactivate', () => held.reactivated.reactivate());
  held.overused = [await checkout(), await checkout()];
  for (const { code, commit } of held.overused) {
    await run('codes', 'release', code);
    await run('codes', 'use', code);
    await step('a late commit', () => commit());
  }
}

/** Leaves each of the six lists with something open, something dismissed and, where it can be, something approved. */
export async function toReview({ deployment, tabs, step, run, karma, held }) {
  const numberOf = async (user) => (await run('members', 'show', '--user', user)).memberNumber;
  const receipts = `${HOME}/members/${await numberOf(20)}/receipt`;
  for (const [index, receipt] of ['R2', 'R3', 'R4'].entries()) {
    const fields = { receipt, amount: String(1_100 + index), at: `2026-10-0${index + 1}T09:00` };
    await step('a receipt that waits', () => held.Olle.submit(receipts, fields));
  }
  const byHand = { receipt: 'R5', amount: '75', at: '2026-10-04T12:00' };
  await step('a receipt', async () =>
    held.Olle.submit(`${HOME}/members/${await numberOf(21)}/receipt`, byHand),
  );

  await run(
    'purchases',
    'add',
    ...'--user 16 --amount-cents 900 --receipt R6 --purchase 36 --at 2026-10-04T11:00'.split(' '),
  );

  const missed = [201, 202, 203].map((id) => tabs.pay(22, id * 100, { id }));
  // The receipt above may be for this one.
  missed.push(tabs.pay(21, 7_500, { id: 204 }));
  // Half of an item that has a bonus, on a split bill.
  missed.push(tabs.pay(18, 5_000, { id: 205, lines: [{ item: 4711, units: 0.5, cents: 5_000 }] }));
  await step('missed awards', () => tabs.deliver(...missed.map(({ event }) => event)));

  for (const id of [211, 212, 213]) {
    const paid = tabs.pay(23, id * 100, { id });
    await step('an award that will be refunded', () => paid.award());
    paid.refund(id === 212 ? undefined : 5_000);
  }
  const early = [221, 222].map((id) => tabs.pay(24, id * 100, { id }));
  for (const paid of early) paid.refund(4_000);
  await run('karma', 'reconcile', '--from', '2026-10-04', '--to', '2026-10-04');
  await step('an award after its refund', () => early[0].award());

  for (const [userId, card] of [
    [25, 'NEW1'],
    [26, 'NEW2'],
  ]) {
    const { emails } = await run('members', 'show', '--card', card);
    await step('a held email', () => tabs.deliver(tabs.seat(userId, { userEmail: emails[0] })));
  }
  for (let id = 231; id <= 234; id++)
    await step('one of many visits', () => karma.award(27, 1_000, { purchaseId: id }));

  deployment.now += 2 * MINUTE;
  await step('the jobs', () => catchUp(deployment));
  const decisions = [
    ['receipts/approve', 'R2'],
    ['receipts/dismiss', 'R3'],
    ['missed/201/approve', ''],
    ['missed/202/dismiss', ''],
    ['refunds/211/approve', ''],
    ['refunds/212/dismiss', ''],
    ['merges/dismiss', 'Hugo'],
    ['overused/dismiss', held.overused[0].body.transactionId],
    ['unusual/dismiss', 'owner'],
  ];
  const rows = await rowsToReview(held.Nora);
  for (const [path, words] of decisions) {
    const row = rows.find((row) => row.text.includes(path) && row.words.includes(words));
    if (!row)
      throw new Error(`Nothing waits for ${path} among: ${rows.map(({ words }) => words).join('\n')}`);
    await step(`the console's ${path}`, () => held.Nora.formOn(row, path)());
  }
  const { suggestions } = await run('karma', 'merges', 'list');
  await run(
    'karma',
    'merges',
    'approve',
    suggestions.find((one) => JSON.stringify(one).includes('greta')).id,
  );
}
