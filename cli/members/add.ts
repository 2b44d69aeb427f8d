import type { Command } from 'commander';
import { byNumber } from '../../lib/domain/members/identifiers.ts';
import { getMember } from '../../lib/ledger/members/find-member.ts';
import { signUpGuest } from '../../lib/ledger/members/sign-up-guest.ts';
import { isBonusWithheld } from '../../lib/ledger/members/signup-bonus.ts';
import { describeMember, memberView } from '../common/member-view.ts';
import { identifiersIn, REFERENCE_HELP, requireWholePhone, type MemberOptions } from '../common/options.ts';
import { action, type Session } from '../common/session.ts';
import { marketingOption } from './consent.ts';

interface AddOptions extends Pick<MemberOptions, 'phone' | 'email' | 'card'> {
  firstName?: string;
  lastName?: string;
  marketing?: 'yes' | 'no';
  reference?: string;
}

export function registerAdd(members: Command): void {
  members
    .command('add')
    .description('sign up a guest by phone or email, with the signup bonus')
    .option('--phone <phone>', 'phone number')
    .option('--email <email>', 'email address')
    .option('--card <card>', 'card number')
    .option('--first-name <name>', 'first name')
    .option('--last-name <name>', 'last name')
    .addOption(marketingOption())
    .option('--reference <id>', REFERENCE_HELP)
    .action(action(runAdd));
}

async function runAdd(session: Session, options: AddOptions): Promise<void> {
  const { ledger, program, request } = await session.books(options.reference);
  const { firstName, lastName, marketing } = options;
  const guest = {
    identifiers: identifiersIn(options, program),
    firstName,
    lastName,
    wantsNews: marketing && marketing === 'yes',
  };
  await requireWholePhone(guest.identifiers);
  await session.confirm('Has the guest agreed to the terms and the privacy notice?');
  const { memberNumber, balance } = await signUpGuest(ledger, request, guest);
  const member = await getMember(ledger, program.id, byNumber(memberNumber), { includeErased: true });
  const note = isBonusWithheld(program, balance)
    ? '\nThere is no signup bonus, because this phone or email has been used for a membership before.'
    : '';
  session.print(memberView(member, program), describeMember(member, program) + note);
}
