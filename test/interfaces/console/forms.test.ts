import { LIMITS } from '../../../lib/domain/limits.ts';
import { OWNER_TEXTS } from '../../../lib/features/reports/texts/index.ts';
import { textsOf } from '../../../lib/interfaces/console/offers/words.ts';
import { CONSOLE_TEXTS } from '../../../lib/interfaces/console/texts/index.ts';
import { expectRefused, MARKUP, typedOn } from '../refused-form.ts';
import { HOME, linkOn, newGuest, StaffClient, startConsole } from './staff-client.ts';

const TAKEN = { phone: '+46701740605', email: 'taken@example.com' };
const LONG_NAME = 'x'.repeat(LIMITS.nameLength + 1);
const LONG_REASON = 'x'.repeat(LIMITS.noteLength + 1);

let deployment, guest, holder;
beforeAll(async () => {
  deployment = await startConsole({ console: { edits: true } });
  holder = await newGuest(deployment, TAKEN);
  guest = await newGuest(deployment, { cents: 20_000, firstName: 'Turnip', card: 'CARD1234' });
});

describe.each(['en', 'sv'])('a refused form in the console, in %s', (language) => {
  const texts = CONSOLE_TEXTS[language];
  const { contact, adjust, receipt, reason } = texts;
  const { reports, members } = OWNER_TEXTS[language];
  const { fields: offer } = textsOf({ language });
  const name = `Manager ${language}`;
  let manager;
  beforeAll(async () => {
    manager = await StaffClient.as(deployment, name, 'manager');
    manager.headers = { 'accept-language': language };
  });

  test.each([
    [
      'details',
      { phone: '070', email: MARKUP, card: 'CARD9999', firstName: 'Åsa', lastName: LONG_NAME, user: 'x' },
      {
        phone: contact.badPhone,
        email: contact.badEmail,
        lastName: contact.longName(LIMITS.nameLength),
        user: contact.badUser,
      },
    ],
    [
      'adjust',
      { direction: 'take', points: MARKUP, reason: '' },
      { points: adjust.badPoints(LIMITS.points), reason: reason.missing },
    ],
    [
      'receipt',
      { amount: '1,000', at: '2026-02-30T12:00', receipt: '', purchase: MARKUP },
      {
        amount: receipt.badAmount('SEK', '125.00'),
        at: receipt.badTime,
        receipt: receipt.badNumber(60),
        purchase: receipt.badPurchase,
      },
    ],
    ['suspend', { reason: LONG_REASON }, { reason: reason.tooLong(LIMITS.noteLength) }],
    ['reinstate', { reason: LONG_REASON }, { reason: reason.tooLong(LIMITS.noteLength) }],
    ['news', {}, { marketing: texts.news.choose }],
    ['unlink', {}, { contact: contact.choose }],
    ['connect', { code: MARKUP }, { code: texts.connect.badCode }],
  ])("a member's %s names every wrong field and keeps the rest", async (path, typed, wrong) => {
    expectRefused(await manager.submit(`${guest.path}/${path}`, typed), { typed, wrong });
  });

  test.each([
    [
      'sign-up',
      { phone: '070', email: MARKUP, firstName: 'Åsa', marketing: 'yes' },
      { phone: contact.badPhone, email: contact.badEmail, agrees: texts.signUp.needsConsent },
    ],
    ['staff', { name: '' }, { name: texts.staff.badName(LIMITS.nameLength), role: texts.staff.chooseRole }],
    ['staff', { name, role: 'manager' }, { name: texts.staff.nameTaken }],
    [
      'offers/reward',
      { title: MARKUP, cost: 'lots', discount: 'percent', percent: '101', stock: '-1', noCode: 'yes' },
      { cost: offer.cost.wrong, percent: offer.percent.wrong, stock: offer.stock.wrong },
    ],
    [
      'offers/reward',
      { title: 'Cake', cost: 'lots', from: '2026-05-02', until: '2026-05-01' },
      { cost: offer.cost.wrong, until: offer.until.wrong },
    ],
    [
      'offers/promotion',
      { name: '', gives: 'bonus', bonus: MARKUP, opens: '15:00', closes: '17:00', firstPurchase: 'yes' },
      { name: offer.name.wrong, bonus: offer.bonus.wrong },
    ],
  ])('/%s names every wrong field and keeps the rest', async (path, typed, wrong) => {
    expectRefused(await manager.submit(`${HOME}/${path}`, typed), { typed, wrong });
  });

  test.each([
    ['report', { from: '2026-02-30', until: MARKUP }, { from: reports.badDate, until: reports.badDate }],
    ['figures', { from: '2026-03-02', until: '2026-03-01' }, { from: reports.backwards }],
  ])('the dates of /%s come back marked', async (path, typed, wrong) => {
    expectRefused(await manager.get(`${HOME}/${path}?${new URLSearchParams(typed)}`), { typed, wrong });
  });

  test('a filter that is not on offer is marked, and the others stay chosen', async () => {
    const page = await manager.get(`${HOME}/member-list?linked=no&consent=maybe`);
    expectRefused(page, { typed: { linked: 'no' }, wrong: { consent: members.badFilter } });
  });

  test('a search that finds nobody, and a mistyped erasure, keep their text', async () => {
    const nothing = texts.search.nothing(deployment.config.programs[0].name);
    expectRefused(await manager.search(MARKUP), { typed: { q: MARKUP }, wrong: { q: nothing } });
    const typed = { other: MARKUP };
    expectRefused(await manager.post(`${guest.path}/merge`, typed), {
      typed,
      wrong: { other: texts.merge.noOther },
    });
    expectRefused(await manager.submit(`${guest.path}/erase`, { confirmation: MARKUP }), {
      typed: { confirmation: MARKUP },
      wrong: { confirmation: texts.erase.mistyped(guest.number) },
    });
  });

  test('the ledger names both contacts that another member holds', async () => {
    const wrong = { phone: contact.taken.phone(holder.number), email: contact.taken.email(holder.number) };
    const typed = { ...TAKEN, firstName: MARKUP };
    expectRefused(await manager.submit(`${guest.path}/details`, typed), { typed, wrong });
    const agreed = { ...typed, agrees: 'yes' };
    expectRefused(await manager.submit(`${HOME}/sign-up`, agreed), { typed: agreed, wrong });
  });

  test('the ledger refuses more points than the balance, and a refund above the purchase', async () => {
    const typed = { direction: 'take', points: '400', reason: MARKUP };
    expectRefused(await manager.submit(`${guest.path}/adjust`, typed), {
      typed,
      wrong: { points: adjust.overBalance(400, 300) },
    });
    const refund = linkOn(await manager.get(guest.path), '/refund');
    expectRefused(await manager.submit(refund, { amount: '200,01' }), {
      typed: { amount: '200,01' },
      wrong: { amount: texts.refund.tooMuch },
    });
  });

  test('a refusal that is about no one field is in the summary', async () => {
    const send = await manager.form(`${(await newGuest(deployment)).path}/adjust`);
    await send({ direction: 'add', points: '1', reason: 'First' });
    const typed = { direction: 'add', points: '2', reason: MARKUP };
    expectRefused(await send(typed), { typed, summary: texts.trouble.reused });
  });

  test('going back from a confirmation changes nothing and keeps what was typed', async () => {
    const typed = { direction: 'add', points: '90000', reason: MARKUP };
    const asked = await manager.submit(`${guest.path}/adjust`, typed);
    expect(typedOn(await manager.formOn(asked)({ confirmed: 'no' }))).toMatchObject(typed);
    expect(await guest.balance()).toBe(300);
  });

  test('a wrong key is marked, and is not put back', async () => {
    const visitor = Object.assign(new StaffClient(deployment), { headers: manager.headers });
    const page = await visitor.post('/console/sign-in', { key: 'secret-guess' });
    expectRefused(page, { status: 401, wrong: { key: texts.entrance.wrongKey } });
    expect(page.text).not.toContain('secret-guess');
  });
});
