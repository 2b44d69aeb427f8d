import * as z from 'zod/mini';
import { formatDay, type Day } from '../../../domain/calendar.ts';
import type { Cursor } from '../../../store/connection.ts';
import { EVERY_SHARD } from '../../../store/layout.ts';
import type { Reader } from '../../../store/reader.ts';
import { digest, parseItem, type Slot } from '../../../store/slot.ts';
import type { Table } from '../../../store/table.ts';
import { activitySchema, type Activity } from '../rules/activity.ts';
import { asRegular, guestTallySchema, type GuestTally } from '../rules/guest-tally.ts';
import type { TotalsAddress } from './totals.ts';

// All that is counted from one shard of the journal lies in one partition. Only reports write it, and always
// in one transaction with the shard's progress.

const ITEMS_PER_DELETE = 25;
const BATCHES_PER_QUERY = 10;

const partitionOf = ({ programId, shard, timeZone }: TotalsAddress) =>
  `${programId}#ACTIVITY#${shard}#${timeZone}`;

const progressSchema = z.object({
  /** The journal position of the last entry counted. */
  through: z.string(),
  /** Until the partition is empty, nothing in it is to be believed. */
  isClearing: z.optional(z.boolean()),
});

export function progressSlot(address: TotalsAddress): Slot<z.output<typeof progressSchema>> {
  return { pk: partitionOf(address), sk: 'PROGRESS', schema: progressSchema };
}

/** `period` is YYYY or YYYY-MM. */
export function activitySlot(address: TotalsAddress, period: string): Slot<Activity> {
  return { pk: partitionOf(address), sk: `PERIOD#${period}`, schema: activitySchema };
}

const regularsList = (address: TotalsAddress) => `${partitionOf(address)}#REGULARS`;

export function tallySlot(address: TotalsAddress, memberNumber: number): Slot<GuestTally> {
  return {
    pk: partitionOf(address),
    sk: `GUEST#${memberNumber}`,
    schema: guestTallySchema,
    listing(tally) {
      const regular = asRegular(tally);
      return (
        regular && {
          listPk: regularsList(address),
          listSk: `${formatDay(regular.lastVisit)}#${memberNumber}`,
        }
      );
    },
  };
}

/** Regulars last seen on `lastSeenBy` or earlier, the latest first. `before` is an earlier page's `next`. */
export async function readRegulars(
  reader: Reader,
  where: Omit<TotalsAddress, 'shard'>,
  { lastSeenBy, before, limit }: { lastSeenBy: Day; before?: string; limit: number },
): Promise<{ memberNumbers: number[]; next?: string }> {
  const [to] = [`${formatDay(lastSeenBy)}#~`, before ?? '~'].sort();
  const pages = await Promise.all(
    EVERY_SHARD.map((shard) =>
      reader.query({
        pk: regularsList({ ...where, shard }),
        inLists: true,
        to,
        descending: true,
        limit: limit + 2,
      }),
    ),
  );
  const listed = pages.flatMap(({ items }) => items.map(({ listSk }) => String(listSk)));
  const positions = listed
    .filter((position) => position !== before)
    .sort()
    .reverse();
  return {
    memberNumbers: positions.slice(0, limit).map((position) => Number(position.split('#')[1])),
    next: positions.length > limit ? positions[limit - 1] : undefined,
  };
}

const staffActionSchema = z.object({ position: z.string(), pk: z.string(), sk: z.string() });
/** Where to find an entry that a person made. */
export type StaffAction = z.output<typeof staffActionSchema>;

/** `deeds` and `DEEDS` are stored names, so they stay. */
const staffActionsSchema = z.object({ deeds: z.array(staffActionSchema) });
const staffActionsPrefix = (person: string) => `DEEDS#${digest(person)}#`;

/** Those of a person's actions that were counted together, filed under the position of the first. */
export function staffActionsSlot(
  address: TotalsAddress,
  person: string,
  first: string,
): Slot<z.output<typeof staffActionsSchema>> {
  return { pk: partitionOf(address), sk: staffActionsPrefix(person) + first, schema: staffActionsSchema };
}

/** At least the latest `limit` of a person's stored actions before a position, if there are so many. */
export async function readStaffActions(
  reader: Reader,
  address: TotalsAddress,
  { person, before, limit }: { person: string; before: string; limit: number },
): Promise<StaffAction[]> {
  const from = staffActionsPrefix(person);
  const range = {
    pk: partitionOf(address),
    from,
    to: from + before,
    descending: true,
    limit: BATCHES_PER_QUERY,
  };
  const actions: StaffAction[] = [];
  let next: Cursor | undefined;
  do {
    const page = await reader.query(range, next);
    const found = page.items.flatMap((item) => parseItem(staffActionsSchema, item).deeds);
    actions.push(...found.filter(({ position }) => position < before));
    next = page.next;
  } while (next && actions.length < limit);
  return actions;
}

/** Deletes some of a partition that is being cleared, and its progress last. Returns whether more is left. */
export function clearSome(table: Table, address: TotalsAddress): Promise<boolean> {
  const progress = progressSlot(address);
  return table.transact(async (transaction) => {
    if (!(await transaction.get(progress))?.isClearing) return false;
    const { items } = await transaction.query({ pk: progress.pk, limit: ITEMS_PER_DELETE });
    const slots = items.flatMap(({ pk, sk }) => (sk === progress.sk ? [] : { pk, sk, schema: z.object({}) }));
    await transaction.getAll(slots);
    for (const slot of slots.length > 0 ? slots : [progress]) transaction.delete(slot);
    return slots.length > 0;
  });
}

/** If it is interrupted, the next count finishes it. */
export async function clearActivity(table: Table, address: TotalsAddress): Promise<void> {
  const progress = progressSlot(address);
  let isLeft = await table.transact(async (transaction) => {
    const isCounted = (await transaction.get(progress)) !== undefined;
    if (isCounted) transaction.put(progress, { through: '', isClearing: true });
    return isCounted;
  });
  while (isLeft) isLeft = await clearSome(table, address);
}
