import {
  byId,
  holds,
  identifiersOf,
  linkedIdentifiersOf,
  type Identifier,
} from '../../domain/members/identifiers.ts';
import type { Member } from '../../domain/members/member.ts';
import { momentOf, type Ledger } from '../../ledger/ledger.ts';
import { readMembers, readMembersBy } from '../../ledger/members/find-member.ts';
import { isHintOf, withoutHints } from '../../ledger/members/hints.ts';
import { readPositions } from '../../mechanisms/review/list.ts';
import { idAt, listedIds } from '../../mechanisms/walk/timed-list.ts';
import { hexDigest } from '../../store/slot.ts';
import { SUGGESTION_RECORD, suggestionSlot } from './items/suggestions.ts';
import { MERGE_SUGGESTIONS } from './merge-suggestions.ts';

/** Suggestions have no list by member, so the program's open ones are read. */
const MOST_SUGGESTIONS_READ = 5_000;

export type Reason = 'suggestion' | 'user' | 'phone' | 'email';

/** Another member who may be the same guest. */
export interface OtherMembership {
  member: Member;
  reasons: Reason[];
  /** The Karma users and proved contacts that both hold. There are none within one program. */
  shared: Identifier[];
}

export interface OtherMemberships {
  others: OtherMembership[];
  /** False if more suggestions wait than were read. */
  isComplete: boolean;
}

/** Changes if a member is merged, or gains or loses an identifier. */
export const memberAsShown = (member: Member) => hexDigest(member.programId, identifiersOf(member));

export const isSameMember = (a: Member, b: Member) => a.programId === b.programId && a.id === b.id;

/**
 * Who else may be the guest behind these members: the other member of each open merge suggestion, and members of
 * other programs with the same Karma user or proved contact. Ask before an erasure, which removes the evidence.
 */
export async function whoElseMayBe(ledger: Ledger, ...members: Member[]): Promise<OtherMemberships> {
  const found: OtherMembership[] = [];
  let isComplete = true;
  for (const { id: programId } of ledger.programs) {
    const inProgram = members.filter((member) => member.programId === programId);
    if (inProgram.length > 0) {
      const suggested = await suggestedWith(ledger, programId, inProgram);
      found.push(...suggested.others);
      isComplete &&= suggested.isComplete;
    }
    for (const member of members.filter((one) => !inProgram.includes(one)))
      found.push(...(await sharingWith(ledger, programId, member)));
  }
  const others: OtherMembership[] = [];
  for (const one of found.filter(({ member }) => !members.some((own) => isSameMember(own, member)))) {
    const known = others.find(({ member }) => isSameMember(member, one.member));
    if (known) {
      known.reasons = [...new Set([...known.reasons, ...one.reasons])];
      known.shared.push(...one.shared);
    } else others.push(one);
  }
  return { others, isComplete };
}

async function openSuggestionIds(ledger: Ledger, programId: number): Promise<string[]> {
  const limit = MOST_SUGGESTIONS_READ + 1;
  const ids: string[] = [];
  // Those of version 0.2 are on a list of their own until a job moves them. That list goes first, so none is missed on its way.
  for await (const id of listedIds(ledger, { programId, list: SUGGESTION_RECORD.list })) {
    if (ids.push(id) === limit) break;
  }
  const positions = await readPositions(MERGE_SUGGESTIONS, ledger, programId, { limit });
  return [...new Set([...ids, ...positions.map(idAt)])];
}

async function suggestedWith(
  ledger: Ledger,
  programId: number,
  members: readonly Member[],
): Promise<OtherMemberships> {
  const ids = await openSuggestionIds(ledger, programId);
  const slots = ids.slice(0, MOST_SUGGESTIONS_READ).map((id) => suggestionSlot(programId, id));
  const isOwn = (id: string) => members.some((member) => holds(member, byId(id)));
  const paired = await ledger.table.read(async (reader) => {
    const pairs = (await reader.getAll(slots)).flatMap((suggestion) =>
      suggestion?.state === 'open' ? [[suggestion.memberId, suggestion.holderId]] : [],
    );
    return readMembers(reader, momentOf(ledger, programId), pairs.filter((pair) => pair.some(isOwn)).flat());
  });
  return {
    others: [...paired.values()].map((member) => ({ member, reasons: ['suggestion'], shared: [] })),
    isComplete: ids.length <= MOST_SUGGESTIONS_READ,
  };
}

/** A card's number means something only within its program, and a hint is no evidence on either side. */
function sharingWith(ledger: Ledger, programId: number, member: Member): Promise<OtherMembership[]> {
  return ledger.table.read(async (reader) => {
    const proved = linkedIdentifiersOf(await withoutHints(reader, member));
    const evidence = proved.flatMap((one) => (one.kind === 'card' || one.kind === 'id' ? [] : one));
    const holders = await readMembersBy(reader, momentOf(ledger, programId), evidence, (one) => one);
    const found: OtherMembership[] = [];
    for (const [identifier, holder] of holders) {
      if (!(await isHintOf(reader, holder, identifier)))
        found.push({ member: holder, reasons: [identifier.kind], shared: [identifier] });
    }
    return found;
  });
}
