import jsQR from 'jsqr';
import { byNumber } from '../../../lib/domain/members/identifiers.ts';
import { getMember } from '../../../lib/ledger/members/find-member.ts';
import { updateProfile } from '../../../lib/ledger/members/profile.ts';
import { adjust } from '../../../lib/ledger/points/adjust.ts';
import { describeInBrowser, openPage, PHONE } from '../../support/browser.ts';
import { cli } from '../../support/cli.ts';
import { CUSTOMERS_API, customersClient } from '../../support/customers-client.ts';
import { Deployment } from '../../support/deployment.ts';
import { codeSentTo } from '../../support/mailbox.ts';
import { POINTS_API, pointsClient } from '../../support/points-client.ts';
import { COFFEE, PROGRAM } from '../../support/settings.ts';
import { expectSound, press, textOf } from './phone.ts';

const EMAIL = 'guest@example.com';
const STAFF = { programId: PROGRAM, source: 'cli', actor: 'manager' };
const SETTINGS = {
  ...POINTS_API,
  ...CUSTOMERS_API,
  card: {
    program: PROGRAM,
    termsUrl: 'https://bistro.example/terms',
    privacyUrl: 'https://bistro.example/privacy',
  },
  program: { stampCard: { stamps: 10, minimumCents: 5000, reward: COFFEE }, expiry: { months: 12 } },
};

/** Reads the QR code off the screen's own pixels. */
async function scan(page) {
  const png = await page.getByRole('img', { name: 'Your QR code' }).screenshot({ scale: 'css' });
  const { pixels, width, height } = await page.evaluate(`(async () => {
    const image = Object.assign(new Image(), { src: 'data:image/png;base64,${png.toString('base64')}' });
    await image.decode();
    const { width, height } = image;
    const canvas = new OffscreenCanvas(width, height).getContext('2d');
    canvas.drawImage(image, 0, 0);
    return { pixels: canvas.getImageData(0, 0, width, height).data.join(), width, height };
  })()`);
  return jsQR(Uint8ClampedArray.from(pixels.split(',')), width, height, { inversionAttempts: 'dontInvert' })
    .data;
}

describeInBrowser('the card on a phone', () => {
  let deployment, url;
  beforeAll(async () => {
    deployment = await Deployment.start(SETTINGS);
    url = await deployment.listen();
  });

  test("a guest joins by email, earns through each API, is found by Karma's lookup and sees one balance", async () => {
    const [shop, till] = [pointsClient(deployment), customersClient(deployment)];
    const page = await openPage(url);
    await page.goto('/card');
    await expectSound(page, 'card-welcome');
    await page.getByLabel('Email').fill(EMAIL);
    await press(page, 'Email me a code');
    await page.waitForURL('/card/code');
    await page.reload();
    expect(deployment.mails).toHaveLength(1);
    await page.getByLabel('Six-digit code').fill('wrong');
    await press(page, 'Continue');
    await page.getByRole('alert').waitFor();
    await expectSound(page, 'card-code');
    await page.getByLabel('Six-digit code').fill(codeSentTo(deployment, EMAIL));
    await page.keyboard.press('Enter');

    await page.getByLabel('First name').fill('Sam');
    await page.getByLabel('I accept').check();
    await page.getByLabel('I agree').check();
    await expectSound(page, 'card-join');
    await press(page, 'Join');
    expect(await textOf(page, '.balance')).toBe('100 points');
    const number = Number(await textOf(page, '.stub b'));

    deployment.at('2026-03-06T18:00:00Z');
    await shop.earn({ email: EMAIL, purchase_amount: 940 });
    deployment.at('2026-03-13T18:00:00Z');
    await till.pos(number, 412);
    for (const stamps of [1, 2]) await till.pos(number, stamps, { card_type: 'stamp' });
    await updateProfile(deployment.ledger, STAFF, byNumber(number), {
      identifiers: [{ kind: 'user', value: 7 }],
    });
    deployment.at('2026-03-20T18:00:00Z');
    await deployment.karma.award(7, 24_800);
    const { meta } = (await shop.redeem(await shop.signIn(EMAIL), { reward_id: COFFEE })).body;

    const balance = 100 + 940 + 515 + 310 - 200;
    await page.reload();
    const text = await textOf(page);
    for (const part of [
      'Silver Hello, Sam. You have 1,665 points',
      '840 points will expire after 6 Mar 2027',
      `Filter coffee ${meta.reward_code}`,
      '3,135 points to Gold',
      '6 of 10 stamps',
      '200 points Ask for it when you pay',
      'Needs the Gold tier',
      'Purchase of SEK 248 20 Mar 2026 · +1 stamp · Silver: 1.25× points +310',
    ]) {
      expect(text).toContain(part);
    }
    await expectSound(page, 'card');
    await page.emulateMedia({ colorScheme: 'dark' });
    await expectSound(page, 'card-dark');

    const qr = await scan(page);
    const { id: memberId } = await getMember(deployment.ledger, PROGRAM, byNumber(number));
    expect(await deployment.karma.lookup('card', qr)).toEqual({ ok: true, memberId, userId: 7 });
    expect(await deployment.karma.lookup('email', EMAIL)).toMatchObject({ memberId });
    expect((await till.lookUp({ qr })).body.data).toMatchObject({ point_balance: balance, stamp_count: 6 });
    expect((await shop.balance(number)).body.data.points_balance).toBe(balance);
    expect(await deployment.karma.balance(7)).toBe(balance);

    await page.getByRole('link', { name: 'All activity' }).click();
    await page.getByText('Joined').waitFor();
    await expectSound(page, 'card-history');
    await page.getByRole('link', { name: 'Back to your card' }).click();
    await press(page, 'Sign out');
    await page.getByRole('heading', { name: 'Sign in or join' }).waitFor();
  });

  test("a member with no email comes in by the operator's link; odd names fit a small screen as text", async () => {
    const name = `<img src=x>${'W'.repeat(60)}`;
    deployment.redeploy({
      card: { program: PROGRAM, color: '#b3401f' },
      program: { name: 'Café <Ö> & Söner' },
    });
    await deployment.karma.enroll(8);
    const member = { kind: 'user', value: 8 };
    await updateProfile(deployment.ledger, STAFF, member, { firstName: name });
    await adjust(
      deployment.ledger,
      { ...STAFF, requestId: 'a' },
      { member, points: 1e6, reason: 'Staff only' },
    );

    const page = await openPage(url, { ...PHONE, viewport: { width: 320, height: 568 } });
    await page.goto((await cli(deployment, 'members', 'sign-in-link', '--user', 8, '--json')).json().url);
    await page.reload();
    await expectSound(page, 'card-link');
    await press(page, 'Open my card');
    await page.waitForURL('/card');
    expect(await textOf(page)).toContain(`Café <Ö> & Söner Hello, ${name}. You have 1,000,100 points`);
    expect(await textOf(page)).not.toMatch(/Staff only|manager|news/);
    await expectSound(page, 'card-small');
  });
});
