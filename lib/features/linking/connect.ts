import { randomUUID } from 'node:crypto';
import { HOUR_MS, MINUTE_MS } from '../../domain/calendar.ts';
import { readLinkCode } from '../../domain/ids.ts';
import { byId, holds, type Identifier } from '../../domain/members/identifiers.ts';
import type { Member } from '../../domain/members/member.ts';
import type { Profile } from '../../domain/members/profile.ts';
import { requireActive } from '../../domain/program.ts';
import { Refusal } from '../../domain/refusal.ts';
import type { Account } from '../../ledger/account.ts';
import type { Ledger, Origin } from '../../ledger/ledger.ts';
import { draftMember, signUp } from '../../ledger/members/join.ts';
import { addToProfile } from '../../ledger/members/profile.ts';
import { markMailboxes } from '../../ledger/members/signup-bonus.ts';
import { contentOf, operate, type Operation } from '../../ledger/operation.ts';
import { userScope } from '../../store/members.ts';
import { guessesSlot, linkCodeSlot, type LinkCode } from './items/link-codes.ts';
import { LINK_CODE_MINUTES } from './link-codes.ts';
import { askManagerToMerge } from './merge-suggestions.ts';
import { isMergeInDoubt, mergeAsOneGuest, needsManager } from './same-guest.ts';

/** A whole dining room can be behind one address, on the restaurant's wifi. */
const WRONG_GUESSES_PER_HOUR = { member: 10, source: 60 };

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

/** Connects a member with the Karma guest whose link code it is. Staff have the guest before them, so need no review. */
export function connectByCode(
  ledger: Ledger,
  origin: Origin,
  { member, by, ...typed }: TypedCode & { member: Identifier; by: 'guest' | 'staff' },
): Promise<Connection> {
  return withCode(ledger, origin, typed, async (operation) => {
    const card = await operation.open(member);
    return {
      card,
      guesser: `${by} ${card.member.id}`,
      isStaff: by === 'staff',
      use: (till) => connect(card, till, by),
    };
  });
}

/** Signs a guest up straight onto the till's member, so that no second member or bonus is ever made. */
export function joinByCode(
  ledger: Ledger,
  origin: Origin,
  { contact, profile, ...typed }: TypedCode & { contact: Identifier; profile: Omit<Profile, 'identifiers'> },
): Promise<Connection> {
  return withCode(ledger, origin, typed, async (operation) => {
    requireActive(operation.program);
    const whole = { ...profile, identifiers: [contact] };
    const draft = draftMember(operation, whole);
    const card = await operation.find(contact);
    const use = async (till: Account): Promise<Connection> => {
      if (card) return connect(card, till, 'guest');
      if (needsManager(draft, till.member)) return connect(await signUp(operation, draft), till, 'guest');
      await markMailboxes(operation, draft);
      return { outcome: 'connected', member: addToProfile(till, whole), bonusTakenBack: 0 };
    };
    return { card, guesser: contentOf(contact).join(' '), use };
  });
}

async function connect(card: Account, till: Account, by: 'guest' | 'staff'): Promise<Connection> {
  if (by === 'guest' && (await isMergeInDoubt(card, till))) {
    await askManagerToMerge(card, till, 'code');
    return { outcome: 'review', member: card.member, bonusTakenBack: 0 };
  }
  const bonusTakenBack = await mergeAsOneGuest(card, till);
  return { outcome: 'connected', member: card.member, bonusTakenBack };
}

interface Claimant {
  /** Absent for a guest who is not a member yet. */
  card: Account | undefined;
  guesser: string;
  isStaff?: boolean;
  use: (till: Account) => Promise<Connection>;
}

/** A guess is answered only once it is committed, so guesses sent all at once get no more tries than others. */
async function withCode(
  ledger: Ledger,
  origin: Origin,
  { code: text, from }: TypedCode,
  identify: (operation: Operation) => Promise<Claimant>,
): Promise<Connection> {
  const code = readLinkCode(text);
  if (!code)
    throw new Refusal('LINK_CODE_INVALID', 'That is not a link code. One looks like LINK-XXXXX-XXXXX');
  const slot = linkCodeSlot(origin.programId, code);
  const guessId = randomUUID().slice(-12);

  const connection = await operate(ledger, origin, async (operation) => {
    const { transaction, now } = operation;
    transaction.expect(slot);
    const { card, guesser, isStaff, use } = await identify(operation);
    const issued = await transaction.get(slot);
    const ownUse = card && issued?.used && holds(card.member, byId(issued.used.memberId)) && issued.used;
    // What the guest could only ask for, staff can finish with the same code.
    if (ownUse && !(isStaff && ownUse.outcome === 'review'))
      return { outcome: ownUse.outcome, member: card.member, bonusTakenBack: ownUse.bonusTakenBack };

    const countAsWrong = await requireGuessesLeft(operation, guessId, { member: guesser, source: from });
    const isGood = issued && (!issued.used || ownUse) && now < issued.expiresAt;
    const till = isGood && (await issuerOf(operation, issued));
    if (!till) {
      countAsWrong();
      return undefined;
    }
    const { member, ...result } = await use(till);
    transaction.put(slot, { ...issued, used: { ...result, memberId: member.id } });
    return { ...result, member };
  });
  if (connection) return connection;
  throw new Refusal(
    'LINK_CODE_INVALID',
    `That link code is wrong, used or over ${LINK_CODE_MINUTES} minutes old. Get a new one at the till`,
  );
}

/** The code stands for a Karma user, so it ends if they are unlinked or erased. */
async function issuerOf(operation: Operation, { memberId, user }: LinkCode): Promise<Account | undefined> {
  const account = await operation.find(byId(memberId));
  return account?.member.karmaUsers.some(({ id }) => userScope(operation.program.id, id) === user)
    ? account
    : undefined;
}

/** Returns how to count this guess as a wrong one. */
async function requireGuessesLeft(
  { transaction, program, now }: Operation,
  guessId: string,
  guessers: { member: string; source?: string },
): Promise<() => void> {
  const limits = (['member', 'source'] as const).flatMap((kind) =>
    guessers[kind] === undefined
      ? []
      : { slot: guessesSlot(program.id, `${kind} ${guessers[kind]}`), most: WRONG_GUESSES_PER_HOUR[kind] },
  );
  const stored = await transaction.getAll(limits.map(({ slot }) => slot));
  const counts = limits.map(({ slot, most }, index) => {
    const { until, wrong } =
      stored[index] && now < stored[index].until ? stored[index] : { until: now + HOUR_MS, wrong: [] };
    const others = wrong.filter((id) => id !== guessId);
    if (others.length < most) return { slot, value: { until, wrong: [...others, guessId] } };
    throw new Refusal(
      'TOO_MANY_GUESSES',
      `Too many wrong link codes. Try again in ${Math.ceil((until - now) / MINUTE_MS)} min`,
    );
  });
  return () => counts.forEach(({ slot, value }) => transaction.put(slot, value));
}
