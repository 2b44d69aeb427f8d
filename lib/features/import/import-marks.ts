import { byId, holds, IDENTIFIER_LABELS, type Identifier } from '../../domain/members/identifiers.ts';
import { fullName, spendable, type Member } from '../../domain/members/member.ts';
import { nameWords } from '../../domain/members/names.ts';
import type { Newcomer } from '../../domain/members/opening.ts';
import { Refusal } from '../../domain/refusal.ts';
import type { LedgerMoment } from '../../ledger/ledger.ts';
import { readMember } from '../../ledger/members/find-member.ts';
import { identitySlot } from '../../store/members.ts';
import type { Reader } from '../../store/reader.ts';
import { digest } from '../../store/slot.ts';
import { importMarkSlot, type ImportMark } from './items.ts';
import { isHintToTake } from './other-half.ts';

/** An `incomplete` member came with version 0.1, which left out a contact or a name that the row has. */
export type Recognition = 'present' | 'incomplete' | 'erased';

export interface Marked {
  identifier: Identifier;
  mark: ImportMark;
}

type Named = Pick<Member, 'firstName' | 'lastName'>;

const foldedName = (person: Named) => nameWords(fullName(person)).sort().join(' ');
export const nameDigest = ({ value }: Identifier, person: Named) => digest(value, foldedName(person));
const wasNamed = ({ identifier, mark }: Marked, name: Named) =>
  mark.nameDigest === nameDigest(identifier, name);
const fitsNameOf = (member: Member, row: Newcomer) =>
  !fullName(row) || foldedName(row) === foldedName(member);
const isFromFirstVersion = ({ mark }: Marked) => mark.at === undefined;

export const clash = (message: string) => new Refusal('IDENTIFIER_TAKEN', message);

export function labelOf(identifier: Identifier, { number }: Newcomer): string {
  const isOwnNumber = identifier.kind === 'card' && identifier.value === String(number);
  return isOwnNumber ? 'member number' : IDENTIFIER_LABELS[identifier.kind];
}

/** The first figure that the row gives and that is not as `known`. */
function otherFigure(row: Newcomer, known: Pick<ImportMark, 'points' | 'lifetime' | 'stamps'>) {
  const labels = { points: 'points', lifetime: 'lifetime points', stamps: 'stamps' };
  const figure = (['points', 'lifetime', 'stamps'] as const).find(
    (name) => row[name] !== undefined && row[name] !== known[name],
  );
  return figure && `${known[figure]} ${labels[figure]}, not ${row[figure] ?? 0}`;
}

/** How the row differs from the member as they are today. */
function differenceFrom(member: Member, row: Newcomer): string | undefined {
  const lacking = row.identifiers.find((identifier) => !holds(member, identifier));
  if (lacking) return `no such ${labelOf(lacking, row)}`;
  if (!fitsNameOf(member, row)) return 'another name';
  return otherFigure(row, { points: member.balance, lifetime: member.earned, stamps: member.stamps });
}

/** The row's identifiers that are news: the member does not hold them, and did not come with them. */
export function unseenIdentifiers(member: Member, row: Newcomer, marks: readonly Marked[]): Identifier[] {
  const cameWith = (identifier: Identifier) =>
    marks.some((other) => other.identifier === identifier && holds(member, byId(other.mark.memberId)));
  return row.identifiers.filter((identifier) => !cameWith(identifier) && !holds(member, identifier));
}

/** How the row differs from the one that `first` remembers. What the member has gained since may stand. */
function differenceFromImport(
  member: Member,
  row: Newcomer,
  first: Marked,
  all: Marked[],
): string | undefined {
  const [added] = unseenIdentifiers(member, row, all);
  const other = all.find(({ mark }) => mark.memberId !== first.mark.memberId)?.identifier;
  const lacking = added ?? (other && !holds(member, other) ? other : undefined);
  if (lacking) return `no such ${labelOf(lacking, row)}`;
  return wasNamed(first, row) || fitsNameOf(member, row) ? otherFigure(row, first.mark) : 'another name';
}

/** Whether version 0.1 would have left this mark, had it known only some of the row's columns. */
function fitsInPart(marked: Marked, row: Newcomer): boolean {
  const { points, lifetime, stamps } = marked.mark;
  const { firstName, lastName } = row;
  return (
    isFromFirstVersion(marked) &&
    points === row.points &&
    [row.lifetime ?? lifetime, spendable({ balance: points })].includes(lifetime) &&
    [row.stamps ?? stamps, 0].includes(stamps) &&
    [row, { firstName }, { lastName }, {}].some((name) => wasNamed(marked, name))
  );
}

export async function marksOf(reader: Reader, programId: number, row: Newcomer): Promise<Marked[]> {
  const all = [...row.identifiers, ...(row.formerCards ?? [])];
  reader.expect(...row.identifiers.map((identifier) => identitySlot(programId, identifier)));
  const marks = await reader.getAll(all.map((identifier) => importMarkSlot(programId, identifier)));
  return all
    .flatMap((identifier, index) => (marks[index] ? { identifier, mark: marks[index] } : []))
    .filter((marked) => row.identifiers.includes(marked.identifier) || fitsInPart(marked, row));
}

/** Whether version 0.1 imported this row, going by as much of it as is given. */
export async function cameWithFirstVersion(
  reader: Reader,
  programId: number,
  row: Newcomer,
): Promise<boolean> {
  return (await marksOf(reader, programId, row)).some((marked) => fitsInPart(marked, row));
}

async function requireUnclaimed(
  reader: Reader,
  programId: number,
  row: Newcomer,
  except?: Member,
): Promise<void> {
  for (const identifier of row.identifiers) {
    const holder = await reader.get(identitySlot(programId, identifier));
    if (!holder || holder.is === 'vacated' || (await isHintToTake(reader, programId, row, identifier)))
      continue;
    if (identifier.kind === 'user' && holder.number === except?.number) continue;
    throw clash(`Its ${labelOf(identifier, row)} already belongs to member ${holder.number}`);
  }
}

/**
 * Whether the row is here already: as it was once imported, whatever has happened to the member since, or
 * as the member whose memberId it carries. Anything else that overlaps with a member is refused, except
 * a hint and the Karma user of `till`.
 */
export async function recognise(
  reader: Reader,
  moment: LedgerMoment,
  row: Newcomer,
  till?: Member,
): Promise<Recognition | undefined> {
  const marks = await marksOf(reader, moment.program.id, row);
  const inPart = marks.find((marked) => fitsInPart(marked, row));
  const first = inPart ?? marks[0];
  const id = first?.mark.memberId ?? row.id;
  const member = id && (await readMember(reader, moment, byId(id), { includeErased: true }));
  if (!member) {
    await requireUnclaimed(reader, moment.program.id, row, till);
    return undefined;
  }

  const isErased = member.status === 'erased';
  const today = isErased ? undefined : differenceFrom(member, row);
  const isTheirOwnRow = row.id !== undefined && holds(member, byId(row.id)) && !today;
  if (!isTheirOwnRow) {
    const who = `member ${member.number}${isErased ? ' (since erased)' : ''}`;
    if (!first) throw clash(`It is ${who}, who has ${today ?? 'other details'}`);
    const then = differenceFromImport(member, row, first, marks);
    if (then && inPart) return isErased ? 'erased' : 'incomplete';
    if (then)
      throw clash(`Its ${labelOf(first.identifier, row)} was imported before, for ${who}, with ${then}`);
  }
  return isErased ? 'erased' : 'present';
}

/** A row that only shares a contact with a member, as in a household, must not give them its other contacts. */
export function mayBeSamePerson(member: Member, row: Newcomer, marks: readonly Marked[]): boolean {
  const [held, given] = [nameWords(fullName(member)), nameWords(fullName(row))];
  const isWithin = (part: string[], whole: string[]) => part.every((word) => whole.includes(word));
  return (
    isWithin(held, given) ||
    isWithin(given, held) ||
    (row.id !== undefined && holds(member, byId(row.id))) ||
    marks.some((marked) => wasNamed(marked, row))
  );
}
