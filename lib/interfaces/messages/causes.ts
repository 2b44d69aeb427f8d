import { DAY_MS } from '../../domain/calendar.ts';
import type { EntryKind } from '../../domain/points/entry.ts';
import { askedVisitsSlot } from '../../features/linking/items/suggestions.ts';
import type { Ledger } from '../../ledger/ledger.ts';
import { asOfNow } from '../../ledger/members/find-member.ts';
import { dailyPass, type DailyJob, type Pass } from '../../mechanisms/walk/daily-pass.ts';
import { followChanges, followingSince, type Followed, type Follower } from '../../mechanisms/walk/follow.ts';
import { listIfLasting } from '../../mechanisms/walk/members.ts';
import { listedIds } from '../../mechanisms/walk/timed-list.ts';
import { walk } from '../../mechanisms/walk/walk.ts';
import type { JobRun } from '../../platform/runtime/job.ts';
import { BrokenItem } from '../../store/slot.ts';
import { askedCursorSlot, type Notice } from './items.ts';
import { queueNotices } from './outbox.ts';
import { expiryToTell, noticesOf } from './rules/notices.ts';

const FOLLOWER = 'messages';
/** After an outage, or with messages switched off for a while, anything older is history. */
const NEWS_FOR_MS = 3 * DAY_MS;
const INDEX_LAG_MS = 5 * 60_000;
const TELLING_KINDS: readonly unknown[] = [
  'signup',
  'profile',
  'purchase',
  'redemption',
  'tier',
  'adjustment',
] satisfies EntryKind[];

export function queueForEntries(ledger: Ledger, run: JobRun): Promise<Followed> {
  const follower: Follower = {
    name: FOLLOWER,
    wants: ({ summary, at }) => TELLING_KINDS.includes(summary?.kind) && at > ledger.now() - NEWS_FOR_MS,
    async take(entries) {
      const refused = [];
      for (const entry of entries.filter(({ source }) => source !== 'import')) {
        try {
          await queueNotices(ledger, entry, (member, moment) => noticesOf(entry, member, moment));
        } catch (error) {
          if (!(error instanceof BrokenItem)) throw error;
          refused.push(entry);
        }
      }
      return refused;
    },
  };
  return followChanges(ledger, follower, run);
}

export function queueForExpiry(ledger: Ledger, { shouldStop }: JobRun): Promise<Pass> {
  const job: DailyJob = {
    name: 'EXPIRY-NOTICES',
    programs: ledger.programs.filter(({ expiry, status }) => expiry && status === 'active'),
    isDue: (member, day) =>
      member.emails.length > 0 && expiryToTell(asOfNow(member, day.moment), day) !== undefined,
    work: (memberId, day) =>
      queueNotices(ledger, { programId: day.moment.program.id, memberId }, (member, _moment, outbox) => {
        const lastDay = expiryToTell(member, day, outbox?.expiryToldThrough);
        return lastDay === undefined ? [] : [{ kind: 'expiry', cause: `expiry/${lastDay}`, lastDay }];
      }),
  };
  return dailyPass(ledger, job, shouldStop);
}

/** A question about a visit is no entry, so it has a list of its own. Returns the members who could not be read. */
export async function queueForVisits(
  ledger: Ledger,
  programId: number,
  { startedAt }: JobRun,
): Promise<string[]> {
  const now = ledger.now();

  const since = await followingSince(ledger, programId, FOLLOWER, startedAt);
  const failed: string[] = [];
  const queueFor = async (memberId: string) => {
    const asked = await ledger.table.read((reader) => reader.get(askedVisitsSlot(programId, memberId)));
    const notices = (asked?.visits ?? [])
      .filter(({ at, amountCents }) => amountCents !== undefined && at > now - NEWS_FOR_MS)
      .map(({ id }): Notice => ({ kind: 'visit', cause: `visit/${id}`, suggestionId: id }));
    await queueNotices(ledger, { programId, memberId }, () => notices).catch(listIfLasting(memberId, failed));
  };
  await walk(ledger.table, {
    slot: askedCursorSlot(programId),
    async *steps(cursor) {
      const from = Math.max(since, now - NEWS_FOR_MS, (cursor?.through ?? 0) - INDEX_LAG_MS);
      let isFound = false;
      for await (const memberId of listedIds(ledger, { programId, list: 'ASKED' }, { from })) {
        isFound = true;
        await queueFor(memberId);
      }
      if (isFound) yield { through: now };
    },
  });
  return failed;
}
