import { byUser } from '../../../lib/domain/members/identifiers.ts';
import { MERGE_SUGGESTIONS, suggestMerge } from '../../../lib/features/linking/merge-suggestions.ts';
import { findMember } from '../../../lib/ledger/members/find-member.ts';
import { updateProfile } from '../../../lib/ledger/members/profile.ts';
import { operate } from '../../../lib/ledger/operation.ts';
import { listWaiting } from '../../../lib/mechanisms/review/list.ts';
import { Deployment } from '../../support/deployment.ts';
import { PROGRAM } from '../../support/settings.ts';
import { AGREED, guestBrowser } from './guest-browser.ts';

const SETTINGS = { card: { program: PROGRAM }, program: { link: { rewardId: 900 } } };
const STAFF = { programId: PROGRAM, source: 'cli', actor: 'manager' };

let deployment;
let guests = 0;
beforeAll(async () => void (deployment = await Deployment.start(SETTINGS)));

const newEmail = () => `guest${++guests}@example.com`;
const byEmail = (value) => ({ kind: 'email', value });
const memberWith = (email) => findMember(deployment.ledger, PROGRAM, byEmail(email));

afterEach(() => void deployment.redeploy(SETTINGS));
const CANNOT_EARN = 'do not reach this card yet';

/** A Karma guest with the bonus and a purchase of 450. */
async function tillGuest(profile) {
  const userId = ++guests;
  await deployment.karma.enroll(userId);
  await deployment.karma.award(userId, 45_000);
  if (profile) await updateProfile(deployment.ledger, STAFF, byUser(userId), profile);
  return { userId, code: (await deployment.karma.redeem(userId, 900)).generatedCode };
}

async function webGuest() {
  const [browser, email] = [guestBrowser(deployment), newEmail()];
  await browser.join(email);
  return { browser, email };
}

const isUpForReview = async (email) =>
  (await listWaiting(MERGE_SUGGESTIONS, deployment.ledger, PROGRAM)).rows.some(({ holder }) =>
    holder.emails.includes(email),
  );

describe('a link code', () => {
  test('connects once when pressed twice, however it was typed, and then works for nobody else', async () => {
    const [{ browser, email }, other, { code }] = [await webGuest(), await webGuest(), await tillGuest()];
    const { text } = await browser.pressTwice('connect', {
      code: ` ${code.toLowerCase().replaceAll('-', ' ')}`,
    });
    expect(text).toContain('Your card is connected');
    expect(text).not.toContain(CANNOT_EARN);
    expect((await memberWith(email)).balance).toBe(550);
    expect((await other.browser.post('connect', { code })).status).toBe(422);
    expect(JSON.stringify(deployment.logs)).not.toContain(code);
  });

  test.each(['signed in', 'joining'])(
    'of a member with contacts goes to a manager, when %s',
    async (when) => {
      const { code, userId } = await tillGuest({ identifiers: [byEmail(newEmail())] });
      const [browser, email] = [guestBrowser(deployment), newEmail()];
      await (when === 'joining' ? browser.prove(email) : browser.join(email));
      const { text } = await browser.pressTwice(when === 'joining' ? 'join' : 'connect', { ...AGREED, code });
      expect(text).toContain('A manager needs to look');
      expect([(await memberWith(email)).balance, await deployment.karma.balance(userId)]).toEqual([100, 550]);
      expect(await isUpForReview(email)).toBe(true);
    },
  );

  test('that is wrong makes no member, and leaves the form filled in', async () => {
    const [browser, email] = [guestBrowser(deployment), newEmail()];
    const { status, text } = await browser.join(email, { name: 'Sam', code: '<b>' });
    expect([status, await memberWith(email)]).toEqual([422, undefined]);
    expect(text).toMatch(/wrong, used or expired.*value="Sam".*<details open>.*value="&#60;b&#62;"/);
  });

  test('cannot be guessed at for long', async () => {
    const [{ browser }, { code }] = [await webGuest(), await tillGuest()];
    const wrong = code.slice(0, -1) + (code.endsWith('X') ? 'K' : 'X');
    for (let guesses = 0; guesses < 10; guesses++)
      expect((await browser.post('connect', { code: wrong })).text).toContain('wrong, used or expired');
    expect((await browser.post('connect', { code })).text).toContain('Too many wrong codes');
  });
});

describe('"Was this you?"', () => {
  async function asked() {
    const [{ browser, email }, { userId }] = [await webGuest(), await tillGuest()];
    await operate(deployment.ledger, STAFF, async (operation) => {
      const [till, holder] = [await operation.open(byUser(userId)), await operation.open(byEmail(email))];
      await suggestMerge(operation, till.member, holder.member, { at: deployment.now, amountCents: 45_050 });
    });
    const { text } = await browser.get();
    expect(text).toMatch(/Was this you\?.*2 Mar 2026, 13:00 · SEK 450.50/);
    return { browser, email, id: /name="id" value="(\w+)"/.exec(text)[1] };
  }

  test.each([
    ['yes', 550, 'Your card is connected'],
    ['no', 100, 'Nothing was moved'],
  ])('answered %s leaves %d points and nothing for a manager', async (answer, balance, notice) => {
    const { browser, email, id } = await asked();
    const { text } = await browser.pressTwice('visit', { id, answer });
    expect(text).toContain(notice);
    expect(text).not.toContain('Was this you?');
    expect([(await memberWith(email)).balance, await isUpForReview(email)]).toEqual([balance, false]);
  });

  test('takes a yes or a no, from the member who is asked', async () => {
    const [{ browser, id }, other] = [await asked(), await webGuest()];
    expect((await other.browser.post('visit', { id, answer: 'yes' })).status).toBe(400);
    expect((await browser.post('visit', { id })).status).toBe(400);
    expect((await browser.get()).text).toContain('Was this you?');
  });
});

test('with no link configured, the card names the ways that are left', async () => {
  const { browser, email } = await webGuest();
  deployment.redeploy({ card: SETTINGS.card });
  expect((await browser.get()).text).toContain(CANNOT_EARN);
  const { text } = await browser.get('/connect');
  expect(text).toContain(`show our staff your member number, ${(await memberWith(email)).number}`);
  expect(text).not.toMatch(/name="code"|open a tab/);
  deployment.redeploy({ card: SETTINGS.card, karmaEvents: {} });
  expect((await browser.get('/connect')).text).toContain(`Give ${email} when you open a tab`);
});
