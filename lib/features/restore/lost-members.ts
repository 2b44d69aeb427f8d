// Members whose entries were restored and whose own item was not: it was new, or was moving to another key.
import { byId, byNumber, identifiersOf } from '../../domain/members/identifiers.ts';
import { lineageOf, newMember, type Member } from '../../domain/members/member.ts';
import { kindOf, nameOf, revOf } from '../../store/draft.ts';
import { entrySlot } from '../../store/entries.ts';
import { identitySlot, identitySlotAt, userScope } from '../../store/members.ts';
import type { Item } from '../../store/slot.ts';
import type { Books, Filed } from './books.ts';

/** A Karma user's key holds only a digest of their id. Trying this many ids takes some seconds. */
const USER_IDS_TRIED = 10_000_000;

export const identityItems = (books: Books) =>
  books.under('USER', 'ID', 'CARD', 'PHONE', 'EMAIL').filter(({ sk }) => sk === identitySlotAt('').sk);

export function rebuildLostMembers(books: Books, knownUserIds: readonly number[]): void {
  const { members, programId } = books;
  const present = new Set([...members.values()].flatMap(lineageOf).map(({ id }) => id));
  const lost = books.ownerIds().filter((id) => !present.has(id));
  if (lost.length === 0) return;

  const held = new Set(
    [...members.values()].flatMap(identifiersOf).map((one) => identitySlot(programId, one).pk),
  );
  const unheld = identityItems(books).filter(({ pk, is }) => is === 'pointer' && !held.has(pk));
  for (const id of lost) {
    const entries = books.entriesUnder(id);
    const [first] = entries;
    if (!first) continue;
    const traces = tracesOf(books, first);
    if (neverJoined(books, entries, traces)) {
      discard(books, first, entries);
      continue;
    }
    if (traces.some(({ home }) => books.draft.item(identitySlotAt(String(home)))?.is === 'vacated'))
      books.report(
        { id, number: first.memberNumber },
        'They were being erased or unlinked from Karma. If erased, erase them again.',
      );
    // A merge or a move has rewritten all of a member's pointers in one transaction.
    const revs = traces.map(revOf);
    const pointers = unheld.filter(
      (item) => item.number === first.memberNumber || revs.includes(revOf(item)),
    );
    for (const pointer of pointers) unheld.splice(unheld.indexOf(pointer), 1);
    members.set(
      id,
      rebuilt(books, first, { pointers, homes: freeHomes(books, traces, first), knownUserIds }),
    );
  }
}

/** The pointers that every member has, and those that they lead to. */
function tracesOf({ draft, programId }: Books, { memberId, memberNumber }: Filed): Item[] {
  const own = [byId(memberId), byNumber(memberNumber)].flatMap(
    (one) => draft.item(identitySlot(programId, one)) ?? [],
  );
  const homes = own.flatMap(({ home }) => draft.item(identitySlotAt(String(home))) ?? []);
  return [...own, ...homes].filter(({ is }) => is === 'pointer');
}

/** The Karma users' keys at which the member was to be kept, and that nobody has taken or vacated. */
function freeHomes({ draft }: Books, traces: Item[], { memberNumber }: Filed): string[] {
  const homes = traces
    .filter(({ number }) => number === memberNumber)
    .map(({ home }) => identitySlotAt(String(home)));
  return homes.filter((home) => kindOf(home) === 'USER' && !draft.item(home)).map(nameOf);
}

function neverJoined(books: Books, entries: Filed[], traces: Item[]): boolean {
  const wasMerged = books
    .allEntries()
    .some(({ detail }) => detail.kind === 'merge' && detail.absorbedNumber === entries[0]?.memberNumber);
  return !wasMerged && new Set([...entries.map(({ rev }) => rev), ...traces.map(revOf)]).size === 1;
}

/** Whatever else that transaction wrote is left with no member, and goes in a later step. */
function discard(books: Books, { memberId, memberNumber }: Filed, entries: Filed[]): void {
  const owner = { id: memberId, number: memberNumber };
  books.report(owner, 'Only part of their joining was restored. It is removed, so that they can join again.');
  for (const entry of entries) books.draft.remove(books.subjectOf(owner), entrySlot(entry));
  books.forget(memberId);
}

interface Remains {
  pointers: Item[];
  homes: string[];
  knownUserIds: readonly number[];
}

function rebuilt(books: Books, first: Filed, { pointers, homes, knownUserIds }: Remains): Member {
  const { programId, memberId: id, memberNumber: number, source, at, detail } = first;
  const named = (kind: string) => pointers.filter((pointer) => kindOf(pointer) === kind).map(nameOf);
  const issued = new Set(books.allEntries().map(({ memberNumber }) => String(memberNumber)));
  const scopes = [...new Set([...homes, ...named('USER')])];
  const userIds = scopes.flatMap((scope) => userIdOf(programId, scope, knownUserIds) ?? []);
  const enrolment = detail.kind === 'signup' && { bonus: first.points, locationId: detail.locationId };
  const earlierScopes = pointers.flatMap((pointer) =>
    pointer.number === number ? (pointer.purchaseScopes as string[]) : [],
  );

  books.report(
    { id, number },
    'Their item was missing, and is rebuilt without a name or consents. Ask the guest again.',
  );
  if (userIds.length < scopes.length)
    books.report(
      { id, number },
      'Their Karma user could not be told. Link it with: members link --member N --user U',
    );
  return {
    ...newMember({ id, number, programId, joinedVia: source }, at),
    karmaUsers: userIds.map((user, index) => ({ id: user, bonus: 0, ...(index === 0 && enrolment) })),
    phones: named('PHONE'),
    emails: named('EMAIL'),
    cards: named('CARD').filter((card) => !issued.has(card)),
    purchaseScopes: [...new Set([...earlierScopes, ...scopes, id])],
  };
}

function userIdOf(programId: number, scope: string, likely: readonly number[]): number | undefined {
  const known = likely.find((id) => userScope(programId, id) === scope);
  if (known !== undefined) return known;
  for (let id = 0; id < USER_IDS_TRIED; id++) if (userScope(programId, id) === scope) return id;
  return undefined;
}
