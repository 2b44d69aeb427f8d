import * as z from 'zod/mini';
import type { Identifier } from '../../domain/members/identifiers.ts';
import { requireNotSuspended } from '../../domain/members/member.ts';
import { debit, noteActivity } from '../../domain/points/expiry.ts';
import { requireActive, type Reward } from '../../domain/program.ts';
import { Refusal } from '../../domain/refusal.ts';
import { countRedemption, obstacleTo } from '../../domain/rewards/eligibility.ts';
import type { Redemption } from '../../domain/rewards/redemption.ts';
import { identitySlot, userScope } from '../../store/members.ts';
import { stockSlot } from '../../store/redemptions.ts';
import { digest } from '../../store/slot.ts';
import type { Account } from '../account.ts';
import type { Ledger, Request } from '../ledger.ts';
import { contentOf, operateOnce, type Replayable } from '../operation.ts';
import { offerOf, stockKeysFor } from './catalogue.ts';
import { issueReward } from './issue-reward.ts';

export const redeemedSchema = z.object({
  redemptionId: z.int(),
  code: z.optional(z.string()),
  title: z.string(),
  points: z.int(),
  balance: z.int(),
  memberNumber: z.int(),
  /** The entry's place and time. */
  seq: z.int(),
  at: z.int(),
});
export type Redeemed = z.output<typeof redeemedSchema>;

/** Changes when a manager renames or reprices the reward. */
export const markOfReward = ({ title, cost }: Reward) => digest(title, cost);

/** `shown` is the `markOfReward` of what a person agreed to. A reward that has changed since is refused. */
export function redeem(
  ledger: Ledger,
  request: Request,
  { member, rewardId, shown }: { member: Identifier; rewardId: number; shown?: string },
): Promise<Replayable<Redeemed>> {
  const { programId } = request;
  return operateOnce(ledger, request, {
    content: ['redeem', contentOf(member), rewardId],
    outcome: redeemedSchema,
    expect: [identitySlot(programId, member), ...stockKeysFor(ledger, programId, [rewardId])],
    async work(operation) {
      requireActive(operation.program);
      const account = await operation.open(member);
      const reward = account.moment.program.rewards.find(({ id }) => id === rewardId);
      if (reward && shown !== undefined && shown !== markOfReward(reward))
        throw new Refusal(
          'INVALID_INPUT',
          `The reward has changed: ${reward.title} costs ${reward.cost} points`,
        );
      const scope = member.kind === 'user' ? userScope(programId, member.value) : undefined;
      const { id, code, title, points } = await redeemReward(account, rewardId, { scope });
      const { balance, number, entries, lastEntryAt } = account.member;
      return {
        redemptionId: id,
        code,
        title,
        points,
        balance,
        memberNumber: number,
        seq: entries,
        at: lastEntryAt,
      };
    },
  });
}

/**
 * Spends points on a reward. A refusal leaves the operation untouched, so a caller with several rewards can
 * catch it and go on. `appliedByTill` leaves out the code, for a till that takes the discount off itself.
 */
export async function redeemReward(
  account: Account,
  rewardId: number,
  { appliedByTill = false, scope }: { appliedByTill?: boolean; scope?: string } = {},
): Promise<Redemption> {
  const { member, moment, operation } = account;
  const reward = moment.program.rewards.find(({ id }) => id === rewardId);
  if (!reward) throw new Refusal('REWARD_NOT_FOUND', `There is no reward ${rewardId}`);
  requireNotSuspended(member);

  const stocked = reward.stock !== undefined;
  const stock = stockSlot(member.programId, rewardId);
  const obstacle = obstacleTo(
    offerOf(reward, stocked ? await operation.transaction.peek(stock) : undefined),
    member,
    moment,
  );
  if (obstacle) throw obstacle;

  if (stocked) operation.transaction.add(stock, { taken: 1 }, { taken: reward.stock });
  const paid = debit(countRedemption(member, rewardId, 1), reward.cost);
  return issueReward(account, reward, {
    member: noteActivity(paid.member, moment),
    spentFrom: paid.taken,
    withCode: reward.code && !appliedByTill,
    stocked,
    scope,
  });
}
