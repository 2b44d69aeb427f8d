import { localDay, type Day, type Instant } from '../../domain/calendar.ts';
import { spendable, type Brought, type Member } from '../../domain/members/member.ts';
import type { Entry } from '../../domain/points/entry.ts';
import { credit, debit, lapse, withExpiryDates } from '../../domain/points/expiry.ts';
import { take, tidy, totalOf, type Lot } from '../../domain/points/lots.ts';
import { takeBackLatest } from '../../domain/points/refunds.ts';
import { qualify, withoutPastTiers, withTierWindow } from '../../domain/points/tiers.ts';
import type { Moment } from '../../domain/program.ts';
import { countRedemption } from '../../domain/rewards/eligibility.ts';

// Works out which part of a member is one Karma user's, from what the user brought and the entries since.

export interface UserShare {
  /** A member that holds the user's part and no more. Its balance is negative if the user has spent the other's points. */
  wallet: Member;
  /** The rewards that the member has been issued since the user came, and whether each was the user's. */
  rewards: Map<number, boolean>;
}

/** Whose points expired: the user's where the user's own dates had passed, and where too little is left for them. */
function afterExpiry(wallet: Member, entry: Entry, today: Day): Member {
  const overdue = wallet.balance - lapse(wallet, today).member.balance;
  const missing = wallet.balance - Math.max(0, entry.balanceAfter);
  return debit(wallet, Math.min(-entry.points, spendable(wallet), Math.max(overdue, missing))).member;
}

function afterOwnEntry(wallet: Member, entry: Entry, moment: Moment): Member {
  const { detail, points, earned, memberNumber } = entry;
  const stamped = { ...wallet, number: memberNumber, stamps: wallet.stamps + (entry.stamps ?? 0) };
  switch (detail.kind) {
    case 'purchase':
      return {
        ...qualify(credit(stamped, points, moment), earned, moment),
        purchases: wallet.purchases + Number(detail.amountCents > 0),
        lastPurchaseAt: Math.max(detail.purchasedAt, wallet.lastPurchaseAt ?? 0),
      };
    case 'refund':
      return { ...takeBackLatest(stamped, -points), earned: Math.max(0, wallet.earned + earned) };
    case 'redemption':
      return debit(countRedemption(stamped, detail.rewardId, 1), -points).member;
    case 'cancellation':
      return credit(countRedemption(stamped, detail.rewardId, -1), points, moment);
    default:
      return wallet;
  }
}

/**
 * `entries` are the member's since the user came, oldest first. `broughtRewards` are those that the user came with.
 * What staff, another till or an app did since is the member's, because nothing says that it was the user's.
 */
export function shareOf(
  member: Member,
  brought: Brought,
  { entries, broughtRewards }: { entries: readonly Entry[]; broughtRewards: ReadonlySet<number> },
  { program, now }: Moment,
): UserShare {
  const dayOf = (at: Instant) => localDay(at, program.timeZone);
  const { expiring, qualifying, grantedTier, lastPurchaseAt, ...rest } = member;
  const dated = withExpiryDates({ ...rest, ...brought.holdings }, program.expiry, dayOf(now));
  let wallet = withTierWindow(dated, program.tierWindowMonths, dayOf(now));
  const rewards = new Map<number, boolean>();
  /** Whose the codes were that an earlier detaching has cancelled and is about to issue again. */
  const moving: boolean[] = [];
  const isUsersReward = (id: number) => rewards.get(id) ?? broughtRewards.has(id);
  for (const entry of entries) {
    const { detail, stamps = 0 } = entry;
    // Codes that left with another user are not issued again among these entries.
    if (detail.kind === 'adjustment' && detail.cause === 'detached' && entry.seq > 1) moving.length = 0;
    if (detail.kind === 'expiry') {
      wallet = afterExpiry(wallet, entry, dayOf(entry.at));
    } else if ('isMoved' in detail && detail.isMoved) {
      if (detail.kind === 'cancellation') moving.push(isUsersReward(detail.redemptionId));
      else rewards.set(detail.redemptionId, moving.shift() ?? false);
    } else if (detail.kind === 'redemption' && stamps < 0) {
      // A full card may hold stamps of both. Its reward goes to whoever had most of them.
      rewards.set(detail.redemptionId, wallet.stamps * 2 > -stamps);
      wallet = { ...wallet, stamps: Math.max(0, wallet.stamps + stamps) };
    } else {
      const isUsers =
        detail.kind === 'cancellation'
          ? isUsersReward(detail.redemptionId)
          : 'scope' in detail && brought.scopes.includes(detail.scope ?? '');
      if (detail.kind === 'redemption') rewards.set(detail.redemptionId, isUsers);
      if (isUsers) wallet = afterOwnEntry(wallet, entry, { program, now: entry.at });
    }
  }
  return { wallet: withoutPastTiers(wallet, dayOf(now)), rewards };
}

/** Takes `points` out of `lots`, first from those that came in on the same days as the `preferred` ones. */
export function takeLots(
  lots: readonly Lot[],
  points: number,
  preferred: readonly Lot[],
): { left: Lot[]; taken: Lot[] } {
  let [left, taken] = [[...lots], [] as Lot[]];
  const takeSome = (most: number, matches?: (lot: Lot) => boolean) => {
    const step = take(left, Math.min(most, points - totalOf(taken)), matches);
    [left, taken] = [step.left, [...taken, ...step.taken]];
  };
  for (const { owner, from, to, points: most } of preferred)
    takeSome(most, (lot) => lot.owner === owner && lot.from <= to && from <= lot.to);
  takeSome(points);
  return { left, taken: tidy(taken) };
}
