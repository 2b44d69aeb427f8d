import {
  HOME,
  linkOn,
  newGuest,
  StaffClient,
  startConsole,
  twice,
} from '../../interfaces/console/staff-client.ts';
import { inspect, shows, signedIn, tap } from '../../interfaces/console/walk.ts';
import { describeInBrowser, PHONE } from '../../support/browser.ts';
import { office, startWithEdits } from './office.ts';

const OFFERS = `${HOME}/offers`;
const CAKE = { title: 'Cake', cost: '300', discount: 'none' };
const start = () =>
  startWithEdits({
    program: {
      promotions: [{ name: 'Happy hour', multiplier: 1.5, hours: { from: '15:00', until: '17:00' } }],
    },
  });

describe('the Offers tab', () => {
  let deployment, day, night;
  const rules = async (kind) => (await office(deployment).latest())[kind].map(({ rule }) => rule);
  beforeAll(async () => {
    deployment = await start();
    day = await StaffClient.as(deployment, 'Day shift', 'manager');
    night = await StaffClient.as(deployment, 'Night shift', 'manager');
  });

  test('is there only with console.edits', async () => {
    const manager = await StaffClient.as(await startConsole(), 'Owner', 'manager');
    expect((await manager.get(HOME)).words).not.toContain('Offers');
    expect((await manager.get(OFFERS)).status).toBe(404);
    expect((await manager.post(`${OFFERS}/reward`, { ...CAKE, requestId: 'one' })).status).toBe(404);
  });

  test('a double tap adds one reward, and the pages state the instant and the author', async () => {
    for (const page of await twice(await day.form(`${OFFERS}/reward`), CAKE)) expect(page.status).toBe(200);
    expect(await rules('rewards')).toMatchObject([{ title: 'Cake', cost: 300 }]);
    expect((await night.get(OFFERS)).words).toContain('takes effect at 13:01:00');
    expect((await night.get(`${OFFERS}/versions`)).words).toContain(
      'Added “Cake” Latest Version 1 · Day shift',
    );
  });

  test('the second of two managers is told, and keeps both their own typing and the other’s', async () => {
    const path = `${OFFERS}/reward/1000001`;
    const [first, second] = [await day.form(path), await night.form(path)];
    await first({ ...CAKE, description: 'With cream' });
    const mistyped = await second({ ...CAKE, cost: 'lots' });
    const refused = await night.formOn(mistyped)({ ...CAKE, cost: '250' });
    expect(refused).toMatchObject({
      status: 422,
      words: expect.stringContaining('Someone else made a change'),
    });
    for (const value of ['250', 'With cream']) expect(refused.text).toContain(`value="${value}"`);
    await night.formOn(refused)({ ...CAKE, cost: '250', description: 'With cream' });
    expect(await rules('rewards')).toMatchObject([{ cost: 250, description: 'With cream' }]);
  });

  test.each([
    ['reward', { ...CAKE, title: ' ' }, 'title'],
    ['reward', { ...CAKE, cost: '1.5' }, 'cost'],
    ['reward', { ...CAKE, discount: 'amount', amount: '1,000' }, 'amount'],
    ['reward', { ...CAKE, discount: 'percent', percent: '101' }, 'percent'],
    ['reward', { ...CAKE, discount: 'freeItem' }, 'items'],
    ['reward', { ...CAKE, discount: 'percent', percent: '5', max: '0' }, 'max'],
    ['reward', { ...CAKE, from: '2026-05-02', until: '2026-05-01' }, 'until'],
    ['reward', { ...CAKE, imageUrl: 'cake.png' }, 'imageUrl'],
    ['reward', { ...CAKE, value: 'some' }, 'value'],
    ['promotion', { name: 'Mondays', multiplier: '0,5' }, 'multiplier'],
    ['promotion', { name: 'Mondays', gives: 'bonus', multiplier: '2' }, 'bonus'],
    ['promotion', { name: 'Mondays', multiplier: '2', opens: '15:00' }, 'closes'],
    ['promotion', { name: 'Mondays', multiplier: '2', opens: '15:00', closes: '15:00' }, 'closes'],
    ['promotion', { name: 'Mondays', multiplier: '2', from: '2026-02-30' }, 'from'],
    ['promotion', { name: 'Happy hour', multiplier: '2' }, 'name'],
  ])('a %s of %j is refused at its %s', async (kind, fields, field) => {
    const { status, text } = await day.submit(`${OFFERS}/${kind}`, fields);
    expect(status).toBe(422);
    expect(text).toMatch(new RegExp(`name="${field}"[^>]*aria-invalid="true"`));
  });

  test('a name stays text, and a promotion that was renamed meanwhile is not overwritten', async () => {
    const name = '<b>2 & "3"</b>?#';
    const list = await day.submit(`${OFFERS}/promotion`, { name, multiplier: '1,25' });
    expect(list.text).not.toContain('<b>2');
    const path = linkOn(list, 'name=%3Cb');
    const [rename, stale] = [await day.form(path), await night.form(path)];
    await rename({ name: 'Renamed', multiplier: '1,25' });
    expect((await stale({ name, multiplier: '9' })).words).toContain('renamed or removed');
    expect(await rules('promotions')).toMatchObject([
      { name: 'Renamed', multiplier: { numerator: 5, denominator: 4 } },
    ]);
  });

  test('the history is paged down to the file by itself', async () => {
    for (let count = 0; count < 25; count++)
      await office(deployment).turn(count % 2 ? 'resume' : 'pause', 'Happy hour');
    const older = await day.get(linkOn(await day.get(`${OFFERS}/versions`), 'from='));
    expect(older.words).toMatch(/Version 5 .* Version 1 .* The file by itself/);
    expect((await day.get(`${OFFERS}/versions/999`)).status).toBe(404);
  });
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
