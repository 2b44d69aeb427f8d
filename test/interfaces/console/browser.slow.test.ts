import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { attachTabGuest } from '../../../lib/interfaces/karma-events/operations/tab-guest.ts';
import { describeInBrowser, openPage, PHONE, TABLET } from '../../support/browser.ts';
import { COFFEE } from '../../support/settings.ts';
import { HOME, missAward, newGuest, StaffClient, startConsole, TEST_ORIGIN } from './staff-client.ts';
import { enter, inspect, shows, signedIn, tabTo, tap } from './walk.ts';

const MARKUP = `<img src=x onerror=alert(1)>"'&amp;`;

describeInBrowser('the console in Chromium', () => {
  let deployment, url;
  beforeAll(async () => {
    deployment = await startConsole();
    url = await deployment.listen();
  });

  test('a cashier honours a code and adds a phone, by keyboard alone', async () => {
    const guest = await newGuest(deployment, { cents: 20_000, firstName: 'Turnip', lastName: 'Testguest' });
    const { generatedCode } = await deployment.karma.redeem(guest.userId, COFFEE);
    const page = await signedIn(deployment, 'Front desk', 'cashier');
    await inspect(page, 'search');
    expect(await page.evaluate('document.cookie')).toBe('');

    await enter(page, generatedCode.toLowerCase());
    await inspect(page, 'code-valid');
    await tabTo(page, 'Use code');
    await shows(page, '✓ Give the reward');
    await inspect(page, 'code-honoured');
    await page.reload();
    await shows(page, 'Already given');
    await inspect(page, 'code-used');

    await tabTo(page, 'Turnip Testguest');
    await tabTo(page, 'Add contact');
    await enter(page, '070');
    await inspect(page, 'contact-refused');
    await page.keyboard.press('End');
    await enter(page, '1740620');
    await shows(page, '+46701740620');
    await inspect(page, 'member-cashier');

    await tabTo(page, 'Sign out');
    await inspect(page, 'sign-in');
    await page.goBack();
    await shows(page, 'Your staff key');
  });

  test('a manager’s double click on a slow connection adjusts once', async () => {
    const guest = await newGuest(deployment);
    const page = await signedIn(deployment, 'Hasty', 'manager');
    await page.goto(`${guest.path}/adjust`);
    await page.getByLabel('Points', { exact: true }).fill('50');
    await page.getByLabel('Reason').fill('Cold soup');

    // The first click's commit is held until a second's is ready too. The late clicks are for a slow machine.
    const { promise: bothReady, resolve } = Promise.withResolvers();
    let commits = 0;
    deployment.intercept = async ({ command }, send) => {
      if (command !== 'TransactWriteItems') return send();
      if (++commits === 2) resolve();
      await bothReady;
      return send();
    };
    await page.evaluate(`{
      const button = document.querySelector('.sheet button');
      for (const ms of [0, 150, 3000, 20000]) setTimeout(() => button.click(), ms);
    }`);
    await shows(page, 'Added 50 points.');
    deployment.intercept = undefined;
    expect(commits).toBeGreaterThan(1);
    expect(await guest.balance()).toBe(150);
  });

  test('a manager works through the review list, the corrections and the report', async () => {
    const email = { kind: 'email', value: 'swede@example.com' };
    await newGuest(deployment, { firstName: 'Swede', lastName: 'Testguest', email: email.value });
    const guest = await newGuest(deployment, { cents: 25_000 });
    await deployment.karma.redeem(guest.userId, COFFEE);
    await attachTabGuest(deployment.ledger, TEST_ORIGIN, { userId: guest.userId, email });
    await missAward(deployment, guest, 901, { doubts: ['amount'] });
    const page = await signedIn(deployment, 'Office', 'manager');

    await tap(page, 'link', 'To review');
    await inspect(page, 'review');
    const takesTapsAt = (ms) =>
      page.evaluate(`{
        const button = document.querySelector('.change button');
        button.replaceWith(button);
        button.getAnimations()[0].currentTime = ${ms};
        getComputedStyle(button).pointerEvents !== 'none';
      }`);
    expect([await takesTapsAt(300), await takesTapsAt(500)]).toEqual([false, true]);
    await tap(page, 'button', 'Approve 300 points');
    await tap(page, 'link', 'Compare');
    await inspect(page, 'merge');
    await tap(page, 'button', 'Merge');
    await tap(page, 'link', `Refund purchase ${guest.purchaseId}`);
    await inspect(page, 'refund');
    await tap(page, 'button', 'Refund');
    await tap(page, 'link', 'Open Filter coffee');
    await tap(page, 'link', 'Cancel redemption');
    await tap(page, 'button', 'Cancel redemption');
    await tap(page, 'link', 'Suspend');
    await enter(page, 'Card lost');
    await inspect(page, 'member-manager');
    expect(await guest.member()).toMatchObject({ balance: 400, status: 'suspended', firstName: 'Swede' });

    await tap(page, 'link', 'Erase');
    await enter(page, String((await guest.member()).number));
    await shows(page, 'This member was erased');

    await tap(page, 'link', 'Report');
    await tap(page, 'link', 'Points');
    await inspect(page, 'report');
    const [download] = await Promise.all([page.waitForEvent('download'), tap(page, 'link', 'CSV by day')]);
    expect(readFileSync(await download.path(), 'utf8')).toContain('period,opening,earned');
  });

  test('names and notes stay text, and long ones fit a dark phone', async () => {
    const guest = await newGuest(deployment, { cents: 100, firstName: MARKUP, lastName: 'W'.repeat(100) });
    const page = await signedIn(deployment, MARKUP, 'manager', { ...PHONE, colorScheme: 'dark' });
    await page.goto(`${guest.path}/details`);
    expect(await page.getByLabel('First name').inputValue()).toBe(MARKUP);
    await page.goto(`${guest.path}/adjust`);
    await page.getByLabel('Reason').fill(MARKUP);
    await page.getByLabel('Points', { exact: true }).fill('5');
    await tap(page, 'button', 'Adjust');

    expect(await page.locator('q').textContent()).toBe(MARKUP);
    expect(await page.locator('h1').textContent()).toBe(`${MARKUP} ${'W'.repeat(100)}`);
    await shows(page, `By ${MARKUP}`);
    expect(await page.locator('img').count()).toBe(0);
    await inspect(page, 'member-phone');
    await page.goto(`${HOME}/report`);
    await inspect(page, 'report-phone');
  });

  test('a form on another origin changes nothing, though the browser sends the session with it', async () => {
    const guest = await newGuest(deployment);
    const fields = Object.entries({ requestId: 'x', direction: 'add', points: 5, reason: 'Forged' });
    const inputs = fields.map(([name, value]) => `<input name="${name}" value="${value}">`).join('');
    const other = createServer((_, response) =>
      response
        .setHeader('content-type', 'text/html')
        .end(`<form method="post" action="${url}${guest.path}/adjust">${inputs}<button>Send</button></form>`),
    ).listen(0, '127.0.0.1');
    await once(other, 'listening');
    try {
      const page = await openPage(`http://127.0.0.1:${other.address().port}`, TABLET);
      await page.context().unrouteAll();
      const { cookies } = await StaffClient.as(deployment, 'Elsewhere', 'manager');
      const session = [...cookies].map(([name, value]) => ({ name, value, url, sameSite: 'Strict' }));
      await page.context().addCookies(session);
      await page.goto('/');
      await tap(page, 'button', 'Send');
      await shows(page, 'came from another site');
    } finally {
      other.close().closeAllConnections();
    }
    expect(await guest.balance()).toBe(100);
  });
});
