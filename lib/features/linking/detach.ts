import * as z from 'zod/mini';
import pMap from 'p-map';
import type { Instant } from '../../domain/calendar.ts';
import { newRedemptionId } from '../../domain/ids.ts';
import { byUser } from '../../domain/members/identifiers.ts';
import { lineageOf, type Brought, type Member } from '../../domain/members/member.ts';
import type { Entry } from '../../domain/points/entry.ts';
import { credit } from '../../domain/points/expiry.ts';
import { qualify } from '../../domain/points/tiers.ts';
import { Refusal } from '../../domain/refusal.ts';
import { activeHold, type Redemption } from '../../domain/rewards/redemption.ts';
import { Account } from '../../ledger/account.ts';
import type { Ledger, Origin, Request } from '../../ledger/ledger.ts';
import { hintsOf, keepAsHint, markAsHint } from '../../ledger/members/hints.ts';
import { admit, draftMember } from '../../ledger/members/join.ts';
import { operateOnce, rehearse, type Replayable } from '../../ledger/operation.ts';
import { rewardDetail } from '../../ledger/rewards/issue-reward.ts';
import { readUnusedCodes } from '../../ledger/rewards/redemptions.ts';
import { readEntriesBack } from '../../store/entries.ts';
import { memberKeysOf, userScope } from '../../store/members.ts';
import { Reader } from '../../store/reader.ts';
import { codeSlot, redemptionSlot } from '../../store/redemptions.ts';
import { divideHandCredited } from '../receipts/hand-credited.ts';
import { moveMissedAwards } from '../recovery/missed-awards.ts';
import { shareOf } from './share.ts';
import { splitMember } from './split.ts';

/** Bounds the work. A regular makes a few hundred entries a year. */
const MOST_ENTRIES_SINCE = 5_000;
/** Keeps the commit inside one transaction. */
const MOST_CODES_MOVED = 8;

const detachingSchema = z.object({
  /** The member that the Karma user has left, and its balance afterwards. */
  from: z.object({ memberNumber: z.int(), balance: z.int() }),
  /** The user's own member. */
  to: z.object({ memberNumber: z.int(), balance: z.int() }),
  bonusReturned: z.int(),
  codesMoved: z.int(),
  /** Points that one of the two had spent of the other's, and that were not moved back. */
  shortfall: z.int(),
});
export type Detaching = z.output<typeof detachingSchema>;

export interface DetachRequest {
  userId: number;
  /** The `brought.at` of the merge that was shown. A later merge of the same user is left alone. */
  mergedAt: Instant;
  /**
   * Whether one who has spent the other's points is left in debt, so that the other gets them all back. Only staff may
   * do that, or a guest could spend their points and then have them returned.
   */
  mayLeaveDebt: boolean;
}

interface Plan {
  brought: Brought;
  wallet: Member;
  codes: Redemption[];
  bonusReturned: number;
  /** The new member's balance. */
  points: number;
  shortfall: number;
}

export function broughtBy(member: Member, userId: number): Brought {
  const brought = member.karmaUsers.find(({ id }) => id === userId)?.brought;
  if (brought) return brought;
  throw new Refusal(
    'INVALID_INPUT',
    `That Karma user enrolled as member ${member.number}, or was merged in by version 0.2 or earlier, so there is nothing to detach. Unlink the user and adjust the points instead`,
  );
}

async function entriesSince(
  reader: Reader,
  member: Member,
  { stays }: Brought,
  unsaved: readonly Entry[],
): Promise<Entry[]> {
  const runs = stays.map(({ memberId, afterSeq }) => {
    const last = lineageOf(member).find(({ id }) => id === memberId)?.entries ?? afterSeq;
    const seq = last - unsaved.filter((entry) => entry.memberId === memberId).length;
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

async function planFor(account: Account, { userId, mergedAt, mayLeaveDebt }: DetachRequest): Promise<Plan> {
  const { member, moment, operation } = account;
  const { transaction } = operation;
  const brought = broughtBy(member, userId);
  if (brought.at !== mergedAt)
    throw new Refusal('NOT_AS_SHOWN', 'That Karma user has been merged again since; look again');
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
  /** The two balances that it would leave. */
  balances: { member: number; user: number };
  bonusReturned: number;
  codes: number;
}

/** What staff are shown before they detach. It moves nothing. */
export function previewDetaching(ledger: Ledger, origin: Origin, userId: number): Promise<DetachPreview> {
  return rehearse(ledger, origin, async (operation) => {
    const account = await operation.open(byUser(userId));
    const { member } = account;
    const mergedAt = broughtBy(member, userId).at;
    const { points, bonusReturned, codes } = await planFor(account, { userId, mergedAt, mayLeaveDebt: true });
    const balances = { member: member.balance + bonusReturned - points, user: points };
    return { member, mergedAt, balances, bonusReturned, codes: codes.length };
  });
}

/** Moves a Karma user onto a member of its own, with what it brought or has earned since, less what it spent. */
export function detach(
  ledger: Ledger,
  request: Request,
  asked: DetachRequest,
): Promise<Replayable<Detaching>> {
  return operateOnce(ledger, request, {
    content: ['detach', userScope(request.programId, asked.userId)],
    outcome: detachingSchema,
    async work(operation) {
      const from = await operation.open(byUser(asked.userId));
      const plan = await planFor(from, asked);
      const { brought, bonusReturned, codes, shortfall } = plan;
      returnBonus(from, brought);
      const to = await part(from, asked.userId, plan);
      for (const code of codes) await moveCode(code, from, to);
      await moveMissedAwards(from, to);
      await divideHandCredited(from, to);
      const standing = ({ member }: Account) => ({ memberNumber: member.number, balance: member.balance });
      return { from: standing(from), to: standing(to), bonusReturned, codesMoved: codes.length, shortfall };
    },
  });
}

/** They were two people after all, so each has a signup bonus. Another user of the same merge must not return it again. */
function returnBonus(account: Account, { at, bonusTakenBack }: Brought): void {
  if (!bonusTakenBack) return;
  const { member, moment } = account;
  const karmaUsers = member.karmaUsers.map((user) =>
    user.brought?.at === at ? { ...user, brought: { ...user.brought, bonusTakenBack: undefined } } : user,
  );
  const credited = qualify(credit(member, bonusTakenBack.points, moment), bonusTakenBack.earned, moment);
  account.post({ ...credited, karmaUsers }, { kind: 'adjustment', cause: 'bonusReturned' });
}

/** Posts the pair of entries, and returns the new member's account. */
async function part(
  from: Account,
  userId: number,
  { brought, wallet, points, shortfall }: Plan,
): Promise<Account> {
  const { operation, moment } = from;
  const hints = await hintsOf(operation.transaction, from.member);
  const to = await admit(operation, draftMember(operation, {}));
  const [kept, moved] = splitMember(
    from.member,
    to.member,
    { userId, brought, wallet, points, hints },
    moment,
  );
  const note =
    shortfall > 0
      ? `${shortfall} points that one of the two had spent of the other's were not moved back`
      : undefined;
  from.post(kept, { kind: 'adjustment', cause: 'detached', otherNumber: moved.number }, note);
  // The user's item must be free before the new member is saved.
  await from.save();
  to.post(moved, { kind: 'adjustment', cause: 'detached', otherNumber: kept.number }, note);
  for (const email of moved.emails.filter((one) => hints.includes(one))) await markAsHint(to, email);
  // A hint that stays may have its mark under one of the user's ids, where the user's erasure would remove it.
  for (const email of kept.emails.filter((one) => hints.includes(one))) await keepAsHint(from, email);
  // A refund forgives points that have expired, and the purchases that it asks about have moved.
  const lapsed = await from.lapsed();
  if (lapsed.length > 0) to.setLapsed(lapsed);
  await to.save();
  return to;
}

/** The code stays the same, under a new redemption, so that every redemption's entries are with one member. */
async function moveCode(redemption: Redemption, from: Account, to: Account): Promise<void> {
  const { transaction, program, random, now } = from.operation;
  const moved = { ...redemption, id: newRedemptionId(random), memberId: to.member.id, hold: undefined };
  transaction.put(redemptionSlot(program.id, redemption.id), {
    ...redemption,
    state: 'cancelled',
    closedAt: now,
  });
  transaction.claim(redemptionSlot(program.id, moved.id), moved);
  const slot = codeSlot(program.id, redemption.code ?? '');
  await transaction.get(slot);
  transaction.put(slot, { redemptionId: moved.id, memberKeys: memberKeysOf(to.member) });
  // The unit of stock stays taken, so neither entry moves it.
  from.post(from.member, {
    kind: 'cancellation',
    ...rewardDetail(redemption),
    stocked: false,
    isMoved: true,
  });
  to.post(to.member, { kind: 'redemption', ...rewardDetail(moved), stocked: false, isMoved: true });
}
