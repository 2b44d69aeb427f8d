import jsQR from 'jsqr';
import { describeInBrowser, openPage, PHONE, TABLET } from '../../support/browser.ts';
import { COFFEE, PROGRAM } from '../../support/settings.ts';
import { cartOf, voucherTill } from '../../support/voucher-till.ts';
import { HOME, missAward, newGuest, startConsole } from './staff-client.ts';
import { enter, inspect, shows, signedIn, tap } from './walk.ts';

const LINK = 999;
const FIFTY_OFF = 102;

/** What a phone's camera would read off the page. */
async function scan(page) {
  const side = 300;
  const pixels = await page.evaluate(`(async () => {
    const svg = document.querySelector('.qr svg').cloneNode(true);
    for (const size of ['width', 'height']) svg.setAttribute(size, ${side});
    const image = new Image();
    image.src = 'data:image/svg+xml,' + encodeURIComponent(new XMLSerializer().serializeToString(svg));
    await image.decode();
    const canvas = new OffscreenCanvas(${side}, ${side}).getContext('2d');
    canvas.drawImage(image, 0, 0);
    return canvas.getImageData(0, 0, ${side}, ${side}).data.join();
  })()`);
  return jsQR(Uint8ClampedArray.from(pixels.split(',')), side, side).data;
}

describeInBrowser('the counter in Chromium', () => {
  let deployment, url;
  beforeAll(async () => {
    const rewards = [
      { id: COFFEE, title: 'Filter coffee', description: 'One cup.', cost: 200 },
      { id: FIFTY_OFF, title: '50 kr off', cost: 500, discount: { amountCents: 5_000 } },
    ];
    deployment = await startConsole({
      console: { edits: true },
      card: { program: PROGRAM },
      email: { from: 'club@example.com' },
      karmaVouchers: { program: PROGRAM },
      program: { rewards, link: { rewardId: LINK } },
    });
    url = await deployment.listen();
  });

  async function creditReceipt(page, amount, number) {
    await tap(page, 'link', 'Forgotten receipt');
    await page.getByLabel('Amount paid').fill(amount);
    await page.getByLabel('Date and time').fill('2026-03-01T19:30');
    await page.getByLabel('Receipt number').fill(number);
  }

  test('on a tablet, a new guest is signed up, connected, credited, rewarded and signed in', async () => {
    const page = await signedIn(deployment, 'Front desk', 'cashier');
    await enter(page, 'a scan that finds nothing');
    await enter(page, '070-174 06 50');
    await page.getByLabel('First name').fill('Sorrel');
    await page.getByLabel('Last name').fill('Testguest');
    await page.getByLabel('agrees to the terms').check();
    await inspect(page, 'sign-up');
    await tap(page, 'button', 'Sign up');
    await shows(page, 'cannot earn at Karma yet');
    await inspect(page, 'member-unlinked');

    const till = await newGuest(deployment, { cents: 45_000 });
    await page.getByLabel('Link code').fill((await deployment.karma.redeem(till.userId, LINK)).generatedCode);
    await tap(page, 'button', 'Connect');
    await shows(page, 'The code belongs to');
    await inspect(page, 'connect');
    await tap(page, 'button', 'Connect');
    await creditReceipt(page, '320', 'K-1041');
    await inspect(page, 'receipt');
    await tap(page, 'button', 'Credit the receipt');
    await shows(page, 'The receipt earned 320 points');

    await tap(page, 'link', '50 kr off');
    await inspect(page, 'redeem');
    await tap(page, 'button', 'Redeem and give now');
    await shows(page, 'Take SEK 50 off the bill');
    await inspect(page, 'take-off');
    await enter(page, '0650');
    await tap(page, 'link', 'News and offers');
    await page.getByLabel('Send news and offers').check();
    await tap(page, 'button', 'Save');
    expect(await till.member()).toMatchObject({
      firstName: 'Sorrel',
      balance: 370,
      consents: { marketing: { given: true } },
    });

    await tap(page, 'link', 'Sign-in code');
    await tap(page, 'button', 'Show the QR code');
    await shows(page, 'It works once');
    await inspect(page, 'guest-qr');
    const phone = await openPage(url, PHONE);
    await phone.goto(await scan(page));
    await phone.locator('form[action="/card/link"] button').click();
    await shows(phone, '370');

    await page.goto(HOME);
    await tap(page, 'link', 'Table sign');
    await page.getByRole('button', { name: 'Print' }).waitFor();
    await inspect(page, 'table-sign');
    expect(await scan(page)).toBe(`${url}/card`);
    await page.emulateMedia({ media: 'print' });
    expect(await page.locator('body').innerText()).toMatch(/^Join Corner Bistro Club[^]*\/card$/);
  });

  test('on a phone with no script, a cashier releases a hold, and a session that ends loses nothing', async () => {
    const guest = await newGuest(deployment, { cents: 60_000, firstName: 'Leek', phone: '+46701740651' });
    const { generatedCode } = await deployment.karma.redeem(guest.userId, FIFTY_OFF);
    await voucherTill(deployment).checkout(generatedCode, cartOf([7, 20_000]));
    const page = await signedIn(deployment, 'Terrace', 'cashier', { ...PHONE, javaScriptEnabled: false });
    expect((await page.locator('header').boundingBox()).height).toBeLessThan(64);
    await enter(page, generatedCode);
    await page.getByRole('button', { name: 'Release the code' }).press('Enter');
    await shows(page, 'free to use again');

    await page.context().clearCookies();
    await page.getByRole('button', { name: 'Use code' }).press('Enter');
    await shows(page, 'Your session had ended');
    await enter(page, page.key);
    await page.getByRole('button', { name: 'Use code' }).press('Enter');
    await shows(page, '✓ Give the reward');
  });

  test('a manager approves a receipt and hands out a key, then reads it all in Swedish on a phone', async () => {
    const guest = await newGuest(deployment, { cents: 60_000, firstName: 'Turnip', lastName: 'Testguest' });
    const { generatedCode } = await deployment.karma.redeem(guest.userId, FIFTY_OFF);
    await voucherTill(deployment).checkout(generatedCode, cartOf([7, 20_000]));
    await missAward(deployment, guest, 901, { doubts: ['status'] });
    const cashier = await signedIn(deployment, 'Bar', 'cashier');
    await cashier.goto(guest.path);
    await creditReceipt(cashier, '2400', 'K-1042');
    await tap(cashier, 'button', 'Credit the receipt');
    await shows(cashier, 'Sent to a manager');

    const page = await signedIn(deployment, 'Office', 'manager', TABLET);
    await tap(page, 'link', 'To review 2 waiting');
    await inspect(page, 'review-receipt');
    await tap(page, 'button', 'Approve Receipt K-1042');
    await tap(page, 'link', 'Staff');
    await page.getByLabel('Name').fill('Kitchen');
    await inspect(page, 'staff');
    await tap(page, 'button', 'Make a key');
    await shows(page, 'The key for Kitchen');
    await inspect(page, 'staff-key');
    await tap(page, 'link', 'Done');
    await tap(page, 'link', 'Revoke Bar');
    await tap(page, 'button', 'Revoke');
    await shows(page, 'The key is revoked');
    await cashier.reload();
    await shows(cashier, 'Your staff key');

    await page.setViewportSize(PHONE.viewport);
    await tap(page, 'button', 'Svenska');
    await shows(page, 'Ge någon en nyckel');
    await inspect(page, 'staff-sv');
    await tap(page, 'link', 'Att granska');
    await inspect(page, 'review-sv');
    await tap(page, 'link', 'Turnip Testguest');
    await inspect(page, 'member-sv');
    await tap(page, 'link', /^50 kr off/);
    await inspect(page, 'held-sv');
  });
});
