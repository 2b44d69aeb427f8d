import { byId } from '../../domain/members/identifiers.ts';
import type { Member } from '../../domain/members/member.ts';
import { Refusal } from '../../domain/refusal.ts';
import type { Ledger } from '../../ledger/ledger.ts';
import { EVERY_SHARD } from '../../store/layout.ts';
import { identitySlotAt, loadMember, memberIn, memberList } from '../../store/members.ts';
import { Reader } from '../../store/reader.ts';
import { BrokenItem, type Item } from '../../store/slot.ts';
import { Table } from '../../store/table.ts';

const PAGE_SIZE = 200;

export interface MemberRange {
  programId: number;
  shard: number;
  /** A memberId, excluded. */
  after?: string;
  limit: number;
}

/** A member's keys in the index. `listSk` is their memberId. */
export type MemberKeys = Record<'pk' | 'sk' | 'listPk' | 'listSk', string>;

const keysIn = ({ pk, sk, listPk, listSk }: Item): MemberKeys => ({
  pk,
  sk,
  listPk: String(listPk),
  listSk: String(listSk),
});

/** One page of a shard's members, in the order of their ids. `last` is there if more may follow it. */
export async function readMemberKeys(
  reader: Reader,
  { programId, shard, after, limit }: MemberRange,
): Promise<{ listed: MemberKeys[]; last?: MemberKeys }> {
  const from = after ? `${after} ` : undefined;
  const range = { pk: memberList(programId, shard), inLists: true, from, limit };
  const { items, next } = await reader.query(range);
  // A member whose home is moving can be listed at both places for a moment.
  const listed = items.filter(({ listSk }, index) => listSk !== items[index - 1]?.listSk).map(keysIn);
  return { listed, last: next && listed.at(-1) };
}

/** The members as stored, erased ones too. With `failed`, one who cannot be read is noted there and left out. */
export async function readListed(
  reader: Reader,
  programId: number,
  listed: readonly MemberKeys[],
  failed?: string[],
): Promise<Member[]> {
  const read = async ({ pk, listSk: memberId }: MemberKeys) => {
    const atHome = memberIn(await reader.get(identitySlotAt(pk)));
    return atHome?.id === memberId ? atHome : loadMember(reader, programId, byId(memberId));
  };
  reader.expect(...listed.map(({ pk }) => identitySlotAt(pk)));
  const members: Member[] = [];
  for (const keys of listed) {
    const member = await (failed ? read(keys).catch(listIfLasting(keys.listSk, failed)) : read(keys));
    // Otherwise they were merged into a member who has a place of their own in the list.
    if (member?.id === keys.listSk) members.push(member);
  }
  return members;
}

/** One page of a shard's members, as stored. */
export function readMemberPage(
  table: Table,
  range: MemberRange,
  { skipsBroken = false } = {},
): Promise<{ members: Member[]; failed: string[]; last?: MemberKeys }> {
  return table.read(async (reader) => {
    const { listed, last } = await readMemberKeys(reader, range);
    const failed: string[] = [];
    const members = await readListed(reader, range.programId, listed, skipsBroken ? failed : undefined);
    return { members, failed, last };
  });
}

/** Every member as stored, erased ones too, a page at a time and in no useful order. */
export async function* listMembers(
  { table }: Ledger,
  programId: number,
  shards: readonly number[] = EVERY_SHARD,
): AsyncGenerator<Member[]> {
  for (const shard of shards) {
    let after: string | undefined;
    do {
      const { members, last } = await readMemberPage(table, { programId, shard, after, limit: PAGE_SIZE });
      if (members.length > 0) yield members;
      after = last?.listSk;
    } while (after);
  }
}

/** What is wrong with one member would be wrong next time too, and must not hold up the rest. */
export const listIfLasting = (memberId: string, failed: string[]) => (error: unknown) => {
  if (!(error instanceof BrokenItem || error instanceof Refusal)) throw error;
  failed.push(memberId);
  return undefined;
};
