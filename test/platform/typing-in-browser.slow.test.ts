import { HOME, keyFor, newGuest, startConsole } from '../interfaces/console/staff-client.ts';
import { enter, shows, signedIn } from '../interfaces/console/walk.ts';
import { describeInBrowser, openPage } from '../support/browser.ts';
import { codeSentTo } from '../support/mailbox.ts';
import { PROGRAM } from '../support/settings.ts';

let deployment;
beforeAll(async () => {
  deployment = await startConsole({ console: { edits: true }, card: { program: PROGRAM } });
});

let managers = 0;
const manager = () => signedIn(deployment, `Manager ${++managers}`, 'manager');
const press = (page, name) =>
  Promise.all([page.waitForEvent('load'), page.getByRole('button', { name, exact: true }).first().click()]);
const kept = (page) => page.evaluate('JSON.stringify({ ...sessionStorage })');

async function type(page, typed) {
  for (const [name, text] of Object.entries(typed)) {
    if (text === true) await page.locator(`[name=${name}]`).check();
    else await page.locator(`#${name}`).fill(text);
  }
}

async function expectTyped(page, typed) {
  const shown = {};
  for (const [name, text] of Object.entries(typed))
    shown[name] = await (text === true
      ? page.locator(`[name=${name}]`).isChecked()
      : page.locator(`#${name}`).inputValue());
  expect(shown).toEqual(typed);
  expect(page.problems).toEqual([]);
}

describeInBrowser('what is typed in the console', () => {
  test('outlasts the language switch, and Back over a sign-up and a search', async () => {
    const page = await manager();
    await enter(page, '0701740605');
    const guest = { firstName: 'Åsa', agrees: true };
    const all = { ...guest, q: '0701740605', phone: '0701740605' };
    await type(page, guest);
    await press(page, 'Svenska');
    await expectTyped(page, all);
    await press(page, 'Registrera');
    await shows(page, 'Registrerad som medlem');

    for (const typed of [all, all, { q: all.q }]) {
      await page.goBack();
      await expectTyped(page, typed);
      expect(page.url()).not.toContain('1740605');
    }
    await page.keyboard.type('next scan');
    await expectTyped(page, { q: 'next scan' });
    expect(JSON.stringify(deployment.logs)).not.toContain('1740605');
  });

  test('outlasts each way back from a confirmation, and counts once unless it is changed', async () => {
    const [page, guest] = [await manager(), await newGuest(deployment)];
    const typed = { points: '90000', reason: 'Wedding' };
    const send = () =>
      Promise.all([page.waitForEvent('load'), page.locator('.change button').first().click()]);
    await page.goto(`${guest.path}/adjust`);
    await type(page, typed);
    for (const goBack of [() => page.goBack(), () => press(page, 'Go back'), () => press(page, 'Svenska')]) {
      await send();
      await goBack();
      await expectTyped(page, typed);
    }
    await send();
    await send();
    await page.goBack();
    await expectTyped(page, typed);
    await send();
    await send();
    expect(await guest.balance()).toBe(90_100);

    await page.goBack();
    await type(page, { points: '5' });
    await send();
    expect(await guest.balance()).toBe(90_105);
  });

  test('outlasts Back to an estimate, for a new promotion and for one that is being changed', async () => {
    const page = await manager();
    await page.goto(`${HOME}/offers/promotion`);
    for (const [multiplier, next] of [
      ['3', 'Save'],
      ['4', 'Svenska'],
    ]) {
      const typed = { name: 'Fridays', multiplier, fri: true };
      await type(page, typed);
      await Promise.all([page.waitForEvent('load'), page.locator('[name=estimate]').click()]);
      await page.goto(HOME);
      await page.goBack();
      await expectTyped(page, typed);
      await press(page, next);
      if (next === 'Save') await page.goto(`${HOME}/offers/promotion?name=Fridays`);
      else await expectTyped(page, typed);
    }
    expect(await page.locator('h1').innerText()).toBe('Fridays');
  });

  test('is forgotten at a sign-out, and never includes the key', async () => {
    const page = await manager();
    await enter(page, 'secret@example.com');
    expect(await kept(page)).toContain('secret@example.com');
    await press(page, 'Sign out');
    expect(await kept(page)).not.toContain('secret@');
    await page.goBack();
    const key = await keyFor(deployment, 'Next shift', 'cashier');
    await type(page, { key });
    expect(await kept(page)).not.toContain(key);
    await press(page, 'Sign in');
    await page.evaluate('history.go(-2)');
    await page.waitForURL(`**${HOME}`);
    await expectTyped(page, { q: '' });
  });
});

describeInBrowser('what is typed on the card', () => {
  test('outlasts the language switch and Back, until the guest signs out', async () => {
    const [page, email] = [await openPage(await deployment.listen()), 'ada@example.com'];
    const send = () =>
      Promise.all([page.waitForEvent('load'), page.locator('.panel form button').first().click()]);
    await page.goto('/card');
    await type(page, { email });
    await press(page, 'Svenska');
    await expectTyped(page, { email });
    await send();
    await type(page, { code: '000 000' });
    await send();
    expect(await kept(page)).not.toContain('000 000');
    await page.goto('/card/nothing');
    await page.goBack();
    await type(page, { code: codeSentTo(deployment, email) });
    await send();

    const joining = { name: 'Ada', terms: true, privacy: true };
    await type(page, joining);
    await press(page, 'English');
    await expectTyped(page, joining);
    await send();

    await page.goto('/card/details');
    await type(page, { lastName: 'Lovelace' });
    await page.locator('#month').selectOption('2');
    await send();
    await page.goto('/card');
    await page.goBack();
    await expectTyped(page, { firstName: 'Ada', lastName: 'Lovelace', month: '2' });

    await page.goForward();
    await press(page, 'Sign out');
    while (page.url().includes('/card')) {
      await expectTyped(page, { email: '' });
      expect((await page.content()) + (await kept(page))).not.toMatch(/Ada|Lovelace|ada@/);
      await page.goBack();
    }
  });
});
