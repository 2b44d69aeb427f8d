import type { Identifier } from '../../lib/domain/members/identifiers.ts';
import type { Member } from '../../lib/domain/members/member.ts';
import { mergeMembers, pairAsShown } from '../../lib/features/linking/merge.ts';
import { getMember } from '../../lib/ledger/members/find-member.ts';
import { nameOf } from './member-view.ts';
import { Session } from './session.ts';

function inBrief(member: Member): string {
  const users = member.karmaUsers.map(({ id }) => `Karma user ${id}`);
  const status = member.status === 'suspended' ? ['suspended'] : [];
  return `${nameOf(member)} (${[`${member.balance} points`, ...member.phones, ...member.emails, ...users, ...status].join(', ')})`;
}

export const mergeQuestion = (kept: Member, other: Member) =>
  `Merge ${inBrief(other)} into ${inBrief(kept)}? Only a Karma user can be detached again.`;

/** Shows the operator both members, and merges those two. */
export async function confirmAndMerge(
  session: Session,
  pair: { from: Identifier; into: Identifier; isOneGuest: boolean },
): ReturnType<typeof mergeMembers> {
  const { ledger, program, request } = await session.books();
  const [other, kept] = [
    await getMember(ledger, program.id, pair.from),
    await getMember(ledger, program.id, pair.into),
  ];
  if (other.id !== kept.id) await session.confirm(mergeQuestion(kept, other));
  return mergeMembers(ledger, request, { ...pair, shown: pairAsShown(kept, other) });
}

export const bonusNote = (bonusTakenBack: number) =>
  bonusTakenBack > 0 ? `\nThe second signup bonus, ${bonusTakenBack} points, was taken back.` : '';
