import { tellOfNewEmail } from '../../../lib/access/guests/email-notice.ts';
import { issueLinkToken } from '../../../lib/access/guests/sign-in-links.ts';
import { byUser } from '../../../lib/domain/members/identifiers.ts';
import { describeEntry } from '../../../lib/languages/describe-entry.ts';
import { findMember } from '../../../lib/ledger/members/find-member.ts';
import { history } from '../../../lib/ledger/members/history.ts';
import { updateProfile, setStatus } from '../../../lib/ledger/members/profile.ts';
import { adjust } from '../../../lib/ledger/points/adjust.ts';
import { Deployment } from '../../support/deployment.ts';
import { codeSentTo } from '../../support/mailbox.ts';
import { PROGRAM } from '../../support/settings.ts';
import { guestBrowser, isCard } from './guest-browser.ts';

const SETTINGS = { card: { program: PROGRAM } };
const STAFF = { programId: PROGRAM, source: 'cli', actor: 'manager' };

let deployment;
let guests = 0;
beforeAll(async () => void (deployment = await Deployment.start(SETTINGS)));

const newEmail = () => `guest${++guests}@example.com`;
const byEmail = (value) => ({ kind: 'email', value });
const memberWith = (email) => findMember(deployment.ledger, PROGRAM, byEmail(email));

const TEN_MINUTES = 600_000;

async function joined(fields, headers) {
  const [browser, email] = [guestBrowser(deployment, headers), newEmail()];
  await browser.join(email, fields);
  return { browser, email };
}

async function newestEntryOf(email, language) {
  const { entries } = await history(deployment.ledger, await memberWith(email));
  return describeEntry(entries[0], deployment.config.programs[0], language);
}

describe('details', () => {
  test('a name can be changed and removed, and a birthday set once', async () => {
    const { browser, email } = await joined({ name: 'Sam' });
    for (const fields of [
      { month: 2, day: 30 },
      { month: 2 },
      { month: 1.5, day: 1 },
      { lastName: 'x'.repeat(101) },
    ])
      expect((await browser.post('details', fields)).status).toBe(422);
    const saved = await browser.pressTwice('details', {
      firstName: ' Åsa\r\n<b> ',
      lastName: 'Test',
      month: 2,
      day: 29,
    });
    expect(saved.text).toMatch(/are saved.*value="Åsa &#60;b&#62;".*29 February/);
    expect((await memberWith(email)).entries).toBe(2);
    expect((await newestEntryOf(email, 'sv')).reasons).toEqual([
      'Namn: Åsa <b> Test',
      'Födelsedag: 29 februari',
    ]);

    await browser.post('details', { firstName: '', lastName: 'Test', month: 3, day: 3 });
    const { firstName, lastName, birthday } = await memberWith(email);
    expect([firstName, lastName, birthday]).toEqual([undefined, 'Test', { month: 2, day: 29 }]);
  });

  test('the history says that news was stopped', async () => {
    const { browser, email } = await joined({ marketing: 'yes' });
    await browser.post('news', { marketing: 'no' });
    expect(await newestEntryOf(email, 'en')).toEqual({
      title: 'Details changed',
      reasons: ['News and offers: declined'],
    });
  });
});

describe('a new email', () => {
  test("takes its code, replaces the old one, ends that one's sessions and tells it once", async () => {
    const [{ browser, email }, next] = [await joined({}, { 'accept-language': 'sv' }), newEmail()];
    const elsewhere = guestBrowser(deployment, { 'accept-language': 'sv' });
    await elsewhere.prove(email);
    for (const bad of ['nothing', email])
      expect((await browser.post('email', { email: bad })).status).toBe(422);
    await browser.post('email', { email: next });
    const code = codeSentTo(deployment, next);
    expect((await guestBrowser(deployment).post('sign-in', { email: next, code })).status).toBe(422);
    expect((await browser.post('email/code', { code: 'wrong' })).status).toBe(422);
    expect(await memberWith(next)).toBeUndefined();

    const sent = deployment.mails.length;
    expect((await browser.pressTwice('email/code', { code })).text).toContain('nya e-postadress är sparad');
    expect((await memberWith(next)).emails).toEqual([next]);
    expect([isCard(await browser.get()), isCard(await elsewhere.get())]).toEqual([true, false]);
    expect(deployment.mails.slice(sent)).toEqual([
      {
        to: email,
        subject: expect.stringContaining('ny e-postadress'),
        text: expect.stringMatching(/^g…@example.com.*inte längre/s),
      },
    ]);
  });

  test('of another member is refused, and the old one stays', async () => {
    const [{ browser, email }, other] = [await joined(), await joined()];
    expect((await browser.post('email', { email: other.email })).status).toBe(200);
    expect((await browser.post('email/code', { code: codeSentTo(deployment, other.email) })).status).toBe(
      409,
    );
    expect((await memberWith(email)).emails).toEqual([email]);
  });

  test('needs a fresh sign-in, unless it is the first', async () => {
    const [{ browser }, linked, first] = [await joined(), guestBrowser(deployment), newEmail()];
    await deployment.karma.enroll(1);
    const member = await findMember(deployment.ledger, PROGRAM, byUser(1));
    await linked.post(
      'link',
      await issueLinkToken(deployment.ledger, { programId: PROGRAM, source: 'test' }, member, 1),
    );
    deployment.now += TEN_MINUTES;
    expect((await browser.post('email', { email: newEmail() })).status).toBe(403);
    expect((await linked.get('/delete')).text).toContain('Ask our staff for a new sign-in link');
    await linked.post('email', { email: first });
    await linked.post('email/code', { code: codeSentTo(deployment, first) });
    expect((await memberWith(first)).id).toBe(member.id);
  });

  test('that staff add stands even if the old address cannot be told', async () => {
    const { email } = await joined();
    const before = await memberWith(email);
    const after = await updateProfile(deployment.ledger, STAFF, byEmail(email), {
      identifiers: [byEmail(newEmail())],
    });
    const tried = [];
    const mailer = { send: (mail) => Promise.reject(new Error(`No mail ${tried.push(mail)}`)) };
    await tellOfNewEmail({ ...deployment.runtime, mailer }, before, after);
    await tellOfNewEmail({ ...deployment.runtime, mailer }, after, after);
    expect(tried).toMatchObject([{ to: email, text: expect.stringContaining('still opens it') }]);
    expect(deployment.logs.at(-1)).toMatchObject({ level: 'error', memberId: after.id });
  });
});

test("a download holds the guest's details and history, and no staff's name or note", async () => {
  const { browser, email } = await joined({ name: 'Sam' });
  await updateProfile(deployment.ledger, STAFF, byEmail(email), { identifiers: [byUser(2)] });
  await deployment.karma.award(2, 45_000, { itemIds: [4711] });
  await adjust(
    deployment.ledger,
    { ...STAFF, requestId: 'a' },
    { member: byUser(2), points: 5, reason: 'Staff only' },
  );
  const { generatedCode: code } = await deployment.karma.redeem(2, 101);
  const { headers, body, text } = await browser.get('/data');
  expect(headers['content-disposition']).toMatch(/^attachment; filename="card-\d+\.json"$/);
  expect(body).toMatchObject({
    member: { firstName: 'Sam', emails: [email], balance: 365 },
    rewards: [{ code }],
  });
  expect(body.history.map(({ points }) => points)).toEqual([-200, 5, 460, 0, 100]);
  expect(body.history[2]).toMatchObject({
    amountCents: 45_000,
    reasons: ['10 extra points for what was ordered'],
  });
  expect(text).not.toMatch(/Staff only|manager/);
  expect((await guestBrowser(deployment).get('/data')).path).toBe('/card');
});

describe('deleting', () => {
  test('needs a fresh sign-in, which visits do not renew, and leaves nothing personal', async () => {
    const { browser, email } = await joined({ name: 'Zebulon' });
    await browser.post('details', { lastName: 'Quillfeather', month: 5, day: 17 });
    deployment.now += TEN_MINUTES - 1;
    await browser.get();
    deployment.now += 1;
    expect((await browser.get('/delete')).text).toContain('Confirm that it is you');
    expect((await browser.post('delete', { understood: 'yes' })).status).toBe(403);

    expect((await browser.prove(email, { next: 'delete' })).text).toContain('You lose 100 points');
    expect((await browser.post('delete')).status).toBe(422);
    expect(await memberWith(email)).toBeDefined();
    expect((await browser.post('delete', { understood: 'yes' })).text).toContain('Your account is deleted');
    expect(JSON.stringify(await deployment.items())).not.toMatch(
      new RegExp(`${email}|Zebulon|Quillfeather|"05-17"`, 'i'),
    );
  });

  test('is left to staff while the card is on hold', async () => {
    const { browser, email } = await joined();
    await setStatus(deployment.ledger, STAFF, { member: byEmail(email), status: 'suspended' });
    expect((await browser.post('delete', { understood: 'yes' })).status).toBe(409);
    expect(await memberWith(email)).toBeDefined();
  });
});
