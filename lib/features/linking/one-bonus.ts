import type { Instant } from '../../domain/calendar.ts';
import { signupIdsOf, withMergeChanged } from '../../domain/members/member.ts';
import type { Entry } from '../../domain/points/entry.ts';
import { takeBackCredit } from '../../domain/points/refunds.ts';
import type { Account } from '../../ledger/account.ts';
import { mergeAccounts } from '../../ledger/members/merge.ts';
import { entrySlot } from '../../store/entries.ts';

/** Merges two members of one guest, who keeps one signup bonus. */
export async function mergeAsOneGuest(
  kept: Account,
  other: Account,
): Promise<{ mergedAt: Instant; bonusTakenBack: number }> {
  const signups = [await largestSignupOf(kept), await largestSignupOf(other)];
  const mergedAt = await mergeAccounts(kept, other);
  const [, second] = signups.flatMap((entry) => entry ?? []).sort(largestThenOldest);
  return { mergedAt, bonusTakenBack: second ? await takeBonusBack(kept, second, mergedAt) : 0 };
}

const largestThenOldest = (a: Entry, b: Entry) => b.points - a.points || a.at - b.at;

/** However often a member was merged this way, their largest bonus still stands. */
async function largestSignupOf({ member, operation: { transaction } }: Account): Promise<Entry | undefined> {
  const slots = signupIdsOf(member).map((memberId) =>
    entrySlot({ programId: member.programId, memberId, seq: 1 }),
  );
  transaction.expect(...slots);
  const signups: Entry[] = [];
  for (const slot of slots) {
    const entry = await transaction.peek(slot);
    if (entry?.detail.kind === 'signup' && entry.points > 0) signups.push(entry);
  }
  return signups.sort(largestThenOldest)[0];
}

/**
 * What has expired is not taken again, and what was spent leaves no debt. The Karma users of the merge
 * remember what was taken, since a detaching gives it back.
 */
async function takeBonusBack(
  account: Account,
  { memberNumber, at, points }: Entry,
  mergedAt: Instant,
): Promise<number> {
  const { member, moment } = account;
  const credit = { memberNumber, creditedAt: at };
  const taken = takeBackCredit(member, moment.program, { credit, points, lapsed: await account.lapsed() });
  if (taken.alreadyExpired > 0) account.setLapsed(taken.lapsed);
  const balance = Math.max(taken.member.balance, Math.min(0, member.balance));
  const bonusTakenBack = { points: member.balance - balance, earned: member.earned - taken.member.earned };
  account.post(withMergeChanged({ ...taken.member, balance }, mergedAt, { bonusTakenBack }), {
    kind: 'adjustment',
    cause: 'secondBonus',
  });
  return bonusTakenBack.points;
}
