import type { Member } from '../../domain/members/member.ts';
import { hintsOf, keysForHints } from '../../ledger/members/hints.ts';
import { optOutsOf } from '../../ledger/members/opt-outs.ts';
import { optOutSlot } from '../../store/opt-outs.ts';
import { Reader } from '../../store/reader.ts';

/** A member with those of their emails that are hints, and those that have said no although the member says yes. */
export type MemberWithEmails = Member & { hintedEmails?: string[]; optedOutEmails?: string[] };

export async function withEmailStandings(
  reader: Reader,
  members: readonly Member[],
): Promise<MemberWithEmails[]> {
  // The only address of a member who says yes has not said no, so most members need no such read.
  const inDoubt = ({ emails, consents }: Member) =>
    emails.length > 1 && consents?.marketing?.given ? emails : [];
  for (const member of members)
    reader.expect(
      ...keysForHints(member),
      ...inDoubt(member).map((email) => optOutSlot(member.programId, email)),
    );
  const listed = [];
  for (const member of members) {
    const optOuts = await optOutsOf(reader, member.programId, inDoubt(member));
    listed.push({
      ...member,
      hintedEmails: await hintsOf(reader, member),
      optedOutEmails: [...optOuts.keys()],
    });
  }
  return listed;
}

/** A list of those who agreed will be mailed, so it holds only the addresses that may be. */
export function asMailingListRow({
  hintedEmails = [],
  optedOutEmails = [],
  ...member
}: MemberWithEmails): MemberWithEmails {
  const leftOut = [...hintedEmails, ...optedOutEmails];
  return { ...member, emails: member.emails.filter((email) => !leftOut.includes(email)) };
}
