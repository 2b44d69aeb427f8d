import { AGREED, guestBrowser, isCard } from '../../../interfaces/card/guest-browser.ts';
import { Disagreement } from '../../referee.ts';
import { checkEverything, listedMerges, marketingAddressOf, requireSame, storedAs } from '../checks.ts';
import { Members } from '../model/members.ts';
import { checkCodes, meetVerdict } from './counter.ts';

const DAY_MS = 86_400_000;

const numberOn = (page) =>
  isCard(page) ? Number(/class="stub".*?<b>(\d+)<\/b>/.exec(page.text)[1]) : undefined;
const localPath = (link) => link.replace(/^\w+:\/\/[^/]*/, '');

/** The guest is new to the card, and may type a link code while joining. */
async function joinOnCard(world, browser, form, { address, wantsNews, link }) {
  const { members } = world;
  const isAsked = form.text.includes('name="marketing"');
  const fields = { ...AGREED, ...(wantsNews && { marketing: 'yes' }), ...(link && { code: link.code }) };
  const page = await browser.post('join', fields);
  if (isAsked) world.consents.answer(address, wantsNews, world.now);
  if (members.ofAddress(address)) return page;
  const till = link && members.ofUser(link.user);
  if (till && members.verdict('link code', till, Members.draft()) === 'join') {
    world.join(members.add({ proved: [address], number: till.number }), till);
    return page;
  }
  const card = members.signUp({ proved: [address], number: numberOn(page) });
  if (till) await meetVerdict(world, 'manager', card, till);
  return page;
}

/** Resolves to a browser in which the address's owner has their card open. Only a newcomer may have a `link`. */
export async function signIn(world, address, { wantsNews = world.dice.chance(0.7), link } = {}) {
  const known = world.browsers.get(address);
  const owner = world.members.ofAddress(address);
  const shown = known && numberOn(await known.get());
  if (shown) {
    requireSame(`The card that ${address} has open`, shown, owner.number);
    return known;
  }
  const browser = guestBrowser(world.app);
  world.browsers.set(address, browser);
  const details = `${address} ${wantsNews ? 'wants' : 'wants no'} news${link ? `, has user ${link.user}'s code` : ''}`;
  await world.step('sign in', details, async () => {
    let page = await browser.prove(address);
    if (!owner && world.given.some((tab) => tab.address === address)) world.note('hinted address proved');
    if (!owner && !page.text.includes('name="name"'))
      throw new Disagreement(`${address} opens a card that is not its own`);
    if (!isCard(page)) page = await joinOnCard(world, browser, page, { address, wantsNews, link });
    await checkEverything(world);
    requireSame(`The card that ${address} opens`, numberOn(page), world.members.ofAddress(address).number);
  });
  return browser;
}

export async function typeOwnCode(world, address, link) {
  const browser = await signIn(world, address);
  const [card, till] = [world.members.ofAddress(address), world.members.ofUser(link.user)];
  if (card === till || !world.hasRoomFor(card, till)) return;
  await world.step('type a link code', `${address} types user ${link.user}'s`, async () => {
    await browser.post('connect', { code: link.code });
    await meetVerdict(world, world.members.verdict('link code', till, card), card, till);
  });
}

/** The questions on the card, each with the till's member that it is about. */
async function questionsFor(world, browser) {
  const forms = [...(await browser.get()).text.matchAll(/<form class="panel question.*?<\/form>/g)];
  const suggestions = forms.length > 0 ? await listedMerges(world) : [];
  return forms.flatMap(([form]) => {
    const [, id] = /name="id" value="(\w+)"/.exec(form);
    const { number } = suggestions.find((one) => one.id === id).member;
    const till = world.members.all.find((member) => member.number === number);
    return form.includes('name="answer" value="yes"')
      ? { id, till, isPaid: !form.includes('name="unpaid"') }
      : [];
  });
}

/** Answers "Was this you?", truly or not. With `about`, the card must be asking about that person's visit. */
export async function answer(world, address, { about, isYes }) {
  const { members } = world;
  const browser = await signIn(world, address);
  const questions = await questionsFor(world, browser);
  const question = about
    ? questions.find(({ till }) => till.users.includes(about.user))
    : world.dice.pick(questions);
  if (about && !question) throw new Disagreement(`${address} is not asked about user ${about.user}'s visit`);
  const card = members.ofAddress(address);
  if (!question || !world.hasRoomFor(card, question.till)) return;
  const { id, till, isPaid } = question;
  const isTrue = till.users.some((user) => address.includes(`${user}@`));
  const saysYes = isYes ?? world.dice.chance(isTrue ? 0.95 : 0.6);
  await world.step(
    'answer',
    `${address} says ${saysYes ? 'yes' : 'no'} about member ${till.number}`,
    async () => {
      const payments = world.given.filter((tab) => tab.isPaid && till.users.includes(tab.user));
      const wasPaid = payments.some((tab) => card.proved.includes(tab.address));
      if (about || (isPaid && !till.hasParted && !card.hasParted))
        requireSame('Whether there was a payment', isPaid, wasPaid);
      await browser.post('visit', { id, answer: saysYes ? 'yes' : 'no', ...(!isPaid && { unpaid: 'yes' }) });
      if (saysYes)
        await meetVerdict(
          world,
          members.verdict(isPaid ? 'yes' : 'yes to no payment', till, card),
          card,
          till,
        );
    },
  );
}

export async function chooseNews(world, address, isYes) {
  const browser = await signIn(world, address);
  await world.step('choose news', `${address} says ${isYes ? 'yes' : 'no'}`, async () => {
    await browser.post('news', { marketing: isYes ? 'yes' : 'no' });
    world.consents.answer(address, isYes, world.now);
    const stored = await storedAs(world, world.members.ofAddress(address));
    const to = await world.app.ledger.table.read((reader) => marketingAddressOf(reader, stored));
    requireSame('Whether the member gets marketing', to !== undefined, isYes);
  });
}

export function unsubscribe(world, address) {
  return world.step('unsubscribe', address, async () => {
    const { status } = await world.app.request('POST', localPath(world.unsubscribeLinks.get(address)));
    requireSame("The unsubscribe link's status", status, 200);
    world.consents.answer(address, false, world.now);
  });
}

export const tomorrow = ({ now }) => new Date(now + DAY_MS);

export async function setBirthday(world, address) {
  const browser = await signIn(world, address);
  const member = world.members.ofAddress(address);
  if (member.hasBirthday) return;
  await world.step('set a birthday', address, async () => {
    await browser.post('details', {
      month: tomorrow(world).getUTCMonth() + 1,
      day: tomorrow(world).getUTCDate(),
    });
    member.hasBirthday = true;
  });
}

/** A mail scanner opens the link first. A notice of a join that has been undone does nothing. */
export async function sayNotMe(world, { link, user, joined }) {
  await world.step('this was not me', `about user ${user}`, async () => {
    await world.app.request('GET', localPath(link));
    await checkEverything(world);
    const { status } = await world.app.request('POST', localPath(link));
    const member = world.members.ofUser(user);
    if (!member.joins.get(user)?.includes(joined)) return;
    requireSame("The notice's status", status, 200);
    await checkCodes(world, member, world.members.detach(user, { mayLeaveDebt: false, record: joined }));
  });
}
