import { refuseIf } from './model.ts';

// Link codes, by which a card's member and a Karma till's become one.

const CODE_LIFE_MS = 15 * 60_000;
const HOUR_MS = 3_600_000;
const WRONG_GUESSES_PER_HOUR = 10;

export function issueLinkCode(model, member) {
  refuseIf(member.status === 'suspended', 'MEMBER_SUSPENDED');
  const { redemptionId, code = 'missing' } = model.drawn.linkCode();
  model.books.linkCodes.push({ code, owner: member.id, until: model.now + CODE_LIFE_MS });
  return { id: redemptionId, code };
}

const hasContacts = ({ names }) => names.some((name) => /^(email:|card:\D)/.test(name));
const isSuspended = ({ status }) => status === 'suspended';
const hasKarmaUser = ({ names }) => names.some((name) => name.startsWith('user:'));
const areTwoHalves = (card, till) =>
  !hasContacts(till) && !hasKarmaUser(card) && ![card, till].some(isSuspended);
const mayJoinAnyTwo = (by) => by === 'manager' || by === 'operator';
const largestThenOldest = (a, b) => b.points - a.points || a.at - b.at;

/** Returns the points that were taken back. */
function makeOne(model, card, till) {
  if (card === till) return 0;
  const [, second] = [card, till]
    .flatMap(({ signups }) => signups.toSorted(largestThenOldest).slice(0, 1))
    .sort(largestThenOldest);
  model.merge(till, card);
  if (!second) return 0;
  const [before, { debt }] = [model.balance(card), card];
  model.wallet(card).takeBack(second.points, second);
  model.note(card.debt > debt ? 'second bonus already spent' : 'second bonus taken back');
  card.debt = debt;
  return before - model.balance(card);
}

function connect(model, card, till, by) {
  if (mayJoinAnyTwo(by) || card === till || areTwoHalves(card, till)) {
    return { member: card, outcome: 'connected', bonusTakenBack: makeOne(model, card, till) };
  }
  model.note('link left to a manager');
  model.books.reviews[[card.id, till.id].sort().join()] = [card.id, till.id];
  return { member: card, outcome: 'review', bonusTakenBack: 0 };
}

const answerFor = (model, member, { outcome, bonusTakenBack }) => ({
  outcome,
  bonusTakenBack,
  id: member.id,
  balance: model.balance(member),
});

/** A wrong code is counted, so it is the one refusal that commits. */
function withCode(model, { code, card, guesser, by }, use) {
  const { books, now, deliveryId } = model;
  const issued = books.linkCodes.find((each) => each.code === code);
  const isOwn = card?.lineage.includes(issued?.used?.by);
  // A manager can finish what a guest or a cashier could only ask for.
  if (isOwn && !(mayJoinAnyTwo(by) && issued.used.outcome === 'review'))
    return answerFor(model, card, issued.used);

  const hour =
    now < books.guesses[guesser]?.until ? books.guesses[guesser] : { until: now + HOUR_MS, by: [] };
  const others = hour.by.filter((id) => id !== deliveryId);
  refuseIf(others.length >= WRONG_GUESSES_PER_HOUR, 'TOO_MANY_GUESSES');
  model.hasWritten = true;
  const till = issued && (!issued.used || isOwn) && now < issued.until && model.find(`id:${issued.owner}`);
  if (!till) {
    if (issued) model.note(issued.used ? 'link code already used' : 'link code no longer good');
    books.guesses[guesser] = { ...hour, by: [...others, deliveryId] };
    return { refused: 'LINK_CODE_INVALID' };
  }
  const { member, ...result } = use(till);
  issued.used = { ...result, by: member.id };
  return answerFor(model, member, result);
}

/** `by` is `guest`, `cashier`, `manager` or `operator`. */
export function enterLinkCode(model, { code, name, by }) {
  const card = model.member(name);
  const guesser = `${by === 'guest' ? 'guest' : 'staff'} ${card.id}`;
  return withCode(model, { code, card, by, guesser }, (till) => connect(model, card, till, by));
}

/** A guest joins under `name`, which may be a member's already. */
export function joinWithLinkCode(model, { code, name }) {
  model.requireActive();
  const card = model.find(name);
  return withCode(model, { code, card, guesser: name }, (till) => {
    if (card || hasContacts(till) || isSuspended(till))
      return connect(model, model.join(name), till, 'guest');
    model.note("joined onto the till's member");
    model.write(till);
    till.names.push(name);
    return { member: till, outcome: 'connected', bonusTakenBack: 0 };
  });
}

/** The pairs that are still two members. */
export function waitingForManager(model) {
  return Object.values(model.books.reviews)
    .map((pair) => pair.map((id) => model.find(`id:${id}`)?.id).sort())
    .filter(([one, other]) => one && other && one !== other)
    .map((pair) => pair.join())
    .sort();
}
