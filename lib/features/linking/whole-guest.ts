// Erasing and exporting a member together with those of their other memberships that someone has chosen.
import { byId, byNumber } from '../../domain/members/identifiers.ts';
import type { Member } from '../../domain/members/member.ts';
import { Refusal } from '../../domain/refusal.ts';
import { filedProgram, type Ledger, type Origin } from '../../ledger/ledger.ts';
import { findMember } from '../../ledger/members/find-member.ts';
import { erase, exportMember, type MemberExport } from '../../ledger/members/privacy.ts';
import type { Fields } from '../../platform/pages/forms.ts';
import {
  isSameMember,
  memberAsShown,
  whoElseMayBe,
  type OtherMembership,
  type OtherMemberships,
} from './same-guest.ts';

export interface Choice {
  programId: number;
  number: number;
  /** From `memberAsShown`, where a page showed the member. */
  shown?: string;
}

/** Someone who was chosen may not be included, or has changed since they were shown. */
export class NotAsShown extends Refusal {
  constructor({ programId, number }: Choice) {
    super(
      'NOT_AS_SHOWN',
      `Member ${number} of program ${programId} is not among this guest's other memberships, or has just changed`,
    );
  }
}

/** The name of the checkbox that includes a member. */
export const choiceField = (member: Member) =>
  `also-${member.programId}-${member.number}-${memberAsShown(member)}`;

export function choicesIn(fields: Fields): Choice[] {
  return Object.entries(fields).flatMap(([name, value]) => {
    const [, programId, number, shown] = /^also-(\d{1,16})-(\d{1,16})-(\w{1,32})$/.exec(name) ?? [];
    return shown && value === 'yes' ? { programId: Number(programId), number: Number(number), shown } : [];
  });
}

/** The members that were chosen among those on offer. One who is erased already is passed over, as in a repeat. */
export async function membersChosen(
  ledger: Ledger,
  offered: readonly OtherMembership[],
  choices: readonly Choice[],
): Promise<Member[]> {
  const chosen = new Set<Member>();
  for (const choice of choices) {
    const { programId, number, shown } = choice;
    const { member } =
      offered.find((one) => one.member.programId === programId && one.member.number === number) ?? {};
    if (member && (shown === undefined || shown === memberAsShown(member))) chosen.add(member);
    else if (!(await isErased(ledger, choice))) throw new NotAsShown(choice);
  }
  return [...chosen];
}

async function isErased(ledger: Ledger, { programId, number }: Choice): Promise<boolean> {
  if (!ledger.programs.some(({ id }) => id === programId)) return false;
  const member = await findMember(ledger, programId, byNumber(number), { includeErased: true });
  return member?.status === 'erased';
}

const requireStill = (shown: Member) => (found: Member) => {
  const isAsShown =
    found.status === 'erased' ? isSameMember(shown, found) : memberAsShown(found) === memberAsShown(shown);
  if (!isAsShown) throw new NotAsShown(shown);
};

/** `remaining` also has those that only an included member led to, since nothing leads to them afterwards. */
export async function eraseGuest(
  ledger: Ledger,
  origin: Origin,
  member: Member,
  chosen: readonly Member[],
): Promise<{ erased: Member; included: Member[]; remaining: OtherMemberships }> {
  const remaining = await whoElseMayBe(ledger, member, ...chosen);
  const eraseOne = (one: Member) =>
    erase(ledger, { ...origin, programId: one.programId }, byId(one.id), requireStill(one));
  const included: Member[] = [];
  // The member goes last, so that a second try after an interruption still finds the rest.
  for (const one of chosen) included.push(await eraseOne(one));
  return { erased: await eraseOne(member), included, remaining };
}

export async function exportGuest(
  ledger: Ledger,
  member: Member,
  chosen: readonly Member[],
): Promise<{ held: MemberExport; included: MemberExport[]; remaining: OtherMemberships }> {
  const included: MemberExport[] = [];
  for (const one of chosen) {
    const held = await exportMember(ledger, one.programId, byId(one.id));
    requireStill(one)(held.member);
    included.push(held);
  }
  return {
    held: await exportMember(ledger, member.programId, byId(member.id)),
    included,
    remaining: await whoElseMayBe(ledger, member, ...chosen),
  };
}

/** What remains, as JSON has it. It holds no name or contact, because the member may be someone else. */
export function remainingView(
  ledger: Ledger,
  { others, isComplete }: OtherMemberships,
  maySee: (programId: number) => boolean = () => true,
) {
  return {
    remaining: others.map(({ member: { programId, number }, reasons }) => ({
      programId,
      program: filedProgram(ledger, programId).name,
      memberNumber: maySee(programId) ? number : null,
      reasons,
    })),
    isRemainingComplete: isComplete,
  };
}
