import pMap from 'p-map';
import * as z from 'zod/mini';
import type { Member } from '../../domain/members/member.ts';
import { momentOf, type Ledger } from '../../ledger/ledger.ts';
import { readMembersBy } from '../../ledger/members/find-member.ts';
import { readMemberPage } from '../../mechanisms/walk/members.ts';
import { walk, walkFrom, type Walk } from '../../mechanisms/walk/walk.ts';
import { EVERY_SHARD } from '../../store/layout.ts';
import { identitySlot } from '../../store/members.ts';
import { phonesEndingIn } from '../../store/phone-endings.ts';
import { keyOf } from '../../store/slot.ts';
import type { Table } from '../../store/table.ts';

/** From each of the 32 shards, so one step covers up to 1,600 members. */
const MEMBERS_PER_STEP = 50;
const PHONES_PER_COMMIT = 50;
const CONCURRENCY = 8;

/** For each shard of the member list that is not done, the last memberId that is. */
const progressSchema = z.object({ pending: z.array(z.object({ shard: z.int(), after: z.string() })) });
type Position = z.output<typeof progressSchema>['pending'][number];

const START: Position[] = EVERY_SHARD.map((shard) => ({ shard, after: '' }));
const listedSchema = z.object({ listPk: z.optional(z.string()) });
const byPhone = (value: string) => ({ kind: 'phone', value }) as const;

/** Members with a phone that ends in these four digits. Call `listOlderPhones` first. */
export function searchByPhoneEnding(
  ledger: Ledger,
  programId: number,
  digits: string,
  limit: number,
): Promise<Member[]> {
  const moment = momentOf(ledger, programId);
  return ledger.table.read(async (reader) => {
    const phones = await phonesEndingIn(reader, programId, digits, limit);
    return [...(await readMembersBy(reader, moment, phones, byPhone)).values()];
  });
}

/**
 * Walks through the members, listing the phones that version 0.1 stored unlisted. A search takes one step of
 * the walk, and costs one read once it is done. `whole` takes every step, from the first member.
 */
export async function listOlderPhones(
  { table }: Ledger,
  programId: number,
  { whole = false } = {},
): Promise<{ listed: number; isDone: boolean }> {
  let [listed, hasStepped] = [0, false];
  const plan: Walk<{ pending: Position[] }> = {
    slot: { pk: `${programId}#ENDINGS`, sk: 'PROGRESS', schema: progressSchema },
    isDone: ({ pending }) => pending.length === 0,
    shouldStop: () => hasStepped && !whole,
    async *steps({ pending } = { pending: START }) {
      for (;;) {
        const step = (position: Position) => listPhonesAfter(table, programId, position);
        const shards = await pMap(pending, step, { concurrency: CONCURRENCY });
        for (const shard of shards) listed += shard.listed;
        pending = shards.flatMap(({ next }) => next ?? []);
        hasStepped = true;
        yield { pending };
      }
    },
  };
  const isDone = await (whole ? walkFrom(table, plan, undefined) : walk(table, plan));
  return { listed, isDone };
}

async function listPhonesAfter(
  table: Table,
  programId: number,
  { shard, after }: Position,
): Promise<{ listed: number; next?: Position }> {
  const { members, last } = await readMemberPage(table, { programId, shard, after, limit: MEMBERS_PER_STEP });
  const unlisted = await table.read(async (reader) => {
    const phones = new Set(members.flatMap((member) => member.phones));
    const slots = [...phones].map((phone) => identitySlot(programId, byPhone(phone)));
    const stored = await reader.getAll(slots.map((slot) => ({ ...keyOf(slot), schema: listedSchema })));
    return slots.filter((_, index) => stored[index]?.listPk === undefined);
  });
  for (let start = 0; start < unlisted.length; start += PHONES_PER_COMMIT) {
    const slots = unlisted.slice(start, start + PHONES_PER_COMMIT);
    await table.transact(async (transaction) => {
      transaction.expect(...slots);
      for (const slot of slots) {
        // Writing a pointer back as it is adds its listing.
        const pointer = await transaction.get(slot);
        if (pointer) transaction.put(slot, pointer);
      }
    });
  }
  return { listed: unlisted.length, next: last && { shard, after: last.listSk } };
}
