import { deliver } from '../../../../infra/local/queue.ts';
import { newTransactionId } from '../../../support/karma-till.ts';
import { PROGRAM } from '../../../support/settings.ts';
import { requireSame } from '../checks.ts';
import { balanceOf, Members } from '../model/members.ts';
import { LINK_REWARD, REWARDS } from '../restaurant.ts';

/** Few, so that different bills often look alike. The last is over a cashier's limit. */
export const AMOUNTS = [120, 250, 250, 400, 1_500];
const MOST_CODES = 4;

async function announce({ restaurant: { karma }, app }, event) {
  requireSame("The webhook's status", (await karma.post(event)).status, 200);
  await app.deliverQueued();
}

export async function enrol(world, { user }) {
  if (world.members.ofUser(user)) return;
  await world.step('enrol', `user ${user}`, async () => {
    await world.app.karma.enroll(user);
    world.members.signUp({ users: [user] });
  });
}

export async function openTab(world, person, address) {
  const { user } = person;
  await enrol(world, person);
  await world.step('open a tab', `user ${user} gives ${address}`, async () => {
    world.given.push({ user, address });
    await announce(world, world.restaurant.karma.seat(user, { userEmail: address }));
  });
}

async function award(world, { id, payer, amount }) {
  const { pointsAwarded } = await world.app.karma.award(payer, amount * 100, { purchaseId: id });
  requireSame(
    'The award',
    pointsAwarded,
    world.bills.credit({ via: 'till', id, payer, amount, at: world.now }),
  );
}

/** The table is down, so the award goes to a queue from which it is delivered later. */
async function park({ restaurant, app }, { id, payer, amount }) {
  const body = { userId: payer, purchaseId: id, purchaseAmountCents: amount * 100, itemIds: [] };
  restaurant.isTableDown = true;
  await app.karma.send('award', { ...body, loyaltyProgramId: PROGRAM, transactionId: newTransactionId() });
  restaurant.isTableDown = false;
  app.logs.length = 0;
  requireSame('The number of parked awards', app.queued.length, 1);
  return app.queued.pop();
}

/** `fate` is what becomes of the till's award: it is `sent`, `late`, `parked` or `lost`. */
export async function pay(
  world,
  person,
  { address, fate = 'sent', amount = world.dice.pick(AMOUNTS), isAnnounced } = {},
) {
  const { user } = person;
  const { karma } = world.restaurant;
  await enrol(world, person);
  const details = `user ${user} pays ${amount}, award ${fate}${address ? `, gives ${address}` : ''}`;
  return world.step('pay', details, async () => {
    const { id, purchase, event } = karma.pay(user, amount * 100);
    const bill = { id, payer: user, amount, at: world.now, isDue: fate === 'late' || fate === 'parked' };
    world.trace.push(`  It is purchase ${id}${isAnnounced ? ', and Karma sends its event' : ''}`);
    world.paid.push(bill);
    if (fate === 'sent') await award(world, bill);
    if (fate === 'parked') bill.message = await park(world, bill);
    if (address) {
      world.given.push({ user, address, isPaid: true });
      karma.seat(user, { userEmail: address }, purchase.tabId);
    }
    if (!address && !isAnnounced) return bill;
    await announce(world, event);
    recover(world, bill);
    return bill;
  });
}

export function recover({ bills, policy }, { id, payer, amount, at }) {
  bills.recover({ via: 'recovery', id, payer, amount, at }, policy.mode);
}

export function deliverAward(world, bill) {
  const { id, payer, amount, at, message } = bill;
  bill.isDue = false;
  return world.step(message ? 'parked award' : 'late award', `purchase ${id}`, async () => {
    if (!message) return award(world, bill);
    requireSame('Whether the queue is done with it', await deliver(world.app.functions, message), true);
    world.bills.credit({ via: 'till', id, payer, amount, at });
  });
}

/** A companion pays a part of the same purchase, and earns on it too. */
export async function splitBill(world, person, bill) {
  await enrol(world, person);
  const share = { id: bill.id, payer: person.user, amount: 70 + person.user };
  await world.step('split a bill', `user ${person.user} pays ${share.amount} of purchase ${bill.id}`, () =>
    award(world, share),
  );
}

export function someReward(world, member) {
  const affordable = REWARDS.filter(({ cost }) => cost <= balanceOf(member));
  return member.codes.length < MOST_CODES ? world.dice.recent(affordable) : undefined;
}

export async function spend(world, { user }, chosen) {
  const member = world.members.ofUser(user);
  const reward = member && (chosen ?? someReward(world, member));
  if (!reward) return;
  await world.step('spend', `user ${user} spends ${reward.cost}`, async () => {
    const { generatedCode: code } = await world.app.karma.redeem(user, reward.id);
    const owner = Members.ownerFor(member, user);
    member.lines.push({ kind: 'reward', points: -reward.cost, user: owner });
    member.codes.push({ code, user: owner });
  });
}

export async function getLinkCode(world, person) {
  await enrol(world, person);
  return { user: person.user, code: (await world.app.karma.redeem(person.user, LINK_REWARD)).generatedCode };
}
