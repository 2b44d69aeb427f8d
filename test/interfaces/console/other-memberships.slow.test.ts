import { byId, byUser } from '../../../lib/domain/members/identifiers.ts';
import { suggestMerge } from '../../../lib/features/linking/merge-suggestions.ts';
import { whoElseMayBe } from '../../../lib/features/linking/same-guest.ts';
import { choiceField, eraseGuest, NotAsShown } from '../../../lib/features/linking/whole-guest.ts';
import { getMember } from '../../../lib/ledger/members/find-member.ts';
import { markAsHint } from '../../../lib/ledger/members/hints.ts';
import { operate } from '../../../lib/ledger/operation.ts';
import { cli } from '../../support/cli.ts';
import { merge } from '../../support/guests.ts';
import { program, PROGRAM } from '../../support/settings.ts';
import { guestBrowser } from '../card/guest-browser.ts';
import { HOME, linkOn, newGuest, StaffClient, startConsole, TEST_ORIGIN, twice } from './staff-client.ts';

const HARBOUR = 43;
const [EMAIL, PHONE] = ['maja@example.com', '+46701740605'];

let deployment, office, maja, half, harbour;

const run = (programId, ...args) => cli(deployment, 'members', ...args, '--program', programId);
const current = ({ programId, id }) =>
  getMember(deployment.ledger, programId, byId(id), { includeErased: true });
const statuses = (...members) => Promise.all(members.map(async (one) => (await current(one)).status));
const boxesOn = ({ text }) => [...text.matchAll(/name="(also-[^"]*)"/g)].map(([, name]) => name);
const tick = (...members) => Object.fromEntries(members.map((member) => [choiceField(member), 'yes']));
const pathOf = ({ number }) => `${HOME}/members/${number}`;
const numbersFor = async (member) =>
  (await whoElseMayBe(deployment.ledger, await current(member))).others.map((other) => other.member.number);

async function add(programId, ...flags) {
  const { memberId } = (await run(programId, 'add', ...flags, '--json', '--yes')).json();
  return current({ programId, id: memberId });
}

async function addKarmaUser(programId, userId) {
  const member = await add(programId, '--email', 'till@example.com');
  await run(programId, 'link', '--member', member.number, '--user', userId, '--yes');
  return current(member);
}

const makeHint = ({ programId, id }) =>
  operate(deployment.ledger, { ...TEST_ORIGIN, programId }, async (operation) =>
    markAsHint(await operation.open(byId(id)), EMAIL),
  );

async function mergeAway(member) {
  const stranger = await newGuest(deployment);
  await merge(deployment.ledger, TEST_ORIGIN, { from: byId(member.id), into: byUser(stranger.userId) });
  return stranger.member();
}

beforeEach(async () => {
  deployment = await startConsole({
    programs: [program(), program({ id: HARBOUR, name: 'Harbour Club' })],
    card: { program: PROGRAM },
    email: { from: 'club@example.com' },
  });
  office = await StaffClient.as(deployment, 'Office', 'manager');
  maja = await add(PROGRAM, '--email', EMAIL, '--phone', PHONE, '--card', 'C1');
  harbour = await add(HARBOUR, '--email', EMAIL);
  half = await (await newGuest(deployment, { firstName: 'Majken' })).member();
  await operate(deployment.ledger, TEST_ORIGIN, (operation) => suggestMerge(operation, half, maja));
});

describe('who else may be a guest', () => {
  test('is found from either side, by Karma user, phone and email, but not by card', async () => {
    const byPhone = await add(HARBOUR, '--phone', PHONE);
    const byKarma = await addKarmaUser(HARBOUR, half.karmaUsers[0].id);
    await add(HARBOUR, '--email', 'other@example.com', '--card', 'C1');
    expect(await numbersFor(maja)).toEqual([half.number, byPhone.number, harbour.number]);
    expect(await numbersFor(half)).toEqual([maja.number, byKarma.number]);
  });

  test('is nobody whose email is only a hint, on either side', async () => {
    await makeHint(harbour);
    expect(await numbersFor(maja)).toEqual([half.number]);
    expect(await numbersFor(harbour)).toEqual([]);
  });

  test('follows a merge, and ends with a dismissal', async () => {
    const survivor = await mergeAway(half);
    expect(await numbersFor(maja)).toEqual([survivor.number, harbour.number]);
    expect(await numbersFor(survivor)).toEqual([maja.number]);
    await (
      await office.form(`${HOME}/review`, 'dismiss')
    )();
    expect(await numbersFor(maja)).toEqual([harbour.number]);
  });

  test('is not erased if they were merged after they were chosen', async () => {
    const survivor = await mergeAway(half);
    await expect(eraseGuest(deployment.ledger, TEST_ORIGIN, maja, [half])).rejects.toThrow(NotAsShown);
    expect(await statuses(maja, survivor)).toEqual(['active', 'active']);
  });
});

describe('the console', () => {
  const eraseMaja = (staff, fields) =>
    staff.submit(`${pathOf(maja)}/erase`, { confirmation: maja.number, ...fields });

  test('names the others, and erases only those that are ticked', async () => {
    const page = await office.get(`${pathOf(maja)}/erase`);
    expect(page.words).toContain(`Member ${half.number} of Corner Bistro Club · Majken`);
    expect(page.words).toContain('stop a second bonus and keep a no to marketing');
    expect(boxesOn(page)).toEqual(Object.keys(tick(half, harbour)));
    const { words } = await eraseMaja(office, tick(harbour));
    expect(words).toContain(`Also erased: member ${harbour.number} of Harbour Club.`);
    expect(words).toContain(`Not erased, and perhaps the same guest: member ${half.number}`);
    expect(await statuses(maja, half, harbour)).toEqual(['erased', 'active', 'erased']);
  });

  test('takes a double click and a repeat as one erasure', async () => {
    const send = await office.form(`${pathOf(maja)}/erase`);
    const fields = { confirmation: maja.number, ...tick(half, harbour) };
    const answers = [...(await twice(send, fields)), await send(fields)];
    expect(answers.map(({ status }) => status)).toEqual([200, 200, 200]);
    expect(await statuses(maja, half, harbour)).toEqual(['erased', 'erased', 'erased']);
  });

  test('erases and exports nobody if a ticked member is not the one that was shown', async () => {
    const stranger = await newGuest(deployment);
    const unrelated = await (await newGuest(deployment)).member();
    await merge(deployment.ledger, TEST_ORIGIN, { from: byUser(stranger.userId), into: byId(half.id) });
    for (const fields of [tick(harbour, half), tick(unrelated)]) {
      expect((await eraseMaja(office, fields)).words).toContain('Look again');
      expect((await office.get(`${pathOf(maja)}/export?${new URLSearchParams(fields)}`)).words).toContain(
        'Look again',
      );
    }
    expect(await statuses(maja, half, harbour, unrelated)).toEqual(Array(4).fill('active'));
  });

  test("tells one program's manager only the name of another, and lets them include nobody there", async () => {
    const local = await StaffClient.as(deployment, 'Local', 'manager', PROGRAM);
    const page = await local.get(`${pathOf(maja)}/erase`);
    expect(page.words).toContain('A member of Harbour Club');
    expect(page.text).not.toContain(String(harbour.number));
    expect((await eraseMaja(local, tick(harbour))).status).toBe(403);
    expect((await local.get(`${pathOf(maja)}/export?${new URLSearchParams(tick(harbour))}`)).status).toBe(
      403,
    );
    expect((await local.get(`${pathOf(maja)}/export`)).text).not.toContain(String(harbour.number));
    expect(await statuses(maja, harbour)).toEqual(['active', 'active']);
  });

  test('asks before an export only if there are others, and says in the file who was left out', async () => {
    const exportOf = async (path) => office.get(linkOn(await office.get(path), 'export'));
    expect(boxesOn(await exportOf(pathOf(maja)))).toHaveLength(2);
    expect(JSON.parse((await exportOf((await newGuest(deployment)).path)).text).remaining).toEqual([]);
    const { text } = await office.get(`${pathOf(maja)}/export?${new URLSearchParams(tick(harbour))}`);
    expect(JSON.parse(text)).toMatchObject({
      member: { id: maja.id },
      included: [{ member: { id: harbour.id } }],
      remaining: [{ memberNumber: half.number, reasons: ['suggestion'] }],
    });
    expect(text).not.toContain('Majken');
  });
});

describe('the commands', () => {
  test('include nobody under --yes, and say how to reach each', async () => {
    const asked = await run(PROGRAM, 'erase', '--member', maja.number);
    expect(asked.stderr).toContain(`--include 43:${harbour.number}`);
    expect((await run(PROGRAM, 'export', '--member', maja.number)).stderr).toContain(
      `--include 42:${half.number}`,
    );
    const { stdout } = await run(PROGRAM, 'erase', '--member', maja.number, '--yes');
    expect(stdout).toContain(`members erase --program 43 --member ${harbour.number}`);
    expect(stdout).toContain('hashes');
    expect(await statuses(maja, half, harbour)).toEqual(['erased', 'active', 'active']);
  });

  test('include those that are named, and name whom only they led to', async () => {
    const byKarma = await addKarmaUser(HARBOUR, half.karmaUsers[0].id);
    const flags = ['--member', maja.number, '--include', half.number, '--include', `43:${harbour.number}`];
    for (const command of ['export', 'erase']) {
      const { included, remaining } = (await run(PROGRAM, command, ...flags, '--json', '--yes')).json();
      expect(included).toHaveLength(2);
      expect(remaining).toMatchObject([
        { programId: HARBOUR, memberNumber: byKarma.number, reasons: ['user'] },
      ]);
    }
    expect(await statuses(maja, half, harbour, byKarma)).toEqual(['erased', 'erased', 'erased', 'active']);
  });

  test('refuse to include a stranger', async () => {
    const { number } = await newGuest(deployment);
    for (const named of [number, `99:${number}`, 'all'])
      expect((await run(PROGRAM, 'erase', '--member', maja.number, '--include', named, '--yes')).code).toBe(
        1,
      );
    expect(await statuses(maja)).toEqual(['active']);
  });
});

describe('the card', () => {
  let browser;
  beforeEach(async () => {
    browser = guestBrowser(deployment);
    await browser.prove(EMAIL);
    await browser.post('terms', { terms: 'yes', privacy: 'yes' });
  });

  test('offers only what is under the proved address, and names nobody else', async () => {
    const byPhone = await add(HARBOUR, '--phone', PHONE);
    for (const path of ['/delete', '/data/choose']) {
      const page = await browser.get(path);
      expect(boxesOn(page)).toEqual([choiceField(harbour)]);
      expect(page.text).toContain('We may hold another membership');
      expect(page.text).not.toMatch(new RegExp(`Majken|${half.number}|${byPhone.number}`));
    }
    for (const fields of [tick(half), tick(byPhone)]) {
      expect((await browser.post('delete', { understood: 'yes', ...fields })).status).toBe(422);
      expect((await browser.get(`/data?${new URLSearchParams(fields)}`)).text).toContain('Please look again');
    }
    const { text } = await browser.post('delete', { understood: 'yes', ...tick(harbour) });
    expect(text).toContain('Another membership that may be yours remains');
    expect(await statuses(maja, harbour, half, byPhone)).toEqual(['erased', 'erased', 'active', 'active']);
  });

  test('says in the file what it leaves out', async () => {
    const plain = await browser.get('/data');
    expect(plain.body).toMatchObject({
      included: [],
      remaining: [
        'Your membership of Harbour Club is not in this file.',
        expect.stringContaining('Ask our staff'),
      ],
    });
    expect(plain.text).not.toMatch(new RegExp(`Majken|${half.number}`));
    const { body } = await browser.get(`/data?${new URLSearchParams(tick(harbour))}`);
    expect(body.included).toMatchObject([{ program: 'Harbour Club', member: { number: harbour.number } }]);
  });

  test('does not delete a suspended membership', async () => {
    await run(HARBOUR, 'suspend', '--member', harbour.number, '--reason', 'Checking', '--yes');
    expect(boxesOn(await browser.get('/delete'))).toEqual([]);
    expect((await browser.post('delete', { understood: 'yes', ...tick(harbour) })).status).toBe(422);
    expect(await statuses(maja, harbour)).toEqual(['active', 'suspended']);
  });
});
