import { byNumber } from '../../../lib/domain/members/identifiers.ts';
import { findMember } from '../../../lib/ledger/members/find-member.ts';
import { erase } from '../../../lib/ledger/members/privacy.ts';
import { updateProfile } from '../../../lib/ledger/members/profile.ts';
import { cli } from '../../support/cli.ts';
import { POINTS_API, pointsClient } from '../../support/points-client.ts';
import { PROGRAM } from '../../support/settings.ts';
import { toastSection, toastTill } from '../../support/toast-till.ts';
import { HOME, newGuest, StaffClient, startConsole, TEST_ORIGIN } from './staff-client.ts';

const NOT_WHOLE = 'not a whole phone number';
const NO_BONUS = 'There is no signup bonus';

let deployment, cashier;
beforeAll(async () => {
  deployment = await startConsole({
    ...POINTS_API,
    toast: toastSection(),
    program: { link: { rewardId: 900 } },
  });
  cashier = await StaffClient.as(deployment, 'Kim', 'cashier');
});

let phones = 0;
const newPhone = () => `+467017406${String(++phones).padStart(2, '0')}`;
const signUp = (phone) => cashier.submit(`${HOME}/sign-up`, { phone, agrees: 'yes' });
const remove = (path, phone) => cashier.submit(`${path}/unlink`, { contact: `phone:${phone}` });
const withPhone = (value) => findMember(deployment.ledger, PROGRAM, { kind: 'phone', value });

describe('a phone with too few digits or too many', () => {
  test.each(['190977', '07017406', '07017406055'])('%s is stored by no way in', async (phone) => {
    const guest = await newGuest(deployment);
    expect((await signUp(phone)).words).toContain(NOT_WHOLE);
    expect((await cashier.submit(`${guest.path}/details`, { phone })).words).toContain(NOT_WHOLE);
    expect((await cashier.search(phone)).words).not.toContain('sign the guest up below');
    for (const command of [['add'], ['link', '--user', String(guest.userId)]])
      expect((await cli(deployment, 'members', ...command, '--phone', phone, '--yes')).stderr).toContain(
        NOT_WHOLE,
      );
    expect(await toastTill(deployment).signup({ phone })).toMatchObject({
      status: 400,
      message: expect.stringContaining(NOT_WHOLE),
    });

    const shop = pointsClient(deployment);
    const refused = await shop.earn({ phone, purchase_amount: 10, reference: `alone-${phone}` });
    expect([refused.status, refused.text]).toEqual([400, expect.stringContaining(NOT_WHOLE)]);
    const { body } = await shop.earn({
      phone,
      email: `${phone}@example.com`,
      purchase_amount: 10,
      reference: phone,
    });
    expect((await findMember(deployment.ledger, PROGRAM, byNumber(body.data.member_id))).phones).toEqual([]);
  });

  test('still finds the member who has it', async () => {
    const { path, number } = await newGuest(deployment, { phone: '+467017499' });
    const phone = '07017499';
    expect((await cashier.search(phone)).url).toBe(path);
    expect((await cli(deployment, 'members', 'show', '--phone', phone)).stdout).toContain(String(number));
    expect((await toastTill(deployment).signup({ phone })).signupResponse.loyaltyIdentifier).toBe(
      String(number),
    );
    const { body } = await pointsClient(deployment).earn({ phone, purchase_amount: 10, reference: 'stored' });
    expect(body.data.member_id).toBe(number);
  });

  test.each(['08-123 456', '+1 202 555 0123', '+44 7700 900123'])('%s is whole', async (phone) => {
    expect((await signUp(phone)).words).toContain('with 100 points');
  });
});

describe('a phone gets one signup bonus', () => {
  const eraseHolder = (value) => erase(deployment.ledger, TEST_ORIGIN, { kind: 'phone', value });

  test.each([
    ['signed up and removed', async (phone) => remove((await signUp(phone)).url, phone)],
    ['signed up and erased', (phone) => signUp(phone).then(() => eraseHolder(phone))],
    ['added later and erased', (phone) => newGuest(deployment, { phone }).then(() => eraseHolder(phone))],
    [
      'added later and removed',
      async (phone) => {
        const { path } = await newGuest(deployment);
        await cashier.submit(`${path}/details`, { phone });
        await remove(path, phone);
      },
    ],
  ])('after it was %s', async (_, use) => {
    const phone = newPhone();
    await use(phone);
    expect(JSON.stringify((await deployment.items()).filter(({ sk }) => sk === 'BONUS'))).not.toContain(
      phone.slice(3),
    );
    expect((await signUp(phone)).words).toContain(`with 0 points. ${NO_BONUS}`);
    await eraseHolder(phone);
    expect((await cli(deployment, 'members', 'add', '--phone', phone, '--yes')).stdout).toContain(NO_BONUS);
  });

  test('and the first time says nothing of it', async () => {
    expect((await signUp(newPhone())).words).not.toContain(NO_BONUS);
  });
});

test('after a connection, a cashier can remove each phone that they typed, and no other', async () => {
  const [wrong, right, regulars] = [newPhone(), newPhone(), newPhone()];
  const till = await newGuest(deployment, { phone: regulars });
  // The entry that added the regular's phone is then older than those that the console reads.
  for (let purchase = 0; purchase < 55; purchase++)
    await deployment.karma.award(till.userId, 100, { purchaseId: 90_000 + purchase });
  const { url } = await signUp(wrong);
  const { text } = await deployment.request('POST', '/loyalty/redeem', {
    headers: { 'X-Api-Key': 'test-key' },
    body: {
      loyaltyProgramId: PROGRAM,
      userId: till.userId,
      rewardId: 900,
      locationId: 100,
      transactionId: 'link',
    },
  });
  await (await StaffClient.as(deployment, 'Office', 'manager')).connect(url, /LINK-\w+-\w+/.exec(text)[0]);
  await cashier.submit(`${url}/details`, { phone: right });

  const offered = (await cashier.get(`${url}/unlink`)).text.match(/phone:\+\d+/g);
  expect(offered).toEqual([`phone:${wrong}`, `phone:${right}`]);
  expect((await remove(url, regulars)).status).toBe(403);
  const send = await cashier.form(`${url}/unlink`);
  for (let taps = 0; taps < 2; taps++)
    expect((await send({ contact: `phone:${wrong}` })).words).toContain('Removed.');
  expect((await withPhone(right)).phones.toSorted()).toEqual([right, regulars]);
});

describe('a name', () => {
  const NAME = { firstName: 'Ada', lastName: 'Byron' };

  test('goes when it is cleared', async () => {
    const guest = await newGuest(deployment, NAME);
    await cashier.submit(`${guest.path}/details`, { ...NAME, lastName: ' ' });
    const { firstName, lastName } = await guest.member();
    expect([firstName, lastName]).toEqual(['Ada', undefined]);
  });

  test('that was left alone keeps a colleague’s change, also after a refusal', async () => {
    const guest = await newGuest(deployment, NAME);
    const send = await cashier.form(`${guest.path}/details`);
    await updateProfile(deployment.ledger, TEST_ORIGIN, byNumber(guest.number), { lastName: 'King' });
    const refused = await send({ ...NAME, firstName: 'Adah', phone: '070' });
    await cashier.formOn(refused)({ ...NAME, firstName: 'Adah' });
    expect(await guest.member()).toMatchObject({ firstName: 'Adah', lastName: 'King' });
  });
});

describe('a search', () => {
  test('by digits says what they matched', async () => {
    await deployment.karma.enroll(4456);
    const guest = await newGuest(deployment, { phone: '+46701748811', card: '77001' });
    for (const [typed, why] of [
      ['4456', 'Karma user id'],
      ['8811', 'the last four digits'],
      ['77001', 'card number'],
      [String(guest.number), 'member number'],
    ])
      expect((await cashier.search(typed)).words).toContain(`Found by ${why}`);
    expect((await cashier.search('0701748811')).words).not.toContain('Found by');
  });

  test('for a name of ten letters is not taken for a link code', async () => {
    const { number: member } = await newGuest(deployment);
    const search = async (q) => (await cashier.post(`${HOME}/search`, { q, member })).words;
    expect(await search('Martha Kemp')).toContain('Nothing in Corner Bistro Club matches');
    for (const code of ['link-marth-akemp', '7KF3A XW9CD'])
      expect(await search(code)).toContain('Connect to Karma');
  });
});
