import pMap from 'p-map';
import * as z from 'zod/mini';
import { byId } from '../../domain/members/identifiers.ts';
import type { Member } from '../../domain/members/member.ts';
import { momentOf, type Ledger } from '../../ledger/ledger.ts';
import { readMembersBy } from '../../ledger/members/find-member.ts';
import { EVERY_SHARD } from '../../store/journal.ts';
import { identitySlot, identitySlotAt, loadMember, memberIn, memberList } from '../../store/members.ts';
import {
  phoneListingProgressSlot,
  phonesEndingIn,
  type PhoneListingProgress,
} from '../../store/phone-endings.ts';
import { keyOf } from '../../store/slot.ts';
import type { Table } from '../../store/table.ts';

/** From each of the 32 shards, so one step covers up to 1,600 members. */
const MEMBERS_PER_STEP = 50;
const PHONES_PER_COMMIT = 50;
const CONCURRENCY = 8;

type Position = PhoneListingProgress['pending'][number];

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
 * Takes one bounded step through the members, listing the phones that an earlier release stored unlisted.
 * Once it has been through them all it costs one read. `afresh` starts again from the first member.
 */
export async function listOlderPhones(
  { table }: Ledger,
  programId: number,
  { afresh = false } = {},
): Promise<{ listed: number; isDone: boolean }> {
  const slot = phoneListingProgressSlot(programId);
  const before = afresh ? START : ((await table.read((reader) => reader.get(slot)))?.pending ?? START);
  if (before.length === 0) return { listed: 0, isDone: true };

  const steps = await pMap(before, (position) => listPhonesAfter(table, programId, position), {
    concurrency: CONCURRENCY,
  });
  const pending = steps.flatMap(({ next }) => next ?? []);
  // A slower rival may set this back, which only repeats some work.
  await table.transact(async (transaction) => {
    await transaction.get(slot);
    transaction.put(slot, { pending });
  });
  return { listed: steps.reduce((sum, { listed }) => sum + listed, 0), isDone: pending.length === 0 };
}

async function listPhonesAfter(
  table: Table,
  programId: number,
  { shard, after }: Position,
): Promise<{ listed: number; next?: Position }> {
  const { unlisted, last } = await table.read(async (reader) => {
    const range = {
      pk: memberList(programId, shard),
      inLists: true,
      from: `${after} `,
      limit: MEMBERS_PER_STEP,
    };
    const { items, next } = await reader.query(range);
    const homes = await reader.getAll(items.map(({ pk }) => identitySlotAt(pk)));
    const phones = new Set<string>();
    for (const [index, { listSk }] of items.entries()) {
      const member = memberIn(homes[index]) ?? (await loadMember(reader, programId, byId(String(listSk))));
      for (const phone of member?.phones ?? []) phones.add(phone);
    }
    const slots = [...phones].map((phone) => identitySlot(programId, byPhone(phone)));
    const stored = await reader.getAll(slots.map((slot) => ({ ...keyOf(slot), schema: listedSchema })));
    return {
      unlisted: slots.filter((_, index) => stored[index]?.listPk === undefined),
      last: next && String(items.at(-1)?.listSk),
    };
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
  return { listed: unlisted.length, next: last === undefined ? undefined : { shard, after: last } };
}
