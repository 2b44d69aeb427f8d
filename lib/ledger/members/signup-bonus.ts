import { byUser, mailboxAliases } from '../../domain/members/identifiers.ts';
import type { Member } from '../../domain/members/member.ts';
import type { Program } from '../../domain/program.ts';
import { mailboxBonusSlot, phoneBonusSlot } from '../../store/marks.ts';
import { identitySlot } from '../../store/members.ts';
import type { Key } from '../../store/slot.ts';
import type { Operation } from '../operation.ts';

const aliasesOf = ({ emails }: Member) => emails.map(mailboxAliases);

const bonusMarksOf = (draft: Member) => [
  ...aliasesOf(draft).map((aliases) => mailboxBonusSlot(draft.programId, aliases.at(-1) ?? '')),
  ...draft.phones.map((phone) => phoneBonusSlot(draft.programId, phone)),
];

/** A member at another form of the address may have come by a way that leaves no mark, such as an import. */
const neighboursOf = (draft: Member) =>
  aliasesOf(draft).flatMap((aliases) =>
    aliases.slice(1).map((value) => identitySlot(draft.programId, { kind: 'email', value })),
  );

/** What `claimSignupBonus` reads besides the member's own identifiers. */
export const keysForBonus = (draft: Member): Key[] => [...bonusMarksOf(draft), ...neighboursOf(draft)];

/** For a guest who joins onto a member that is already there, and so shares that member's bonus. */
export async function markMailboxes({ transaction, program, now }: Operation, draft: Member): Promise<void> {
  if (program.signupBonus === 0) return;
  for (const slot of bonusMarksOf(draft)) {
    if (!(await transaction.get(slot))) transaction.put(slot, { at: now });
  }
}

/**
 * Marks each phone that a member loses, by a removal or an erasure. One that was added after the sign-up, imported
 * or stored by an earlier release has no mark until then, and could be signed up for a second bonus.
 */
export async function markLostPhones(
  { transaction, program, now }: Operation,
  stored: readonly Member[],
  next: Member,
): Promise<void> {
  if (program.signupBonus === 0) return;
  const lost = stored.flatMap(({ phones }) => phones).filter((phone) => !next.phones.includes(phone));
  const slots = lost.map((phone) => phoneBonusSlot(program.id, phone));
  transaction.expect(...slots);
  for (const slot of slots) {
    if (!(await transaction.peek(slot))) transaction.put(slot, { at: now });
  }
}

/** Whether a member who started with these points was refused the bonus, and so should be told why. */
export const isBonusWithheld = ({ signupBonus }: Program, startingPoints: number) =>
  signupBonus > 0 && startingPoints === 0;

/** The bonus that a new member is due: none if their Karma user, their mailbox or their phone has had one. */
export async function claimSignupBonus(
  { transaction, program, now }: Operation,
  draft: Member,
): Promise<number> {
  if (program.signupBonus === 0) return 0;
  transaction.expect(...keysForBonus(draft));
  const users = await transaction.getAll(
    draft.karmaUsers.map(({ id }) => identitySlot(program.id, byUser(id))),
  );
  const others = [
    ...(await transaction.getAll(bonusMarksOf(draft))),
    ...(await transaction.getAll(neighboursOf(draft))),
  ];
  if (users.some((user) => user?.is === 'vacated') || others.some(Boolean)) return 0;
  for (const slot of bonusMarksOf(draft)) transaction.put(slot, { at: now });
  return program.signupBonus;
}
