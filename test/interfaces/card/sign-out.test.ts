import { signToken } from '../../../lib/access/tokens.ts';
import { findMember } from '../../../lib/ledger/members/find-member.ts';
import { Deployment } from '../../support/deployment.ts';
import { codeSentTo } from '../../support/mailbox.ts';
import { POINTS_API, pointsClient } from '../../support/points-client.ts';
import { PROGRAM } from '../../support/settings.ts';
import { merge } from '../../support/guests.ts';
import { guestBrowser, isCard } from './guest-browser.ts';

const HOUR = 3_600_000;
const SESSION = { audience: 'card:session', programId: PROGRAM, lifetimeSeconds: 90 * 86_400 };

let deployment;
let guests = 0;
beforeAll(
  async () => void (deployment = await Deployment.start({ card: { program: PROGRAM }, ...POINTS_API })),
);

async function joined() {
  const [browser, email] = [guestBrowser(deployment), `guest${++guests}@example.com`];
  await browser.join(email);
  const { id } = await findMember(deployment.ledger, PROGRAM, { kind: 'email', value: email });
  return { browser, email, id };
}

function holding(cookie) {
  const browser = guestBrowser(deployment);
  browser.jar.set('card_session', cookie);
  return browser;
}

const copyOf = (browser) => holding(browser.jar.get('card_session'));
const withOlderCookie = async (claims) => holding(await signToken(deployment.runtime, SESSION, claims));
const opens = async (browser) => isCard(await browser.get());

test('signing out ends every copy of the cookie, and no other device', async () => {
  const { browser, email } = await joined();
  const tablet = guestBrowser(deployment);
  await tablet.prove(email);
  const [early, renewedApart] = [copyOf(browser), copyOf(browser)];
  deployment.now += HOUR;
  expect([await opens(browser), await opens(renewedApart)]).toEqual([true, true]);
  const late = copyOf(browser);

  await browser.pressTwice('sign-out');
  for (const copy of [early, renewedApart, late]) expect(await opens(copy)).toBe(false);
  expect((await late.post('details', { firstName: 'Mallory' })).text).toContain('You had been signed out');
  expect(await opens(tablet)).toBe(true);
  expect(isCard(await browser.prove(email))).toBe(true);
  deployment.now += 89 * 24 * HOUR;
  expect(await opens(late)).toBe(false);
});

test('a copy from before a fresh sign-in or a new email ends too', async () => {
  const { browser, email } = await joined();
  const beforeSignIn = copyOf(browser);
  deployment.now += HOUR;
  await browser.prove(email);
  await browser.post('email', { email: 'new@example.com' });
  await browser.post('email/code', { code: codeSentTo(deployment, 'new@example.com') });
  const afterNewEmail = copyOf(browser);
  expect(await opens(afterNewEmail)).toBe(true);
  await browser.post('sign-out');
  expect([await opens(beforeSignIn), await opens(afterNewEmail)]).toEqual([false, false]);
});

test('a session of version 0.2 ends with its copies, even those from before a merge', async () => {
  const [{ id }, survivor] = [await joined(), await joined()];
  const claims = { sub: id, signedInAt: deployment.now };
  const [early, renewedApart] = [await withOlderCookie(claims), await withOlderCookie(claims)];
  deployment.now += HOUR;
  const tablet = await withOlderCookie({ sub: id, signedInAt: deployment.now });
  const request = { programId: PROGRAM, source: 'test', requestId: 'merge' };
  await merge(deployment.ledger, request, {
    into: { kind: 'id', value: survivor.id },
    from: { kind: 'id', value: id },
  });
  expect(await opens(renewedApart)).toBe(true);

  await (await withOlderCookie({ ...claims, sub: survivor.id })).post('sign-out');
  expect([await opens(early), await opens(renewedApart), await opens(tablet)]).toEqual([false, false, true]);
});

test('a session of version 0.1 ends with its copies, but not a device that has visited since, or an app', async () => {
  const { id, email } = await joined();
  const early = await withOlderCookie({ sub: id });
  deployment.now += HOUR;
  const tablet = await withOlderCookie({ sub: id });
  deployment.now += HOUR;
  const phone = await withOlderCookie({ sub: id });
  const renewedApart = copyOf(phone);
  for (const browser of [tablet, phone, renewedApart]) expect(await opens(browser)).toBe(true);
  const app = pointsClient(deployment);
  const token = await app.signIn(email);

  await phone.post('sign-out');
  expect([await opens(early), await opens(renewedApart), await opens(tablet)]).toEqual([false, false, true]);
  expect((await app.redeem(token, { points: 1 })).status).not.toBe(401);
});

test('the check shares its round trip with the member', async () => {
  const { browser } = await joined();
  const calls = await deployment.callsDuring(() => browser.get('/details'));
  const reads = calls.map(({ input }) => JSON.stringify(input)).filter((read) => read.includes('SIGNED-OUT'));
  expect(reads).toEqual([expect.stringContaining('IDENTITY')]);
});
