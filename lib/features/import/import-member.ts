import { newMemberId } from '../../domain/ids.ts';
import { byId } from '../../domain/members/identifiers.ts';
import type { Member } from '../../domain/members/member.ts';
import { withOpening, type Newcomer } from '../../domain/members/opening.ts';
import { momentOf, type Ledger, type Origin } from '../../ledger/ledger.ts';
import { keepUnproved, type Unproved } from '../../ledger/members/email-trust.ts';
import { setGrantedTier } from '../../ledger/members/grant-tier.ts';
import { admit, draftMember } from '../../ledger/members/join.ts';
import { operate, type Operation } from '../../ledger/operation.ts';
import { identitySlot } from '../../store/members.ts';
import { cameWithFirstVersion, nameDigest, recognise, type Recognition } from './import-marks.ts';
import { importMarkSlot } from './items.ts';
import { grantFor, withDetails } from './rules/imported-details.ts';

/** Unless it is `imported`, the member was here already and nothing was written. */
export type ImportOutcome = 'imported' | Recognition;

function draftOf(operation: Operation, newcomer: Newcomer, id: string): Member {
  const { firstName, lastName, number } = newcomer;
  const identifiers = newcomer.identifiers.filter(
    ({ kind, value }) => kind !== 'card' || value !== String(number),
  );
  const draft = draftMember(operation, { identifiers, firstName, lastName }, id);
  return {
    ...withDetails(draft, newcomer, operation.now),
    number: number ?? draft.number,
    status: newcomer.isSuspended ? 'suspended' : 'active',
  };
}

/**
 * Moves a member in with one opening entry and no signup bonus, at most once. An existing member is never
 * changed. `isReserved` names numbers that later newcomers will bring as cards.
 */
export function importMember(
  ledger: Ledger,
  origin: Origin,
  newcomer: Newcomer & Unproved,
  isReserved: (number: number) => boolean = () => false,
): Promise<ImportOutcome> {
  const id = newcomer.id ?? newMemberId(ledger.random);
  let hasTried = false;
  return operate(ledger, origin, async (operation) => {
    const { transaction, program, now } = operation;
    const draft = draftOf(operation, newcomer, id);
    // An attempt after a lost reply finds its own member.
    if (hasTried && (await transaction.peek(identitySlot(program.id, byId(id))))) return 'imported';
    const known = await recognise(transaction, momentOf(ledger, program.id), newcomer);
    if (known) return known;

    hasTried = true;
    const account = await admit(
      operation,
      draft,
      (number) => number !== newcomer.number && isReserved(number),
    );
    const tierPoints = program.tierWindowMonths === undefined ? undefined : newcomer.tierPoints;
    const entry = account.post(withOpening(account.member, newcomer, account.moment), {
      kind: 'opening',
      tierPoints,
    });
    setGrantedTier(account, grantFor(account.member, newcomer, account.moment));

    await keepUnproved(account, newcomer.identifiers, newcomer.unprovedEmails);

    const figures = { points: entry.points, lifetime: entry.earned, stamps: entry.stamps ?? 0 };
    for (const identifier of newcomer.identifiers) {
      const mark = { memberId: id, ...figures, nameDigest: nameDigest(identifier, newcomer), at: now };
      transaction.put(importMarkSlot(program.id, identifier), mark);
    }
    return 'imported';
  });
}

/** What `importMember` would answer or refuse. Writes nothing. */
export function rehearseImport(ledger: Ledger, origin: Origin, newcomer: Newcomer): Promise<ImportOutcome> {
  return operate(ledger, origin, async (operation) => {
    draftOf(operation, newcomer, newcomer.id ?? newMemberId(ledger.random));
    const moment = momentOf(ledger, origin.programId);
    return (await recognise(operation.transaction, moment, newcomer)) ?? 'imported';
  });
}

/** For a row that cannot be read whole: whether version 0.1, which read less of it, brought it in. */
export function wasImportedInPart(ledger: Ledger, programId: number, part: Newcomer): Promise<boolean> {
  return ledger.table.read((reader) => cameWithFirstVersion(reader, programId, part));
}
