import { fileWith } from '../../cli/import/files.ts';
import { expectSound, press, textOf } from '../../interfaces/card/phone.ts';
import { describeInBrowser, openPage } from '../../support/browser.ts';
import { codeSentTo } from '../../support/mailbox.ts';
import { restaurant } from './restaurant.ts';

describeInBrowser('at a phone’s width', () => {
  let place, url;
  beforeAll(async () => {
    place = await restaurant();
    url = await place.app.listen();
  });

  async function signIn(email, button = 'Join') {
    const page = await openPage(url);
    await page.goto('/card');
    await page.getByLabel('Email').fill(email);
    await press(page, 'Email me a code');
    await page.waitForURL('/card/code');
    await page.getByLabel('Six-digit code').fill(codeSentTo(place.app, email));
    await press(page, 'Continue');
    await page.getByLabel('I accept').check();
    await page.getByLabel('I agree').check();
    await press(page, button);
    await page.locator('.balance').waitFor();
    return page;
  }

  test("a stranger whose address was on a regular's tab gets none of her points", async () => {
    await place.payer(1, 66_300);
    await place.payTab(1, 60_000, 'stranger@example.com');
    const page = await signIn('stranger@example.com');
    expect(await textOf(page, '.balance')).toBe('100 points');
    await expectSound(page, 'stranger-card');
    await press(page, 'Yes, that was me');
    await page.getByLabel('Code from the till').waitFor();
    await expectSound(page, 'stranger-asked-for-code');
    await page.goto('/card');
    await expectSound(page, 'stranger-one-more-step');
    await press(page, 'It was not me');
    await page.getByText('Nothing was moved').waitFor();
    expect(await place.karma.balance(1)).toBe(1_363);
  });

  test('an imported guest who pays for the first time has one balance after one tap', async () => {
    await place.run('members', 'import', fileWith('Email,Points\nimported@example.com,300'));
    await place.payer(2);
    await place.payTab(2, 45_000, 'imported@example.com');
    const page = await signIn('imported@example.com', 'Accept and continue');
    await press(page, 'Yes, that was me');
    await page.getByText('Your card is connected').waitFor();
    expect(await textOf(page, '.balance')).toBe('850 points');
  });

  test('a guest who once gave a work address connects with her link code', async () => {
    await place.payer(3, 10_000);
    await place.payTab(3, 45_000, 'work@example.com');
    const page = await signIn('home@example.com');
    await page.getByRole('link', { name: 'Connect it' }).click();
    await page.getByLabel('Code from the till').fill(await place.codeOf(3));
    await press(page, 'Connect');
    await page.getByText('Your card is connected').waitFor();
    expect(await textOf(page, '.balance')).toBe('650 points');
  });

  test('a guest undoes what a deceived cashier connected', async () => {
    const { path } = await place.webGuest('victim@example.com');
    await place.payer(4, 45_000);
    await place.cashier.connect(path, await place.codeOf(4));
    const page = await openPage(url);
    await page.goto(/\/not-me\S+/.exec(place.app.mails.at(-1).text)[0]);
    await expectSound(page, 'not-me');
    await press(page, 'This was not me');
    await page.getByText('no longer connected').waitFor();
    await expectSound(page, 'not-me-done');
    expect(await place.karma.balance(4)).toBe(550);
  });
});
