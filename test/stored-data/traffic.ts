// Eight months at a restaurant that uses every interface of release b0fe628, and nothing newer.
// It goes through routes and commands only, so it runs on that release and on today's code alike.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { mock } from 'node:test';
import { HOME, StaffClient } from '../interfaces/console/staff-client.ts';
import { withKarma } from '../interfaces/karma-events/stand-in.ts';
import { cli, scratchFolder } from '../support/cli.ts';
import { CUSTOMERS_API, customersClient } from '../support/customers-client.ts';
import { codeSentTo } from '../support/mailbox.ts';
import { POINTS_API, pointsClient } from '../support/points-client.ts';
import { CHEFS_TABLE, COFFEE, DISCOUNT, PROGRAM } from '../support/settings.ts';
import { checkOf, redemption, toastSection, toastTill } from '../support/toast-till.ts';

export const SETTINGS = {
  ...POINTS_API,
  ...CUSTOMERS_API,
  toast: toastSection(),
  karmaEvents: {},
  card: { program: PROGRAM },
  console: {},
  program: {
    expiry: { months: 6 },
    tierWindowMonths: 12,
    stampCard: { stamps: 3, reward: COFFEE },
    earn: { points: 1, perCents: 100, maxPerDay: 100_000, itemBonuses: [{ itemId: 4711, points: 10 }] },
    promotions: [{ name: 'Welcome', bonus: 5, firstPurchase: true }],
  },
};

export const MEMBER_FILE = `Name,Email,Phone,Card,Points,Lifetime Points,Stamps
Łukasz Đorđević,lukasz@example.com,,OLD1,75,900,1
Åsa Þórsdóttir,,0701740611,OLD2,0,0,0
`;

/** Runs a command with --json, on the deployment's clock. An argument `FILE` or `{ csv }` stands for a file. */
export async function command(deployment, ...args) {
  const file = join(scratchFolder(), 'members.csv');
  writeFileSync(file, args.find((arg) => arg.csv)?.csv ?? MEMBER_FILE);
  const clock = mock.method(Date, 'now', () => deployment.now);
  const given = args.map((arg) => (arg === 'FILE' || arg.csv ? file : arg));
  const { code, stdout, stderr } = await cli(
    deployment,
    ...given,
    '--json',
    '--yes',
    '--by',
    'owner',
  ).finally(() => clock.mock.restore());
  const printed = stdout.replaceAll(file, 'FILE').trim();
  const isJsonLines = /^\{.*\}\n\{/.test(printed);
  return {
    code,
    stderr,
    body: isJsonLines ? printed.split('\n').map((line) => JSON.parse(line)) : JSON.parse(printed),
  };
}

/** What each part of the traffic works with. `after(name, deployment)` is called after each step. */
export function sceneOn(tabs, after) {
  const deployment = tabs.app;
  const step = async (name, action) => {
    const result = await action();
    // A step that was refused would write nothing, and so pass any check of what is written.
    const failed = result?.status >= 400 || result?.ok === false || result?.code === 1;
    if (failed) throw new Error(`"${name}" failed: ${result.words ?? JSON.stringify(result)}`);
    await after(name, deployment);
    return result;
  };
  const run = async (...args) =>
    (await step(args.slice(0, 2).join(' '), () => command(deployment, ...args))).body;
  return { deployment, tabs, step, run, held: {}, karma: deployment.karma };
}

/** Returns the scene, whose `held` is what guests and staff hold at the end. */
export async function runTraffic(after, watch = () => {}) {
  const scene = sceneOn(await withKarma(SETTINGS), after);
  const { deployment, step, run } = scene;
  watch(deployment);
  await inJanuary(scene);
  deployment.at('2026-09-01T12:00:00Z');
  await step('the sweep', () => deployment.invoke('sweep'));
  for (const part of [atKarma, onTabs, atToast, inShops, byCommand]) await part(scene);
  deployment.at('2026-09-03T12:00:00Z');
  await run('report', '--per', 'month');
  for (const part of [onTheCard, inTheConsole]) await part(scene);
  return scene;
}

async function inJanuary({ deployment, step, run, karma }) {
  deployment.at('2026-01-10T12:00:00Z');
  await step('enrolments', async () => {
    for (let userId = 1; userId <= 8; userId++) await karma.enroll(userId);
  });
  await step('an award that will expire', () =>
    karma.award(1, 30_000, { purchaseId: 1, itemIds: [4711, 5] }),
  );
  const name = ['--first-name', 'Søren', '--last-name', 'Ærø-Müller'];
  await run('members', 'link', '--user', 1, '--phone', '0701740605', '--card', 'C1', ...name);
  await run('members', 'link', '--user', 1, '--email', 'soren@example.com');
}

async function atKarma({ step, karma, held }) {
  await step('an award', () => karma.award(1, 150_000, { purchaseId: 2 }));
  await step('an award to Gold', () => karma.award(2, 700_000, { purchaseId: 3 }));
  await step('an award sent twice', () => karma.award(2, 700_000, { purchaseId: 3 }));
  await step('an award of nothing', () => karma.award(8, 0, { purchaseId: 4 }));
  await step('an award to a guest who will be erased', () => karma.award(3, 5_000, { purchaseId: 5 }));
  held.unused = await step('a limited reward', () => karma.redeem(2, CHEFS_TABLE));
  held.coffees = [];
  for (const fate of ['used', 'cancelled', 'used by staff', 'cancelled by staff', 'kept'])
    held.coffees.push(await step(`a code to be ${fate}`, () => karma.redeem(2, COFFEE)));
  await step('a reward with no code', () => karma.redeem(2, DISCOUNT));
}

async function onTabs({ tabs, step, run, held }) {
  const guest = { userEmail: 'zoe@example.com', userName: 'Zoë Strauß' };
  await step('an email from a tab', () => tabs.deliver(tabs.seat(4, guest)));
  await step('a held email', () => tabs.deliver(tabs.seat(5, { userEmail: 'soren@example.com' })));
  held.missed = [4, 4, 5, 5].map((userId) => tabs.pay(userId, 12_000));
  await step('missed awards', () => tabs.deliver(...held.missed.map(({ event }) => event)));
  await run('karma', 'missed', 'approve', held.missed[0].id);
  await run('karma', 'missed', 'dismiss', held.missed[2].id);
  await run('karma', 'reconcile', '--from', '2026-09-01', '--to', '2026-09-01');
}

async function atToast({ deployment, step, held }) {
  const toast = toastTill(deployment);
  const open = checkOf(200);
  await step('a Toast signup', () => toast.signup({ phone: '0701740607' }));
  held.spent = await step('a Toast reward', () => toast.redeem('C1', open, [redemption(DISCOUNT)]));
  held.accrued = await step('a Toast check', () => toast.accrue('C1', open));
  const { guid } = await step('a check that fills a stamp card', () => toast.accrue('C1', checkOf(80)));
  await step('a Toast reversal', () => toast.reverse('C1', guid));
  await step('a new card', () => toast.transfer('C1', 'C2'));
}

async function inShops({ deployment, step, held }) {
  const [shop, register] = [pointsClient(deployment), customersClient(deployment)];
  const buyer = { email: 'francois@example.com' };
  const order = { ...buyer, member_name: 'François Œuvre', purchase_amount: 450, reference: 'order-1' };
  await step('a web order', () => shop.earn(order));
  const back = { ...buyer, refund_amount: 50, reference: 'back-1', original_reference: 'order-1' };
  await step('a web refund', () => shop.refund(back));
  await step('a refund of no order', () => shop.refund({ ...buyer, refund_amount: 10, reference: 'back-2' }));
  deployment.at('2026-09-03T11:30:00Z');
  held.token = await step('a web sign-in', () => shop.signIn(buyer.email));
  await step('a web reward', () => shop.redeem(held.token, { reward_id: COFFEE, reference: 'reward-1' }));

  const { body } = await step('a customer', () => register.enroll('jose@example.com'));
  held.customer = body.customer_code ?? body.data.customer_code;
  await step('a sale', () => register.pos(held.customer, 120));
  await step('stamps given', () => register.pos(held.customer, 1, { card_type: 'stamp' }));
  await step('stamps spent', () => register.redeem(held.customer, 1, { card_type: 'stamp' }));
  await step('points spent', () => register.redeem(held.customer, 20));
}

async function byCommand({ run, held }) {
  await run('members', 'import', 'FILE');
  await run('refund', '--user', 2, '--purchase', 3, '--amount-cents', 1_000, '--reference', 'slip-1');
  await run('adjust', '--user', 1, '--points', 25, '--reason', 'A cold soup', '--reference', 'slip-2');
  await run('codes', 'use', held.coffees[0].generatedCode);
  await run('codes', 'cancel', held.coffees[1].generatedCode);
  await run('members', 'merge', '--from', 'user:6', '--into', 'user:2');
  await run('members', 'suspend', '--user', 7, '--reason', 'Shared a card');
  await run('members', 'unlink', '--phone', '0701740611');
  await run('members', 'erase', '--user', 3);
  held.key = (await run('staff', 'add', 'Märta', '--role', 'manager')).key;
  held.revokedKey = (await run('staff', 'add', 'Bo', '--role', 'cashier')).key;
  await run('staff', 'revoke', 'Bo');
  held.link = (await run('members', 'sign-in-link', '--user', 2)).url;
  held.numbers = {};
  for (const user of [1, 2, 4, 5, 7, 8])
    held.numbers[user] = (await run('members', 'show', '--user', user)).memberNumber;
}

async function onTheCard({ deployment, step, held }) {
  const prove = async (email) => {
    const browser = new StaffClient(deployment);
    await step('an emailed code', () => browser.post('/card/code', { email }));
    await step('a sign-in', () =>
      browser.post('/card/sign-in', { email, code: codeSentTo(deployment, email) }),
    );
    return browser;
  };
  const newcomer = await prove('nguyen@example.com');
  await step('joining', () => newcomer.post('/card/join', { name: 'Nguyễn', terms: 'yes', privacy: 'yes' }));
  held.guest = await prove('soren@example.com');
  await step('a consent', () => held.guest.send('POST', '/card/news', { marketing: 'yes' }));
  await step('a code not yet typed', () => newcomer.post('/card/code', { email: 'lukasz@example.com' }));
  held.emailedCode = codeSentTo(deployment, 'lukasz@example.com');
}

async function inTheConsole({ deployment, step, held }) {
  const staff = (held.staff = new StaffClient(deployment));
  const submit = (path, fields) =>
    step(`the console's ${path.replace(/\d+/g, '#')}`, () => staff.submit(`${HOME}/${path}`, fields));
  const member = `members/${held.numbers[8]}`;
  await step('a staff session', () => staff.post('/console/sign-in', { key: held.key }));
  await submit(`${member}/details`, { firstName: 'İpek', lastName: 'Işık', card: 'C8' });
  await submit(`${member}/adjust`, { points: '15', direction: 'add', reason: 'A long wait' });
  await submit(`${member}/suspend`, { reason: 'A lost card' });
  await submit(`${member}/reinstate`, {});
  await submit(`redemptions/${held.coffees[2].redemptionId}`, {});
  await submit(`redemptions/${held.coffees[3].redemptionId}/cancel`, {});
  await step("the console's report", () => staff.get(`${HOME}/report`));
}
