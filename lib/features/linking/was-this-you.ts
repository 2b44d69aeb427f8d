import { byId, holds, type Identifier } from '../../domain/members/identifiers.ts';
import { lineageOf, type Member } from '../../domain/members/member.ts';
import { momentOf, type Ledger, type Origin } from '../../ledger/ledger.ts';
import { readMembers } from '../../ledger/members/find-member.ts';
import { operate } from '../../ledger/operation.ts';
import { openItem } from '../../mechanisms/review/decide.ts';
import type { Connection } from './connect.ts';
import { askedVisitsSlot, suggestionSlot, type AskedVisit } from './items/suggestions.ts';
import { askManagerToMerge, MERGE_SUGGESTIONS } from './merge-suggestions.ts';
import { isMergeInDoubt, mergeAsOneGuest } from './same-guest.ts';

/** The visits at which a Karma guest gave this member's email, and that they have not answered about. */
export function visitsToConfirm(ledger: Ledger, member: Member): Promise<AskedVisit[]> {
  const { programId } = member;
  const moment = momentOf(ledger, programId);
  return ledger.table.read(async (reader) => {
    const lists = await reader.getAll(lineageOf(member).map(({ id }) => askedVisitsSlot(programId, id)));
    const visits = lists.flatMap((list) => list?.visits ?? []);
    const suggestions = await reader.getAll(visits.map(({ id }) => suggestionSlot(programId, id)));
    const open = suggestions.flatMap((one) => (one?.state === 'open' && !one.claimedBy ? one : []));
    const guests = await readMembers(
      reader,
      moment,
      open.map(({ memberId }) => memberId),
    );
    const undecided = open.filter(({ memberId }) => (guests.get(memberId)?.id ?? member.id) !== member.id);
    return visits.filter((visit) => undecided.some(({ id }) => id === visit.id));
  });
}

/** The member's answer about a visit. Yes merges the two, unless that takes a manager; no dismisses it for good. */
export function answerVisit(
  ledger: Ledger,
  origin: Origin,
  { member, id, wasThem }: { member: Identifier; id: string; wasThem: boolean },
): Promise<Connection | { outcome: 'dismissed' }> {
  return operate(ledger, origin, async (operation) => {
    const card = await operation.open(member);
    const { item: suggestion, close } = await openItem(MERGE_SUGGESTIONS, operation, id);
    if (!holds(card.member, byId(suggestion.holderId))) throw MERGE_SUGGESTIONS.refusals.unknown(id);
    const isOpen = suggestion.state === 'open';
    const till = await operation.find(byId(suggestion.memberId));
    if (!till || (till !== card && (!wasThem || suggestion.state === 'dismissed'))) {
      if (isOpen) close('dismissed');
      return { outcome: 'dismissed' };
    }
    if (await isMergeInDoubt(card, till)) {
      if (isOpen && card.member.id !== suggestion.holderId) close('moot');
      if (!suggestion.claimedBy) await askManagerToMerge(card, till, 'visit');
      return { outcome: 'review', member: card.member, bonusTakenBack: 0 };
    }
    const bonusTakenBack = await mergeAsOneGuest(card, till);
    if (isOpen) close('moot');
    return { outcome: 'connected', member: card.member, bonusTakenBack };
  });
}
