import { answer, chooseNews, sayNotMe, setBirthday, signIn, typeOwnCode, unsubscribe } from './card.ts';
import { adjust, connect, decideMerge, detach, merge, redeemAtCounter, useCode } from './counter.ts';
import { importGuest, importUpdate, NEWS } from './imports.ts';
import { runJobs, wait } from './jobs.ts';
import { decideBill, decideDouble, enterReceipt, listDoubles } from './receipts.ts';
import { STORIES } from './stories.ts';
import { deliverAward, getLinkCode, openTab, pay, spend, splitBill } from './till.ts';

const HOUR_MS = 3_600_000;

const ownAddress = ({ dice }, { address, work }) => dice.pick([address, address, work]);
const someAddress = (world) => ownAddress(world, world.somebody());
/** Mostly the person, and now and then somebody else. */
const mostly = (world, person) => (world.dice.chance(0.7) ? person : world.somebody());

/** Does nothing if `draw` finds nothing to do it to. */
const withSome = (draw, take) => (world) => {
  const drawn = draw(world);
  return drawn && take(world, drawn);
};
const withMember = (take) => withSome((world) => world.someMember(), take);

function paying(world) {
  const { dice } = world;
  const person = world.somebody();
  return pay(world, person, {
    address: dice.chance(0.5) ? ownAddress(world, mostly(world, person)) : undefined,
    fate: dice.pick(['sent', 'sent', 'sent', 'late', 'late', 'parked', 'lost', 'lost']),
    isAnnounced: dice.chance(0.3),
  });
}

async function linking(world) {
  const { dice, members } = world;
  if (!world.policy.hasLinkCodes) return;
  const person = world.somebody();
  const address = ownAddress(world, mostly(world, person));
  const link = await getLinkCode(world, person);
  const by = dice.pick(['guest', 'guest', 'cashier', 'cashier', 'manager']);
  const card = members.ofAddress(address);
  if (!card) await signIn(world, address, { link });
  else await (by === 'guest' ? typeOwnCode(world, address, link) : connect(world, by, card, link));
}

function bringingReceipt(world, bill) {
  const { dice, members, people } = world;
  const payer = people.find(({ user }) => user === bill.payer);
  const [till, card] = [members.ofUser(payer.user), members.ofAddress(payer.address)];
  const member = dice.pick([till, till, card, card, world.someMember()]) ?? till;
  // Staff may date it wrongly, or as of today.
  const at = Math.min(world.now, bill.at + dice.pick([0, 0, 0, 0, -25, -21, -4, 2, 4, 1_000]) * HOUR_MS);
  const by = dice.pick(['cashier', 'cashier', 'cashier', 'manager', 'operator']);
  return enterReceipt(world, member, bill, { by, hasId: dice.chance(0.45), at });
}

function importing(world) {
  const { dice, members } = world;
  const person = world.somebody();
  const [address, user] = [
    ownAddress(world, person),
    dice.chance(0.5) ? mostly(world, person).user : undefined,
  ];
  // A file's no counts for certain only when it comes with the member.
  const isUpdate = members.ofAddress(address) !== undefined;
  const news = dice.pick(Object.keys(NEWS).filter((name) => !isUpdate || name !== 'no'));
  return (isUpdate ? importUpdate : importGuest)(world, { address, user, news });
}

async function passingNight(world) {
  await wait(world, world.dice.pick([24, 24, 24, 72]));
  await runJobs(world);
}

const someBill = ({ dice, paid }) => dice.recent(paid);
const step = (weight, take) => ({ weight, take });

export const STEPS = {
  pay: step(40, paying),
  tab: step(8, (world) => openTab(world, world.somebody(), someAddress(world))),
  award: step(
    16,
    withSome(({ dice, paid }) => dice.pick(paid.filter(({ isDue }) => isDue)), deliverAward),
  ),
  split: step(
    3,
    withSome(someBill, (world, bill) => splitBill(world, world.somebody(), bill)),
  ),
  spend: step(12, (world) => spend(world, world.somebody())),
  signIn: step(10, (world) => signIn(world, someAddress(world))),
  answer: step(
    16,
    withSome(
      ({ dice, given }) => dice.recent(given)?.address,
      (world, address) => answer(world, address, {}),
    ),
  ),
  link: step(16, linking),
  news: step(10, (world) => chooseNews(world, someAddress(world), world.dice.chance(0.6))),
  unsubscribe: step(
    6,
    withSome(({ dice, unsubscribeLinks }) => dice.recent([...unsubscribeLinks.keys()].sort()), unsubscribe),
  ),
  birthday: step(5, (world) => setBirthday(world, someAddress(world))),
  notMe: step(
    6,
    withSome(({ dice, notices }) => dice.recent(notices), sayNotMe),
  ),
  receipt: step(36, withSome(someBill, bringingReceipt)),
  decideBill: step(
    24,
    withSome(({ dice, bills }) => dice.pick(bills.waiting), decideBill),
  ),
  decideDouble: step(14, decideDouble),
  decideMerge: step(8, decideMerge),
  merge: step(10, (world) => merge(world, world.someMember(), world.someMember())),
  detach: step(18, (world) => detach(world, world.somebody())),
  adjust: step(2, withMember(adjust)),
  redeem: step(3, withMember(redeemAtCounter)),
  useCode: step(4, withMember(useCode)),
  import: step(16, importing),
  hours: step(8, (world) => wait(world, world.dice.pick([1, 2, 4, 19]))),
  night: step(5, passingNight),
  listDoubles: step(5, listDoubles),
  ...STORIES,
};

/** In a village the same few people are merged and detached again and again, and no story brings new ones. */
export function weightOf(name, { isVillage }) {
  const { weight } = STEPS[name];
  if (!isVillage) return weight;
  return name in STORIES ? 0 : weight * (name === 'merge' || name === 'detach' ? 3 : 1);
}
