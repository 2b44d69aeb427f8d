import { describeInBrowser, openPage } from '../../support/browser.ts';
import { Deployment } from '../../support/deployment.ts';
import { codeSentTo } from '../../support/mailbox.ts';
import { PROGRAM } from '../../support/settings.ts';
import { expectSound, press } from './phone.ts';

const SETTINGS = { card: { program: PROGRAM }, program: { link: { rewardId: 900 } } };

describeInBrowser('refused forms on a phone', () => {
  test('pass axe, fit the screen and focus the first wrong field', async () => {
    const deployment = await Deployment.start(SETTINGS);
    const [page, email] = [await openPage(await deployment.listen()), 'guest@example.com'];
    async function expectRefusedAt(field, name) {
      await page.locator(`[name=${field}][aria-invalid]:focus`).waitFor();
      await expectSound(page, name);
    }
    await page.goto('/card');
    await page.getByLabel('Email').fill(email);
    await press(page, 'Email me a code');
    await page.getByLabel('Six-digit code').fill(codeSentTo(deployment, email));
    await press(page, 'Continue');

    await page.getByText('Already a member at the till?').click();
    await page.getByLabel('First name').fill('Åsa');
    await page.locator('#code').fill('LINK-1');
    await page.locator('[name=terms]').check();
    await page.evaluate('document.forms[0].noValidate = true');
    await press(page, 'Join');
    await expectRefusedAt('code', 'card-join-refused');

    await page.locator('#code').fill('');
    await page.locator('[name=privacy]').check();
    await press(page, 'Join');
    await page.getByText('Hello, Åsa').waitFor();
    await page.goto('/card/details');
    await page.getByLabel('Day', { exact: true }).selectOption('30');
    await page.getByLabel('Month').selectOption('2');
    await press(page, 'Save');
    await expectRefusedAt('day', 'card-details-refused');
  });
});
