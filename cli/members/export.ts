import type { Command } from 'commander';
import type { Member } from '../../lib/domain/members/member.ts';
import { isSameMember, whoElseMayBe } from '../../lib/features/linking/same-guest.ts';
import { exportGuest, membersChosen, remainingView } from '../../lib/features/linking/whole-guest.ts';
import { getMember } from '../../lib/ledger/members/find-member.ts';
import { memberIn, withMemberOptions, type MemberOptions } from '../common/options.ts';
import { action, printable, type Session } from '../common/session.ts';
import {
  choicesOf,
  includeFlag,
  remainingLines,
  withInclude,
  type IncludeOptions,
} from './other-memberships.ts';

export function registerExport(members: Command): void {
  withInclude(withMemberOptions(members.command('export')))
    .description('print everything held on a member, as JSON')
    .action(action(runExport));
}

async function runExport(session: Session, options: MemberOptions & IncludeOptions): Promise<void> {
  const { ledger, program } = await session.books();
  const member = await getMember(ledger, program.id, memberIn(options, program), { includeErased: true });
  const { others } = await whoElseMayBe(ledger, member);
  const chosen = await membersChosen(ledger, others, choicesOf(options, program.id));
  const { held, included, remaining } = await exportGuest(ledger, member, chosen);
  const file = { ...held, included, ...remainingView(ledger, remaining) };
  console.log(JSON.stringify(file, null, session.options.json ? undefined : 2));

  // One that only an included member leads to is exported alone.
  const howToReach = (one: Member) =>
    others.some((other) => isSameMember(other.member, one))
      ? includeFlag(one)
      : `members export --program ${one.programId} --member ${one.number}`;
  const lines = remainingLines('These may be the same guest, and were left out:', remaining, howToReach);
  if (lines.length > 0 && !session.options.json) console.error(printable(lines.join('\n')));
}
