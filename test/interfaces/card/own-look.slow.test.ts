import { byUser } from '../../../lib/domain/members/identifiers.ts';
import { updateProfile } from '../../../lib/ledger/members/profile.ts';
import { describeInBrowser, openPage, PHONE } from '../../support/browser.ts';
import { Deployment } from '../../support/deployment.ts';
import { codeSentTo } from '../../support/mailbox.ts';
import { PROGRAM } from '../../support/settings.ts';
import { expectSound, press, textOf } from './phone.ts';

const EMAIL = 'guest@example.com';
const [LOGO, CUP] = ['https://bistro.example/logo.svg', 'https://images.example/cup.svg'];
const PICTURE = `<svg xmlns="http://www.w3.org/2000/svg" width="64" height="64"><circle cx="32" cy="32" r="26" fill="#7a1f2b"/></svg>`;
const SETTINGS = {
  card: {
    program: PROGRAM,
    color: '#ffcc00',
    logoUrl: LOGO,
    termsUrl: 'https://bistro.example/terms',
    privacyUrl: 'https://bistro.example/privacy',
    contact: { phone: '+46 (0)8 123 456 78', email: 'hej@bistro.example' },
  },
  program: {
    rewards: [
      {
        id: 1,
        title: 'Bryggkaffe',
        description: 'En kopp av dagens kaffe, med påtår.',
        cost: 200,
        imageUrl: CUP,
      },
      { id: 2, title: 'Kockens bord', cost: 4000, minTier: 2 },
    ],
    promotions: [
      { name: 'Måndagslunch', multiplier: 2, weekdays: ['mon'], hours: { from: '11:00', until: '14:00' } },
      { name: 'Påsk', bonus: 50, minimumCents: 20_000, from: '2026-04-02', until: '2026-04-06' },
      { name: 'Första köpet', bonus: 25, firstPurchase: true },
      { name: 'Jul', multiplier: 3, until: '2025-12-24' },
    ],
  },
};

describeInBrowser("a yellow card with the restaurant's pictures, in Swedish at 320 px", () => {
  let deployment, page;
  const fetched = new Set();
  const follow = (name) => page.getByRole('link', { name }).click();

  beforeAll(async () => {
    deployment = await Deployment.start(SETTINGS);
    const small = { ...PHONE, viewport: { width: 320, height: 568 }, locale: 'sv-SE' };
    page = await openPage(await deployment.listen(), small);
    await page.route(
      (url) => [LOGO, CUP].includes(url.href),
      (route) => {
        fetched.add(route.request().url());
        return route.fulfill({ contentType: 'image/svg+xml', body: PICTURE });
      },
    );
  });

  async function enterCode(email) {
    await page.getByLabel('Sexsiffrig kod').waitFor();
    await page.getByLabel('Sexsiffrig kod').fill(codeSentTo(deployment, email));
    await press(page, 'Fortsätt');
  }

  test('shows a visitor what points buy, and the promotions that are on or coming', async () => {
    await page.goto('/card');
    const text = await textOf(page);
    expect(text).toContain('Kockens bord 4 000 poäng Kräver nivån Gold');
    expect(text).toContain('Måndagslunch Pågår nu Dubbla poäng · måndag · 11:00–14:00');
    expect(text).toContain('Påsk Från 2 apr. 2026 50 extrapoäng · när du handlar för minst 200 kr');
    expect(text).not.toContain('Jul');
    await page.locator('.reward img').scrollIntoViewIfNeeded();
    await page.evaluate('Promise.all([...document.images].map((image) => image.decode()))');
    expect([...fetched].sort()).toEqual([LOGO, CUP]);
    await expectSound(page, 'sv-welcome');
  });

  test('can go on a home screen, with an icon in its colour', async () => {
    const { errors, data } = await (await page.context().newCDPSession(page)).send('Page.getAppManifest');
    const manifest = JSON.parse(data);
    expect([errors.length, manifest.name, manifest.start_url]).toEqual([0, 'Corner Bistro Club', '/card']);
    const corner = await page.evaluate(`(async () => {
      const image = Object.assign(new Image(), { src: '${manifest.icons[0].src}' });
      await image.decode();
      const canvas = new OffscreenCanvas(1, 1).getContext('2d');
      canvas.drawImage(image, 0, 0);
      return image.width + ' ' + canvas.getImageData(0, 0, 1, 1).data.join();
    })()`);
    expect(corner).toBe('512 255,204,0,255');
  });

  test('says why a purchase paid double, and leads to the terms and the restaurant', async () => {
    await page.getByLabel('E-post').fill(EMAIL);
    await press(page, 'Mejla mig en kod');
    await enterCode(EMAIL);
    await page.getByLabel('Jag godkänner').check();
    await page.getByLabel('Jag samtycker').check();
    await press(page, 'Bli medlem');
    await page.waitForURL('/card');
    const staff = { programId: PROGRAM, source: 'cli' };
    await updateProfile(
      deployment.ledger,
      staff,
      { kind: 'email', value: EMAIL },
      { identifiers: [byUser(7)] },
    );
    await deployment.karma.award(7, 45_050);
    await page.reload();
    const text = await textOf(page);
    expect(text).toContain('Du har 1 026 poäng');
    expect(text).toContain(
      'Köp för 450,50 kr 2 mars 2026 · Måndagslunch: dubbla poäng · Första köpet: 25 extrapoäng',
    );
    expect(text).not.toContain('på ditt första köp');
    expect(
      await page.locator('footer a').evaluateAll((links) => links.map(({ href }) => href).join(' ')),
    ).toBe(
      'https://bistro.example/terms https://bistro.example/privacy tel:+46812345678 mailto:hej@bistro.example',
    );
    await expectSound(page, 'sv-card');
    await page.emulateMedia({ colorScheme: 'dark' });
    await expectSound(page, 'sv-card-dark');
    await page.emulateMedia({ colorScheme: 'light' });
  });

  test('lets the guest change their details, download them and, in English, leave', async () => {
    await follow('Dina uppgifter');
    await page.getByLabel('Förnamn').fill('Sam');
    await page.getByLabel('Dag', { exact: true }).selectOption('17');
    await page.getByLabel('Månad').selectOption({ label: 'maj' });
    await expectSound(page, 'sv-details');
    await press(page, 'Spara');
    await page.getByText('17 maj').waitFor();
    const [download] = await Promise.all([page.waitForEvent('download'), follow('Ladda ner mina data')]);
    expect(download.suggestedFilename()).toMatch(/^card-\d+\.json$/);
    await follow('Byt e-post');
    await page.getByLabel('Ny e-post').fill('new@example.com');
    await expectSound(page, 'sv-email');
    await press(page, 'Mejla mig en kod');
    await enterCode('new@example.com');
    await page.getByText('Din nya e-postadress är sparad').waitFor();

    deployment.now += 3_600_000;
    await follow('Radera mitt konto');
    await expectSound(page, 'sv-confirm');
    await press(page, 'Mejla mig en kod');
    await enterCode('new@example.com');
    await page.waitForURL('/card/delete');
    await press(page, 'English');
    await page.getByLabel('I understand').check();
    await expectSound(page, 'delete');
    await press(page, 'Delete for good');
    await page.getByText('Your account is deleted').waitFor();
  });
});
