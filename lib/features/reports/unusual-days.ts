import { localDay, type Day } from '../../domain/calendar.ts';
import type { Member } from '../../domain/members/member.ts';
import { Refusal } from '../../domain/refusal.ts';
import { momentOf, type Ledger, type Origin } from '../../ledger/ledger.ts';
import type { TimeLimit } from '../../mechanisms/counting.ts';
import { hexDigest } from '../../store/slot.ts';
import { readDays } from './activity.ts';
import { readByNumbers } from './guests.ts';
import { unusualDaySlot } from './items/unusual.ts';
import type { Thresholds } from './rules/thresholds.ts';

export const UNUSUAL_WITHIN_DAYS = 30;
/** Of the latest unusual days, dismissed or not, this many are looked at. */
const MOST_CONSIDERED = 1_000;

export interface UnusualDay {
  id: string;
  kind: keyof Thresholds;
  day: Day;
  count: number;
  /** One of the two. A person is named in lower case. */
  member?: Member;
  person?: string;
}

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

/** The latest first. One that was dismissed comes back if as many again as its threshold are added to the day. */
export async function listUnusualDays(
  ledger: Ledger,
  programId: number,
  thresholds: Thresholds,
  timeLimit: TimeLimit = {},
): Promise<UnusualDay[]> {
  const found = await findUnusualDays(ledger, programId, thresholds, timeLimit);
  const seen = await ledger.table.read((reader) =>
    reader.getAll(found.map(({ id }) => unusualDaySlot(programId, id))),
  );
  return found.filter(({ kind, count }, index) => count >= (seen[index]?.count ?? 0) + thresholds[kind]);
}

export async function dismissUnusualDay(
  ledger: Ledger,
  { programId, actor }: Origin,
  { id, thresholds, ...timeLimit }: { id: string; thresholds: Thresholds } & TimeLimit,
): Promise<void> {
  const unusual = (await findUnusualDays(ledger, programId, thresholds, timeLimit)).find(
    (one) => one.id === id,
  );
  if (!unusual)
    throw new Refusal('INVALID_INPUT', `No unusual day of the last ${UNUSUAL_WITHIN_DAYS} has that id`);
  const slot = unusualDaySlot(programId, id);
  await ledger.table.transact(async (transaction) => {
    if (((await transaction.get(slot))?.count ?? 0) >= unusual.count) return;
    transaction.put(slot, {
      count: unusual.count,
      state: 'dismissed',
      closedAt: ledger.now(),
      closedBy: actor,
    });
  });
}
