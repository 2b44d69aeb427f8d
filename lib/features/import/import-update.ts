import { byId, type Identifier } from '../../domain/members/identifiers.ts';
import type { Member } from '../../domain/members/member.ts';
import type { Newcomer } from '../../domain/members/opening.ts';
import { withProfile } from '../../domain/members/profile.ts';
import type { Entry } from '../../domain/points/entry.ts';
import type { Moment } from '../../domain/program.ts';
import type { Account } from '../../ledger/account.ts';
import { momentOf, type Ledger, type LedgerMoment, type Origin } from '../../ledger/ledger.ts';
import { keepUnproved, vouchFor, type Unproved } from '../../ledger/members/email-trust.ts';
import { readMember } from '../../ledger/members/find-member.ts';
import { setGrantedTier } from '../../ledger/members/grant-tier.ts';
import { postIfChanged, postStatus } from '../../ledger/members/profile.ts';
import { operate } from '../../ledger/operation.ts';
import { entrySlot } from '../../store/entries.ts';
import type { Reader } from '../../store/reader.ts';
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
import { grantFor, tierFromLifetime, withDetails, withLateExpiries } from './rules/imported-details.ts';

export interface Update {
  outcome: 'updated' | 'present' | 'erased';
  /** The row has points or stamps that the member neither came with nor holds. They were not added. */
  hasOtherFigures: boolean;
}

const isSame = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);

/** The one member whom the row's identifiers lead to, now or when they were imported. */
async function memberOf(reader: Reader, moment: LedgerMoment, row: Newcomer, marks: Marked[]) {
  const leads = [
    ...marks.map(({ identifier, mark }) => [identifier, byId(mark.memberId)] as const),
    ...row.identifiers.map((identifier) => [identifier, identifier] as const),
  ];
  let found: { member: Member; by: Identifier } | undefined;
  for (const [by, lead] of leads) {
    const member = await readMember(reader, moment, lead, { includeErased: true });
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
  postIfChanged(account, next, 'linked');
  setGrantedTier(account, grant);
  if (suspends) postStatus(account, 'suspended');
}

/** Adds a row's contacts and details, and never its points, to the member it names. Undefined if there is none. */
export function updateFromImport(
  ledger: Ledger,
  origin: Origin,
  row: Newcomer & Unproved,
  { dryRun = false } = {},
): Promise<Update | undefined> {
  return operate(ledger, origin, async (operation) => {
    const { transaction, program } = operation;
    const marks = await marksOf(transaction, program.id, row);
    const found = await memberOf(transaction, momentOf(ledger, program.id), row, marks);
    if (!found) return undefined;
    if (found.status === 'erased') return { outcome: 'erased', hasOtherFigures: false };

    const account = dryRun ? undefined : await operation.open(byId(found.id));
    const member = account?.member ?? found;
    const first = await transaction.peek(entrySlot({ programId: program.id, memberId: member.id, seq: 1 }));
    const changes = changesFor(member, row, { marks, first }, account?.moment ?? operation);
    const mark = marks[0]?.mark;
    if (account) post(account, changes);
    // A list of our own also holds the emails that were only typed on a tab, and says nothing new of them.
    if (account && row.id === undefined && !row.unprovedEmails) await vouchFor(account, row.identifiers);
    if (account) await keepUnproved(account, changes.identifiers, row.unprovedEmails);
    if (account && mark) {
      // Or a later file that has only the new contact would bring the points again, once it is unlinked.
      for (const added of changes.identifiers)
        transaction.put(importMarkSlot(program.id, added), { ...mark, nameDigest: nameDigest(added, row) });
    }

    const isChanged =
      changes.suspends || !isSame(changes.next, member) || !isSame(changes.grant, member.grantedTier);
    const hasOtherFigures =
      ![0, member.balance, mark?.points].includes(row.points) ||
      ![0, member.stamps, mark?.stamps].includes(row.stamps ?? 0);
    return { outcome: isChanged ? 'updated' : 'present', hasOtherFigures };
  });
}
