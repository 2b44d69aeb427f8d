import { LIMITS } from '../../../lib/domain/limits.ts';
import { byUser, emailIdentifier } from '../../../lib/domain/members/identifiers.ts';
import { MERGE_SUGGESTIONS } from '../../../lib/features/linking/merge-suggestions.ts';
import { openQuestionsOf } from '../../../lib/features/linking/was-this-you.ts';
import { getMember } from '../../../lib/ledger/members/find-member.ts';
import { join } from '../../../lib/ledger/members/join.ts';
import { erase } from '../../../lib/ledger/members/privacy.ts';
import { removeIdentifiers, updateProfile } from '../../../lib/ledger/members/profile.ts';
import { dismissItem } from '../../../lib/mechanisms/review/decide.ts';
import { listWaiting } from '../../../lib/mechanisms/review/list.ts';
import { refusal } from '../../support/karma-till.ts';
import { PROGRAM } from '../../support/settings.ts';
import { merge } from '../../support/guests.ts';
import { STAFF, withKarma } from './stand-in.ts';

const GUEST = { userEmail: ' Guest@Example.com', userName: 'Åsa van der Test' };
const EMAIL = emailIdentifier(GUEST.userEmail);
let karma, app;

beforeEach(async () => {
  ({ app } = karma = await withKarma());
  await app.karma.enroll(7);
});

const member = (userId = 7) => getMember(app.ledger, PROGRAM, byUser(userId));
const suggestions = async () => (await listWaiting(MERGE_SUGGESTIONS, app.ledger, PROGRAM)).rows;

test('a guest who enrolled at the till can be looked up by the email on their tab', async () => {
  expect(await app.karma.lookup('email', 'guest@example.com')).toEqual(refusal('MEMBER_NOT_FOUND'));
  await karma.deliver(karma.seat(7, GUEST), karma.seat(7, GUEST));
  expect(await app.karma.lookup('email', 'guest@example.com')).toMatchObject({ ok: true, userId: 7 });
  expect(await member()).toMatchObject({ firstName: 'Åsa', lastName: 'van der Test', entries: 2 });
  expect(JSON.stringify(app.logs)).not.toMatch(/example\.com|Åsa/i);
});

test('a guest who enrols only when paying is caught up then, and later payments add no other email', async () => {
  const paid = karma.pay(8, 1000);
  await karma.deliver(karma.seat(8, GUEST, paid.purchase.tabId));
  expect(await app.karma.lookup('email', 'guest@example.com')).toEqual(refusal('MEMBER_NOT_FOUND'));
  await app.karma.enroll(8);
  await karma.deliver(paid.event);
  expect((await member(8)).emails).toEqual(['guest@example.com']);
  const later = karma.pay(8, 1000);
  karma.seat(8, { userEmail: 'companion@example.com' }, later.purchase.tabId);
  await karma.deliver(later.event);
  expect((await member(8)).emails).toEqual(['guest@example.com']);
});

test('attachContacts: false reads no tab at all', async () => {
  karma.redeploy({ karmaEvents: { attachContacts: false } });
  const paid = karma.pay(7, 1000);
  await paid.award();
  await karma.deliver(karma.seat(7, GUEST, paid.purchase.tabId), paid.event);
  expect([(await member()).emails, karma.api.requests.length]).toEqual([[], 1]);
});

test('a name on file is kept, and an email that staff removed does not come back', async () => {
  await updateProfile(app.ledger, STAFF, byUser(7), { firstName: 'Filed' });
  await karma.deliver(karma.seat(7, GUEST));
  await removeIdentifiers(app.ledger, STAFF, byUser(7), [EMAIL]);
  await karma.deliver(karma.seat(7, GUEST));
  const { firstName, lastName, emails } = await member();
  expect([firstName, lastName, emails]).toEqual(['Filed', undefined, []]);
});

test('an erasure leaves nothing of what the tab said', async () => {
  await karma.deliver(karma.seat(7, GUEST));
  await erase(app.ledger, STAFF, byUser(7));
  expect(JSON.stringify(await app.items())).not.toMatch(/example\.com|Åsa|TAB-EMAIL/i);
});

test('what is null, unusable or past a limit is left out, and the rest is taken', async () => {
  const gone = karma.seat(7, GUEST);
  karma.api.tabs.clear();
  await karma.deliver(
    gone,
    karma.seat(null, GUEST),
    karma.seat(7, { userEmail: null, userName: null }),
    karma.seat(7, { userEmail: 'no address', userName: 'x'.repeat(101) }),
    karma.seat(7, { userEmail: 5, userName: ' \u200b' }),
  );
  expect([(await member()).entries, app.queued]).toEqual([1, []]);

  const cards = Array.from({ length: LIMITS.identifiersPerMember - 1 }, (_, n) => ({
    kind: 'card',
    value: `C${n}`,
  }));
  await updateProfile(app.ledger, STAFF, byUser(7), { identifiers: cards });
  await karma.deliver(karma.seat(7, { ...GUEST, userName: 'Line\nBreak\u001b' }));
  expect(await member()).toMatchObject({ firstName: 'Line', lastName: 'Break', emails: [] });
});

test('two guests who give one email at once: one gets it as a hint, and neither is taken for its owner', async () => {
  await app.karma.enroll(8);
  const work = (userId) =>
    app.invoke('karma-worker', {
      Records: [{ messageId: 'm', body: JSON.stringify(karma.seat(userId, GUEST)) }],
    });
  await Promise.all([work(7), work(8)]);
  expect([...(await member(7)).emails, ...(await member(8)).emails]).toEqual(['guest@example.com']);
  expect(await suggestions()).toEqual([]);
});

describe('an email that another member holds', () => {
  let holder;
  beforeEach(async () => {
    ({ member: holder } = await join(app.ledger, STAFF, EMAIL));
    await karma.deliver(karma.seat(7, GUEST), karma.seat(7, GUEST));
  });

  test('is suggested once, and neither moves nor merges anything', async () => {
    expect(await suggestions()).toMatchObject([
      { member: { karmaUsers: [{ id: 7 }], emails: [], balance: 100 }, holder },
    ]);
    expect(app.logs.filter(({ event }) => event === 'MergeSuggested')).toHaveLength(1);
  });

  test.each([
    ['no email', []],
    ['an email of their own', [emailIdentifier('own@example.com')]],
  ])('has its holder asked about the latest payment of a guest with %s', async (_, identifiers) => {
    if (identifiers.length > 0) await updateProfile(app.ledger, STAFF, byUser(7), { identifiers });
    for (const [time, amountCents] of [
      ['2026-03-02T18:30:00Z', 45_000],
      ['2026-03-05T11:15:00Z', 12_000],
    ]) {
      app.at(time);
      const paid = karma.pay(7, amountCents);
      await paid.award();
      karma.seat(7, GUEST, paid.purchase.tabId);
      app.now += 300_000;
      await karma.deliver(paid.event);
      expect((await openQuestionsOf(app.ledger, holder)).visits).toMatchObject([
        { at: Date.parse(time), amountCents },
      ]);
    }
  });

  test.each([
    ['a merge', () => merge(app.ledger, STAFF, { from: EMAIL, into: byUser(7) })],
    ["the holder's erasure", () => erase(app.ledger, STAFF, EMAIL)],
    ["the guest's erasure", () => erase(app.ledger, STAFF, byUser(7))],
    [
      'a dismissal',
      async () => dismissItem(MERGE_SUGGESTIONS, app.ledger, STAFF, (await suggestions())[0].id),
    ],
  ])('drops out for good after %s', async (_, settle) => {
    await settle();
    await karma.deliver(karma.seat(7, GUEST));
    expect(await suggestions()).toEqual([]);
    expect((await app.items()).filter(({ listPk }) => listPk?.includes('SUGGESTED'))).toEqual([]);
  });
});
