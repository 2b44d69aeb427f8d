import { describeInBrowser, PHONE, TABLET } from '../../support/browser.ts';
import { HOME, missAward, newGuest, startConsole } from './staff-client.ts';
import { inspect, signedIn } from './walk.ts';

const GUESTS = 12;

/** Stops the page's clock at `ms` after it was drawn, however long the machine has really taken. */
const freezeAt = (page, ms) =>
  page.evaluate(`for (const button of document.querySelectorAll('.list button, .list .button')) {
    button.replaceWith(button);
    for (const animation of button.getAnimations()) {
      animation.pause();
      animation.currentTime = ${ms};
    }
  }`);

const buttonsThatTakeTaps = (page) =>
  page.evaluate(
    `[...document.querySelectorAll('.list button')].filter((button) => getComputedStyle(button).pointerEvents !== 'none').length`,
  );

describeInBrowser('a second tap in To review, without script', () => {
  test.each([
    ['phone', 0, PHONE],
    ['phone', 7, PHONE],
    ['tablet', 0, TABLET],
    ['tablet', GUESTS - 1, TABLET],
  ])('decides nothing more on a %s, from row %i', async (_size, place, device) => {
    const deployment = await startConsole();
    const guests = [];
    for (let index = 0; index < GUESTS; index++) {
      guests.push(await newGuest(deployment, { firstName: `Guest${index}` }));
      await missAward(deployment, guests[index], index + 1, { purchasedAt: deployment.now + index });
    }
    const page = await signedIn(deployment, 'Office', 'manager', { ...device, javaScriptEnabled: false });
    await page.goto(`${HOME}/review`);
    await freezeAt(page, 1_000);
    const button = page.getByRole('button', { name: 'Approve' }).nth(place);
    await button.evaluate((element) => element.scrollIntoView({ block: 'nearest' }));
    const { x, y, width, height } = await button.boundingBox();
    const tapTheSpot = () => page.touchscreen.tap(x + width / 2, y + height / 2);
    await Promise.all([page.waitForEvent('load'), tapTheSpot()]);

    const notice = page.locator('.list > li').nth(place).locator('[role=status]:focus');
    expect(await notice.textContent()).toContain(`Guest${place} · paid SEK`);
    const { y: top } = await notice.boundingBox();
    expect(top >= 0 && top < device.viewport.height).toBe(true);
    await freezeAt(page, 2_500);
    expect(await buttonsThatTakeTaps(page)).toBe(0);
    await freezeAt(page, 3_100);
    expect(await buttonsThatTakeTaps(page)).toBe(2 * (GUESTS - 1));

    await freezeAt(page, 1_000);
    await tapTheSpot();
    const balances = await Promise.all(guests.map((guest) => guest.balance()));
    expect(balances).toEqual(guests.map((_, index) => (index === place ? 400 : 100)));
  });

  test('the page with the notice passes axe and fits a phone', async () => {
    const deployment = await startConsole();
    const guest = await newGuest(deployment, { firstName: 'Turnip' });
    for (const purchaseId of [1, 2, 3]) await missAward(deployment, guest, purchaseId);
    const page = await signedIn(deployment, 'Office', 'manager', PHONE);
    await page.goto(`${HOME}/review`);
    await page.getByRole('button', { name: 'Dismiss Purchase 2' }).click();
    await page.locator('.decided').waitFor();
    await freezeAt(page, 3_100);
    await inspect(page, 'review-decided');
  });
});
