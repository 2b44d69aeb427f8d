import { fileWith } from '../../cli/import/files.ts';
import { guestBrowser } from '../../interfaces/card/guest-browser.ts';
import { HOUR, restaurant } from './restaurant.ts';

const [OLD, NEW] = ['old@example.com', 'new@example.com'];

/** A guest at OLD, who is Karma user 1, has agreed to news and then unsubscribed. */
async function unsubscribed() {
  const place = await restaurant();
  const { app } = place;
  const later = async () => {
    app.now += 25 * HOUR;
    await app.invoke('messages');
  };
  await later();
  await place.payer(1);
  await place.webGuest(OLD, { marketing: 'yes', code: await place.codeOf(1) });
  await later();
  const [, link] = /https?:\/\/[^/]+(\S*unsubscribe\S+)/.exec(app.mails.at(-1).text);
  expect((await app.request('POST', link)).status).toBe(200);
  await later();

  /** Whom the news goes to that a purchase brings a reward within reach. */
  const newsGoesTo = async (userId = 1) => {
    const before = app.mails.length;
    await place.karma.award(userId, 29_900);
    for (let days = 0; days < 3; days++) await later();
    return app.mails.slice(before).flatMap(({ subject, to }) => (subject.includes('Lunch') ? to : []));
  };
  return { ...place, later, newsGoesTo };
}

test.each([
  ['an undated yes', 'Phone,Points,Newsletter\n070-174 06 05,0,yes'],
  [
    'a later yes that is not for her address',
    'Phone,Points,Newsletter,Consent Date\n070-174 06 05,0,yes,TODAY',
  ],
])('a row with %s that is merged into her does not end her no', async (_what, content) => {
  const { app, run, member, newsGoesTo, later } = await unsubscribed();
  await later();
  await run('members', 'import', fileWith(content.replace('TODAY', new Date(app.now - HOUR).toISOString())));
  expect((await run('members', 'merge', '--from', 'phone:0701740605', '--into', 'user:1')).stdout).toMatch(
    /Marketing +no/,
  );
  expect(await member(1)).toMatchObject({
    phones: ['+46701740605'],
    consents: { marketing: { given: false } },
  });
  expect(await newsGoesTo()).toEqual([]);
});

test('when a new address that has agreed absorbs hers, mail goes to the new one, and so does the mailing list', async () => {
  const { run, webGuest, newsGoesTo, karma } = await unsubscribed();
  await webGuest(NEW, { marketing: 'yes' });
  await run('members', 'merge', '--from', `email:${OLD}`, '--into', `email:${NEW}`, '--same-guest');
  expect(await karma.balance(1)).toBe(100);
  expect(await newsGoesTo()).toEqual([NEW]);
  const agreed = (await run('members', 'list', '--consent', 'yes')).stdout;
  expect([agreed.includes(NEW), agreed.includes(OLD)]).toEqual([true, false]);

  // A move to another deployment keeps it.
  const next = await restaurant();
  await next.run('members', 'import', fileWith((await run('members', 'list')).stdout));
  expect((await next.run('members', 'list', '--consent', 'yes')).stdout).toMatch(/,new@example.com,/);
});

test.each([
  ['undated', '', false],
  ['earlier', '2020-01-01T00:00:00Z', false],
  ['later', 'TODAY', true],
])('her no outlives an erasure: an import with a yes that is %s', async (_when, date, given) => {
  const { app, run, ofEmail } = await unsubscribed();
  await run('members', 'erase', '--user', 1);
  const at = date.replace('TODAY', new Date(app.now - HOUR).toISOString());
  await run('members', 'import', fileWith(`Email,Points,Newsletter,Consent Date\n${OLD},0,yes,${at}`));
  expect((await ofEmail(OLD)).consents.marketing.given).toBe(given);
  if (!given)
    expect(JSON.stringify((await app.items()).filter(({ sk }) => sk === 'OPT-OUT'))).not.toContain(OLD);
});

test('her own yes on the card ends it, for the address that she signed in with', async () => {
  const { app, run, newsGoesTo } = await unsubscribed();
  await run('members', 'link', '--user', 1, '--email', NEW);
  const browser = guestBrowser(app);
  await browser.prove(OLD);
  await browser.post('news', { marketing: 'yes' });
  expect(await newsGoesTo()).toEqual([OLD]);
});

test('so does a yes that she gives to staff', async () => {
  const { run, newsGoesTo } = await unsubscribed();
  await run('members', 'consent', '--user', 1, '--marketing', 'yes');
  expect(await newsGoesTo()).toEqual([OLD]);
});

test('an unsubscribe link is for its address, also after a detaching has moved it', async () => {
  const { app, payer, link, merge, json, member } = await restaurant();
  await app.invoke('messages');
  for (const [userId, email] of [
    [1, OLD],
    [2, NEW],
  ]) {
    await payer(userId);
    await link(userId, { email, consents: { marketing: true } });
  }
  app.now += HOUR;
  await app.invoke('messages');
  await merge(2, 1);
  await json('members', 'detach', '--user', 2);
  const { text } = app.mails.find(({ to }) => to === NEW);
  await app.request('POST', /\/messages\/unsubscribe\S+/.exec(text)[0]);
  expect([await member(1), await member(2)].map(({ consents }) => consents.marketing.given)).toEqual([
    true,
    false,
  ]);
});
