import type { Command } from 'commander';
import type { Member } from '../../lib/domain/members/member.ts';
import { whoElseMayBe } from '../../lib/features/linking/same-guest.ts';
import { eraseGuest, membersChosen, remainingView } from '../../lib/features/linking/whole-guest.ts';
import { programOf } from '../../lib/ledger/ledger.ts';
import { getMember } from '../../lib/ledger/members/find-member.ts';
import { memberView } from '../common/member-view.ts';
import { memberIn, withMemberOptions, type MemberOptions } from '../common/options.ts';
import { action, type Session } from '../common/session.ts';
import {
  choicesOf,
  describeMembership,
  describeOther,
  includeFlag,
  remainingLines,
  withInclude,
  type IncludeOptions,
} from './other-memberships.ts';

const KEPT =
  'Their entries remain, without name or contacts. So do hashes of their Karma user and contacts, which stop a second bonus and keep a no to marketing.';

export function registerErase(members: Command): void {
  withInclude(withMemberOptions(members.command('erase')))
    .description("remove a member's personal data and write off their balance; it cannot be undone")
    .action(action(runErase));
}

const eraseCommand = ({ programId, number }: Member) =>
  `members erase --program ${programId} --member ${number}`;

async function runErase(session: Session, options: MemberOptions & IncludeOptions): Promise<void> {
  const { ledger, program, request } = await session.books();
  const member = await getMember(ledger, program.id, memberIn(options, program), { includeErased: true });
  const found = await whoElseMayBe(ledger, member);
  const chosen = await membersChosen(ledger, found.others, choicesOf(options, program.id));
  const unchosen = () => found.others.filter((other) => !chosen.includes(other.member));
  for (const other of unchosen()) {
    if (await session.offer(`This may be the same guest, ${describeOther(other)}. Erase them too?`))
      chosen.push(other.member);
  }
  await session.confirm(
    [
      ...remainingLines(
        'These may be the same guest, and will remain:',
        { ...found, others: unchosen() },
        includeFlag,
      ),
      ...chosen.map((one) => `This also erases ${describeMembership(one)}.`),
      `Erase member ${member.number} and write off ${member.balance} points? It cannot be undone.`,
    ].join('\n'),
  );
  const { erased, included, remaining } = await eraseGuest(ledger, request, member, chosen);
  session.print(
    {
      ...memberView(erased, program),
      included: included.map((one) => memberView(one, programOf(ledger, one.programId))),
      ...remainingView(ledger, remaining),
    },
    [
      `Erased member ${member.number}. ${KEPT}`,
      ...included.map(({ number, programId }) => `Also erased member ${number} of program ${programId}.`),
      ...remainingLines('These may be the same guest, and were not erased:', remaining, eraseCommand),
    ].join('\n'),
  );
}
