import { newMemberId } from '../../domain/ids.ts';
import { byId } from '../../domain/members/identifiers.ts';
import type { Member } from '../../domain/members/member.ts';
import { withOpening, type Newcomer } from '../../domain/members/opening.ts';
import { Account } from '../../ledger/account.ts';
import { momentOf, type Ledger, type Origin } from '../../ledger/ledger.ts';
import { setGrantedTier } from '../../ledger/members/grant-tier.ts';
import { admit, draftMember } from '../../ledger/members/join.ts';
import { operate, rehearse, type Operation } from '../../ledger/operation.ts';
import { identitySlot } from '../../store/members.ts';
import { mergeOn } from '../linking/merge.ts';
import { cameWithFirstVersion, nameDigest, recognise, type Recognition } from './import-marks.ts';
import { importMarkSlot } from './items.ts';
import { keepEmailStandings, requireTwoHalves, tillNamedBy, type MemberRow } from './other-half.ts';
import { grantFor, withDetails } from './rules/imported-details.ts';

/** Unless it is `imported`, the member was here already and nothing was written. */
export type ImportOutcome = 'imported' | Recognition;

function draftOf(operation: Operation, newcomer: Newcomer, id: string, till?: Account): Member {
  const { firstName, lastName, number } = newcomer;
  const identifiers = newcomer.identifiers.filter(
    ({ kind, value }) => (kind !== 'card' || value !== String(number)) && !(till && kind === 'user'),
  );
  const draft = draftMember(operation, { identifiers, firstName, lastName }, id);
  return {
    ...withDetails(draft, newcomer, operation.now),
    number: number ?? draft.number,
    status: newcomer.isSuspended ? 'suspended' : 'active',
  };
}

/**
 * Moves a member in with one opening entry and no signup bonus, at most once. An existing member is
 * changed only if the row names their Karma user, which makes them the newcomer's other half.
 * `isReserved` names numbers that later newcomers will bring as cards.
 */
export function importMember(
  ledger: Ledger,
  origin: Origin,
  newcomer: MemberRow,
  isReserved: (number: number) => boolean = () => false,
): Promise<ImportOutcome> {
  const id = newcomer.id ?? newMemberId(ledger.random);
  let hasTried = false;
  return operate(ledger, origin, async (operation) => {
    const { transaction, program, now } = operation;
    const till = await tillNamedBy(operation, newcomer);
    const draft = draftOf(operation, newcomer, id, till);
    // An attempt after a lost reply finds its own member.
    if (hasTried && (await transaction.peek(identitySlot(program.id, byId(id))))) return 'imported';
    const known = await recognise(transaction, momentOf(ledger, program.id), newcomer, till?.member);
    if (known) return known;
    if (till) await requireTwoHalves(operation, till, draft);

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

    await keepEmailStandings(account, newcomer, newcomer.identifiers);
    if (till) {
      await account.save();
      await mergeOn('importedRow', { kept: account, other: till });
    }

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
  return rehearse(ledger, origin, async (operation) => {
    const till = await tillNamedBy(operation, newcomer);
    const draft = draftOf(operation, newcomer, newcomer.id ?? newMemberId(ledger.random), till);
    const known = await recognise(
      operation.transaction,
      momentOf(ledger, origin.programId),
      newcomer,
      till?.member,
    );
    if (!known && till) await requireTwoHalves(operation, till, draft);
    return known ?? 'imported';
  });
}

/** For a row that cannot be read whole: whether version 0.1, which read less of it, brought it in. */
export function wasImportedInPart(ledger: Ledger, programId: number, part: Newcomer): Promise<boolean> {
  return ledger.table.read((reader) => cameWithFirstVersion(reader, programId, part));
}
