import { byId, holds, type Identifier } from '../../domain/members/identifiers.ts';
import { lineageOf, type Member } from '../../domain/members/member.ts';
import { momentOf, type Ledger, type Origin } from '../../ledger/ledger.ts';
import { readMembers } from '../../ledger/members/find-member.ts';
import { operate } from '../../ledger/operation.ts';
import { openItem } from '../../mechanisms/review/decide.ts';
import { askedVisitsSlot, suggestionSlot, type AskedVisit } from './items/suggestions.ts';
import { askManagerToMerge, MERGE_SUGGESTIONS } from './merge-suggestions.ts';
import { mergeOn } from './merge.ts';

/** What stands open between a member and Karma guests who may be the same person. */
export interface OpenQuestions {
  /** Visits at which a Karma guest gave this member's email. */
  visits: AskedVisit[];
  /** The member has asked for a merge, and a manager has yet to decide. */
  waitsForManager: boolean;
}

export function openQuestionsOf(ledger: Ledger, member: Member): Promise<OpenQuestions> {
  const { programId } = member;
  const moment = momentOf(ledger, programId);
  return ledger.table.read(async (reader) => {
    const lists = await reader.getAll(lineageOf(member).map(({ id }) => askedVisitsSlot(programId, id)));
    const visits = lists.flatMap((list) => list?.visits ?? []);
    const ids = [...visits.map(({ id }) => id), ...lists.flatMap((list) => list?.requests ?? [])];
    const suggestions = await reader.getAll(ids.map((id) => suggestionSlot(programId, id)));
    const open = suggestions.flatMap((one) => (one?.state === 'open' ? one : []));
    const guests = await readMembers(
      reader,
      moment,
      open.map(({ memberId }) => memberId),
    );
    const undecided = open.filter(({ memberId }) => (guests.get(memberId)?.id ?? member.id) !== member.id);
    return {
      visits: visits.filter((visit) => undecided.some(({ id, claimedBy }) => id === visit.id && !claimedBy)),
      waitsForManager: undecided.some(({ claimedBy }) => claimedBy),
    };
  });
}

export interface VisitAnswer {
  member: Identifier;
  id: string;
  wasThem: boolean;
  /** The page showed a payment. One that was made after the page was drawn is not what they said yes to. */
  sawPayment: boolean;
}

/** The member's answer about a visit. The policy says what a yes leads to, and a no dismisses the pair for good. */
export function answerVisit(
  ledger: Ledger,
  origin: Origin,
  { member, id, wasThem, sawPayment }: VisitAnswer,
): Promise<'connected' | 'review' | 'needsLinkCode' | 'dismissed'> {
  return operate(ledger, origin, async (operation) => {
    const { transaction, program } = operation;
    const card = await operation.open(member);
    const { item: suggestion, close } = await openItem(MERGE_SUGGESTIONS, operation, id);
    if (!holds(card.member, byId(suggestion.holderId))) throw MERGE_SUGGESTIONS.refusals.unknown(id);
    const isOpen = suggestion.state === 'open';
    const till = await operation.find(byId(suggestion.memberId));
    if (till === card) return 'connected';
    if (!till || !wasThem || !isOpen) {
      if (isOpen) close('dismissed');
      return 'dismissed';
    }

    const visitsSlot = askedVisitsSlot(program.id, suggestion.holderId);
    const asked = await transaction.get(visitsSlot);
    const isPaid =
      sawPayment && asked?.visits.some((visit) => visit.id === id && visit.amountCents !== undefined);
    const { verdict } = await mergeOn(isPaid ? 'yesToPayment' : 'yesWithoutPayment', {
      kept: card,
      other: till,
    });
    if (verdict === 'merge') return 'connected';
    if (verdict === 'askForLinkCode' && !suggestion.claimedBy) {
      const visits = asked?.visits.map((visit) =>
        visit.id === id ? { ...visit, needsLinkCode: true } : visit,
      );
      if (asked && visits) transaction.put(visitsSlot, { ...asked, visits });
      return 'needsLinkCode';
    }
    if (card.member.id !== suggestion.holderId) close('moot');
    if (!suggestion.claimedBy) await askManagerToMerge(card, till, 'visit');
    return 'review';
  });
}
