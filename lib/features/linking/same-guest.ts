import { lineageOf, type Member } from '../../domain/members/member.ts';
import type { Entry } from '../../domain/points/entry.ts';
import { takeBackCredit } from '../../domain/points/refunds.ts';
import type { Account } from '../../ledger/account.ts';
import { mayBeAnothersMember } from '../../ledger/members/email-trust.ts';
import { mergeAccounts } from '../../ledger/members/merge.ts';
import { entrySlot } from '../../store/entries.ts';

/**
 * Makes one member of a card's and a till's. The card's survives, with its number and QR code, and the
 * guest keeps one signup bonus. Returns the points taken back.
 */
export async function mergeAsOneGuest(card: Account, till: Account): Promise<number> {
  if (card === till) return 0;
  const signups = [await largestSignupOf(card), await largestSignupOf(till)];
  await mergeAccounts(card, till);
  const [, second] = signups.flatMap((entry) => entry ?? []).sort(largestThenOldest);
  return second ? takeBonusBack(card, second) : 0;
}

const largestThenOldest = (a: Entry, b: Entry) => b.points - a.points || a.at - b.at;

/** However often a member was merged this way, their largest bonus still stands. */
async function largestSignupOf({ member, operation: { transaction } }: Account): Promise<Entry | undefined> {
  const slots = lineageOf(member).map(({ id }) =>
    entrySlot({ programId: member.programId, memberId: id, seq: 1 }),
  );
  transaction.expect(...slots);
  const signups: Entry[] = [];
  for (const slot of slots) {
    const entry = await transaction.peek(slot);
    if (entry?.detail.kind === 'signup' && entry.points > 0) signups.push(entry);
  }
  return signups.sort(largestThenOldest)[0];
}

/** What has expired is not taken again, and what was spent leaves no debt. */
async function takeBonusBack(account: Account, { memberNumber, at, points }: Entry): Promise<number> {
  const { member, moment } = account;
  const credit = { memberNumber, creditedAt: at };
  const taken = takeBackCredit(member, moment.program, { credit, points, lapsed: await account.lapsed() });
  if (taken.alreadyExpired > 0) account.setLapsed(taken.lapsed);
  const balance = Math.max(taken.member.balance, Math.min(0, member.balance));
  account.post({ ...taken.member, balance }, { kind: 'adjustment', cause: 'secondBonus' });
  return member.balance - balance;
}

/** A guest's own word is not enough to take in somebody with contacts, nor to spread a suspension. */
export function needsManager(card: Member, till: Member): boolean {
  const hasContacts = till.phones.length + till.emails.length + till.cards.length > 0;
  return card.id !== till.id && (hasContacts || [card, till].some(({ status }) => status === 'suspended'));
}

/** Whether a merge that the guest asks for must wait for a manager. */
export async function isMergeInDoubt(card: Account, till: Account): Promise<boolean> {
  return needsManager(card.member, till.member) || (card !== till && (await mayBeAnothersMember(card)));
}
