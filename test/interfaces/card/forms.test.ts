import { CARD_TEXTS } from '../../../lib/interfaces/card/texts/index.ts';
import { Deployment } from '../../support/deployment.ts';
import { codeSentTo } from '../../support/mailbox.ts';
import { PROGRAM } from '../../support/settings.ts';
import { expectRefused, MARKUP } from '../refused-form.ts';
import { AGREED, guestBrowser } from './guest-browser.ts';

const SETTINGS = { card: { program: PROGRAM }, program: { link: { rewardId: 900 } } };
const UNKNOWN_LINK_CODE = 'LINK-WRH3R-EPKTC';
const LONG_NAME = 'x'.repeat(101);

let deployment;
let guests = 0;
beforeAll(async () => void (deployment = await Deployment.start(SETTINGS)));
afterEach(() => {
  deployment.intercept = undefined;
  deployment.redeploy(SETTINGS);
});

const newEmail = () => `guest${++guests}@example.com`;

describe.each(['en', 'sv'])('a refused form on the card, in %s', (language) => {
  const texts = CARD_TEXTS[language];
  const newBrowser = () => guestBrowser(deployment, { 'accept-language': language });

  async function guestWho(step) {
    const [browser, email] = [newBrowser(), newEmail()];
    await browser[step](email);
    return { browser, email };
  }

  test.each([
    ['code', { email: MARKUP }, { email: texts.welcome.badEmail }],
    ['email', { email: MARKUP }, { email: texts.welcome.badEmail }],
    ['connect', { code: MARKUP }, { code: texts.connect.wrong }],
    ['connect', { code: UNKNOWN_LINK_CODE }, { code: texts.connect.wrong }],
    ['terms', { privacy: 'yes' }, { terms: texts.join.tickBoth }],
    ['delete', {}, { understood: texts.deletion.tick }],
    [
      'details',
      { firstName: MARKUP, lastName: LONG_NAME, day: '30', month: '2' },
      {
        lastName: texts.details.badName(100),
        day: texts.details.badBirthday,
        month: texts.details.badBirthday,
      },
    ],
  ])('/%s keeps %j and marks what is wrong', async (path, typed, wrong) => {
    const { browser } = await guestWho('join');
    expectRefused(await browser.post(path, typed), { typed, wrong });
  });

  test('joining names every wrong field at once', async () => {
    const { browser } = await guestWho('prove');
    const typed = { name: LONG_NAME, code: MARKUP, terms: 'yes', marketing: 'yes' };
    expectRefused(await browser.post('join', typed), {
      typed,
      wrong: { name: texts.details.badName(100), code: texts.connect.wrong, privacy: texts.join.tickBoth },
    });
  });

  test('joining keeps everything when the ledger refuses the link code, or the program is paused', async () => {
    const { browser } = await guestWho('prove');
    const typed = { ...AGREED, name: MARKUP, code: UNKNOWN_LINK_CODE, marketing: 'yes' };
    expectRefused(await browser.post('join', typed), { typed, wrong: { code: texts.connect.wrong } });
    deployment.redeploy({ ...SETTINGS, program: { ...SETTINGS.program, status: 'paused' } });
    const summary = texts.errors.paused(deployment.config.programs[0].name);
    expectRefused(await browser.post('join', typed), { status: 409, typed, summary });
  });

  test('a wrong sign-in code is marked, and is not put back', async () => {
    const { browser, email } = await guestWho('join');
    await browser.post('email', { email: newEmail() });
    for (const path of ['sign-in', 'email/code']) {
      const page = await browser.post(path, { email, code: 'secret-guess' });
      expectRefused(page, { wrong: { code: texts.code.wrong } });
      expect(page.text).not.toContain('secret-guess');
    }
  });

  test('an address that is already on this card or on another comes back in its field', async () => {
    const [{ browser, email }, other] = [await guestWho('join'), await guestWho('join')];
    expectRefused(await browser.post('email', { email }), {
      typed: { email },
      wrong: { email: texts.email.same },
    });
    await browser.post('email', { email: other.email });
    expectRefused(await browser.post('email/code', { code: codeSentTo(deployment, other.email) }), {
      status: 409,
      typed: { email: other.email },
      wrong: { email: texts.email.taken },
    });
  });

  test('asking for too many codes keeps the address, and the page that it was asked from', async () => {
    deployment.redeploy({ card: { program: PROGRAM, codesPerIpHour: 1 } });
    const ask = (fields) =>
      newBrowser().post('code', fields, { sourceIp: `192.0.2.${language === 'en' ? 1 : 2}` });
    await ask({ email: newEmail() });
    const [typed, summary] = [{ email: newEmail() }, texts.errors.tooMany(60)];
    expectRefused(await ask(typed), { status: 429, typed, summary });
    const confirming = await ask({ ...typed, next: 'delete' });
    expectRefused(confirming, { status: 429, summary });
    expect(confirming.text).toContain('name="next" value="delete"');
    expect(deployment.logs.at(-1)).toMatchObject({ refusal: 'TooManyAttempts' });
  });

  test('a fault offers to send the form again, unless it holds a sign-in code', async () => {
    const { browser, email } = await guestWho('join');
    deployment.intercept = () => Promise.reject(new Error('Broken'));
    const { status, text } = await browser.post('details', { firstName: '<b>' });
    expect(status).toBe(503);
    expect(text).toContain(`name="firstName" value="&#60;b&#62;" /> <button>${texts.errors.tryAgain}`);
    expect((await browser.post('sign-in', { email, code: 'secret-guess' })).text).not.toContain(
      'secret-guess',
    );
  });
});

test('a link cannot tick a consent for the guest', async () => {
  const browser = guestBrowser(deployment);
  await browser.prove(newEmail());
  expect((await browser.get('/join?terms=yes&marketing=yes')).text).not.toMatch(/<input[^>]*checked/);
});
