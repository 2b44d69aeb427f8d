import { CONSOLE_TEXTS } from '../../../lib/interfaces/console/texts/index.ts';
import { describeInBrowser, PHONE, TABLET } from '../../support/browser.ts';
import { HOME, newGuest, startConsole } from './staff-client.ts';
import { inspect, shows, signedIn, tap } from './walk.ts';

const TAKEN = { phone: '+46701740605', email: 'taken@example.com' };

let deployment, guest;
beforeAll(async () => {
  deployment = await startConsole({ console: { edits: true } });
  await newGuest(deployment, TAKEN);
  guest = await newGuest(deployment, { cents: 20_000, firstName: 'Turnip', card: 'CARD1234' });
});

describeInBrowser('refused forms in Chromium', () => {
  test.each([
    ['phone', PHONE],
    ['tablet', TABLET],
  ])('pass axe, fit a %s and focus the first wrong field', async (size, device) => {
    const page = await signedIn(deployment, `On a ${size}`, 'manager', device);
    async function send(path, typed) {
      await page.goto(path);
      for (const [name, text] of Object.entries(typed)) await page.locator(`input[name=${name}]`).fill(text);
      await page.evaluate('document.activeElement.form.noValidate = true');
      await Promise.all([page.waitForEvent('load'), page.keyboard.press('Enter')]);
    }
    for (const [path, typed, firstWrong] of [
      ['sign-up', { phone: '070', email: 'asa@', firstName: 'Åsa' }, 'phone'],
      ['offers/reward', { title: 'Cake', cost: 'lots' }, 'cost'],
      ['report', { until: '2026-03-01', from: '2026-03-02' }, 'from'],
    ]) {
      await send(`${HOME}/${path}`, typed);
      await page.locator(`[name=${firstWrong}][aria-invalid]:focus`).waitFor();
      await inspect(page, `refused-${firstWrong}-${size}`);
    }

    await send(`${guest.path}/receipt`, { amount: '45000', receipt: 'R-1' });
    await tap(page, 'button', 'Back');
    await shows(page, CONSOLE_TEXTS.en.receipt.purchaseHint);
    expect(await page.locator('#amount').inputValue()).toBe('45000');
  });
});
