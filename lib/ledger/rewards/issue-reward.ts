import { localDay } from '../../domain/calendar.ts';
import { newRedemptionId, newRewardCode } from '../../domain/ids.ts';
import type { Member } from '../../domain/members/member.ts';
import type { Lot } from '../../domain/points/lots.ts';
import type { Reward } from '../../domain/program.ts';
import type { Redemption } from '../../domain/rewards/redemption.ts';
import { memberKeysOf } from '../../store/members.ts';
import { codeSlot, redemptionSlot } from '../../store/redemptions.ts';
import type { Account } from '../account.ts';
import { scopeDetail } from '../points/purchases.ts';

/** The fields that tie an entry to a redemption. */
export function rewardDetail({ id, rewardId, title, stocked }: Redemption) {
  return { redemptionId: id, rewardId, title, stocked };
}

interface Payment {
  /** The member once they have paid, in points or stamps. */
  member: Member;
  spentFrom: Lot[];
  withCode: boolean;
  stocked: boolean;
  isGift?: boolean;
  /** That of the Karma user who asked for it, if one did. */
  scope?: string;
}

/** Records a reward that has been paid for. */
export function issueReward(account: Account, reward: Reward, payment: Payment): Redemption {
  const { member: before, moment, operation } = account;
  const { transaction, random } = operation;
  const code = payment.withCode ? newRewardCode(random) : undefined;
  const validDays = code === undefined ? undefined : reward.codeValidDays;
  const redemption: Redemption = {
    id: newRedemptionId(random),
    programId: before.programId,
    memberId: before.id,
    rewardId: reward.id,
    title: reward.title,
    points: before.balance - payment.member.balance,
    stamps: before.stamps - payment.member.stamps || undefined,
    code,
    state: code === undefined ? 'used' : 'issued',
    issuedAt: moment.now,
    lastDay: validDays === undefined ? undefined : localDay(moment.now, moment.program.timeZone) + validDays,
    stocked: payment.stocked,
    isGift: payment.isGift,
    spentFrom: payment.spentFrom,
    discount: reward.discount,
  };
  transaction.claim(redemptionSlot(before.programId, redemption.id), redemption);
  if (code !== undefined)
    transaction.claim(codeSlot(before.programId, code), {
      redemptionId: redemption.id,
      memberKeys: memberKeysOf(before),
    });
  account.post(payment.member, {
    kind: 'redemption',
    ...rewardDetail(redemption),
    ...scopeDetail(before, payment.scope),
  });
  return redemption;
}
