import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { attachTabGuest } from '../../../lib/interfaces/karma-events/operations/tab-guest.ts';
import { books, request } from '../../support/books.ts';
import { cli, scratchFolder } from '../../support/cli.ts';
import { Deployment } from '../../support/deployment.ts';
import { provedEmailsOf } from '../../support/guests.ts';

test('a list that is moved elsewhere keeps who unsubscribed, and which emails nobody proved', async () => {
  const [here, there] = [await Deployment.start(), await Deployment.start()];
  const typeOnTab = (value) =>
    attachTabGuest(here.ledger, request(), { userId: 1, email: { kind: 'email', value } });
  const file = join(scratchFolder(), 'members.csv');
  const move = async (...flags) => {
    writeFileSync(file, (await cli(here, 'members', 'list')).stdout);
    expect(await cli(there, 'members', 'import', file, '--yes', ...flags)).toMatchObject({ code: 0 });
    const member = await books(there).member(1);
    return { ...member, trusted: await there.ledger.table.read((reader) => provedEmailsOf(reader, member)) };
  };
  await here.karma.enroll(1);
  await typeOnTab('typed@example.com');
  await books(here).link(1, { email: 'own@example.com', consents: { marketing: false, messages: false } });
  expect(await move()).toMatchObject({
    emails: ['typed@example.com', 'own@example.com'],
    trusted: ['own@example.com'],
    consents: { messages: { given: false, at: here.now } },
  });

  await typeOnTab('later@example.com');
  expect(await move('--update')).toMatchObject({ emails: { length: 3 }, trusted: ['own@example.com'] });
});
