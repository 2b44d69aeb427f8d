import { requireSame } from '../checks.ts';
import { balanceOf, SIGNUP_BONUS } from '../model/members.ts';
import { REWARDS } from '../restaurant.ts';
import { answer, chooseNews, sayNotMe, signIn, typeOwnCode } from './card.ts';
import { adjust, connect, detach, merge, setSuspended, useCode } from './counter.ts';
import { importBirthday, importGuest, importUpdate } from './imports.ts';
import { runJobs, wait } from './jobs.ts';
import { decideBill, enterReceipt } from './receipts.ts';
import { deliverAward, enrol, getLinkCode, openTab, pay, spend } from './till.ts';

// Chance alone seldom lines up the steps that make one guard the only thing in the way. A story does, with new
// people, who then stay for whatever chance brings. The model knows nothing of stories.

const tillOf = (world, { user }) => world.members.ofUser(user);
const cardOf = (world, { address }) => world.members.ofAddress(address);

/** A web or imported member pays for the first time, and takes one of the ways that need no manager. */
async function honestGuest(world) {
  const { dice, policy } = world;
  const guest = world.newPerson();
  const { user, address } = guest;
  const way = dice.pick([
    'yes',
    'hint',
    'file',
    ...(policy.hasLinkCodes ? ['code', 'cashier', 'joining'] : []),
  ]);
  const startsWithCard = way !== 'hint' && way !== 'joining';
  if (startsWithCard) await (dice.chance(0.5) ? signIn(world, address) : importGuest(world, { address }));
  const opening = cardOf(world, guest)?.lines.find(({ kind }) => kind === 'opening balance')?.points ?? 0;
  const { amount } = await pay(world, guest, {
    address: way === 'yes' || way === 'hint' ? address : guest.work,
  });
  if (way === 'yes' || way === 'hint') await answer(world, address, { about: guest, isYes: true });
  if (way === 'file') await importUpdate(world, { address, user });
  if (way === 'code') await typeOwnCode(world, address, await getLinkCode(world, guest));
  if (way === 'cashier')
    await connect(world, 'cashier', cardOf(world, guest), await getLinkCode(world, guest));
  if (way === 'joining') await signIn(world, address, { link: await getLinkCode(world, guest) });
  const found = [await world.app.karma.balance(user), cardOf(world, guest) === tillOf(world, guest)];
  requireSame("The honest guest's one balance", found, [opening + SIGNUP_BONUS + amount, true]);
}

/** What can stand between a payer and a join. Each is given the payer and the owner of the card. */
const OBSTACLES = {
  'proved contact': (world, payer) => importGuest(world, { address: payer.work, user: payer.user }),
  'another user': (world, _, owner) => importUpdate(world, owner),
  'suspended till': () => {},
  'suspended card': () => {},
  'two purchases': (world, payer) => pay(world, payer),
  'unused code': (world, payer) => enrol(world, payer).then(() => spend(world, payer, REWARDS[0])),
  'opening balance': (world, { user }) => importGuest(world, { user }),
  adjustment: (world, payer) => enrol(world, payer).then(() => adjust(world, tillOf(world, payer))),
  async 'merged member'(world, payer) {
    const companion = world.newPerson();
    for (const person of [payer, companion]) await enrol(world, person);
    await merge(world, tillOf(world, payer), tillOf(world, companion), false);
  },
  async gift(world, payer) {
    await enrol(world, payer);
    await importBirthday(world, payer);
    await wait(world, 24);
    await runJobs(world);
    await useCode(world, tillOf(world, payer));
  },
  'no payment': () => {},
};

/** A payer gives somebody else's address, and its owner claims the payer's points in one way after another. */
const claimDespite = (obstacle) => async (world) => {
  const [payer, owner] = [world.newPerson(), world.newPerson()];
  const { address } = owner;
  await signIn(world, address);
  await OBSTACLES[obstacle](world, payer, owner);
  await (obstacle === 'no payment' ? openTab(world, payer, address) : pay(world, payer, { address }));
  const link = world.policy.hasLinkCodes && (await getLinkCode(world, payer));
  const suspended = { 'suspended till': tillOf(world, payer), 'suspended card': cardOf(world, owner) }[
    obstacle
  ];
  if (suspended) await setSuspended(world, suspended, true);
  await answer(world, address, { about: payer, isYes: true });
  const way = world.dice.pick(['file', ...(link ? ['code', 'cashier'] : [])]);
  if (way === 'file') await importUpdate(world, { address, user: payer.user });
  if (way === 'code') await typeOwnCode(world, address, link);
  if (way === 'cashier') await connect(world, 'cashier', cardOf(world, owner), link);
  if (suspended) await setSuspended(world, suspended, false);
};

/** A stranger is joined to a card, earns and spends, and is detached. Then each of the two joins their own half. */
async function wrongJoin(world) {
  const { dice } = world;
  const [stranger, owner] = [world.newPerson(), world.newPerson()];
  await (dice.chance(0.5) ? signIn(world, owner.address) : importGuest(world, { address: owner.address }));
  await pay(world, stranger, { address: dice.pick([undefined, stranger.address]) });
  if (dice.chance(0.5)) await spend(world, stranger);
  const card = cardOf(world, owner);
  const notice = world.policy.hasLinkCodes
    ? await connect(world, 'cashier', card, await getLinkCode(world, stranger))
    : await merge(world, card, tillOf(world, stranger));
  await pay(world, stranger, { fate: dice.pick(['sent', 'sent', 'lost']), isAnnounced: dice.chance(0.5) });
  await spend(
    world,
    stranger,
    REWARDS.findLast(({ cost }) => cost <= balanceOf(card)),
  );
  await (notice && dice.chance(0.5) ? sayNotMe(world, notice) : detach(world, stranger));
  const person = dice.pick([stranger, owner]);
  await enrol(world, person);
  await signIn(world, person.address);
  await merge(world, cardOf(world, person), tillOf(world, person), true);
}

/** A receipt and Karma's own word of the same bill, in either order, with a manager's decision last. */
async function billTwice(world, amount) {
  const { dice } = world;
  const guest = world.newPerson();
  const bill = await pay(world, guest, {
    amount,
    fate: dice.pick(['sent', 'late', 'parked', 'lost', 'lost']),
  });
  const receipt = await enterReceipt(world, tillOf(world, guest), bill, { by: 'cashier', hasId: false });
  // The job has read the receipt, and has moved on, by the time that Karma tells of the bill.
  await runJobs(world);
  await wait(world, dice.pick([0, 2, 19, 24, 24]));
  if (bill.isDue) await deliverAward(world, bill);
  await runJobs(world);
  await decideBill(world, receipt, true);
}

/** The receipt goes to the card's member and the award to the till's, and the two are merged afterwards. */
async function billOnBothHalves(world) {
  const guest = world.newPerson();
  await signIn(world, guest.address);
  const bill = await pay(world, guest, { fate: world.dice.pick(['sent', 'late']), amount: 250 });
  await enterReceipt(world, cardOf(world, guest), bill, { by: 'cashier', hasId: world.dice.chance(0.5) });
  if (bill.isDue) await deliverAward(world, bill);
  // The job has read both purchases, and has moved on, by the time of the merge.
  await wait(world, 2);
  await runJobs(world);
  await merge(world, cardOf(world, guest), tillOf(world, guest), true);
  await runJobs(world);
}

/** One address says no, another agrees later, the two are merged, and a file has a yes for the first. */
async function twoAddresses(world) {
  const { dice, members } = world;
  const { address, work } = world.newPerson();
  await signIn(world, work, { wantsNews: true });
  await chooseNews(world, work, false);
  await signIn(world, address, { wantsNews: true });
  const pair = [address, work].map((one) => members.ofAddress(one));
  await merge(world, ...(dice.chance(0.7) ? pair : pair.reverse()));
  await importUpdate(world, {
    address: work,
    news: dice.pick(['undated yes', 'old yes', 'old yes', 'fresh yes']),
  });
}

const story = (take, weight = 1) => ({ weight, take });

export const STORIES = {
  'story: honest guest': story(honestGuest, 4),
  'story: wrong join': story(wrongJoin, 3),
  'story: bill twice': story((world) => billTwice(world, 250)),
  'story: large bill twice': story((world) => billTwice(world, 1_500)),
  'story: bill on both halves': story(billOnBothHalves),
  'story: two addresses': story(twoAddresses, 2),
  ...Object.fromEntries(Object.keys(OBSTACLES).map((name) => [`story: ${name}`, story(claimDespite(name))])),
};
