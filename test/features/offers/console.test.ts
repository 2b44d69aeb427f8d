import { HOME, linkOn, StaffClient, startConsole, twice } from '../../interfaces/console/staff-client.ts';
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
