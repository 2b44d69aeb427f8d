import { readFileSync } from 'node:fs';
import { fillDemo } from '../../../cli/serve/demo/fill.ts';
import { describeInBrowser, PHONE, TABLET } from '../../support/browser.ts';
import { HOME, keyFor, newGuest, startConsole } from './staff-client.ts';
import { inspect, shows, signedIn, tap } from './walk.ts';

describeInBrowser("the owner's pages in Chromium", () => {
  let deployment, activity;
  beforeAll(async () => {
    deployment = (await startConsole()).at('2025-11-01T12:00:00Z');
    const regular = await newGuest(deployment, { firstName: 'Sorrel', lastName: 'Testguest' });
    for (const day of [10, 15, 20, 25])
      await deployment.at(`2025-11-${day}T12:00:00Z`).karma.award(regular.userId, 18_950);
    await fillDemo(deployment.at('2026-03-20T12:00:00Z').ledger, deployment.config.programs[0], () => {});
    const busy = await newGuest(deployment, { firstName: 'Rowan', lastName: 'Testguest' });
    for (let visit = 0; visit < 5; visit++) await deployment.karma.award(busy.userId, 4_500);
    await keyFor(deployment, 'Demo cashier', 'cashier');
  });

  test('on a tablet, from the figures to the guests, the members, the staff and an unusual day', async () => {
    const page = await signedIn(deployment, 'Office', 'manager', TABLET);
    await tap(page, 'link', 'Reports');
    await shows(page, 'What the figures mean');
    await inspect(page, 'figures');
    await tap(page, 'link', '90 days');
    await tap(page, 'link', 'Points');
    await shows(page, 'How it adds up');
    expect(await page.getByLabel('From').inputValue()).toBe('2025-12-21');
    await inspect(page, 'points');
    await tap(page, 'link', 'Guests');
    await shows(page, 'Sorrel Testguest');
    await inspect(page, 'guests');

    await tap(page, 'link', 'Members');
    await inspect(page, 'member-list');
    await page.getByLabel('Last visit').selectOption('over-90');
    // The file follows the choice although Show has not been tapped.
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      tap(page, 'button', 'Download as CSV'),
    ]);
    const file = readFileSync(await download.path(), 'utf8');
    expect([file.includes('Sorrel'), file.includes('Rowan')]).toEqual([true, false]);

    await tap(page, 'link', 'Staff');
    await tap(page, 'link', 'Demo cashier');
    await shows(page, 'What Demo cashier did');
    await inspect(page, 'staff-activity');
    activity = page.url();
    await deployment.invoke('review', {});
    await tap(page, 'link', 'To review');
    await inspect(page, 'unusual');
    await tap(page, 'button', 'Dismiss Rowan Testguest');
    await shows(page, 'It comes back if');
  });

  test('in Swedish, each page fits a dark phone', async () => {
    const page = await signedIn(deployment, 'Kontoret', 'manager', {
      ...PHONE,
      locale: 'sv-SE',
      colorScheme: 'dark',
    });
    const pages = {
      figures: 'Snittnota',
      guests: 'Stamgäster',
      report: 'Så går det ihop',
      'member-list': 'Senaste besök',
    };
    for (const [path, words] of Object.entries(pages)) {
      await page.goto(`${HOME}/${path}`);
      await shows(page, words);
      await inspect(page, `${path}-sv`);
    }
    await page.goto(activity);
    await shows(page, 'Vad Demo cashier har gjort');
    await inspect(page, 'staff-activity-sv');
  });
});
