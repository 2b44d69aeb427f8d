import type { Command } from 'commander';
import { bonusNote, confirmAndMerge } from '../common/confirm-merge.ts';
import { describeMember, memberView } from '../common/member-view.ts';
import { memberNamed } from '../common/options.ts';
import { action, type Session } from '../common/session.ts';

const NAMED_HELP = 'a member number, memberId or card, or user:ID, phone:NUMBER or email:ADDRESS';

export function registerMerge(members: Command): void {
  members
    .command('merge')
    .description('make two members one')
    .requiredOption('--from <member>', `the member to absorb: ${NAMED_HELP}`)
    .requiredOption('--into <member>', 'the member who survives, named the same way')
    .option('--same-guest', 'they are one guest, who keeps one signup bonus')
    .action(action(runMerge));
}

async function runMerge(
  session: Session,
  options: { from: string; into: string; sameGuest?: boolean },
): Promise<void> {
  const { program } = await session.books();
  const [from, into] = [memberNamed(options.from, program), memberNamed(options.into, program)];
  const { member, bonusTakenBack } = await confirmAndMerge(session, {
    from,
    into,
    isOneGuest: options.sameGuest ?? false,
  });
  session.print(
    { ...memberView(member, program), bonusTakenBack },
    describeMember(member, program) + bonusNote(bonusTakenBack),
  );
}
