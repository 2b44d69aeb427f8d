import { byId, holds, type Identifier } from '../../domain/members/identifiers.ts';
import type { Member } from '../../domain/members/member.ts';
import { bringUpToDate } from '../../domain/members/up-to-date.ts';
import type { Moment } from '../../domain/program.ts';
import { identitySlot, identitySlotAt, loadMember } from '../../store/members.ts';
import type { Reader } from '../../store/reader.ts';
import { momentOf, type Ledger, type LedgerMoment } from '../ledger.ts';
import { memberNotFound } from '../operation.ts';
import { expectHistory, readHistory } from '../rules-in-force.ts';
import { withoutHints } from './hints.ts';

interface Options {
  /** An erased member's books can still be read, by number or memberId. Tills never see them. */
  includeErased?: boolean;
}

/** The member as of now, with expiry and the tier window applied though perhaps not yet booked. See `readMoment`. */
export function asOfNow(stored: Member, moment: Moment): Member {
  return bringUpToDate(stored, { ...moment, now: Math.max(moment.now, stored.lastEntryAt) }).member;
}

export async function readMember(
  reader: Reader,
  moment: LedgerMoment,
  identifier: Identifier,
  { includeErased = false }: Options = {},
): Promise<Member | undefined> {
  expectHistory(reader, moment, moment.program.id);
  const stored = await loadMember(reader, moment.program.id, identifier);
  if (!stored || (stored.status === 'erased' && !includeErased)) return undefined;
  const { history } = await readHistory(reader, moment);
  return asOfNow(stored, { ...moment, history });
}

/** The member that each identifier now leads to, in two round trips. The erased are left out. */
export async function readMembersBy<Key>(
  reader: Reader,
  moment: LedgerMoment,
  keys: readonly Key[],
  identifierOf: (key: Key) => Identifier,
): Promise<Map<Key, Member>> {
  expectHistory(reader, moment, moment.program.id);
  const identities = await reader.getAll(
    keys.map((key) => identitySlot(moment.program.id, identifierOf(key))),
  );
  reader.expect(...identities.flatMap((held) => (held?.is === 'pointer' ? identitySlotAt(held.home) : [])));
  const members = new Map<Key, Member>();
  for (const key of keys) {
    const member = await readMember(reader, moment, identifierOf(key));
    if (member) members.set(key, member);
  }
  return members;
}

export function readMembers(
  reader: Reader,
  moment: LedgerMoment,
  memberIds: readonly string[],
): Promise<Map<string, Member>> {
  return readMembersBy(reader, moment, memberIds, byId);
}

export async function findMember(
  ledger: Ledger,
  programId: number,
  identifier: Identifier,
  options?: Options,
): Promise<Member | undefined> {
  const moment = momentOf(ledger, programId);
  return ledger.table.read((reader) => readMember(reader, moment, identifier, options));
}

export async function getMember(
  ledger: Ledger,
  programId: number,
  identifier: Identifier,
  options?: Options,
): Promise<Member> {
  const member = await findMember(ledger, programId, identifier, options);
  if (!member) throw memberNotFound(identifier);
  return member;
}

/** The member as a guest may see them: with proved contacts only, and never found by a hint. */
export async function findOwnMember(
  ledger: Ledger,
  programId: number,
  identifier: Identifier,
): Promise<Member | undefined> {
  const moment = momentOf(ledger, programId);
  return ledger.table.read(async (reader) => {
    const found = await readMember(reader, moment, identifier);
    const member = found && (await withoutHints(reader, found));
    return member && holds(member, identifier) ? member : undefined;
  });
}
