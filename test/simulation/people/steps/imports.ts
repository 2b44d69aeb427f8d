import { requireSame } from '../checks.ts';
import { Members } from '../model/members.ts';
import { tomorrow } from './card.ts';

const YEAR_MS = 365 * 86_400_000;

/** What a file may say about marketing. A yes can be undated, older than any no, or fresh. */
export const NEWS = {
  silent: () => ({}),
  'undated yes': () => ({ isYes: true }),
  'old yes': (now) => ({ isYes: true, at: now - YEAR_MS }),
  'fresh yes': (now) => ({ isYes: true, at: now }),
  no: (now) => ({ isYes: false, at: now }),
};

/** `expect` changes the model, and says whether the row is taken. */
function importing(world, { address, user, points = 0, news = 'silent', birthday, update = false }, expect) {
  const details = `${address ?? 'no address'}, user ${user}, ${points} points, ${news}${birthday ? ', a birthday' : ''}`;
  return world.step(update ? 'import an update' : 'import', details, async () => {
    const { isYes, at } = NEWS[news](world.now);
    const row = {
      ...{ Email: address, 'Karma User Id': user, Points: points, Birthday: birthday },
      'Marketing Consent': isYes === undefined ? undefined : isYes ? 'yes' : 'no',
      'Marketing Consent At': at && new Date(at).toISOString(),
    };
    const { ok, errors } = await world.restaurant.importRow(row, { update });
    const isTaken = expect();
    requireSame(`Whether the row is taken (${JSON.stringify(errors)})`, ok, isTaken);
    if (!isTaken) return;
    world.imported.add(address).add(user).delete(undefined);
    if (address && isYes !== undefined) world.consents.answer(address, isYes, at);
  });
}

/** A row for somebody whom no file has named. It may have their address, their Karma user or both. */
export async function importGuest(world, { address, user, news }) {
  const { members, imported } = world;
  const till = members.ofUser(user);
  if (members.ofAddress(address) || imported.has(address) || imported.has(user)) return;
  if (till && (!address || !world.hasRoomFor(till, { parts: 1 }))) return;
  const points = world.dice.pick([40, 700]);
  await importing(world, { address, user, points, news }, () => {
    if (till && members.verdict('imported row', till, Members.draft()) !== 'join') return false;
    const member = members.add({
      users: user && !till ? [user] : [],
      proved: address ? [address] : [],
      lines: [{ kind: 'opening balance', points }],
      importedAt: world.now,
    });
    if (till) world.join(member, till);
    return true;
  });
}

/** A row with `--update` for an address that is a member's. It may name a Karma user, enrolled or not. */
export async function importUpdate(world, { address, user, news }) {
  const { members, imported } = world;
  const card = members.ofAddress(address);
  const till = user && (members.ofUser(user) ?? Members.draft({ users: [user] }));
  if (!card || (till && !world.hasRoomFor(card, till))) return;
  // What an earlier file named leads to the member that it made, which a detaching has since divided.
  if ((imported.has(address) && card.hasParted) || (imported.has(user) && till.hasParted)) return;
  await importing(world, { address, user, news, update: true }, () => {
    if (!till || till === card) return true;
    if (members.verdict('imported row', till, card) !== 'join') return false;
    world.join(card, till);
    return true;
  });
}

/** The one way in which a member with no proved contact comes by a birthday. */
export function importBirthday(world, { user }) {
  const birthday = `1990${tomorrow(world).toISOString().slice(4, 10)}`;
  return importing(
    world,
    { user, birthday, update: true },
    () => (world.members.ofUser(user).hasBirthday = true),
  );
}
