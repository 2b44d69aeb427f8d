import { joinByCode } from '../../../lib/features/linking/connect.ts';
import { MERGE_SUGGESTIONS } from '../../../lib/features/linking/merge-suggestions.ts';
import { listWaiting } from '../../../lib/mechanisms/review/list.ts';
import { PROGRAM } from '../../support/settings.ts';
import { enterLinkCode, joinWithLinkCode, waitingForManager } from '../model/links.ts';
import { LINK_REWARD_ID } from '../rules.ts';
import { typeLinkCode } from '../../support/guests.ts';
import { identifierOf, someEmail, someName, someUser } from './choices.ts';
import { redeemFor } from './karma.ts';
import { action, adjusting, lookingAgain } from './operator.ts';

const NEVER_ISSUED = 'LINK-7KF3A-XW9CD';
const STAFF = ['cashier', 'manager', 'operator'];

/** Mostly one that is still good. Otherwise one that is used or too old, or a wrong one. */
function someCode({ books: { linkCodes }, dice, now }) {
  const good = dice.pick(linkCodes.filter(({ used, until }) => !used && now < until));
  if (good && dice.chance(0.95)) return good.code;
  if (dice.chance(0.9)) return undefined;
  return dice.chance(0.1) ? NEVER_ISSUED : dice.recent(linkCodes)?.code;
}

const summary = ({ member: { id, balance }, ...result }) => ({ ...result, id, balance });

/** The poorest first. */
const othersThan = ({ members }, id) =>
  members
    .filter(({ lineage, status }) => status !== 'erased' && !lineage.includes(id))
    .sort((a, b) => a.held.length - b.held.length);

/** Mostly not the code's own member, and often the poorest other, who may have spent their bonus. */
function someClaimant(world, code) {
  const { books, dice } = world;
  if (dice.chance(0.15)) return someName(world);
  const { owner } = books.linkCodes.find((each) => each.code === code) ?? {};
  const others = othersThan(books, owner);
  return dice.pick((dice.chance(0.5) ? others[0] : dice.pick(others))?.names ?? []);
}

function entering(world, code, by) {
  const name = someClaimant(world, code);
  const act = async (ledger, origin) =>
    summary(await lookingAgain(() => typeLinkCode(ledger, origin, { code, by, member: identifierOf(name) })));
  const expect = (model) => enterLinkCode(model, { code, name, by });
  return code && name && { ...action({ code, name, by }, act, expect), looksFirst: by !== 'guest' };
}

function joining(world, code) {
  const email = someEmail(world, world.dice.pick(['link.join', 'points.earn']));
  const name = `email:${email}`;
  const act = async (ledger, origin) =>
    summary(await joinByCode(ledger, origin, { code, contact: identifierOf(name), profile: {} }));
  return code && action({ code, email }, act, (model) => joinWithLinkCode(model, { code, name }));
}

/** Now and then somebody else types the same code at the same moment. */
const withCode = (make) => (world) => {
  const code = someCode(world);
  const operation = make(world, code);
  const rival = world.dice.chance(0.3) && entering(world, code, world.dice.pick(['guest', ...STAFF]));
  return operation && { ...operation, rival };
};

/** Empties a code's member and the poorest other. Chance alone seldom leaves a second bonus already spent. */
function spendingBonuses(world) {
  const { books, now } = world;
  const { owner } = books.linkCodes.findLast(({ used, until }) => !used && now < until) ?? {};
  const isTill = ({ lineage }) => lineage.includes(owner);
  const [till, other] = [books.members.find(isTill), othersThan(books, owner)[0]];
  const emptying = (member) =>
    member?.held.length > 0 && adjusting(world, `id:${member.id}`, -member.held.length);
  const operation = emptying(till);
  return operation && { ...operation, rival: emptying(other) };
}

export function listingReviews() {
  const act = async (ledger) => {
    const { rows: suggestions } = await listWaiting(MERGE_SUGGESTIONS, ledger, PROGRAM);
    return { pairs: suggestions.map(({ member, holder }) => [member.id, holder.id].sort().join()).sort() };
  };
  return action({}, act, (model) => ({ pairs: waitingForManager(model) }));
}

export const LINKS = {
  'link.issue': { weight: 14, make: (world) => redeemFor(world, someUser(world), LINK_REWARD_ID) },
  'link.spendBonuses': { weight: 35, make: spendingBonuses },
  'link.guest': { weight: 30, make: withCode((world, code) => entering(world, code, 'guest')) },
  'link.staff': {
    weight: 25,
    make: withCode((world, code) => entering(world, code, world.dice.pick(STAFF))),
  },
  'link.join': { weight: 20, make: withCode(joining) },
};
