import { Option, type Command } from 'commander';
import { getMember } from '../../lib/ledger/members/find-member.ts';
import { updateProfileOnce } from '../../lib/ledger/members/profile-once.ts';
import { memberIn, REFERENCE_HELP, withMemberOptions, type MemberOptions } from '../common/options.ts';
import { action, type Session } from '../common/session.ts';

interface ConsentOptions extends MemberOptions {
  marketing: 'yes' | 'no';
  reference?: string;
}

export const marketingOption = () =>
  new Option('--marketing <answer>', 'whether the guest wants news and offers').choices(['yes', 'no']);

export function registerConsent(members: Command): void {
  withMemberOptions(members.command('consent'))
    .description('record that a guest wants news and offers, or has opted out')
    .addOption(marketingOption().makeOptionMandatory())
    .option('--reference <id>', REFERENCE_HELP)
    .action(action(runConsent));
}

async function runConsent(session: Session, options: ConsentOptions): Promise<void> {
  const { ledger, program, request } = await session.books(options.reference);
  const who = memberIn(options, program);
  await updateProfileOnce(ledger, request, who, { consents: { marketing: options.marketing === 'yes' } });
  const { number, consents } = await getMember(ledger, program.id, who);
  const marketing = consents?.marketing?.given === true;
  session.print(
    { memberNumber: number, marketing },
    `Member ${number} gets ${marketing ? '' : 'no '}news and offers.`,
  );
}
