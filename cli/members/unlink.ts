import type { Command } from 'commander';
import { getMember } from '../../lib/ledger/members/find-member.ts';
import { removeIdentifiers } from '../../lib/ledger/members/profile.ts';
import { CliError } from '../common/errors.ts';
import { printMember } from '../common/member-view.ts';
import { identifiersIn, withMemberOptions, type MemberOptions } from '../common/options.ts';
import { action, type Session } from '../common/session.ts';

export function registerUnlink(members: Command): void {
  withMemberOptions(members.command('unlink'))
    .description('remove contacts from the member named by --member or --user, or from whoever holds them')
    .action(action(runUnlink));
}

async function runUnlink(session: Session, options: MemberOptions): Promise<void> {
  const { ledger, program, request } = await session.books();
  const [first, ...rest] = identifiersIn(options, program);
  const identifiers = (options.member ?? options.user) === undefined && first ? [first, ...rest] : rest;
  if (!first || identifiers.length === 0) {
    throw new CliError(
      'Give something to unlink: --phone, --email or --card, or --user together with --member.',
    );
  }
  const { number } = await getMember(ledger, program.id, first);
  await session.confirm(
    `Unlink ${identifiers.map(({ kind, value }) => `${kind} ${value}`).join(', ')} from member ${number}?`,
  );
  printMember(session, await removeIdentifiers(ledger, request, first, identifiers), program);
}
