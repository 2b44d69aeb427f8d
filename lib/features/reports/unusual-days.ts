import { localDay } from '../../domain/calendar.ts';
import type { Member } from '../../domain/members/member.ts';
import { Refusal } from '../../domain/refusal.ts';
import { momentOf, type Ledger, type Origin } from '../../ledger/ledger.ts';
import type { TimeLimit } from '../../mechanisms/counting.ts';
import { dismissItem } from '../../mechanisms/review/decide.ts';
import type { ReviewKind } from '../../mechanisms/review/kind.ts';
import { readPositions } from '../../mechanisms/review/list.ts';
import { idAt } from '../../mechanisms/walk/timed-list.ts';
import { hexDigest } from '../../store/slot.ts';
import { readDays } from './activity.ts';
import { readByNumbers } from './guests.ts';
import { dismissedDaySlot, UNUSUAL_DAY_RECORD, type StoredUnusualDay } from './items/unusual.ts';
import type { Thresholds } from './rules/thresholds.ts';

export const UNUSUAL_WITHIN_DAYS = 30;
/** Of the latest unusual days, dismissed or not, this many are looked at. */
const MOST_CONSIDERED = 1_000;
const DAYS_PER_COMMIT = 25;

export type UnusualDay = Pick<StoredUnusualDay, 'id' | 'kind' | 'day' | 'count' | 'person'> & {
  member?: Member;
};

async function findUnusualDays(
  ledger: Ledger,
  programId: number,
  thresholds: Thresholds,
  timeLimit: TimeLimit,
): Promise<UnusualDay[]> {
  const { program, now } = momentOf(ledger, programId);
  const today = localDay(now, program.timeZone);
  const sums = new Map<string, UnusualDay & { subject: string }>();
  const days = { ...timeLimit, from: today - UNUSUAL_WITHIN_DAYS + 1, until: today };
  await readDays(ledger, programId, days, ({ measure, subject, day, value }) => {
    if (measure !== 'busy' && measure !== 'adjustments' && measure !== 'receipts') return;
    const kind = measure === 'busy' ? 'visits' : measure;
    const id = hexDigest(kind, subject, day);
    sums.set(id, { id, kind, subject, day, count: value + (sums.get(id)?.count ?? 0) });
  });
  const found = [...sums.values()]
    .filter(({ kind, count }) => count >= thresholds[kind])
    .sort((a, b) => b.day - a.day || b.count - a.count || (a.id < b.id ? -1 : 1))
    .slice(0, MOST_CONSIDERED);

  const numbers = found.flatMap(({ kind, subject }) => (kind === 'visits' ? Number(subject) : []));
  const members = await readByNumbers(ledger, programId, numbers);
  return found.flatMap(({ subject, ...unusual }): UnusualDay[] => {
    if (unusual.kind !== 'visits') return [{ ...unusual, person: subject }];
    const member = members.get(Number(subject));
    // Under another number, they were merged into a member who is listed for the same day.
    return member?.number === Number(subject) ? [{ ...unusual, member }] : [];
  });
}

/**
 * Brings the review list in line with the counts, and returns the days that wait, the latest first. One that was
 * dismissed comes back if as many again as its threshold are added to the day.
 */
export async function fileUnusualDays(
  ledger: Ledger,
  programId: number,
  thresholds: Thresholds,
  timeLimit: TimeLimit = {},
): Promise<UnusualDay[]> {
  const found = await findUnusualDays(ledger, programId, thresholds, timeLimit);
  const listed = await readPositions(UNUSUAL_DAYS, ledger, programId, { limit: MOST_CONSIDERED });
  const foundById = new Map(found.map((day) => [day.id, day]));
  const ids = [...new Set([...foundById.keys(), ...listed.map(idAt)])];
  const waiting: UnusualDay[] = [];
  while (ids.length > 0) {
    const batch = ids.splice(0, DAYS_PER_COMMIT).map((id) => ({
      day: foundById.get(id),
      slot: UNUSUAL_DAY_RECORD.slot(programId, id),
      dismissal: dismissedDaySlot(programId, id),
    }));
    const filed = await ledger.table.transact(async (transaction) => {
      transaction.expect(...batch.flatMap(({ slot, dismissal }) => [slot, dismissal]));
      const due: UnusualDay[] = [];
      for (const { day, slot, dismissal } of batch) {
        const [stored, seen] = [await transaction.peek(slot), await transaction.peek(dismissal)];
        if (day && day.count >= (seen?.count ?? 0) + thresholds[day.kind]) {
          due.push(day);
          const { member, ...facts } = day;
          if (stored?.state !== 'open' || stored.count !== day.count)
            transaction.put(slot, { ...facts, memberId: member?.id, state: 'open' });
        } else if (stored?.state === 'open') {
          transaction.put(slot, { ...stored, state: 'moot', closedAt: ledger.now() });
        }
      }
      return due;
    });
    waiting.push(...filed);
  }
  return waiting;
}

export const UNUSUAL_DAYS: ReviewKind<StoredUnusualDay, UnusualDay> = {
  record: UNUSUAL_DAY_RECORD,
  isNewestFirst: true,
  refusals: {
    unknown: () =>
      new Refusal('INVALID_INPUT', `No unusual day of the last ${UNUSUAL_WITHIN_DAYS} has that id`),
    changed: () => new Refusal('INVALID_INPUT', 'The count of that day has changed since; look again'),
  },

  describe({ id, kind, day, count, memberId, person }, { members }) {
    const member = memberId === undefined ? undefined : members.get(memberId);
    return (member ?? person) === undefined ? undefined : { id, kind, day, count, member, person };
  },

  async onDismiss({ transaction, program, origin, now }, { id, count }) {
    const slot = dismissedDaySlot(program.id, id);
    await transaction.get(slot);
    transaction.put(slot, { count, state: 'dismissed', closedAt: now, closedBy: origin.actor });
    return { state: 'seen' };
  },
};

/**
 * `shown` has the count that the person saw. A day that version 0.2 dismissed was never filed, so only its dismissal
 * shows that this is a repeat.
 */
export async function dismissUnusualDay(
  ledger: Ledger,
  origin: Origin,
  id: string,
  shown: { count?: number } = {},
): Promise<void> {
  try {
    await dismissItem(UNUSUAL_DAYS, ledger, origin, id, { shown });
  } catch (error) {
    if (!(error instanceof Refusal) || !/^[\da-f]{1,64}$/.test(id)) throw error;
    const isRepeat = await ledger.table.read(
      async (reader) =>
        !(await reader.get(UNUSUAL_DAY_RECORD.slot(origin.programId, id))) &&
        (await reader.get(dismissedDaySlot(origin.programId, id))) !== undefined,
    );
    if (!isRepeat) throw error;
  }
}
