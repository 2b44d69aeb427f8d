import type { Command } from 'commander';
import { markOfReward, redeem } from '../../lib/ledger/rewards/redeem.ts';
import {
  memberIn,
  natural,
  REFERENCE_HELP,
  replayNote,
  withMemberOptions,
  type MemberOptions,
} from '../common/options.ts';
import { action, type Session } from '../common/session.ts';

interface RedeemOptions extends MemberOptions {
  reward: number;
  reference?: string;
}

export function registerRedeem(members: Command): void {
  withMemberOptions(members.command('redeem'))
    .description("spend a member's points on a reward")
    .requiredOption('--reward <id>', "the reward's id in the configuration", natural)
    .option('--reference <id>', REFERENCE_HELP)
    .action(action(runRedeem));
}

async function runRedeem(session: Session, options: RedeemOptions): Promise<void> {
  const { ledger, program, request } = await session.books(options.reference);
  const member = memberIn(options, program);
  const reward = program.rewards.find(({ id }) => id === options.reward);
  if (reward) await session.confirm(`Spend ${reward.cost} of this member's points on ${reward.title}?`);
  const shown = reward && markOfReward(reward);
  const result = await redeem(ledger, request, { member, rewardId: options.reward, shown });
  const { memberNumber, title, points, balance, code } = result;
  session.print(
    result,
    `${replayNote(result)}Member ${memberNumber} redeemed ${title} for ${points} points. The balance became ${balance}.` +
      (code === undefined ? '' : `\nThe code is ${code}.`),
  );
}
