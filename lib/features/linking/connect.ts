import { randomUUID } from 'node:crypto';
import { readLinkCode } from '../../domain/ids.ts';
import { byId, holds, type Identifier } from '../../domain/members/identifiers.ts';
import { mergesOfUser, withMergeChanged, type Member } from '../../domain/members/member.ts';
import type { Profile } from '../../domain/members/profile.ts';
import { requireActive } from '../../domain/program.ts';
import { Refusal } from '../../domain/refusal.ts';
import type { Account } from '../../ledger/account.ts';
import type { Ledger, Origin } from '../../ledger/ledger.ts';
import { timeOfMerge, usersBringing } from '../../ledger/members/brought.ts';
import { findOwner, withHintsMarked, withoutHints, type ShownMember } from '../../ledger/members/hints.ts';
import { draftMember, signUp } from '../../ledger/members/join.ts';
import { addToProfile } from '../../ledger/members/profile.ts';
import { markMailboxes } from '../../ledger/members/signup-bonus.ts';
import { contentOf, operate, type Operation } from '../../ledger/operation.ts';
import { userScope } from '../../store/members.ts';
import { requireGuessesLeft } from './guesses.ts';
import { linkCodeSlot, type LinkCode } from './items/link-codes.ts';
import { LINK_CODE_MINUTES } from './link-codes.ts';
import { askManagerToMerge } from './merge-suggestions.ts';
import { mergeOn, requireAsShown } from './merge.ts';
import { fileNotice } from './notices.ts';
import type { Evidence } from './policy.ts';
import { verdictOn } from './verdict.ts';

export interface Connection {
  /** `review`: nothing is merged until a manager agrees. */
  outcome: 'connected' | 'review';
  member: Member;
  bonusTakenBack: number;
}

export interface TypedCode {
  code: string;
  /** Where it was typed, such as a network address, where the interface knows. */
  from?: string;
}

/** Who types the code. Staff look at `previewLinkCode` first, and pass on what it showed. */
export type Typist = { by: 'guest' } | { by: 'cashier' | 'manager' | 'operator'; shown: string };

const evidenceFrom = (by: Typist['by']): Evidence =>
  by === 'guest' || by === 'cashier' ? 'linkCode' : 'authority';

function claimantOf(card: Account, by: Typist['by']): Claimant {
  const guesser = `${by === 'guest' ? 'guest' : 'staff'} ${card.member.id}`;
  return { card, guesser, canFinishRequest: evidenceFrom(by) === 'authority' };
}

/** Connects a member with the Karma guest whose link code it is, or asks a manager to. */
export function connectByCode(
  ledger: Ledger,
  origin: Origin,
  request: TypedCode & Typist & { member: Identifier; sendsNotice?: boolean },
): Promise<Connection> {
  return withCode(ledger, origin, request, async (operation, present) => {
    const card = await operation.open(request.member);
    const found = await present(claimantOf(card, request.by));
    if (!found || 'earlier' in found) return found?.earlier;
    if (request.by !== 'guest') requireAsShown({ kept: card, other: found.till }, request.shown);
    const wereTwo = card !== found.till;
    if (!wereTwo) confirmUser(card, found.userId);
    const connection = await connect(card, found.till, evidenceFrom(request.by));
    if (request.sendsNotice && wereTwo && connection.outcome === 'connected')
      await fileNotice(card, found.userId);
    return found.useUp(connection);
  });
}

export interface LinkCodePreview {
  card: ShownMember;
  /** The member whose code it is. It is the card's if the two are one already. */
  till: ShownMember;
  /** Unless they are, only a manager or the operator can connect them. */
  areTwoHalves: boolean;
}

/** Whose code it is, and what typing it would do. A wrong one counts as a guess. */
export function previewLinkCode(
  ledger: Ledger,
  origin: Origin,
  request: TypedCode & { member: Identifier; by: Typist['by'] },
): Promise<LinkCodePreview | Connection> {
  return withCode(ledger, origin, request, async (operation, present) => {
    const card = await operation.open(request.member);
    const found = await present(claimantOf(card, request.by));
    if (!found || 'earlier' in found) return found?.earlier;
    const verdict = await verdictOn(operation, 'linkCode', { till: found.till, other: card.member });
    const shown = ({ member }: Account) => withHintsMarked(operation.transaction, member);
    return {
      card: await shown(card),
      till: await shown(found.till),
      areTwoHalves: card === found.till || verdict === 'merge',
    };
  });
}

/** Signs a guest up straight onto the till's member, so that no second member or bonus is ever made. */
export function joinByCode(
  ledger: Ledger,
  origin: Origin,
  { contact, profile, ...typed }: TypedCode & { contact: Identifier; profile: Omit<Profile, 'identifiers'> },
): Promise<Connection> {
  return withCode(ledger, origin, typed, async (operation, present) => {
    requireActive(operation.program);
    const whole = { ...profile, identifiers: [contact] };
    const draft = draftMember(operation, whole);
    const card = await findOwner(operation, contact);
    const found = await present({ card, guesser: contentOf(contact).join(' ') });
    if (!found || 'earlier' in found) return found?.earlier;
    const { till, useUp } = found;
    if (card || (await verdictOn(operation, 'linkCode', { till, other: draft })) !== 'merge')
      return useUp(await connect(card ?? (await signUp(operation, draft)), till, 'linkCode'));

    await markMailboxes(operation, draft);
    // No hint is among what the user brought, and least of all the address that the guest has just proved.
    const side = await withoutHints(operation.transaction, till.member);
    const karmaUsers = usersBringing(side, {
      host: side,
      other: draft,
      now: timeOfMerge(operation.now, side),
    });
    const member = await addToProfile(till, whole, { ...till.member, karmaUsers });
    return useUp({ outcome: 'connected', member, bonusTakenBack: 0 });
  });
}

/** The code shows that a Karma user who was merged on a yes alone really is this guest. */
function confirmUser(card: Account, userId: number): void {
  for (const { at, isOnAYes } of mergesOfUser(card.member, userId))
    if (isOnAYes) card.amend(withMergeChanged(card.member, at, { isOnAYes: undefined }));
}

async function connect(card: Account, till: Account, evidence: Evidence): Promise<Connection> {
  const { verdict, bonusTakenBack } = await mergeOn(evidence, { kept: card, other: till });
  if (verdict !== 'merge') await askManagerToMerge(card, till, 'code');
  return { outcome: verdict === 'merge' ? 'connected' : 'review', member: card.member, bonusTakenBack };
}

interface Claimant {
  /** Absent for a guest who is not a member yet. */
  card: Account | undefined;
  guesser: string;
  /** May use a code with which the merge has only been asked for. */
  canFinishRequest?: boolean;
}

/** What a right code leads to: the answer that it has had for this member, or else its Karma guest. */
type Found =
  { earlier: Connection } | { till: Account; userId: number; useUp: (connection: Connection) => Connection };

/**
 * `work` presents the code once it knows who typed it, and returns nothing if the code was wrong. A guess is answered
 * only once it is committed, so guesses sent all at once get no more tries than others.
 */
async function withCode<T>(
  ledger: Ledger,
  origin: Origin,
  { code: text, from }: TypedCode,
  work: (
    operation: Operation,
    present: (claimant: Claimant) => Promise<Found | undefined>,
  ) => Promise<T | undefined>,
): Promise<T> {
  const code = readLinkCode(text);
  if (!code)
    throw new Refusal('LINK_CODE_INVALID', 'That is not a link code. One looks like LINK-XXXXX-XXXXX');
  const slot = linkCodeSlot(origin.programId, code);
  const guessId = randomUUID().slice(-12);

  const result = await operate(ledger, origin, (operation) => {
    const { transaction, now } = operation;
    transaction.expect(slot);
    return work(operation, async ({ card, guesser, canFinishRequest }) => {
      const issued = await transaction.get(slot);
      const ownUse = card && issued?.used && holds(card.member, byId(issued.used.memberId)) && issued.used;
      if (ownUse && !(canFinishRequest && ownUse.outcome === 'review'))
        return {
          earlier: { outcome: ownUse.outcome, member: card.member, bonusTakenBack: ownUse.bonusTakenBack },
        };

      const countAsWrong = await requireGuessesLeft(operation, guessId, { member: guesser, source: from });
      const isGood = issued && (!issued.used || ownUse) && now < issued.expiresAt;
      const issuer = isGood && (await issuerOf(operation, issued));
      if (!issuer) {
        countAsWrong();
        return undefined;
      }
      const useUp = ({ member, ...outcome }: Connection) => {
        transaction.put(slot, { ...issued, used: { ...outcome, memberId: member.id } });
        return { ...outcome, member };
      };
      return { ...issuer, useUp };
    });
  });
  if (result) return result;
  throw new Refusal(
    'LINK_CODE_INVALID',
    `That link code is wrong, used or over ${LINK_CODE_MINUTES} minutes old. Get a new one at the till`,
  );
}

/** The code stands for a Karma user, so it ends if they are unlinked, detached or erased. */
async function issuerOf(
  operation: Operation,
  { memberId, user }: LinkCode,
): Promise<{ till: Account; userId: number } | undefined> {
  const till = await operation.find(byId(memberId));
  const issuer = till?.member.karmaUsers.find(({ id }) => userScope(operation.program.id, id) === user);
  return till && issuer && { till, userId: issuer.id };
}
