import { byUser } from '../../../lib/domain/members/identifiers.ts';
import { countMembers } from '../../../lib/features/reports/member-list.ts';
import { updateProfile } from '../../../lib/ledger/members/profile.ts';
import { PROGRAM } from '../../support/settings.ts';
import { HOME, StaffClient, startConsole, TEST_ORIGIN } from './staff-client.ts';

const [MEMBERS, AGREED] = [130, 105];
let deployment, office;
beforeAll(async () => {
  deployment = await startConsole();
  for (let userId = 1; userId <= MEMBERS; userId++) {
    await deployment.karma.enroll(userId);
    const consents = { marketing: userId <= AGREED };
    await updateProfile(deployment.ledger, TEST_ORIGIN, byUser(userId), { consents });
  }
  office = await StaffClient.as(deployment, 'Office', 'manager');
});

const follow = ({ text }, label) =>
  office.get(new RegExp(`href="([^"]*)"\\s*>${label}`).exec(text)[1].replaceAll('&#38;', '&'));

test('Download sends the filters of the form', async () => {
  const [form] = /<form class="filters".*?<\/form>/s.exec((await office.get(`${HOME}/member-list`)).text);
  const [, action] = /formaction="([^"]*)"/.exec(form);
  const file = await office.get(`${action}?tier=&visit=&consent=yes&linked=`);
  expect(file.text.trim().split('\n')).toHaveLength(1 + AGREED);
});

test('every page has the count, and leads back to the one before it and to everyone', async () => {
  const first = await office.get(`${HOME}/member-list?consent=yes`);
  const second = await follow(first, 'Next page');
  const third = await follow(second, 'Next page');
  for (const { words } of [first, second, third]) expect(words).toContain(`${AGREED} members`);
  const back = await follow(third, 'Previous page');
  expect(back.words).toBe(second.words);
  expect((await follow(back, 'Previous page')).words).toBe(first.words);
  expect((await follow(third, 'Show everyone')).words).toContain(`${MEMBERS} members`);
  expect((await office.get(`${HOME}/member-list?consent=no`)).words).toContain(`${MEMBERS - AGREED} members`);
});

test('a count that would read too many members says that it is not exact', async () => {
  const within = (most) => countMembers(deployment.ledger, PROGRAM, {}, { most });
  expect(await within(30)).toMatchObject({ is: 'about' });
  expect((await within(1)).is).not.toBe('exact');
});
