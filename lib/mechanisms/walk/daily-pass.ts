import pMap from 'p-map';
import { localDay, type Day } from '../../domain/calendar.ts';
import type { Member } from '../../domain/members/member.ts';
import type { Moment, Program } from '../../domain/program.ts';
import { Refusal } from '../../domain/refusal.ts';
import type { Ledger } from '../../ledger/ledger.ts';
import { readMoment } from '../../ledger/rules-in-force.ts';
import { SHARDS } from '../../store/layout.ts';
import { identitySlotAt, memberIn } from '../../store/members.ts';
import { BrokenItem } from '../../store/slot.ts';
import { passSlot, readMemberKeys, type PassProgress } from './daily-pass-item.ts';

const PAGE_SIZE = 100;
const CONCURRENCY = 8;
/** After a longer gap, what fell due before this is let go. */
const MAX_DAYS_CAUGHT_UP = 7;

export interface Pass {
  members: number;
  /** False if it stopped early; the next run goes on from there. */
  finished: boolean;
  /** The memberIds of those who could not be dealt with. */
  failed: string[];
}

export interface PassDay {
  moment: Moment;
  today: Day;
  /** The day of the pass before, or else today. What fell due from then on may not have been seen. */
  since: Day;
}

export interface DailyJob {
  /** Its progress is stored under this. */
  name: Uppercase<string>;
  programs: readonly Program[];
  /** Takes the member as stored. */
  isDue: (member: Member, day: PassDay) => boolean;
  /** It can be called again for the same member and day. */
  work: (memberId: string, day: PassDay) => Promise<void>;
}

/** Goes through each program's members once a local day, and on from where it stopped. */
export async function dailyPass(ledger: Ledger, job: DailyJob, shouldStop: () => boolean): Promise<Pass> {
  const result: Pass = { members: 0, finished: true, failed: [] };
  for (const { id: programId, timeZone } of job.programs) {
    const slot = passSlot(programId, job.name);
    const today = localDay(ledger.now(), timeZone);
    // A pass that ran over midnight has left earlier members a day behind.
    const onward = (from?: PassProgress): PassProgress =>
      from && (from.shard < SHARDS || from.day >= today)
        ? from
        : { day: today, previousDay: from?.day, shard: 0 };

    let progress = onward(await ledger.table.read((reader) => reader.get(slot)));
    while (progress.shard < SHARDS) {
      if (shouldStop()) return { ...result, finished: false };
      const since = Math.max(progress.previousDay ?? progress.day, today - MAX_DAYS_CAUGHT_UP);
      const day = { moment: await readMoment(ledger, programId), today, since };
      const reached = await passPage(ledger, job, { day, progress }, result);
      await ledger.table.transact(async (transaction) => {
        await transaction.get(slot);
        transaction.put(slot, reached);
      });
      progress = onward(reached);
    }
  }
  return result;
}

async function passPage(
  ledger: Ledger,
  { isDue, work }: DailyJob,
  { day, progress: { after, ...progress } }: { day: PassDay; progress: PassProgress },
  result: Pass,
): Promise<PassProgress> {
  const page = { programId: day.moment.program.id, shard: progress.shard, limit: PAGE_SIZE };
  const { count, due, broken, next } = await ledger.table.read(async (reader) => {
    const { listed, next } = await readMemberKeys(reader, page, after);
    reader.expect(...listed.map(({ pk }) => identitySlotAt(pk)));
    const [due, broken] = [[], []] as [string[], string[]];
    for (const { pk, memberId } of listed) {
      const identity = await reader.get(identitySlotAt(pk)).catch(listIfLasting(memberId, broken));
      const member = memberIn(identity);
      if (member && member.status !== 'erased' && isDue(member, day)) due.push(memberId);
    }
    return { count: listed.length, due, broken, next };
  });

  result.members += count;
  result.failed.push(...broken);
  await pMap(due, (memberId) => work(memberId, day).catch(listIfLasting(memberId, result.failed)), {
    concurrency: CONCURRENCY,
  });
  return next ? { ...progress, after: next } : { ...progress, shard: progress.shard + 1 };
}

/** What is wrong with one member would be wrong next time too, and must not hold up the rest. */
export const listIfLasting = (memberId: string, failed: string[]) => (error: unknown) => {
  if (!(error instanceof BrokenItem || error instanceof Refusal)) throw error;
  failed.push(memberId);
  return undefined;
};
