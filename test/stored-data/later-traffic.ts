// The month after traffic.ts, in which the restaurant uses all that release a9a66a1 added. It goes through routes
// and commands only, so it runs on that release and on today's code alike.
import { DeleteItemCommand, UpdateTableCommand } from '@aws-sdk/client-dynamodb';
import { marshall } from '@aws-sdk/util-dynamodb';
import { HOME, StaffClient } from '../interfaces/console/staff-client.ts';
import { customersClient } from '../support/customers-client.ts';
import { throttle } from '../support/faults.ts';
import { newTransactionId } from '../support/karma-till.ts';
import { pointsClient } from '../support/points-client.ts';
import { CHEFS_TABLE, COFFEE, DISCOUNT, PROGRAM } from '../support/settings.ts';
import { checkOf, redemption, toastTill } from '../support/toast-till.ts';
import { LATER_SETTINGS, VOUCHER } from './later-settings.ts';
import { linking, onTheCard, toReview, withVouchers } from './later-visits.ts';
import { catchUp, MINUTE } from './open.ts';

const IMPORTED = `Name,Email,Phone,Card,Points,Tier,Expiring After,Birthday,Marketing Consent
Greta Guld,greta@example.com,0701740621,NEW1,40,Gold,2027-02-01,1980-10-04,yes
Hugo Holm,hugo@example.com,,NEW2,60,,2026-10-18,,no
Ines Idh,,0701740623,NEW3,30,,2026-10-02,,no
`;

export async function runLaterTraffic(scene) {
  const { deployment, step, run } = scene;
  await changeOfRules(scene);
  deployment.at('2026-10-04T08:00:00Z');
  await step('the first run of each job', () => catchUp(deployment));
  deployment.at('2026-10-04T10:00:00Z');
  const parts = [restoring, hiring, editing, atTills, byCommand, onTheCard, linking, withVouchers, toReview];
  for (const part of parts) {
    await part(scene);
    deployment.now += 5 * MINUTE;
  }
  deployment.at('2026-10-04T14:00:00Z');
  await step('the jobs', () => catchUp(deployment));
  const { headers } = deployment.mails.findLast(({ to }) => to === 'hugo@example.com');
  const { pathname, search } = new URL(headers['List-Unsubscribe'].slice(1, -1));
  await step('unsubscribing', () => new StaffClient(deployment).post(pathname + search));
  await run('report', '--per', 'month');
  await run('report', 'figures');
}

async function changeOfRules({ deployment, tabs, step, run }) {
  deployment.at('2026-09-10T12:00:00Z');
  tabs.redeploy({ ...LATER_SETTINGS, program: { ...LATER_SETTINGS.program, status: 'paused' } });
  await step('a pause', () => deployment.invoke('sweep'));
  deployment.at('2026-09-12T12:00:00Z');
  tabs.redeploy(LATER_SETTINGS);
  await step('the end of the pause', () => deployment.invoke('sweep'));
  await step('a tier that is kept', () => deployment.karma.award(2, 1_000, { purchaseId: 30 }));
  await run('members', 'import', { csv: IMPORTED });
}

/** Mends a table that has a redemption without its receipt, and a member without their latest entry. */
async function restoring({ deployment, step, run, karma }) {
  const lose = async (isLost, action) => {
    const keyOf = ({ pk, sk }) => `${pk} ${sk}`;
    const before = new Set((await deployment.items()).map(keyOf));
    await action();
    const { pk, sk } = (await deployment.items()).find((item) => !before.has(keyOf(item)) && isLost(item));
    const Key = marshall({ pk, sk });
    await deployment.newClient().send(new DeleteItemCommand({ TableName: deployment.tableName, Key }));
  };
  await step('enrolments', async () => {
    for (let userId = 11; userId <= 29; userId++) await karma.enroll(userId);
  });
  // These two are not among the requests that can be replayed.
  await lose(
    ({ sk }) => sk === 'RECEIPT',
    () => karma.redeem(28, VOUCHER, { transactionId: 'torn-1' }),
  );
  await lose(
    ({ sk }) => sk.startsWith('ENTRY#'),
    () => karma.award(29, 4_000, { purchaseId: 31, transactionId: 'torn-2' }),
  );
  await run('restore', '--table', deployment.tableName);
  // A restore protects its table, which the test could then not delete.
  const unprotect = new UpdateTableCommand({
    TableName: deployment.tableName,
    DeletionProtectionEnabled: false,
  });
  await deployment.newClient().send(unprotect);
}

async function hiring({ deployment, step, run, held }) {
  for (const [name, role] of [
    ['Nora', 'manager'],
    ['Olle', 'cashier'],
    ['Pia', 'cashier'],
  ]) {
    const { key } = await run('staff', 'add', name, '--role', role);
    const browser = new StaffClient(deployment);
    await step('a staff session', () => browser.post('/console/sign-in', { key }));
    held[name] = Object.assign(browser, { key });
  }
  await run('staff', 'revoke', 'Pia');
}

async function editing({ deployment, step, run, held }) {
  const cake = { title: 'Cake', cost: '30', discount: 'none' };
  await step('a reward from the console', () => held.Nora.submit(`${HOME}/offers/reward`, cake));
  const edits = [
    ['add', '--promotion', 'name: Double Sunday, multiplier: 2, weekdays: [sun]'],
    ['add', '--reward', 'title: Tenth off, cost: 50, discount: { percent: 10 }'],
    ['change', '--reward', 1_000_001, '--set', 'cost: 35'],
    ['pause', '--reward', CHEFS_TABLE],
    ['resume', '--reward', CHEFS_TABLE],
    ['restore', '--to', 5],
    ['retire', '--reward', 1_000_002],
  ];
  for (const edit of edits) await run('config', 'offers', ...edit);
  deployment.now += 5 * MINUTE;
  held.cake = await step('an added reward', () => deployment.karma.redeem(11, 1_000_001));
}

/** An award that finds the table down, and waits in the queue. */
export async function parkAward(deployment, fields) {
  const award = { loyaltyProgramId: PROGRAM, itemIds: [], transactionId: newTransactionId(), ...fields };
  deployment.intercept = () => Promise.reject(throttle());
  const { status } = await deployment.karma.send('award', award);
  deployment.intercept = undefined;
  expect(status).toBe(503);
  return award;
}

async function atTills({ deployment, step, run, karma, held }) {
  await run(
    'members',
    'link',
    '--user',
    11,
    '--card',
    'C11',
    '--email',
    'kim@example.com',
    '--first-name',
    'Kim',
  );
  await step('an award to Gold', () => karma.award(11, 500_000, { purchaseId: 32, itemIds: [4711] }));
  await parkAward(deployment, { userId: 12, purchaseId: 33, purchaseAmountCents: 6_000 });
  await step('a parked award', () => deployment.deliverQueued());

  const [toast, shop, register] = [toastTill, pointsClient, customersClient].map((of) => of(deployment));
  const [open, paid] = [checkOf(200), checkOf(90)];
  await step('a Toast signup', () => toast.signup({ phone: '0701740624' }));
  held.spent = await step('a Toast reward', () => toast.redeem('C11', open, [redemption(DISCOUNT)]));
  held.accrued = await step('a Toast check', () => toast.accrue('C11', open));
  await step('a check that fills a stamp card', () => toast.accrue('C11', paid));
  const payments = [{ refund: { refundAmount: 30 } }];
  await step('a refund that Toast reports', () => toast.accrue('C11', { ...paid, payments }));
  held.refundedCheck = paid.guid;
  await step('a new card', () => toast.transfer('C11', 'C12'));

  const buyer = { email: 'lea@example.com' };
  await step('a web order', () =>
    shop.earn({ ...buyer, member_name: 'Lea Lund', purchase_amount: 450, reference: 'order-2' }),
  );
  await step('a web refund', () =>
    shop.refund({ ...buyer, refund_amount: 50, reference: 'back-3', original_reference: 'order-2' }),
  );
  const token = await step('a web sign-in', () => shop.signIn(buyer.email));
  await step('a web reward', () => shop.redeem(token, { reward_id: COFFEE, reference: 'reward-3' }));
  const { body } = await step('a customer', () => register.enroll('mats@example.com'));
  held.customer = body.customer_code ?? body.data.customer_code;
  await step('a sale', () => register.pos(held.customer, 120));
  await step('points spent', () => register.redeem(held.customer, 20));
}

/** Each has a reference, or a file that is known again, so that running it again is a replay. */
export const REPEATABLE = [
  ['members', 'add', '--phone', '0701740625', '--first-name', 'Nils', '--reference', 'desk-1'],
  ['members', 'consent', '--user', 11, '--marketing', 'yes', '--reference', 'desk-2'],
  ['members', 'redeem', '--user', 11, '--reward', COFFEE, '--reference', 'desk-3'],
  ['refund', '--user', 11, '--purchase', 32, '--amount-cents', 1_000, '--reference', 'desk-4'],
  [
    'purchases',
    'add',
    '--user',
    12,
    '--amount-cents',
    2_500,
    '--receipt',
    'R1',
    '--at',
    '2026-10-03T19:00',
    '--reference',
    'desk-5',
  ],
  [
    'adjust',
    '--file',
    { csv: 'Card,Points,Reason\nNEW1,5,Quiz\nNEW2,6,Quiz\nC12,7,Quiz\n' },
    '--reference',
    'desk-6',
  ],
  ['members', 'import', { csv: IMPORTED }],
];

async function byCommand({ run, step, karma }) {
  for (const args of REPEATABLE) await run(...args);
  await run('members', 'tier', '--user', 12, '--tier', 1, '--until', '2026-12-31', '--reason', 'A regular');
  await step('an award before a merge', () => karma.award(13, 3_000, { purchaseId: 34 }));
  await run('members', 'merge', '--from', 'user:13', '--into', 'user:12');
  await run('members', 'link', '--user', 14, '--email', 'gone@example.com', '--first-name', 'Gudrun');
  await step('an award before an erasure', () => karma.award(14, 3_000, { purchaseId: 35 }));
  await run('members', 'erase', '--user', 14);
}
