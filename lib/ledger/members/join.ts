import { newMemberId, newMemberNumber } from '../../domain/ids.ts';
import { byNumber, byUser, type Identifier } from '../../domain/members/identifiers.ts';
import { newMember, type Member } from '../../domain/members/member.ts';
import { withProfile, type Profile } from '../../domain/members/profile.ts';
import { credit } from '../../domain/points/expiry.ts';
import { qualify } from '../../domain/points/tiers.ts';
import { requireActive } from '../../domain/program.ts';
import { identitySlot, keysOf } from '../../store/members.ts';
import { optOutSlot } from '../../store/opt-outs.ts';
import type { Account } from '../account.ts';
import type { Ledger, Origin } from '../ledger.ts';
import { operate, type Operation } from '../operation.ts';
import { findOwner, takeOverHints } from './hints.ts';
import { claimSignupBonus, keysForBonus } from './signup-bonus.ts';

/** A member not yet saved. Draft it before the first read, so that all it claims is checked in that trip. */
export function draftMember(
  operation: Operation,
  profile: Profile,
  id = newMemberId(operation.random),
): Member {
  const { program, origin, random, now } = operation;
  const blank = newMember(
    { id, number: newMemberNumber(random, 0), programId: program.id, joinedVia: origin.source },
    now,
  );
  // Until the number is settled it must not pass for one of the profile's cards.
  const draft = { ...withProfile({ ...blank, number: 0 }, profile, now), number: blank.number };
  operation.transaction.expect(...keysOf(draft), ...keysForBonus(draft));
  if (profile.consents?.marketing)
    operation.transaction.expect(...draft.emails.map((email) => optOutSlot(program.id, email)));
  return draft;
}

/** Opens the draft's account under a free member number. `isReserved` keeps numbers free for cards to come. */
export async function admit(
  operation: Operation,
  draft: Member,
  isReserved: (number: number) => boolean = () => false,
): Promise<Account> {
  const isTaken = async (number: number) =>
    isReserved(number) ||
    draft.cards.includes(String(number)) ||
    (await operation.transaction.peek(identitySlot(draft.programId, byNumber(number)))) !== undefined;
  let { number } = draft;
  for (let tries = 1; await isTaken(number); tries++) number = newMemberNumber(operation.random, tries);
  const account = await operation.openNew({ ...draft, number });
  await takeOverHints(account, draft.emails);
  return account;
}

/** Admits the draft with the signup bonus, which counts as earned. */
export async function signUp(operation: Operation, draft: Member, locationId?: number): Promise<Account> {
  const account = await admit(operation, draft);
  if (draft.consents?.marketing?.given)
    account.noteYesToMarketing({ at: operation.now, emails: draft.emails });
  const [user] = draft.karmaUsers;
  const bonus = await claimSignupBonus(operation, draft);

  const former = user && (await operation.transaction.peek(identitySlot(draft.programId, byUser(user.id))));
  const enrolment = { bonus, locationId, ...(former?.is === 'vacated' && { hadBonus: true as const }) };
  const member = { ...account.member, karmaUsers: user ? [{ id: user.id, ...enrolment }] : [] };
  account.post(qualify(credit(member, bonus, account.moment), bonus, account.moment), {
    kind: 'signup',
    locationId,
  });
  await account.save();
  return account;
}

/** Enrols a Karma user. A repeat gets the first answer and changes nothing. */
export function enroll(
  ledger: Ledger,
  origin: Origin,
  { userId, locationId }: { userId: number; locationId: number },
): Promise<{ memberId: string; bonus: number }> {
  return operate(ledger, origin, async (operation) => {
    const draft = draftMember(operation, { identifiers: [byUser(userId)] });
    const enrolmentIn = ({ member }: Account) => member.karmaUsers.find(({ id }) => id === userId);
    const existing = await operation.find(byUser(userId));
    // Only an exact repeat is a replay, and so exempt from the rules.
    const isRepeat = existing && enrolmentIn(existing)?.locationId === locationId;
    if (!isRepeat) requireActive(operation.program, locationId);
    const account = existing ?? (await signUp(operation, draft, locationId));
    return { memberId: account.member.id, bonus: enrolmentIn(account)?.bonus ?? 0 };
  });
}

/** The member who owns a proved contact, signed up with `profile` if nobody does. An existing one is not changed. */
export function join(
  ledger: Ledger,
  origin: Origin,
  contact: Identifier,
  profile: Omit<Profile, 'identifiers'> = {},
): Promise<{ member: Member; isNew: boolean }> {
  // Drawn once, so that an attempt after a lost reply knows the member it finds for its own.
  const id = newMemberId(ledger.random);
  return operate(ledger, origin, async (operation) => {
    requireActive(operation.program);
    const draft = draftMember(operation, { ...profile, identifiers: [contact] }, id);
    const { member } = (await findOwner(operation, contact)) ?? (await signUp(operation, draft));
    return { member, isNew: member.id === id };
  });
}
