// Wrote the a9a66a1-*.json files beside it. It runs only inside a checkout of that release: see README.md.
import { HOME } from '../interfaces/console/staff-client.ts';
import { customersClient } from '../support/customers-client.ts';
import { karmaTill } from '../support/karma-till.ts';
import { pointsClient } from '../support/points-client.ts';
import { checkOf, RESTAURANT, toastTill } from '../support/toast-till.ts';
import { voucherTill } from '../support/voucher-till.ts';
import { finishJobs, finishReview, mailLine } from './going-on.ts';
import { leaveJobsHalfway } from './halfway-a9a66a1.js';
import { LATER_SETTINGS, LINK, VOUCHER } from './later-settings.ts';
import { parkAward, REPEATABLE, runLaterTraffic } from './later-traffic.ts';
import { askedOn, CART } from './later-visits.ts';
import { open, openWithKarma } from './open.ts';
import { recorded } from './record.ts';
import {
  addAnswers,
  commands,
  observedTwice,
  outcomeKeeper,
  page,
  requestKeeper,
  requestsOf,
  save,
  surfaceWith,
} from './recording.js';
import { schemas } from './schemas-a9a66a1.js';
import { STACKS } from './surface.ts';
import { runTraffic, sceneOn, SETTINGS } from './traffic.ts';

const RELEASE = 'a9a66a1';

/** What lasts for minutes only, or waits in a queue. */
async function lastMinutes({ deployment, tabs, run, karma, held }) {
  deployment.at('2026-10-05T08:00:00Z');
  held.linkCode = (await karma.redeem(20, LINK)).generatedCode;
  const { generatedCode: code } = await karma.redeem(11, VOUCHER);
  held.hold = { code, ...(await voucherTill(deployment).checkout(code, CART)) };
  held.token = await pointsClient(deployment).signIn('lea@example.com');
  held.link = (await run('members', 'sign-in-link', '--user', 11)).url;
  held.visit = await askedOn(held.Vera);
  held.number = (await run('members', 'show', '--user', 11)).memberNumber;
  held.parked = await parkAward(deployment, { userId: 26, purchaseId: 401, purchaseAmountCents: 7_000 });
  await tabs.post(tabs.pay(26, 40_200, { id: 402 }).event);
}

async function readsFor({ Nora, Rut, Sam, Vera, number, customer, ...held }) {
  const users = [1, 2, 11, 12, 13, 14, 15, 16, 17, 20, 23, 24, 25, 28, 29];
  const codes = [held.committed, held.reactivated, held.hold, ...held.overused].map(({ code }) => code);
  return [
    ...(await requestsOf(async (to) => {
      const [karma, toast, shop] = [karmaTill(to), toastTill(to), pointsClient(to)];
      for (const userId of users) await karma.account(userId);
      await karma.lookup('phone', '0701740621');
      await karma.rewards();
      await toast.inquire('C12', checkOf(200));
      await toast.inquire('C11');
      await shop.balance(number);
      await shop.history(number);
      await customersClient(to).lookUp({ code: customer });
      await voucherTill(to).check(held.committed.code, CART);
      await voucherTill(to).check(held.hold.code, { ...CART, totalCents: 9_500 });
    })),
    ...commands(
      ...[2, 11, 12, 14, 15, 25].map((user) => `members show --user ${user}`),
      ...[11, 12, 28, 29].map((user) => `members history --user ${user} --limit 50`),
      ...['members export --user 15', 'members list', 'ledger export', 'audit', 'staff list'],
      ...['config offers list', 'config offers list --at 3', 'config offers history'],
      ...codes.map((code) => `codes check ${code}`),
    ),
    page(Rut, '/card', ['Rut', '<svg']),
    page(Sam, '/card', ['lang="sv"']),
    page(Vera, '/card', ['Was this you?']),
    page(held.Ulf, '/card', ['Ulf', 'Was this you?']),
    page(Nora, `${HOME}/members/${number}`, ['Kim', 'Gold']),
    page(Nora, `${HOME}/offers`, ['Cake', 'Double Sunday']),
    page(Nora, `${HOME}/offers/versions`, ['Cake', 'Nora']),
    ...[held.Olle, held.Pia].map((cashier) => page(cashier, `${HOME}/members/${number}`, ['Kim'])),
  ];
}

const reportsFor = ({ Nora }) => [
  { schedule: true },
  ...commands(
    ...[
      'report --per month',
      'report --per day --from 2026-10-01',
      'report figures',
      'report figures --from 2026-01-01 --per month',
    ],
    ...['report guests', 'report staff', 'report staff Nora', 'report staff owner', 'report unusual'],
    ...[
      'karma missed list',
      'karma refunds list',
      'karma merges list',
      'purchases waiting',
      'codes overused',
    ],
    'report --per month --recount',
  ),
  ...['report', 'figures', 'guests', 'member-list'].map((path) => page(Nora, `${HOME}/${path}`)),
];

async function changesFor(held, mails) {
  const stranger = { cookies: [] };
  const { headers } = mails.findLast(({ to, headers }) => to === 'rut@example.com' && headers);
  const { pathname, search } = new URL(headers['List-Unsubscribe'].slice(1, -1));
  const refundOfCheck = `--source toast --purchase ${RESTAURANT}:${held.refundedCheck}:2 --amount-cents 3000`;
  return [
    page(stranger, '/card/link', [], { token: new URL(held.link).searchParams.get('token') }),
    ...[held.Nora, held.Pia].map(({ key }) => page(stranger, '/console/sign-in', [], { key })),
    page(stranger, pathname + search, [], {}),
    page(held.Ulf, '/card/connect', [], { code: held.linkCode }),
    page(held.Vera, '/card/visit', [], { id: held.visit, answer: 'yes' }),
    ...(await requestsOf(async (to) => {
      const [karma, toast, shop] = [karmaTill(to), toastTill(to), pointsClient(to)];
      await voucherTill(to).call('commit', held.hold.body);
      await voucherTill(to).call('reactivate', held.committed.body);
      await karma.call('award', held.parked);
      await karma.award(24, 22_200, { purchaseId: 222 });
      await karma.award(2, 10_000, { purchaseId: 403 });
      await karma.redeem(11, 1_000_001);
      await karma.redeem(11, 1_000_002);
      await toast.reverse('C12', held.accrued.guid);
      await toast.reverse('C12', held.spent.guid);
      await shop.redeem(held.token, { reward_id: 101, reference: 'reward-4' });
    })),
    ...commands(
      ...[`refund --user 11 ${refundOfCheck}`, `codes use ${held.cake.generatedCode}`],
      ...['purchases add --user 27 --amount-cents 100 --receipt R2 --at 2026-10-04T19:00'],
      ...['karma missed approve 202', 'karma missed approve 202 --dismissed', 'karma refunds approve 212'],
      ...['config offers resume --reward 103', 'config offers restore --to 2'],
      ...[15, 19, 20, 24].map((user) => `members show --user ${user}`),
      ...[`codes check ${held.hold.code}`, `codes check ${held.committed.code}`, 'members erase --user 15'],
    ),
  ];
}

test('the table and its answers', async () => {
  const earlier = recorded('table', 'b0fe628');
  const { outcomes, keepOutcomes } = outcomeKeeper();
  // Only for its receipts. The table that is kept starts from the one that b0fe628 really wrote.
  await runTraffic(keepOutcomes);
  const later = outcomeKeeper(earlier.items);
  let isKeeping = true;
  const scene = sceneOn(
    await openWithKarma(earlier, SETTINGS),
    (...step) => isKeeping && later.keepOutcomes(...step),
  );
  const { deployment, held, tabs } = scene;
  const kept = requestKeeper(
    /^\/(loyalty|toast|api\/v1\/loyalty|webhook|karma\/(events|vouchers\/(commit|react)))/,
  );
  kept.keepRequests(deployment);
  await runLaterTraffic(scene);
  isKeeping = false;
  // An erased guest who enrols again is a new member, and no replay.
  const replays = kept.replays.filter(
    ({ url, body }) =>
      !/^torn/.test(body.transactionId) && !(url === '/loyalty/enroll' && body.userId === 14),
  );
  await leaveJobsHalfway(scene);
  await lastMinutes(scene);
  // The first token lasted an hour.
  for (const { headers } of replays) if (headers['X-Member-Token']) headers['X-Member-Token'] = held.token;

  const table = {
    now: deployment.now,
    managerKey: held.Nora.key,
    queued: deployment.queued,
    karma: Object.fromEntries(['tabs', 'purchases', 'refunded'].map((name) => [name, [...tabs.api[name]]])),
    mailed: deployment.mails.filter(({ headers }) => headers).map(mailLine),
    published: deployment.events.map(({ detail }) => detail.id),
    items: await deployment.items(),
    outcomes: [...outcomes, ...later.outcomes],
  };
  const openCopy = () => open(table, LATER_SETTINGS);
  const groups = {
    replays: [...replays, ...REPEATABLE.map((args) => ({ args }))],
    reads: await readsFor(held),
    reports: reportsFor(held),
    changes: await changesFor(held, deployment.mails),
  };
  await addAnswers(Object.values(groups).flat(), openCopy);
  const jobs = await observedTwice(openCopy, finishJobs);
  const review = await observedTwice(openCopy, (copy) => finishReview(copy, table.managerKey));
  save(RELEASE, 'table', table);
  save(RELEASE, 'answers', { ...groups, jobs, review });
});

test('the schemas of its items', async () => {
  save(RELEASE, 'schemas', await schemas());
});

test('its surface', async () => {
  save(RELEASE, 'surface', await surfaceWith(STACKS));
});
