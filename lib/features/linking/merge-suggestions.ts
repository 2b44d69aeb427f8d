import type { Instant } from '../../domain/calendar.ts';
import { byId, holds, type Identifier } from '../../domain/members/identifiers.ts';
import { canEarnAtKarma, type Member } from '../../domain/members/member.ts';
import { Refusal } from '../../domain/refusal.ts';
import type { Account } from '../../ledger/account.ts';
import type { Hooks } from '../../ledger/hooks.ts';
import type { Ledger, Origin } from '../../ledger/ledger.ts';
import { isBetterVisit } from '../../ledger/members/hints.ts';
import { operate, type Operation } from '../../ledger/operation.ts';
import { openItem } from '../../mechanisms/review/decide.ts';
import type { ReviewKind } from '../../mechanisms/review/kind.ts';
import type { TabVisit } from '../../store/hints.ts';
import {
  askedVisitsSlot,
  SUGGESTION_RECORD,
  suggestionId,
  suggestionSlot,
  type StoredSuggestion,
} from './items/suggestions.ts';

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
  visit: TabVisit = { at: now },
): Promise<boolean> {
  const id = suggestionId([member.id, holder.id]);
  const [slot, visitsSlot] = [suggestionSlot(program.id, id), askedVisitsSlot(program.id, holder.id)];
  transaction.expect(visitsSlot);
  const before = await transaction.get(slot);
  if (before && (before.state !== 'open' || before.holderId !== holder.id)) return false;
  if (!before)
    transaction.put(slot, { id, memberId: member.id, holderId: holder.id, foundAt: now, state: 'open' });

  const { visits = [], requests } = (await transaction.get(visitsSlot)) ?? {};
  const asked = visits.find((other) => other.id === id);
  if (isBetterVisit(visit, asked)) {
    const others = visits.filter((other) => other !== asked);
    transaction.put(visitsSlot, {
      visits: [{ id, ...visit }, ...others].slice(0, VISITS_ASKED_ABOUT),
      askedAt: now,
      requests,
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

  const visitsSlot = askedVisitsSlot(program.id, holderId);
  const asked = (await transaction.get(visitsSlot)) ?? { visits: [], askedAt: now };
  const requests = [...new Set([id, ...(asked.requests ?? [])])].slice(0, VISITS_ASKED_ABOUT);
  transaction.put(visitsSlot, { ...asked, requests });
}

/** For two members who are about to become one. */
export async function closeSuggestionFor({ member, operation }: Account, other: Account): Promise<void> {
  const { transaction, program, origin, now } = operation;
  const slot = suggestionSlot(program.id, suggestionId([member.id, other.member.id]));
  const suggestion = await transaction.get(slot);
  if (suggestion?.state === 'open')
    transaction.put(slot, { ...suggestion, state: 'moot', closedAt: now, closedBy: origin.actor });
}

/** The owner of an address may well be the guest who gave it at the till, so they are asked. */
export const linkingHooks: Hooks = {
  async afterHintTaken({ former, owner, visit }) {
    if (canEarnAtKarma(former.member))
      await suggestMerge(owner.operation, former.member, owner.member, visit);
  },
};

/** A manager approves one by merging the two, after a look at both. */
export const MERGE_SUGGESTIONS: ReviewKind<StoredSuggestion, MergeSuggestion> = {
  record: SUGGESTION_RECORD,
  refusals: { unknown: () => new Refusal('INVALID_INPUT', 'No merge suggestion has that id') },
  membersOf: ({ memberId, holderId }) => [memberId, holderId],

  describe({ id, memberId, holderId, foundAt, claimedBy }, { members }) {
    const [member, holder] = [members.get(memberId), members.get(holderId)];
    return member && holder && member.id !== holder.id
      ? { id, member, holder, foundAt, claimedBy }
      : undefined;
  },
};

/** Keeps a suggested pair apart, unless they have become one meanwhile. Says which of the two it is. */
export function dismissSuggestion(
  ledger: Ledger,
  origin: Origin,
  id: string,
): Promise<'dismissed' | 'merged'> {
  return operate(ledger, origin, async (operation) => {
    const { item, close } = await openItem(MERGE_SUGGESTIONS, operation, id);
    const holder = await operation.find(byId(item.holderId));
    const isMerged = holder !== undefined && holds(holder.member, byId(item.memberId));
    if (item.state === 'open') close(isMerged ? 'moot' : 'dismissed');
    return isMerged ? 'merged' : 'dismissed';
  });
}

/** The two members that a suggestion is about. One that was dismissed is refused. */
export async function suggestedPair(
  ledger: Ledger,
  origin: Origin,
  id: string,
): Promise<{ into: Identifier; from: Identifier }> {
  const { item } = await operate(ledger, origin, (operation) => openItem(MERGE_SUGGESTIONS, operation, id));
  if (item.state === 'dismissed') throw new Refusal('INVALID_INPUT', 'That suggestion was dismissed');
  return { into: byId(item.holderId), from: byId(item.memberId) };
}
