import type { Command } from 'commander';
import { byUser } from '../../lib/domain/members/identifiers.ts';
import { mergesOfUser } from '../../lib/domain/members/member.ts';
import { previewDetaching } from '../../lib/features/linking/detach-plan.ts';
import { detach } from '../../lib/features/linking/detach.ts';
import { getMember } from '../../lib/ledger/members/find-member.ts';
import { nameOf } from '../common/member-view.ts';
import { natural, REFERENCE_HELP, replayNote } from '../common/options.ts';
import { action, Session } from '../common/session.ts';

export function registerDetach(members: Command): void {
  members
    .command('detach')
    .description('mend a wrong merge: move a Karma user onto a member of its own, with its points')
    .requiredOption('--user <id>', "Karma's user id", natural)
    .option('--first', "undo the user's first join that still stands, and not their latest")
    .option('--reference <id>', REFERENCE_HELP)
    .action(action(runDetach));
}

async function runDetach(
  session: Session,
  options: { user: number; first?: boolean; reference?: string },
): Promise<void> {
  const { ledger, program, request } = await session.books(options.reference);
  const merges = mergesOfUser(await getMember(ledger, program.id, byUser(options.user)), options.user);
  const mergedAt = merges.at(options.first ? 0 : -1)?.at;
  // With nothing to detach there is nothing to ask, and `detach` either replays its answer or says why.
  if (mergedAt !== undefined) {
    const { member, balances } = await previewDetaching(ledger, request, options.user, mergedAt);
    await session.confirm(
      `Move Karma user ${options.user} onto a member of its own with ${balances.user} points, and leave ${nameOf(member)} with ${balances.member}?`,
    );
  }
  const result = await detach(ledger, request, {
    userId: options.user,
    mergedAt: mergedAt ?? 0,
    mayLeaveDebt: true,
  });
  const { from, to } = result;
  session.print(
    result,
    `${replayNote(result)}Karma user ${options.user} is now member ${to.memberNumber}, with ${to.balance} points. Member ${from.memberNumber} has ${from.balance}.`,
  );
}
