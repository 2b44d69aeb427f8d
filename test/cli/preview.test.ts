import { stringify } from 'yaml';
import { parseDay } from '../../lib/domain/calendar.ts';
import { byUser } from '../../lib/domain/members/identifiers.ts';
import { karmaPurchase } from '../../lib/domain/points/purchase.ts';
import { importMember } from '../../lib/features/import/import-member.ts';
import { preview } from '../../lib/features/preview/preview.ts';
import { compileConfig } from '../../lib/interfaces/configuration.ts';
import { award } from '../../lib/ledger/points/award.ts';
import { refund } from '../../lib/ledger/points/refund.ts';
import { cli } from '../support/cli.ts';
import { Deployment } from '../support/deployment.ts';
import { COFFEE, PROGRAM, settings } from '../support/settings.ts';
import { merge } from '../support/guests.ts';
import { fileWith } from './import/files.ts';

const request = (requestId) => ({ programId: PROGRAM, source: 'test', requestId });
const programWith = (program) => compileConfig(settings({ program })).programs[0];

const GENEROUS = {
  signupBonus: 250,
  earn: {
    points: 2,
    perCents: 100,
    minimumCents: 1_000,
    maxPerDay: 2_500,
    itemBonuses: [{ itemId: 4711, points: 25 }],
  },
  tierWindowMonths: 3,
  expiry: { months: 1, after: 'earning' },
  promotions: [
    { name: 'Welcome', firstPurchase: true, bonus: 40 },
    { name: 'Tuesdays', weekdays: ['tue'], multiplier: 2 },
  ],
};

/** The same visits, under whichever rules. */
async function season(program) {
  const deployment = await Deployment.start({ program });
  const { karma, ledger } = deployment;
  const refunding = (user, id, amountCents) =>
    refund(ledger, request(`${id} ${amountCents}`), {
      member: byUser(user),
      purchase: karmaPurchase(id),
      amountCents,
    });
  await karma.enroll(1);
  await karma.enroll(2);
  await importMember(ledger, request(), { identifiers: [byUser(3)], points: 10, lifetime: 4_900 });
  await karma.award(1, 50_000, { purchaseId: 1, itemIds: [4711, 4711] });
  await karma.award(2, 33_333, { purchaseId: 2 });
  await karma.award(3, 500);
  deployment.at('2026-03-03T12:00:00Z');
  await karma.award(1, 45_000);
  await karma.award(1, 45_000);
  await karma.award(3, 20_000);
  await karma.redeem(1, COFFEE);
  deployment.at('2026-03-04T12:00:00Z');
  const late = { amountCents: 10_000, items: {}, purchasedAt: Date.parse('2026-03-03T08:00:00Z') };
  await award(ledger, request('late'), { member: byUser(3), purchase: karmaPurchase(9), ...late });
  await refunding(1, 1, 12_345);
  await merge(ledger, request(), { from: byUser(2), into: byUser(1) });
  await karma.award(2, 10_000);
  deployment.at('2026-08-01T12:00:00Z');
  await refunding(1, 2, undefined);
  await karma.award(1, 10_000);
  return deployment;
}

let plain;
let generous;
beforeAll(async () => ([plain, generous] = await Promise.all([season({}), season(GENEROUS)])));

test('it foretells exactly what the same visits issue when they really run under the other rules', async () => {
  const [up, down] = [
    await preview(plain.ledger, programWith(GENEROUS)),
    await preview(generous.ledger, programWith({})),
  ];
  expect(up.proposed).toEqual(down.recorded);
  expect(down.proposed).toEqual(up.recorded);
  expect([up.current, down.current]).toEqual([up.recorded, down.recorded]);
  expect(up).toMatchObject({
    purchases: 9,
    membersGaining: 2,
    membersLosing: 0,
    difference: { signups: 300 },
  });
  expect(up.difference.total).toBe(up.proposed.total - up.recorded.total);
});

test('a range counts its own purchases, at the tiers that earlier ones gave', async () => {
  const doubled = programWith({ earn: { points: 2, perCents: 100 } });
  const { purchases, recorded, proposed } = await preview(plain.ledger, doubled, {
    from: parseDay('2026-08-01'),
  });
  expect([purchases, recorded.purchases, proposed.purchases]).toEqual([1, 125, 250]);
});

test('a purchase booked again for a tip keeps its first-purchase bonus', async () => {
  const { karma, ledger, now } = await Deployment.start({ program: GENEROUS });
  const later = { ...ledger, now: () => now + 60_000 };
  const sale = { member: byUser(1), amountCents: 5_000, items: {}, purchasedAt: now };
  await karma.enroll(1);
  await karma.award(1, 5_000, { purchaseId: 1 });
  await award(later, request('second'), { ...sale, purchase: karmaPurchase(2), purchasedAt: undefined });
  await refund(later, request('reverse'), { member: byUser(1), purchase: karmaPurchase(1) });
  await award(later, request('again'), {
    ...sale,
    purchase: karmaPurchase(3),
    asItWas: { buyer: { status: 'active', isFirstPurchase: true } },
  });
  const { recorded, proposed } = await preview(ledger, programWith(GENEROUS));
  expect([recorded.total, proposed.total]).toEqual([490, 490]);
});

describe('the command', () => {
  const previewing = (program, ...flags) =>
    cli(plain, 'config', 'preview', fileWith(stringify(settings({ program })), 'new.yaml'), ...flags);

  test('shows the difference and writes nothing', async () => {
    const before = await plain.items();
    expect((await previewing({ signupBonus: 40 })).stdout).toMatch(/^signups +200 +80 +-120$/m);
    expect((await previewing({}, '--json')).json()).toMatchObject({
      purchasesChanged: 0,
      difference: { total: 0 },
    });
    expect(await plain.items()).toEqual(before);
  });

  test.each([
    [{ id: 43 }, 'has no program 42'],
    [{ currency: 'EUR' }, 'purchases are in SEK'],
    [{ signupBonus: 'many' }, 'new.yaml:'],
  ])('refuses rules that cannot be compared: %j', async (program, message) => {
    expect(await previewing(program)).toMatchObject({ code: 1, stderr: expect.stringContaining(message) });
  });
});
