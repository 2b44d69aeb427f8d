import { InvalidArgumentError, type Command } from 'commander';
import type { Member } from '../../lib/domain/members/member.ts';
import type { OtherMembership, OtherMemberships } from '../../lib/features/linking/same-guest.ts';
import { otherMembershipTexts as texts } from '../../lib/features/linking/texts/en.ts';
import type { Choice } from '../../lib/features/linking/whole-guest.ts';
import { nameOf } from '../common/member-view.ts';

export interface IncludeOptions {
  include?: { programId?: number; number: number }[];
}

function addIncluded(text: string, earlier: IncludeOptions['include'] = []): IncludeOptions['include'] {
  const [, program, number] = /^(?:(\d{1,15}):)?(\d{1,15})$/.exec(text) ?? [];
  if (number === undefined) throw new InvalidArgumentError('Give a member number, or PROGRAM:NUMBER.');
  return [
    ...earlier,
    { programId: program === undefined ? undefined : Number(program), number: Number(number) },
  ];
}

export const withInclude = (command: Command) =>
  command.option(
    '--include <member>',
    'also this one of the members who may be the same guest, as NUMBER or PROGRAM:NUMBER; can be repeated',
    addIncluded,
  );

export const choicesOf = ({ include = [] }: IncludeOptions, ownProgramId: number): Choice[] =>
  include.map(({ programId = ownProgramId, number }) => ({ programId, number }));

export const describeMembership = (member: Member) =>
  `${nameOf(member)} of program ${member.programId} (${member.balance} points)`;

export const describeOther = ({ member, reasons }: OtherMembership) =>
  `${describeMembership(member)}: ${reasons.map((reason) => texts.reasons[reason]).join(', ')}`;

export const includeFlag = ({ programId, number }: Member) => `--include ${programId}:${number}`;

/** Lines that name what is left, each with the way to reach it. There are none if nothing is. */
export function remainingLines(
  heading: string,
  { others, isComplete }: OtherMemberships,
  howToReach: (member: Member) => string,
): string[] {
  return [
    ...(others.length > 0 ? [heading] : []),
    ...others.map((other) => `  ${describeOther(other)}. Use ${howToReach(other.member)}`),
    ...(isComplete ? [] : [texts.incomplete]),
  ];
}
