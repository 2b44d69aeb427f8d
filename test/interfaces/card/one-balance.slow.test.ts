import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { byUser } from '../../../lib/domain/members/identifiers.ts';
import { MERGE_SUGGESTIONS, suggestMerge } from '../../../lib/features/linking/merge-suggestions.ts';
import { getMember } from '../../../lib/ledger/members/find-member.ts';
import { history } from '../../../lib/ledger/members/history.ts';
import { operate } from '../../../lib/ledger/operation.ts';
import { listWaiting } from '../../../lib/mechanisms/review/list.ts';
import { describeInBrowser, openPage, PHONE } from '../../support/browser.ts';
import { cli } from '../../support/cli.ts';
import { Deployment } from '../../support/deployment.ts';
import { codeSentTo } from '../../support/mailbox.ts';
import { PROGRAM } from '../../support/settings.ts';
import { expectSound, press, textOf } from './phone.ts';

const LINK = 900;

describeInBrowser('one balance and one bonus, with no manager', () => {
  let deployment, url;
  beforeAll(async () => {
    deployment = await Deployment.start({
      card: { program: PROGRAM },
      program: { link: { rewardId: LINK } },
    });
    url = await deployment.listen();
  });

  async function payAtTill(userId) {
    await deployment.karma.enroll(userId);
    await deployment.karma.award(userId, 45_000);
  }
  const linkCodeOf = async (userId) => (await deployment.karma.redeem(userId, LINK)).generatedCode;

  /** Stops at the form with the terms, its boxes ticked. */
  async function arrive(email) {
    const page = await openPage(url, { ...PHONE, viewport: { width: 320, height: 568 } });
    await page.goto('/card');
    await page.getByLabel('Email').fill(email);
    await press(page, 'Email me a code');
    await page.waitForURL('/card/code');
    await page.getByLabel('Six-digit code').fill(codeSentTo(deployment, email));
    await press(page, 'Continue');
    await page.getByLabel('I accept').check();
    await page.getByLabel('I agree').check();
    return page;
  }

  async function connect(page, userId) {
    await page.getByRole('link', { name: 'Connect it' }).click();
    await page.getByLabel('Code from the till').fill(await linkCodeOf(userId));
    await expectSound(page, 'connect');
    await press(page, 'Connect');
  }

  /** Pays 10 more at the till, and sees it on the card that has this number. */
  async function expectOneGuest(page, { userId, number, balance }) {
    await page.getByText('Your card is connected').waitFor();
    await deployment.karma.award(userId, 1000);
    await page.goto('/card');
    expect([await textOf(page, '.balance'), await textOf(page, '.stub b')]).toEqual([
      `${balance + 10} points`,
      number,
    ]);
    expect(await textOf(page)).not.toContain('do not reach this card');
    expect(await deployment.karma.balance(userId)).toBe(balance + 10);
    const { entries } = await history(
      deployment.ledger,
      await getMember(deployment.ledger, PROGRAM, byUser(userId)),
    );
    const bonuses = entries.filter(
      ({ detail }) => detail.kind === 'signup' || detail.cause === 'secondBonus',
    );
    expect(bonuses.reduce((sum, { points }) => sum + points, 0)).toBe(100);
    expect((await listWaiting(MERGE_SUGGESTIONS, deployment.ledger, PROGRAM)).rows).toEqual([]);
  }

  test('for a guest who joins on the web first', async () => {
    const page = await arrive('web@example.com');
    await press(page, 'Join');
    const number = await textOf(page, '.stub b');
    await payAtTill(1);
    await connect(page, 1);
    await expectOneGuest(page, { userId: 1, number, balance: 550 });
    expect(await textOf(page)).toContain('Second joining bonus taken back 2 Mar 2026 −100');
  });

  test('for a guest who joins at the till first', async () => {
    await payAtTill(2);
    const { number } = await getMember(deployment.ledger, PROGRAM, byUser(2));
    const page = await arrive('till@example.com');
    await page.getByText('Already a member at the till?').click();
    await page.getByLabel('Code from the till').fill(await linkCodeOf(2));
    await expectSound(page, 'join-with-code');
    await press(page, 'Join');
    await expectOneGuest(page, { userId: 2, number: String(number), balance: 550 });
  });

  test('for an imported guest', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'card-'));
    writeFileSync(join(folder, 'members.csv'), 'email,points\nimported@example.com,300\n');
    await cli(deployment, 'members', 'import', join(folder, 'members.csv'), '--yes');
    rmSync(folder, { recursive: true });
    await payAtTill(3);
    const page = await arrive('imported@example.com');
    await expectSound(page, 'terms');
    await press(page, 'Accept and continue');
    const number = await textOf(page, '.stub b');
    await connect(page, 3);
    await expectOneGuest(page, { userId: 3, number, balance: 850 });
  });

  test('for a guest who gave their email on a tab, with one tap', async () => {
    const page = await arrive('tab@example.com');
    await press(page, 'Join');
    const number = await textOf(page, '.stub b');
    await payAtTill(4);
    await operate(deployment.ledger, { programId: PROGRAM, source: 'karma-events' }, async (operation) => {
      const till = await operation.open(byUser(4));
      const holder = await operation.open({ kind: 'email', value: 'tab@example.com' });
      await suggestMerge(operation, till.member, holder.member, { at: deployment.now, amountCents: 45_000 });
    });
    await page.reload();
    await expectSound(page, 'was-this-you');
    await press(page, 'Yes, that was me');
    await expectOneGuest(page, { userId: 4, number, balance: 550 });
  });
});
