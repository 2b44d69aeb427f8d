// Decides who the members are, when their items, pointers and entries come from different moments.
import { formatDay, localDay } from '../../domain/calendar.ts';
import { byNumber, linkedIdentifiersOf } from '../../domain/members/identifiers.ts';
import { lineageOf, type Member } from '../../domain/members/member.ts';
import { merged } from '../../domain/members/merge.ts';
import { withoutIdentifier, withoutPersonalData } from '../../domain/members/profile.ts';
import { BIRTHDAY_SOURCE } from '../../domain/points/entry.ts';
import { withGrant } from '../../domain/points/tiers.ts';
import { identitySlot, identitySlotAt, memberIn } from '../../store/members.ts';
import type { Books, Filed } from './books.ts';
import { identityItems, rebuildLostMembers } from './lost-members.ts';

/** `knownUserIds` are Karma users whom a lost member may have had. */
export function settleMembers(books: Books, knownUserIds: readonly number[]): void {
  const { members, draft } = books;
  for (const { pk } of identityItems(books)) {
    const member = memberIn(draft.get(identitySlotAt(pk)));
    // A member who was moving to another item can be in both.
    if (member && member.entries >= (members.get(member.id)?.entries ?? 0)) members.set(member.id, member);
  }
  for (const { absorbed } of [...members.values()]) for (const { id } of absorbed) members.delete(id);

  rebuildLostMembers(books, knownUserIds);
  for (const id of [...members.keys()]) catchUp(books, id);
  for (const member of members.values()) members.set(member.id, withoutOthersIdentifiers(books, member));
}

/** Applies the entries that the member's item does not count. Their figures are summed later. */
function catchUp(books: Books, id: string): void {
  const { members } = books;
  const isRebuilt = members.get(id)?.entries === 0;
  for (const entry of books.entriesUnder(id)) {
    const member = members.get(id);
    if (!member || entry.seq <= member.entries) continue;
    if (!isRebuilt)
      books.report(
        member,
        `Entry ${entry.seq} (${entry.detail.kind}) had not reached the member, and now has.`,
      );
    members.set(id, { ...applied(books, member, entry), entries: entry.seq, lastEntryAt: entry.at });
  }
}

function applied(books: Books, member: Member, { detail, rev, at, source }: Filed): Member {
  // The entry does not hold the contact or the name, so the request has to be made again.
  if (detail.kind === 'profile') books.unapplied.add(rev);
  if (detail.kind === 'merge') return withAbsorbed(books, member, detail.absorbedNumber);
  if (detail.kind === 'erasure') return withoutPersonalData(member);
  if (detail.kind === 'status') return { ...member, status: detail.status };
  if (detail.kind === 'tier')
    return withGrant(
      member,
      detail.tierId === undefined ? undefined : { id: detail.tierId, until: detail.until },
    );
  if (detail.kind === 'purchase')
    return { ...member, lastPurchaseAt: Math.max(detail.purchasedAt, member.lastPurchaseAt ?? 0) };
  if (source === BIRTHDAY_SOURCE) {
    const day = formatDay(localDay(at, books.moment.program.timeZone));
    return { ...member, birthdayGiftYear: Number(day.slice(0, 4)) };
  }
  return member;
}

function withAbsorbed(books: Books, survivor: Member, number: number): Member {
  const found = [...books.members.values()].find((member) => member.number === number);
  if (!found || lineageOf(survivor).some((owner) => owner.number === number)) return survivor;
  catchUp(books, found.id);
  const other = books.members.get(found.id) ?? found;
  books.members.delete(other.id);
  return merged(survivor, other, books.moment);
}

/** After half an unlinking and a linking, two members hold one contact. Its own item says whose it is. */
function withoutOthersIdentifiers(books: Books, member: Member): Member {
  const { draft, members, programId } = books;
  const ownNumbers = lineageOf(member).map(({ number }) => number);
  const taken = linkedIdentifiersOf(member).filter((identifier) => {
    const named = draft.get(identitySlot(programId, identifier));
    if (!named || named.is === 'vacated' || ownNumbers.includes(named.number)) return false;
    const rival = [...members.values()].find(({ number }) => number === named.number);
    const held = rival ? [...linkedIdentifiersOf(rival), byNumber(rival.number)] : [];
    return held.some(({ kind, value }) => kind === identifier.kind && value === identifier.value);
  });
  if (taken.length > 0) books.report(member, 'A contact that had passed to another member is unlinked.');
  return taken.reduce(withoutIdentifier, member);
}
