import { issueLinkToken } from '../../../lib/access/guests/sign-in-links.ts';
import { byUser } from '../../../lib/domain/members/identifiers.ts';
import { cardHandler } from '../../../lib/interfaces/card/handler.ts';
import { findMember } from '../../../lib/ledger/members/find-member.ts';
import { updateProfile } from '../../../lib/ledger/members/profile.ts';
import { Deployment } from '../../support/deployment.ts';
import { codeSentTo } from '../../support/mailbox.ts';
import { POINTS_API, pointsClient } from '../../support/points-client.ts';
import { PROGRAM } from '../../support/settings.ts';
import { AGREED, guestBrowser, isCard } from './guest-browser.ts';

const SETTINGS = { card: { program: PROGRAM } };
const STAFF = { programId: PROGRAM, source: 'cli', actor: 'manager' };

let deployment;
let guests = 0;
beforeAll(async () => void (deployment = await Deployment.start(SETTINGS)));

const newEmail = () => `guest${++guests}@example.com`;
const byEmail = (value) => ({ kind: 'email', value });
const memberWith = (email) => findMember(deployment.ledger, PROGRAM, byEmail(email));

const mailsTo = (email) => deployment.mails.filter(({ to }) => to === email);
afterEach(() => void deployment.redeploy(SETTINGS));

describe('a button pressed twice', () => {
  test('sends one code, and counts one against the five of the hour', async () => {
    const [browser, email] = [guestBrowser(deployment), newEmail()];
    await Promise.all([browser.post('code', { email }), browser.post('code', { email })]);
    expect(mailsTo(email)).toHaveLength(1);
    const statuses = [];
    for (let more = 0; more < 5; more++) {
      deployment.now += 15_000;
      statuses.push((await browser.pressTwice('code', { email })).status);
    }
    expect([statuses, mailsTo(email).length]).toEqual([[200, 200, 200, 200, 429], 5]);
  });

  test('sends the code again if its email failed', async () => {
    const email = newEmail();
    const broken = cardHandler(deployment.runtime, { send: () => Promise.reject(new Error('No mail')) });
    const requestContext = { http: { method: 'POST', sourceIp: '127.0.0.1' } };
    const event = { rawPath: '/card/code', requestContext, body: `email=${email}` };
    expect((await broken(event, {})).statusCode).toBe(503);
    await guestBrowser(deployment).post('code', { email });
    expect(mailsTo(email)).toHaveLength(1);
  });

  test('signs in with a code, but not in another browser, much later, or after a sign-out', async () => {
    const [browser, other, email] = [guestBrowser(deployment), guestBrowser(deployment), newEmail()];
    await guestBrowser(deployment).join(email);
    await other.post('code', { email });
    await browser.post('code', { email });
    const fields = { email, code: codeSentTo(deployment, email) };
    expect(isCard(await browser.pressTwice('sign-in', fields))).toBe(true);
    expect((await other.post('sign-in', fields)).status).toBe(422);
    expect((await guestBrowser(deployment).post('sign-in', fields)).status).toBe(422);
    expect((await browser.post('sign-in', { email, code: 'wrong' })).status).toBe(422);
    deployment.now += 120_000;
    expect((await browser.post('sign-in', fields)).status).toBe(422);

    await browser.prove(email);
    await browser.post('sign-out');
    expect((await browser.post('sign-in', { email, code: codeSentTo(deployment, email) })).status).toBe(422);
  });

  test('signs in with a link, but not in another browser', async () => {
    await deployment.karma.enroll(1);
    const { token } = await issueLinkToken(
      deployment.ledger,
      { programId: PROGRAM, source: 'test' },
      await findMember(deployment.ledger, PROGRAM, byUser(1)),
      1,
    );
    const [browser, other] = [guestBrowser(deployment), guestBrowser(deployment)];
    for (const each of [browser, other]) await each.get(`/link?token=${token}`);
    expect((await browser.pressTwice('link', { token })).text).toContain('not yet accepted its terms');
    expect((await other.post('link', { token })).status).toBe(410);
    expect((await browser.post('terms', { terms: 'yes' })).status).toBe(422);
    expect((await browser.post('terms', AGREED)).text).not.toContain('not yet accepted');
  });

  test('joins once', async () => {
    const [browser, email] = [guestBrowser(deployment), newEmail()];
    await browser.prove(email);
    expect(isCard(await browser.pressTwice('join', { ...AGREED, marketing: 'yes' }))).toBe(true);
    expect(await memberWith(email)).toMatchObject({ balance: 100, entries: 1 });
  });
});

describe('a member who never saw the terms', () => {
  test('is asked before the card opens', async () => {
    const [browser, email] = [guestBrowser(deployment), newEmail()];
    await deployment.karma.enroll(2);
    await updateProfile(deployment.ledger, STAFF, byUser(2), { identifiers: [byEmail(email)] });
    expect((await browser.prove(email)).text).toContain('Before you go on');
    expect((await browser.post('join', { terms: 'yes' })).status).toBe(422);
    expect(isCard(await browser.get())).toBe(false);

    expect(isCard(await browser.post('join', AGREED))).toBe(true);
    expect(await memberWith(email)).toMatchObject({ balance: 100, consents: { terms: { given: true } } });
    expect(isCard(await guestBrowser(deployment).prove(email))).toBe(true);
  });

  test('keeps the answer on news that they gave elsewhere', async () => {
    const [browser, email] = [guestBrowser(deployment), newEmail()];
    await deployment.karma.enroll(3);
    await updateProfile(deployment.ledger, STAFF, byUser(3), {
      identifiers: [byEmail(email)],
      consents: { marketing: true },
    });
    expect((await browser.prove(email)).text).not.toContain('name="marketing"');
    expect((await browser.post('join', AGREED)).text).toContain('You get news');
  });
});

test("the day's cap counts the card's and the apps' codes, spares the tills, and ends at local midnight", async () => {
  const email = { from: 'club@bistro.example', codesPerDay: 2 };
  deployment.redeploy({ ...SETTINGS, ...POINTS_API, email }).at('2026-04-01T21:59:00Z');
  const ask = () => guestBrowser(deployment).post('code', { email: newEmail() });
  const askAsApp = async () => (await pointsClient(deployment).requestOtp(newEmail())).status;
  expect([(await ask()).status, await askAsApp()]).toEqual([200, 200]);
  const sent = deployment.mails.length;
  expect(await ask()).toMatchObject({ status: 429, text: expect.stringContaining('any more codes today') });
  expect([await askAsApp(), deployment.mails.length]).toEqual([429, sent]);
  expect(deployment.logs).toContainEqual(expect.objectContaining({ event: 'SignInCapReached' }));

  const calls = await deployment.callsDuring(async () => {
    await deployment.karma.enroll(4);
    await deployment.karma.award(4, 1000);
  });
  expect(JSON.stringify(calls)).not.toContain('CODES_SENT');
  deployment.now += 60_000;
  expect((await ask()).status).toBe(200);
});

describe('the language', () => {
  test.each([
    ['sv-SE,sv;q=0.9,en;q=0.8', undefined, 'sv'],
    ['de, en;q=0.4, SV;q=0.7', undefined, 'sv'],
    ['en-US,sv;q=0.9', 'sv', 'en'],
    ['de,sv;q=0', undefined, 'en'],
    ['de,*;q=0.1', 'sv', 'sv'],
    [';;q=,', 'sv', 'sv'],
  ])('of a browser that asks for "%s", with %s configured, is %s', async (asked, language, expected) => {
    deployment.redeploy({ ...SETTINGS, language });
    const browser = guestBrowser(deployment, { 'accept-language': asked });
    for (const path of ['', '/nothing'])
      expect((await browser.get(path)).text).toContain(`<html lang="${expected}">`);
  });

  test('is that of the email too, is kept on the member, and follows the switch', async () => {
    const [browser, email] = [guestBrowser(deployment, { 'accept-language': 'sv' }), newEmail()];
    await browser.join(email);
    expect(mailsTo(email)[0].subject).toMatch(/^\d{6} är din kod till Corner Bistro Club$/);
    expect((await memberWith(email)).language).toBe('sv');
    expect(await browser.post('language', { language: 'en', back: '/card/details' })).toMatchObject({
      path: '/card/details',
      text: expect.stringContaining('Your details'),
    });
    await browser.post('language', { language: 'xx' });
    expect((await memberWith(email)).language).toBe('en');
  });

  test.each(['//other.example', 'https://other.example/card', '/cardboard', '/card/\r\nx'])(
    'switch does not lead to %j',
    async (back) =>
      expect((await guestBrowser(deployment).post('language', { language: 'sv', back })).path).toBe('/card'),
  );
});
