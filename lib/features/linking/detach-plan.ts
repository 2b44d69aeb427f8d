import pMap from 'p-map';
import type { Instant } from '../../domain/calendar.ts';
import { byUser, type Identifier } from '../../domain/members/identifiers.ts';
import { lineageOf, mergesOfUser, type Brought, type Member } from '../../domain/members/member.ts';
import type { Entry } from '../../domain/points/entry.ts';
import { Refusal } from '../../domain/refusal.ts';
import { activeHold, type Redemption } from '../../domain/rewards/redemption.ts';
import { Account } from '../../ledger/account.ts';
import type { Ledger, Origin } from '../../ledger/ledger.ts';
import { contactsOf } from '../../ledger/members/brought.ts';
import { rehearse } from '../../ledger/operation.ts';
import { readUnusedCodes } from '../../ledger/rewards/redemptions.ts';
import { readEntriesBack } from '../../store/entries.ts';
import { contactDigest } from '../../store/marks.ts';
import { Reader } from '../../store/reader.ts';
import { redemptionSlot } from '../../store/redemptions.ts';
import { shareOf } from './share.ts';

// Works out what a detaching would move. `detach.ts` books it.

/** Bounds the work. A regular makes a few hundred entries a year. */
const MOST_ENTRIES_SINCE = 5_000;
/** Keeps the commit inside one transaction. */
const MOST_CODES_MOVED = 8;

export interface DetachRequest {
  userId: number;
  /** The merge to undo. The user's later ones go with it. */
  mergedAt: Instant;
  /**
   * Whether one who has spent the other's points is left in debt, so that the other gets them all back. Only staff may
   * do that, or a guest could spend their points and then have them returned.
   */
  mayLeaveDebt: boolean;
}

export interface Plan {
  brought: Brought;
  wallet: Member;
  codes: Redemption[];
  bonusReturned: number;
  /** The new member's balance. */
  points: number;
  shortfall: number;
}

/** What the user brought to the merge at this time, or else to their latest. */
function broughtBy(member: Member, userId: number, mergedAt?: Instant): Brought {
  const merges = mergesOfUser(member, userId);
  const brought = merges.findLast(({ at }) => at === (mergedAt ?? at));
  if (brought) return brought;
  if (merges.length > 0)
    throw new Refusal('NOT_AS_SHOWN', 'That Karma user has been detached or merged since; look again');
  const why = member.formerIds
    ? `has already been detached, and is member ${member.number}`
    : `enrolled as member ${member.number}, or was merged in by version 0.2 or earlier`;
  throw new Refusal('INVALID_INPUT', `That Karma user ${why}, so there is nothing to detach`);
}

async function entriesSince(
  reader: Reader,
  member: Member,
  { stays }: Brought,
  unsaved: readonly Entry[],
): Promise<Entry[]> {
  const runs = stays.map(({ memberId, afterSeq, untilSeq }) => {
    const last = untilSeq ?? lineageOf(member).find(({ id }) => id === memberId)?.entries ?? afterSeq;
    const seq = last - unsaved.filter((entry) => entry.memberId === memberId && entry.seq <= last).length;
    return { address: { programId: member.programId, memberId, seq }, count: seq - afterSeq };
  });
  if (runs.reduce((sum, { count }) => sum + count, 0) > MOST_ENTRIES_SINCE)
    throw new Refusal(
      'LIMIT_EXCEEDED',
      `The member has made over ${MOST_ENTRIES_SINCE} entries since the merge`,
    );
  const pages = await Promise.all(
    runs
      .filter(({ count }) => count > 0)
      .map(({ address, count }) => readEntriesBack(reader, address, count)),
  );
  return [...pages.flatMap((page) => page.toReversed()), ...unsaved];
}

export async function planFor(
  account: Account,
  { userId, mergedAt, mayLeaveDebt }: DetachRequest,
): Promise<Plan> {
  const { member, moment, operation } = account;
  const { transaction } = operation;
  const brought = broughtBy(member, userId, mergedAt);
  const entries = await entriesSince(transaction, member, brought, account.posted);
  const unused = await readUnusedCodes(transaction, member, moment);
  const cancelled = entries.flatMap(({ detail }) =>
    detail.kind === 'cancellation' ? detail.redemptionId : [],
  );
  const slots = [...unused.map(({ id }) => id), ...cancelled].map((id) =>
    redemptionSlot(member.programId, id),
  );
  transaction.expect(...slots);
  const redemptions = (await pMap(slots, (slot) => transaction.peek(slot), { concurrency: 1 })).flatMap(
    (one) => one ?? [],
  );
  const broughtRewards = new Set(
    redemptions.flatMap(({ id, memberId, issuedAt }) =>
      brought.memberIds.includes(memberId) && issuedAt <= brought.at ? id : [],
    ),
  );

  const { wallet, rewards } = shareOf(member, brought, { entries, broughtRewards }, moment);
  // A code that a checkout holds is being used, so it stays where the checkout will look for it.
  const codes = redemptions
    .filter((one) => one.state === 'issued' && !activeHold(one, moment.now))
    .filter(({ id }) => rewards.get(id) ?? broughtRewards.has(id))
    .slice(0, MOST_CODES_MOVED);
  const bonusReturned = brought.bonusTakenBack?.points ?? 0;
  const total = member.balance + bonusReturned;
  const withoutNewDebt = Math.min(Math.max(wallet.balance, Math.min(0, total)), Math.max(0, total));
  const points = mayLeaveDebt ? wallet.balance : withoutNewDebt;
  return { brought, wallet, codes, bonusReturned, points, shortfall: Math.abs(wallet.balance - points) };
}

export interface DetachPreview {
  member: Member;
  mergedAt: Instant;
  /** The times of the user's other merges, any of which can be undone instead. */
  otherMerges: Instant[];
  /** Those that would leave with the user. */
  contacts: Identifier[];
  /** The two balances that it would leave. */
  balances: { member: number; user: number };
  bonusReturned: number;
  codes: number;
}

/** What staff are shown before they detach. It is about the user's latest merge, unless another is `chosen`. */
export function previewDetaching(
  ledger: Ledger,
  origin: Origin,
  userId: number,
  chosen?: Instant,
): Promise<DetachPreview> {
  return rehearse(ledger, origin, async (operation) => {
    const account = await operation.open(byUser(userId));
    const { member } = account;
    const { at: mergedAt, contacts: digests } = broughtBy(member, userId, chosen);
    const merges = mergesOfUser(member, userId);
    const otherMerges = merges.map(({ at }) => at).filter((at) => at !== mergedAt);
    const contacts = contactsOf(member).filter((one) => digests.includes(contactDigest(one)));
    const { points, bonusReturned, codes } = await planFor(account, { userId, mergedAt, mayLeaveDebt: true });
    const balances = { member: member.balance + bonusReturned - points, user: points };
    return { member, mergedAt, otherMerges, contacts, balances, bonusReturned, codes: codes.length };
  });
}
