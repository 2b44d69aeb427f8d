import { Deployment } from '../../support/deployment.ts';
import { codeSentTo } from '../../support/mailbox.ts';
import { PROGRAM } from '../../support/settings.ts';
import { AGREED, guestBrowser, isCard } from './guest-browser.ts';

const CARD = { card: { program: PROGRAM } };
const HALF_AN_HOUR = 1_801_000;

let deployment, browser;
beforeEach(async () => {
  deployment = await Deployment.start(CARD);
  browser = guestBrowser(deployment);
});

test('an address with a slash at its end opens the page', async () => {
  expect(await browser.get('/')).toMatchObject({ status: 200, path: '/card' });
  await browser.join('ada@example.com');
  expect(isCard(await browser.get('/'))).toBe(true);
  expect((await browser.get('/details/')).path).toBe('/card/details');
  expect((await browser.get('/nothing/')).status).toBe(404);
});

test('a step that was left too long says so', async () => {
  await browser.prove('ada@example.com');
  deployment.now += HALF_AN_HOUR;
  for (const page of [
    await browser.post('join', AGREED),
    await browser.get('/join'),
    await browser.get('/code'),
  ])
    expect(page.text).toContain('only 30 minutes');

  await browser.join('ada@example.com');
  expect((await browser.get('/join')).text).not.toContain('only 30 minutes');
  await browser.post('email', { email: 'new@example.com' });
  deployment.now += HALF_AN_HOUR;
  expect((await browser.post('email/code', { code: '000000' })).text).toContain('only 30 minutes');
});

test('a code that has had five wrong tries says so, but only to the browser that asked for it', async () => {
  const email = 'ada@example.com';
  await browser.post('code', { email });
  for (let tries = 1; tries < 5; tries++)
    expect((await browser.post('sign-in', { email, code: 'x' })).text).toContain('wrong or has expired');
  for (const code of ['x', codeSentTo(deployment, email)])
    expect((await browser.post('sign-in', { email, code })).text).toContain('After 5 wrong tries');
  const other = await guestBrowser(deployment).post('sign-in', { email, code: 'x' });
  expect(other.text).toContain('wrong or has expired');
});

test('an email that could not be sent is named, and can be tried again', async () => {
  deployment.mailer = { send: () => Promise.reject(new Error('down')) };
  const page = await browser.post('code', { email: 'ada@example.com' });
  expect(page.status).toBe(503);
  expect(page.text).toMatch(/could not send the email.*value="ada@example.com"/);
  expect(page.text).not.toContain('points are safe');
});

test('an address that has had its bonus is told so', async () => {
  const NO_BONUS = 'already had its signup bonus';
  expect((await browser.join('ada@example.com')).text).not.toContain(NO_BONUS);
  expect((await guestBrowser(deployment).join('ada+2@example.com')).text).toContain(NO_BONUS);
  await browser.post('delete', { understood: 'yes' });
  await browser.prove('ada@example.com');
  expect((await browser.pressTwice('join', AGREED)).text).toContain(NO_BONUS);

  deployment.redeploy({ ...CARD, program: { signupBonus: 0 } });
  expect((await guestBrowser(deployment).join('bo@example.com')).text).not.toContain(NO_BONUS);
});

test('a name that the guest left alone does not undo a change made meanwhile', async () => {
  await browser.join('ada@example.com', { name: 'Ada' });
  await browser.post('details', { firstName: 'Adah' });
  const page = await browser.post('details', {
    firstName: 'Ada',
    firstNameWas: 'Ada',
    lastName: 'King',
    lastNameWas: '',
  });
  expect(page.text).toMatch(/name="firstName" value="Adah".*name="lastName" value="King"/);
});

test.each([
  ['sv', {}, 'Koppla mitt kort', 'Redan medlem?'],
  ['sv', { title: 'Connect my card' }, 'Connect my card', 'Redan medlem?'],
  ['en', { description: 'Ours.' }, 'Connect my card', 'Ours.'],
])(
  'in %s with %j, Karma and the card both call the link entry "%s"',
  async (language, own, title, description) => {
    deployment.redeploy({ ...CARD, language, program: { link: { rewardId: 900, ...own } } });
    const { body } = await deployment.request('POST', '/loyalty/rewards', {
      headers: { 'X-Api-Key': 'test-key' },
      body: { loyaltyProgramId: PROGRAM },
    });
    expect(body.rewards.at(-1)).toMatchObject({ title, description: expect.stringContaining(description) });
    const tourist = guestBrowser(deployment, { 'accept-language': 'en' });
    await tourist.join('ada@example.com');
    expect((await tourist.get('/connect')).text).toContain(`choose “${title}”`);
  },
);
