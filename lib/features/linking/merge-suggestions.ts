import type { Instant } from '../../domain/calendar.ts';
import { byId } from '../../domain/members/identifiers.ts';
import type { Member } from '../../domain/members/member.ts';
import { Refusal } from '../../domain/refusal.ts';
import type { Account } from '../../ledger/account.ts';
import type { Operation } from '../../ledger/operation.ts';
import type { ApprovableKind } from '../../mechanisms/review/kind.ts';
import {
  askedVisitsSlot,
  SUGGESTION_RECORD,
  suggestionId,
  suggestionSlot,
  type AskedVisit,
  type StoredSuggestion,
} from './items/suggestions.ts';
import { mergeAsOneGuest } from './same-guest.ts';

const VISITS_ASKED_ABOUT = 5;

/** Two members who may be one guest. */
export interface MergeSuggestion {
  id: string;
  /** The Karma guest. */
  member: Member;
  /** The member who has the card: they hold the email that was given on a tab, or entered the link code. */
  holder: Member;
  foundAt: Instant;
  /** Absent when nothing speaks for it but a tab, on which anyone can type any email. */
  claimedBy?: StoredSuggestion['claimedBy'];
}

/**
 * A pair is suggested once, so a dismissed one stays dismissed. Tells whether this is that once. While it is
 * open, the holder is asked about the latest visit, a paid one before one that is not.
 */
export async function suggestMerge(
  { transaction, program, now }: Operation,
  member: Member,
  holder: Member,
  visit: Omit<AskedVisit, 'id'> = { at: now },
): Promise<boolean> {
  const id = suggestionId([member.id, holder.id]);
  const [slot, visitsSlot] = [suggestionSlot(program.id, id), askedVisitsSlot(program.id, holder.id)];
  transaction.expect(visitsSlot);
  const before = await transaction.get(slot);
  if (before && (before.state !== 'open' || before.holderId !== holder.id)) return false;
  if (!before)
    transaction.put(slot, { id, memberId: member.id, holderId: holder.id, foundAt: now, state: 'open' });

  const { visits = [] } = (await transaction.get(visitsSlot)) ?? {};
  const asked = visits.find((other) => other.id === id);
  const isPaid = ({ amountCents }: typeof visit) => Number(amountCents !== undefined);
  if (!asked || (isPaid(visit) - isPaid(asked) || isPaid(visit) * (visit.at - asked.at)) > 0) {
    const others = visits.filter((other) => other !== asked);
    transaction.put(visitsSlot, {
      visits: [{ id, ...visit }, ...others].slice(0, VISITS_ASKED_ABOUT),
      askedAt: now,
    });
  }
  return !before;
}

/** The guest has shown something new, so this opens even a pair that was dismissed. */
export async function askManagerToMerge(
  card: Account,
  till: Account,
  claimedBy: StoredSuggestion['claimedBy'],
): Promise<void> {
  const { transaction, program, now } = card.operation;
  const [holderId, memberId] = [card.member.id, till.member.id];
  const id = suggestionId([memberId, holderId]);
  const slot = suggestionSlot(program.id, id);
  const before = await transaction.get(slot);
  const foundAt = before?.state === 'open' ? before.foundAt : now;
  transaction.put(slot, { id, memberId, holderId, foundAt, claimedBy, state: 'open' });
}

export const MERGE_SUGGESTIONS: ApprovableKind<
  StoredSuggestion,
  MergeSuggestion,
  { member: Member; bonusTakenBack: number }
> = {
  record: SUGGESTION_RECORD,
  refusals: { unknown: () => new Refusal('INVALID_INPUT', 'No merge suggestion has that id') },
  wasDismissed: () => 'That suggestion was dismissed',
  membersOf: ({ memberId, holderId }) => [memberId, holderId],

  describe({ id, memberId, holderId, foundAt, claimedBy }, { members }) {
    const [member, holder] = [members.get(memberId), members.get(holderId)];
    return member && holder && member.id !== holder.id
      ? { id, member, holder, foundAt, claimedBy }
      : undefined;
  },

  /** Makes the two one member, with the holder's number and one signup bonus. */
  async onApprove(operation, { item: suggestion, close }) {
    const card = await operation.open(byId(suggestion.holderId));
    const bonusTakenBack = await mergeAsOneGuest(card, await operation.open(byId(suggestion.memberId)));
    if (suggestion.state === 'open') close('moot');
    return { member: card.member, bonusTakenBack };
  },
};
