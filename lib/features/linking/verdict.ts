import type { Member } from '../../domain/members/member.ts';
import { statusOf } from '../../domain/rewards/redemption.ts';
import { Account } from '../../ledger/account.ts';
import { contactsOf } from '../../ledger/members/brought.ts';
import { keysForHints, withoutHints } from '../../ledger/members/hints.ts';
import { Operation } from '../../ledger/operation.ts';
import { readEntriesBack } from '../../store/entries.ts';
import { Reader } from '../../store/reader.ts';
import { redemptionSlot } from '../../store/redemptions.ts';
import { decideMerge, isNewMember, type Evidence, type Side, type Verdict } from './policy.ts';

/** A member with more entries than this is not new, whatever the entries are. */
const MOST_ENTRIES_OF_A_NEW_MEMBER = 50;

async function sideOf(reader: Reader, member: Member): Promise<Side> {
  return {
    hasProvedContact: contactsOf(await withoutHints(reader, member)).length > 0,
    hasKarmaUser: member.karmaUsers.length > 0,
    isSuspended: member.status === 'suspended',
  };
}

async function isNew({ member, posted, moment, operation: { transaction } }: Account): Promise<boolean> {
  if (member.entries > MOST_ENTRIES_OF_A_NEW_MEMBER) return false;
  const last = { programId: member.programId, memberId: member.id, seq: member.entries - posted.length };
  const entries = [...(await readEntriesBack(transaction, last, MOST_ENTRIES_OF_A_NEW_MEMBER)), ...posted];
  const redemptions = await transaction.getAll(
    entries.flatMap(({ detail }) =>
      detail.kind === 'redemption' ? redemptionSlot(member.programId, detail.redemptionId) : [],
    ),
  );
  const unused = redemptions.filter((one) => one && statusOf(one, moment) === 'issued');
  return isNewMember(entries, { unusedCodes: unused.length });
}

/**
 * Reads what the policy needs to know of two members, and asks it. `other` may be a member that is not saved yet,
 * and `till` is absent for a Karma user who has not enrolled.
 */
export async function verdictOn(
  { transaction, program }: Operation,
  evidence: Evidence,
  { till, other }: { till: Account | undefined; other: Member },
): Promise<Verdict> {
  const unenrolled = { hasProvedContact: false, hasKarmaUser: true, isSuspended: false, isNew: true };
  transaction.expect(...keysForHints(other));
  const pair = {
    till: till ? { ...(await sideOf(transaction, till.member)), isNew: await isNew(till) } : unenrolled,
    other: await sideOf(transaction, other),
  };
  return decideMerge(pair, evidence, { hasLinkCodes: program.link !== undefined });
}
