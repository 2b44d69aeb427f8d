import { newGuest } from '../../interfaces/console/staff-client.ts';
import { inspect, shows, signedIn, tap } from '../../interfaces/console/walk.ts';
import { describeInBrowser, PHONE } from '../../support/browser.ts';
import { office, startWithEdits } from './office.ts';

const start = () =>
  startWithEdits({
    program: {
      promotions: [{ name: 'Happy hour', multiplier: 1.5, hours: { from: '15:00', until: '17:00' } }],
    },
  });

describeInBrowser('a manager with a tablet', () => {
  test('adds, tries, changes, pauses, retires and brings back offers', async () => {
    const deployment = await start();
    const guest = await newGuest(deployment, { cents: 40_000 });
    const page = await signedIn(deployment, 'Day shift', 'manager');
    const fill = async (fields) => {
      for (const [label, value] of Object.entries(fields))
        await page.getByLabel(label, { exact: true }).fill(value);
    };
    await tap(page, 'link', 'Offers');
    await tap(page, 'link', 'Add a reward');
    await page.getByLabel('A percentage').check();
    await fill({
      Name: 'A tenth off',
      'Price in points': '400',
      'Percent off': '10',
      'At most (SEK)': '80',
      'Last day': '2026-06-30',
    });
    await page.getByText('Limits and details').click();
    await fill({ 'How many in all': '50' });
    await inspect(page, 'offers-reward');
    await tap(page, 'button', 'Save');
    await shows(page, 'It takes effect everywhere at 13:01:00');

    await tap(page, 'link', 'Add a promotion');
    await fill({ Name: 'Double Mondays', 'First day': '2026-03-02' });
    await page.getByLabel('Monday').check();
    await tap(page, 'button', 'What would it cost?');
    await shows(page, 'It would have given 400 extra points');
    await inspect(page, 'offers-promotion');
    await tap(page, 'button', 'Save');
    await tap(page, 'link', 'Happy hour');
    await inspect(page, 'offers-filed');
    await tap(page, 'button', 'Pause');
    await shows(page, 'Paused');
    await inspect(page, 'offers');
    deployment.now += 60_000;
    expect((await deployment.karma.award(guest.userId, 10_000)).pointsAwarded).toBe(200);

    await tap(page, 'link', 'A tenth off');
    await tap(page, 'button', 'Retire');
    await tap(page, 'link', 'History');
    await inspect(page, 'offers-history');
    await tap(page, 'link', 'Added “A tenth off”');
    await inspect(page, 'offers-version');
    await tap(page, 'button', 'Bring this version back');
    await shows(page, 'at 13:02:00');
    deployment.now += 60_000;
    expect((await deployment.karma.rewards()).rewards.at(-1)).toMatchObject({
      title: 'A tenth off',
      stockRemaining: 50,
    });
    expect((await deployment.karma.award(guest.userId, 10_000)).pointsAwarded).toBe(100);
  });

  test('saves a form untouched without changing a field, in Swedish on a phone', async () => {
    const deployment = await start();
    const dates = { from: '2026-04-01', until: '2026-04-30' };
    const limits = { stock: 0, perMember: 2, minTier: 1, codeValidDays: 0, valueCents: 1_250, code: false };
    const texts = { description: 'Med grädde', category: 'fika', imageUrl: 'https://example.com/a.png' };
    const discount = { buyOneGetOne: [4711, 'tea'], maxCents: 4_950 };
    await office(deployment).add({ title: 'Tårta', cost: 0, discount, ...dates, ...limits, ...texts });
    const hours = { from: '22:00', until: '24:00' };
    await office(deployment).add({
      name: 'Sen kväll',
      multiplier: 1.25,
      weekdays: ['fri', 'sat'],
      hours,
      minimumCents: 9_950,
      firstPurchase: true,
      ...dates,
    });
    const page = await signedIn(deployment, 'Kvällspass', 'manager', { ...PHONE, locale: 'sv-SE' });
    await tap(page, 'link', 'Erbjudanden');
    for (const [index, name] of ['Tårta', 'Sen kväll'].entries()) {
      await tap(page, 'link', name);
      await inspect(page, `offers-sv-${index}`);
      await tap(page, 'button', 'Spara');
      await shows(page, 'Inget ändrades');
    }
    await inspect(page, 'offers-sv');
  });
});
