import pMap from 'p-map';
import * as z from 'zod/mini';
import { localDay, type Day } from '../../domain/calendar.ts';
import type { Member } from '../../domain/members/member.ts';
import type { Moment, Program } from '../../domain/program.ts';
import type { Ledger } from '../../ledger/ledger.ts';
import { readMoment } from '../../ledger/rules-in-force.ts';
import { SHARDS } from '../../store/layout.ts';
import { listIfLasting, readMemberPage } from './members.ts';
import { walk } from './walk.ts';

const PAGE_SIZE = 100;
const CONCURRENCY = 8;
/** After a longer gap, what fell due before this is let go. */
const MAX_DAYS_CAUGHT_UP = 7;

/** Where the pass that began on `day` has got to. It is done when `shard` is past the last. */
const progressSchema = z.object({
  day: z.int(),
  /** The day on which the pass before it began. */
  previousDay: z.optional(z.int()),
  shard: z.int(),
  after: z.optional(z.record(z.string(), z.string())),
});
type Progress = z.output<typeof progressSchema>;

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
    const today = localDay(ledger.now(), timeZone);
    result.finished &&= await walk(ledger.table, {
      slot: { pk: `${programId}#${job.name}`, sk: job.name, schema: progressSchema },
      // A pass that ran over midnight has left earlier members a day behind, so today's follows it at once.
      isDone: ({ shard, day }) => shard >= SHARDS && day >= today,
      shouldStop,
      async *steps(progress) {
        for (;;) {
          if (!progress || progress.shard >= SHARDS)
            progress = { day: today, previousDay: progress?.day, shard: 0 };
          const since = Math.max(progress.previousDay ?? progress.day, today - MAX_DAYS_CAUGHT_UP);
          const day = { moment: await readMoment(ledger, programId), today, since };
          progress = await passPage(ledger, job, { day, progress }, result);
          yield progress;
        }
      },
    });
  }
  return result;
}

async function passPage(
  { table }: Ledger,
  { isDue, work }: DailyJob,
  { day, progress: { after, ...progress } }: { day: PassDay; progress: Progress },
  result: Pass,
): Promise<Progress> {
  const range = {
    programId: day.moment.program.id,
    shard: progress.shard,
    after: after?.listSk,
    limit: PAGE_SIZE,
  };
  const { members, failed, last } = await readMemberPage(table, range, { skipsBroken: true });
  result.members += members.length + failed.length;
  result.failed.push(...failed);
  const due = members.filter((member) => member.status !== 'erased' && isDue(member, day));
  await pMap(due, ({ id }) => work(id, day).catch(listIfLasting(id, result.failed)), {
    concurrency: CONCURRENCY,
  });
  return last ? { ...progress, after: last } : { ...progress, shard: progress.shard + 1 };
}
