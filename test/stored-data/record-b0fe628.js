// Wrote the b0fe628-*.json files beside it. It runs only inside a checkout of that release: see README.md.
import { pointsClient } from '../support/points-client.ts';
import { customersClient } from '../support/customers-client.ts';
import { karmaTill } from '../support/karma-till.ts';
import { checkOf, toastTill } from '../support/toast-till.ts';
import { open } from './open.ts';
import {
  addAnswers,
  commands,
  exportsOf,
  outcomeKeeper,
  page,
  requestKeeper,
  requestsOf,
  save,
  schemasOf,
  slotsSince01,
  surfaceWith,
} from './recording.js';
import { FIRST_STACKS } from './surface.ts';
import { runTraffic, SETTINGS } from './traffic.ts';

async function readsFor({ numbers, unused, coffees, customer, guest, staff }) {
  const member = `/console/42/members/${numbers[1]}`;
  return [
    ...(await requestsOf(async (to) => {
      const [karma, toast, shop] = [karmaTill(to), toastTill(to), pointsClient(to)];
      for (const userId of [1, 2, 3, 6, 7, 99]) await karma.account(userId);
      await karma.lookup('phone', '0701740605');
      await karma.lookup('email', 'zoe@example.com');
      await karma.lookup('email', 'nobody@example.com');
      await karma.rewards();
      await karma.redeem(8, 103);
      await toast.inquire('C2', checkOf(200));
      await toast.inquire('C1');
      await toast.search({ firstName: 'Søren' });
      await toast.search({ lastName: 'Đorđević' });
      await shop.balance(numbers[1]);
      await shop.history(numbers[2]);
      await customersClient(to).lookUp({ code: customer });
    })),
    ...commands(
      ...['--user 1', '--user 6', '--user 7', '--card OLD1', '--email zoe@example.com', '--user 3'].map(
        (who) => `members show ${who}`,
      ),
      ...[
        'members history --user 1 --limit 50',
        'members history --user 2 --limit 3',
        'members export --user 1',
      ],
      ...[
        'members list',
        'ledger export',
        'report --per month',
        'report --per day --from 2026-09-01 --recount',
        'audit',
        'staff list',
      ],
      ...[unused, ...coffees.slice(0, 2)].map(({ generatedCode }) => `codes check ${generatedCode}`),
      ...['karma missed list', 'karma merges list', 'members import FILE --dry-run'],
    ),
    page(guest, '/card', ['Søren', '<svg']),
    page(guest, '/card/history', ['Søren', 'Filter coffee']),
    ...['', '/search', '/review', '/report', '/report.csv'].map((path) => page(staff, `/console/42${path}`)),
    ...['', '/details', '/adjust', '/suspend', '/unlink', '/merge', '/erase', `/merge/${numbers[5]}`].map(
      (path) => page(staff, member + path, ['Søren']),
    ),
    page(staff, `${member}/export`),
    page(staff, `/console/42/redemptions/${unused.redemptionId}`, ['table']),
    ...['Søren', 'ærø', 'Łukasz', 'Strauß', 'Işık', 'Þórsdóttir'].map((q) =>
      page(staff, '/console/42/search', [], { q }),
    ),
  ];
}

async function changesFor({
  unused,
  coffees,
  missed,
  link,
  emailedCode,
  key,
  revokedKey,
  customer,
  ...held
}) {
  const stranger = { cookies: [] };
  return [
    page(stranger, '/card/link', [], { token: new URL(link).searchParams.get('token') }),
    page(stranger, '/card/sign-in', [], { email: 'lukasz@example.com', code: emailedCode }),
    page(stranger, '/console/sign-in', [], { key }),
    page(stranger, '/console/sign-in', [], { key: revokedKey }),
    ...(await requestsOf(async (to) => {
      const [karma, toast, shop] = [karmaTill(to), toastTill(to), pointsClient(to)];
      await karma.award(2, 700_000, { purchaseId: 3 });
      await karma.award(6, 2_000, { purchaseId: 20 });
      await karma.redeem(1, 101);
      await karma.enroll(3);
      await karma.award(3, 5_000, { purchaseId: 5 });
      await toast.reverse('C2', held.accrued.guid);
      await toast.reverse('C2', held.spent.guid);
      await shop.redeem(held.token, { reward_id: 101, reference: 'reward-2' });
      await shop.refund({ email: 'francois@example.com', refund_amount: 400, original_reference: 'order-1' });
      await customersClient(to).pos(customer, 30);
    })),
    ...commands(
      ...[`codes use ${unused.generatedCode}`, `codes cancel ${coffees[4].generatedCode}`],
      ...['refund --user 1 --purchase 1', 'adjust --user 4 --points -5 --reason Mistake'],
      ...[`karma missed approve ${missed[1].id}`, `karma missed dismiss ${missed[3].id}`],
      ...['members link --user 4 --card C4', 'members unlink --card C4', 'members suspend --user 7 --lift'],
      ...[
        'members merge --from user:5 --into user:1',
        'members sign-in-link --user 1',
        'members erase --user 4',
      ],
      ...['staff add Eva --role cashier', 'staff revoke Märta'],
    ),
  ];
}

test('the table and its answers', async () => {
  const { outcomes, keepOutcomes } = outcomeKeeper();
  const { replays, keepRequests } = requestKeeper(/^\/(loyalty|toast|api\/v1\/loyalty|webhook|karma)/);
  const { deployment, held } = await runTraffic(keepOutcomes, keepRequests);
  const [items, { now }] = [await deployment.items(), deployment];
  const groups = {
    replays: [
      // An erased guest who enrols again is a new member, and no replay.
      ...replays.filter(({ url, body }) => url !== '/loyalty/enroll' || body.userId !== 3),
      ...commands(
        'refund --user 2 --purchase 3 --amount-cents 1000 --reference slip-1',
        'members import FILE',
      ),
      {
        args: ['adjust', '--user', '1', '--points', '25', '--reason', 'A cold soup', '--reference', 'slip-2'],
      },
    ],
    reads: await readsFor(held),
    changes: await changesFor(held),
  };
  await addAnswers(Object.values(groups).flat(), () => open({ now, items }, SETTINGS));
  save('b0fe628', 'table', { now, items, outcomes });
  save('b0fe628', 'answers', groups);
}, 400_000);

test('the schemas of its items', async () => {
  const files =
    'checks entries imports karma-events members names purchases receipts redemptions sign-in staff sweep worklists';
  const store = await exportsOf(
    files
      .split(' ')
      .map((file) => `store/${file}`)
      .concat('domain/totals'),
  );
  save(
    'b0fe628',
    'schemas',
    schemasOf(store, { ...slotsSince01(store), '^\\d+#SWEEP SWEEP$': store.sweepSlot() }),
  );
});

test('its surface', async () => {
  save('b0fe628', 'surface', await surfaceWith(FIRST_STACKS));
}, 400_000);
