import { HOME } from '../../../interfaces/console/staff-client.ts';
import { Disagreement } from '../../referee.ts';
import { checkEverything, listedMerges, requireSame, storedCodesOf } from '../checks.ts';
import { someReward } from './till.ts';

export const hiddenOn = ({ text }, name) => new RegExp(`name="${name}" value="([^"]*)"`).exec(text)?.[1];

/** Does in the model what the table says. A request that needs a manager must be on the manager's list. */
export async function meetVerdict(world, verdict, card, till) {
  if (verdict === 'join') world.join(card, till);
  if (verdict !== 'manager') return;
  await checkEverything(world);
  const isRequest = ({ holder, member, claimedBy }) =>
    claimedBy && [holder, member].every(({ number }) => [card.number, till.number].includes(number));
  if (!(await listedMerges(world)).some(isRequest))
    throw new Disagreement(`No manager is asked about members ${card.number} and ${till.number}`);
}

export async function checkCodes(world, ...members) {
  await checkEverything(world);
  for (const member of members) {
    const expected = member.codes.map(({ code }) => code).sort();
    requireSame(`The codes of member ${member.number}`, await storedCodesOf(world, member), expected);
  }
}

/** Staff type a link code on a member's page. Resolves to the notice, if a cashier made a join. */
export async function connect(world, role, card, { user, code }) {
  const { members, restaurant } = world;
  const till = members.ofUser(user);
  if (card === till || !world.hasRoomFor(card, till)) return undefined;
  return world.step(`${role} connects`, `user ${user} to member ${card.number}`, async () => {
    const path = `members/${card.number}/connect`;
    const shown = hiddenOn(await restaurant.submit(role, path, { code }), 'shown');
    await checkEverything(world);
    await restaurant.submit(role, path, { code, shown });
    const mails = world.app.mails.filter(({ text }) => text.includes('This was not me'));
    const verdict = members.verdict(role === 'cashier' ? 'link code' : 'authority', till, card);
    await meetVerdict(world, verdict, card, till);
    const joined = card.joins.get(user)?.at(-1);
    if (role !== 'cashier' || verdict !== 'join' || !joined) return undefined;
    requireSame('Who got the notice', mails.map(({ to }) => to).sort(), card.proved.toSorted());
    const notices = mails
      .slice(0, 1)
      .map(({ text }) => ({ link: /not me: (\S+)/.exec(text)[1], user, joined }));
    world.notices.push(...notices);
    return notices[0];
  });
}

export async function merge(world, kept, other, isOneGuest = world.dice.chance(0.7)) {
  if (!kept || !other || kept === other || !world.hasRoomFor(kept, other)) return;
  const { restaurant } = world;
  const details = `member ${other.number} into ${kept.number}, as ${isOneGuest ? 'one guest' : 'two people'}`;
  await world.step('merge', details, async () => {
    if (world.dice.chance(0.5)) {
      const flag = isOneGuest ? ' --same-guest' : '';
      await restaurant.command(`members merge --from ${other.number} --into ${kept.number}${flag}`);
    } else {
      const path = `members/${kept.number}/merge/${other.number}`;
      const shown = hiddenOn(await restaurant.manager.get(`${HOME}/${path}`), 'shown');
      await restaurant.submit('manager', path, { shown, who: isOneGuest ? 'one' : 'two' });
    }
    world.members.verdict('authority', other, kept);
    world.join(kept, other, { isOneGuest });
  });
}

export async function decideMerge(world) {
  const { dice, members, restaurant } = world;
  // The list's order rests on ids, so the draw goes by member numbers.
  const rows = (await listedMerges(world)).sort(
    (a, b) => a.member.number - b.member.number || a.holder.number - b.holder.number,
  );
  const row = dice.pick(rows);
  if (!row) return;
  const [card, till] = [row.holder, row.member].map(({ number }) =>
    members.all.find((one) => one.number === number),
  );
  const agrees = row.claimedBy && dice.chance(0.7) && world.hasRoomFor(card, till);
  await world.step(
    'decide a merge',
    `${agrees ? 'join' : 'dismiss'} ${card.number} and ${till.number}`,
    async () => {
      const { text } = await restaurant.manager.get(`${HOME}/members/${card.number}/merge/${till.number}`);
      const fields = { suggestion: row.id, shown: hiddenOn({ text }, 'shown') };
      const path = agrees ? `members/${card.number}/merge/${till.number}` : 'review/merges/dismiss';
      await restaurant.submit('manager', path, { ...fields, who: 'one' });
      if (agrees) await meetVerdict(world, members.verdict('authority', till, card), card, till);
    },
  );
}

export async function detach(world, { user }) {
  const { members, restaurant } = world;
  const member = members.ofUser(user);
  if (!member?.joins.has(user)) return;
  await world.step('detach', `user ${user} from member ${member.number}`, async () => {
    const way = world.dice.pick(['command', 'first', 'console', 'console']);
    const record = member.joins.get(user).at(way === 'first' ? 0 : -1);
    if (way !== 'console')
      await restaurant.command(`members detach --user ${user}${way === 'first' ? ' --first' : ''}`);
    else {
      const path = `members/${member.number}/detach/${user}`;
      const mergedAt = hiddenOn(await restaurant.manager.get(`${HOME}/${path}`), 'mergedAt');
      await restaurant.submit('manager', path, { mergedAt });
    }
    await checkCodes(world, member, members.detach(user, { mayLeaveDebt: true, record }));
  });
}

export function setSuspended(world, member, isSuspended) {
  return world.step(isSuspended ? 'suspend' : 'lift a suspension', `member ${member.number}`, async () => {
    await world.restaurant.command(
      `members suspend --member ${member.number}${isSuspended ? '' : ' --lift'}`,
    );
    member.isSuspended = isSuspended;
  });
}

export function adjust(world, member) {
  return world.step('adjust', `member ${member.number}`, async () => {
    await world.restaurant.command(`adjust --member ${member.number} --points 33 --reason Sorry`);
    member.lines.push({ kind: 'adjustment', points: 33 });
  });
}

/** Karma names no user here, so it is the member who spends. */
export async function redeemAtCounter(world, member) {
  const reward = someReward(world, member);
  if (!reward) return;
  await world.step('redeem at the counter', `member ${member.number} spends ${reward.cost}`, async () => {
    const { code } = await world.restaurant.command(
      `members redeem --member ${member.number} --reward ${reward.id}`,
    );
    member.lines.push({ kind: 'reward', points: -reward.cost });
    member.codes.push({ code });
  });
}

export async function useCode(world, member) {
  if (member.codes.length === 0) return;
  await world.step('use a code', `member ${member.number}`, () =>
    world.restaurant.command(`codes use ${member.codes.shift().code}`),
  );
}
