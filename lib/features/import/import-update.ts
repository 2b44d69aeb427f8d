import { byId, holds, type Identifier } from '../../domain/members/identifiers.ts';
import type { Member } from '../../domain/members/member.ts';
import type { Newcomer } from '../../domain/members/opening.ts';
import { withProfile } from '../../domain/members/profile.ts';
import type { Entry } from '../../domain/points/entry.ts';
import type { Moment } from '../../domain/program.ts';
import type { Account } from '../../ledger/account.ts';
import { momentOf, type Ledger, type LedgerMoment, type Origin } from '../../ledger/ledger.ts';
import { withNewUsersRecorded } from '../../ledger/members/brought.ts';
import { readMember } from '../../ledger/members/find-member.ts';
import { setGrantedTier } from '../../ledger/members/grant-tier.ts';
import { emailsAmong, markAsProved, takeOverHints } from '../../ledger/members/hints.ts';
import { postIfChanged, postStatus } from '../../ledger/members/profile.ts';
import { operate, rehearse } from '../../ledger/operation.ts';
import { entrySlot } from '../../store/entries.ts';
import type { Reader } from '../../store/reader.ts';
import { mergeOn } from '../linking/merge.ts';
import {
  clash,
  labelOf,
  marksOf,
  mayBeSamePerson,
  nameDigest,
  unseenIdentifiers,
  type Marked,
} from './import-marks.ts';
import { importMarkSlot } from './items.ts';
import {
  isHintToTake,
  keepEmailStandings,
  requireTwoHalves,
  tillNamedBy,
  vouchesForEmails,
  type MemberRow,
} from './other-half.ts';
import { grantFor, tierFromLifetime, withDetails, withLateExpiries } from './rules/imported-details.ts';

export interface Update {
  outcome: 'updated' | 'present' | 'erased';
  /** The row has points or stamps that the member neither came with nor holds. They were not added. */
  hasOtherFigures: boolean;
}

const isSame = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);

/** The one member, other than `till`, whom the row's identifiers lead to, now or when they were imported. */
async function memberOf(reader: Reader, moment: LedgerMoment, row: Newcomer, marks: Marked[], till?: Member) {
  const leads = [
    ...marks.map(({ identifier, mark }) => [identifier, byId(mark.memberId)] as const),
    ...row.identifiers.map((identifier) => [identifier, identifier] as const),
  ];
  let found: { member: Member; by: Identifier } | undefined;
  for (const [by, lead] of leads) {
    if (await isHintToTake(reader, moment.program.id, row, lead)) continue;
    const member = await readMember(reader, moment, lead, { includeErased: true });
    if (member && member.id === till?.id) continue;
    if (member?.status === 'erased') return member;
    if (member && found && member.id !== found.member.id) {
      throw clash(
        `Its ${labelOf(found.by, row)} leads to member ${found.member.number}, and its ${labelOf(by, row)} to member ${member.number}`,
      );
    }
    found ??= member && { member, by };
  }
  if (found && !mayBeSamePerson(found.member, row, marks))
    throw clash(
      `Its ${labelOf(found.by, row)} belongs to member ${found.member.number}, who has another name`,
    );
  return found?.member;
}

/** A contact that was unlinked after it was imported stays unlinked, and nobody's suspension is lifted. */
function changesFor(
  member: Member,
  row: Newcomer,
  known: { marks: Marked[]; first?: Entry },
  moment: Moment,
) {
  const opening = known.first?.detail.kind === 'opening' ? known.first : undefined;
  const identifiers = unseenIdentifiers(member, row, known.marks).filter(({ kind }) => kind !== 'id');
  const detailed = withDetails(
    withProfile(member, { identifiers }, moment.now),
    row,
    moment.now,
    opening?.at,
  );
  const tier = row.tier ?? tierFromLifetime(member, row, moment);
  return {
    identifiers,
    next: opening ? withLateExpiries(detailed, row, opening, moment) : detailed,
    grant: grantFor(member, { ...row, tier }, moment),
    suspends: row.isSuspended === true && member.status === 'active',
  };
}

function post(account: Account, { next, grant, suspends }: ReturnType<typeof changesFor>): void {
  postIfChanged(account, withNewUsersRecorded(account.member, next, account.moment.now), 'linked');
  setGrantedTier(account, grant);
  if (suspends) postStatus(account, 'suspended');
}

/** Adds a row's contacts and details, and never its points, to the member it names. Undefined if there is none. */
export function updateFromImport(
  ledger: Ledger,
  origin: Origin,
  row: MemberRow,
  { dryRun = false } = {},
): Promise<Update | undefined> {
  return (dryRun ? rehearse : operate)(ledger, origin, async (operation) => {
    const { transaction, program } = operation;
    const moment = momentOf(ledger, program.id);
    const marks = await marksOf(transaction, program.id, row);
    const till = await tillNamedBy(operation, row);
    const otherHalf = till && (await memberOf(transaction, moment, row, marks, till.member));
    const found = otherHalf ?? (await memberOf(transaction, moment, row, marks));
    if (!found) return undefined;
    if (found.status === 'erased') return { outcome: 'erased', hasOtherFigures: false };

    const account = await operation.open(byId(found.id));
    if (till && otherHalf) {
      await requireTwoHalves(operation, till, account.member);
      await mergeOn('importedRow', { kept: account, other: till });
    }
    const { member } = account;
    const first = await transaction.peek(entrySlot({ programId: program.id, memberId: member.id, seq: 1 }));
    const changes = changesFor(member, row, { marks, first }, account.moment);
    const isUser = ({ kind }: Identifier) => kind === 'user';
    const namesOwnUser = row.identifiers.some((one) => isUser(one) && holds(member, one));
    if (changes.identifiers.some(isUser) && !namesOwnUser)
      await requireTwoHalves(operation, undefined, member);
    if (vouchesForEmails(row)) {
      await takeOverHints(account, emailsAmong(changes.identifiers));
      await markAsProved(account, emailsAmong(row.identifiers));
    }
    post(account, changes);
    await keepEmailStandings(account, row, changes.identifiers);
    const mark = marks[0]?.mark;
    if (mark) {
      // Or a later file that has only the new contact would bring the points again, once it is unlinked.
      for (const added of changes.identifiers)
        transaction.put(importMarkSlot(program.id, added), { ...mark, nameDigest: nameDigest(added, row) });
    }

    const isChanged =
      otherHalf !== undefined ||
      changes.suspends ||
      !isSame(changes.next, member) ||
      !isSame(changes.grant, member.grantedTier);
    const hasOtherFigures =
      ![0, member.balance, mark?.points].includes(row.points) ||
      ![0, member.stamps, mark?.stamps].includes(row.stamps ?? 0);
    return { outcome: isChanged ? 'updated' : 'present', hasOtherFigures };
  });
}
