import { byId, holds, type Identifier } from '../../domain/members/identifiers.ts';
import { lineageOf, type Member } from '../../domain/members/member.ts';
import { Refusal } from '../../domain/refusal.ts';
import { momentOf, type Ledger, type Origin } from '../../ledger/ledger.ts';
import { readMembers } from '../../ledger/members/find-member.ts';
import { operate } from '../../ledger/operation.ts';
import type { Connection } from './connect.ts';
import { askedVisitsSlot, suggestionSlot, type AskedVisit } from './items/suggestions.ts';
import { askManagerToMerge, openSuggestion } from './merge-suggestions.ts';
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

/** The member's answer about a visit. Yes joins the two, unless that takes a manager; no dismisses it for good. */
export function answerVisit(
  ledger: Ledger,
  origin: Origin,
  { member, id, wasThem }: { member: Identifier; id: string; wasThem: boolean },
): Promise<Connection | { outcome: 'dismissed' }> {
  return operate(ledger, origin, async (operation) => {
    const card = await operation.open(member);
    const { suggestion, close } = await openSuggestion(operation, id);
    if (!holds(card.member, byId(suggestion.holderId)))
      throw new Refusal('INVALID_INPUT', 'No merge suggestion has that id');
    const till = await operation.find(byId(suggestion.memberId));
    if (!till || (till !== card && (!wasThem || suggestion.state === 'dismissed'))) {
      close('dismissed');
      return { outcome: 'dismissed' };
    }
    if (await isMergeInDoubt(card, till)) {
      if (card.member.id !== suggestion.holderId) close('moot');
      if (!suggestion.claimedBy) await askManagerToMerge(card, till, 'visit');
      return { outcome: 'review', member: card.member, bonusTakenBack: 0 };
    }
    const bonusTakenBack = await mergeAsOneGuest(card, till);
    close('moot');
    return { outcome: 'joined', member: card.member, bonusTakenBack };
  });
}
