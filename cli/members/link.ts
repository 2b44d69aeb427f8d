import type { Command } from 'commander';
import { connectByCode, previewLinkCode, type LinkCodePreview } from '../../lib/features/linking/connect.ts';
import { pairAsShown } from '../../lib/features/linking/merge.ts';
import { updateProfile } from '../../lib/ledger/members/profile.ts';
import { bonusNote, mergeQuestion } from '../common/confirm-merge.ts';
import { CliError } from '../common/errors.ts';
import { describeMember, memberView, printMember } from '../common/member-view.ts';
import {
  identifiersIn,
  memberIn,
  requireWholePhone,
  withMemberOptions,
  type MemberOptions,
} from '../common/options.ts';
import { action, type Session } from '../common/session.ts';

export function registerLink(members: Command): void {
  withMemberOptions(members.command('link'))
    .description('add contacts or a name to the member named by --member, or else by --user')
    .option('--first-name <name>', 'first name')
    .option('--last-name <name>', 'last name')
    .option('--code <code>', 'a link code from the till: joins the member with that Karma guest')
    .action(action(runLink));
}

async function runLink(
  session: Session,
  options: MemberOptions & { firstName?: string; lastName?: string; code?: string },
): Promise<void> {
  if (options.code !== undefined) return linkByCode(session, options, options.code);
  const { ledger, program, request } = await session.books();
  const { firstName, lastName } = options;
  const [who, ...identifiers] = identifiersIn(options, program);
  if (!who || (options.member ?? options.user) === undefined)
    throw new CliError('Name the member with --user or --member.');
  if (identifiers.length === 0 && !firstName && !lastName) {
    throw new CliError('Give something to link: --phone, --email, --card or a name.');
  }
  await requireWholePhone(identifiers);
  printMember(
    session,
    await updateProfile(ledger, request, who, { identifiers, firstName, lastName }),
    program,
  );
}

async function linkByCode(
  session: Session,
  options: MemberOptions & { firstName?: string; lastName?: string },
  code: string,
): Promise<void> {
  if (options.firstName ?? options.lastName)
    throw new CliError('Give either --code or a name, not both at once.');
  const { ledger, program, request } = await session.books();
  const typed = { member: memberIn(options, program), code, by: 'operator' } as const;
  const connect = async ({ card, till }: LinkCodePreview) => {
    // Scripts have always run this without --yes, so only a terminal is asked.
    if (card.id !== till.id && process.stdin.isTTY) await session.confirm(mergeQuestion(card, till));
    return connectByCode(ledger, request, { ...typed, shown: pairAsShown(card, till) });
  };
  const preview = await previewLinkCode(ledger, request, typed);
  const { member, bonusTakenBack } = 'outcome' in preview ? preview : await connect(preview);
  session.print(
    { ...memberView(member, program), bonusTakenBack },
    describeMember(member, program) + bonusNote(bonusTakenBack),
  );
}
