import { DOUBLES } from '../../../features/bills/doubles.ts';
import { findDoubles } from '../../../features/bills/find-doubles.ts';
import { MERGE_SUGGESTIONS } from '../../../features/linking/merge-suggestions.ts';
import { sendDueNotices, type NoticeSender } from '../../../features/linking/notices.ts';
import { SHORTFALLS } from '../../../features/linking/shortfalls.ts';
import { WAITING_RECEIPTS } from '../../../features/receipts/waiting-receipts.ts';
import { FOUND_REFUNDS } from '../../../features/recovery/found-refunds.ts';
import { MISSED_AWARDS } from '../../../features/recovery/missed-awards.ts';
import { DEFAULT_THRESHOLDS } from '../../../features/reports/rules/thresholds.ts';
import { fileUnusualDays } from '../../../features/reports/unusual-days.ts';
import { OVERUSED_CODES } from '../../../features/vouchers/overused-codes.ts';
import type { Ledger } from '../../../ledger/ledger.ts';
import { sharedTimeLimit, StillCounting } from '../../../mechanisms/counting.ts';
import type { ReviewKind } from '../../../mechanisms/review/kind.ts';
import { listWaiting } from '../../../mechanisms/review/list.ts';
import type { ReviewItem } from '../../../mechanisms/review/record.ts';
import { relist } from '../../../mechanisms/review/relist.ts';
import { jobHandler } from '../../../platform/runtime/job.ts';
import type { Runtime } from '../../../platform/runtime/runtime.ts';

/** Leaves time to file what the count finds, and for the other programs. */
const COUNTING_MS = 120_000;
const FINDING_DOUBLES_MS = 60_000;

/** Lists anew what version 0.2 filed, and reads the head of the list, which closes what was settled elsewhere. */
async function tidy<Item extends ReviewItem>(
  kind: ReviewKind<Item, unknown>,
  ledger: Ledger,
  programId: number,
): Promise<number> {
  const { length } = await relist(kind.record, ledger, programId);
  await listWaiting(kind, ledger, programId);
  return length;
}

/**
 * Keeps To review and the number on its tab up to date, so that a manager's page only has to read them.
 * With `post`, it also sends the notices of connections that could not be sent at once.
 */
export function reviewJobHandler(runtime: Runtime, post?: Pick<NoticeSender, 'mailer' | 'publicUrl'>) {
  const { ledger, config } = runtime;
  const thresholds = config.console?.unusual ?? DEFAULT_THRESHOLDS;
  return jobHandler(runtime, {
    name: 'review',
    reserveMs: 0,
    failedAs: 'id',
    async run() {
      const stopAt = ledger.now() + FINDING_DOUBLES_MS;
      const { failed } = await findDoubles(ledger, { shouldStop: () => ledger.now() > stopAt });
      const result = { relisted: 0, finished: ledger.now() <= stopAt, failed };
      for (const { id } of ledger.programs) {
        if (post) await sendDueNotices({ ...runtime, ...post }, id);
        const counts = await Promise.all([
          tidy(WAITING_RECEIPTS, ledger, id),
          tidy(MISSED_AWARDS, ledger, id),
          tidy(MERGE_SUGGESTIONS, ledger, id),
          tidy(SHORTFALLS, ledger, id),
          tidy(DOUBLES, ledger, id),
          tidy(FOUND_REFUNDS, ledger, id),
          tidy(OVERUSED_CODES, ledger, id),
        ]);
        for (const count of counts) result.relisted += count;
      }
      const timeLimit = sharedTimeLimit(ledger, COUNTING_MS);
      for (const { id } of ledger.programs) {
        await fileUnusualDays(ledger, id, thresholds, timeLimit()).catch((error: unknown) => {
          if (!(error instanceof StillCounting)) throw error;
          result.finished = false;
        });
      }
      return result;
    },
  });
}
