import { identifiersOf, type Identifier } from '../../domain/members/identifiers.ts';
import { withMergeChanged, type Member } from '../../domain/members/member.ts';
import { Refusal } from '../../domain/refusal.ts';
import { Account } from '../../ledger/account.ts';
import type { Ledger, Origin } from '../../ledger/ledger.ts';
import { mergeAccounts } from '../../ledger/members/merge.ts';
import { operate } from '../../ledger/operation.ts';
import { hexDigest } from '../../store/slot.ts';
import { closeSuggestionFor } from './merge-suggestions.ts';
import { mergeAsOneGuest } from './one-bonus.ts';
import type { Evidence, Verdict } from './policy.ts';
import { verdictOn } from './verdict.ts';

export interface Merge {
  /** The member who survives, with their number and QR code. */
  kept: Account;
  /** For any evidence but `authority`, this is the till's member. */
  other: Account;
  /** One guest keeps one signup bonus. Only an authority can say that they are two people. */
  isOneGuest?: boolean;
}

/** Every merge of two members comes through here. It merges them if the policy says so, and returns the verdict. */
export async function mergeOn(
  evidence: Evidence,
  { kept, other, isOneGuest = true }: Merge,
): Promise<{ verdict: Verdict; bonusTakenBack: number }> {
  if (kept === other) return { verdict: 'merge', bonusTakenBack: 0 };
  const verdict = await verdictOn(kept.operation, evidence, { till: other, other: kept.member });
  if (verdict !== 'merge') return { verdict, bonusTakenBack: 0 };
  await closeSuggestionFor(kept, other);
  const { mergedAt, bonusTakenBack } = isOneGuest
    ? await mergeAsOneGuest(kept, other)
    : { mergedAt: await mergeAccounts(kept, other), bonusTakenBack: 0 };
  if (evidence === 'yesToPayment') kept.amend(withMergeChanged(kept.member, mergedAt, { isOnAYes: true }));
  // Saving settles the member's consent, and callers show the member.
  await kept.save();
  return { verdict, bonusTakenBack };
}

/** Stands for two members as staff were shown them. Points may move meanwhile, but who they are may not change. */
export function pairAsShown(kept: Member, other: Member): string {
  return hexDigest(...[kept, other].map((member) => [member.id, member.status, identifiersOf(member)]));
}

export function requireAsShown({ kept, other }: Merge, shown: string): void {
  if (kept !== other && pairAsShown(kept.member, other.member) !== shown)
    throw new Refusal('NOT_AS_SHOWN', 'One of the two members has changed since they were shown; look again');
}

/** A manager's or the operator's merge. Afterwards both identifiers find the survivor, so a repeat has nothing to do. */
export function mergeMembers(
  ledger: Ledger,
  origin: Origin,
  {
    from,
    into,
    isOneGuest,
    shown,
  }: { from: Identifier; into: Identifier; isOneGuest: boolean; shown: string },
): Promise<{ member: Member; bonusTakenBack: number }> {
  return operate(ledger, origin, async (operation) => {
    const merge = { kept: await operation.open(into), other: await operation.open(from), isOneGuest };
    requireAsShown(merge, shown);
    const { bonusTakenBack } = await mergeOn('authority', merge);
    return { member: merge.kept.member, bonusTakenBack };
  });
}
