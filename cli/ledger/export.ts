import { DAY_MS, formatDay, localDay, startOfDay, type DayRange } from '../../lib/domain/calendar.ts';
import { explainEntry } from '../../lib/domain/points/explain.ts';
import type { Program } from '../../lib/domain/program.ts';
import { listEntries } from '../../lib/features/reports/listings.ts';
import { COLUMN_OF } from '../../lib/features/reports/rules/report.ts';
import type { HistoryPage } from '../../lib/ledger/members/history.ts';
import { CliError } from '../common/errors.ts';
import { writeListing, type Listing, type OutputOptions } from '../common/output.ts';
import type { Session } from '../common/session.ts';

/** Journal positions sort as text, which holds only while years have four digits. */
const LAST_DAY = Date.UTC(9999, 0, 1) / DAY_MS;

/** A line of the JSON Lines export. Scripts rely on these names. */
function exportedEntry(entry: HistoryPage['entries'][number], program: Program) {
  const { detail } = entry;
  return {
    at: new Date(entry.at).toISOString(),
    day: formatDay(localDay(entry.at, program.timeZone)),
    programId: entry.programId,
    memberNumber: entry.memberNumber,
    memberId: entry.memberId,
    seq: entry.seq,
    kind: detail.kind,
    reportColumn: entry.points === 0 ? null : COLUMN_OF[detail.kind],
    points: entry.points,
    balanceAfter: entry.balanceAfter,
    earned: entry.earned,
    stamps: entry.stamps ?? 0,
    source: entry.source,
    actor: entry.actor ?? null,
    requestId: entry.requestId ?? null,
    explanation: explainEntry(entry, program.currency),
    reason: entry.note ?? null,
    detail,
  };
}

const COLUMNS: Listing<ReturnType<typeof exportedEntry>>['columns'] = {
  Time: (entry) => entry.at,
  Day: (entry) => entry.day,
  'Member Number': (entry) => entry.memberNumber,
  'Member ID': (entry) => entry.memberId,
  Seq: (entry) => entry.seq,
  Kind: (entry) => entry.kind,
  'Report Column': (entry) => entry.reportColumn,
  Points: (entry) => entry.points,
  'Balance After': (entry) => entry.balanceAfter,
  Earned: (entry) => entry.earned,
  Stamps: (entry) => entry.stamps,
  'Amount Cents': ({ detail }) => ('amountCents' in detail ? detail.amountCents : null),
  'Purchase Source': ({ detail }) => ('purchase' in detail ? detail.purchase?.source : null),
  'Purchase ID': ({ detail }) => ('purchase' in detail ? detail.purchase?.id : null),
  'Reward ID': ({ detail }) => ('rewardId' in detail ? detail.rewardId : null),
  'Redemption ID': ({ detail }) => ('redemptionId' in detail ? detail.redemptionId : null),
  Source: (entry) => entry.source,
  Actor: (entry) => entry.actor,
  'Request ID': (entry) => entry.requestId,
  Explanation: (entry) => entry.explanation,
  Reason: (entry) => entry.reason,
};

export async function exportEntries(session: Session, options: OutputOptions & DayRange): Promise<void> {
  const { ledger, program } = await session.books();
  const { from, until } = options;
  if ((from ?? -Infinity) > (until ?? Infinity)) throw new CliError('--from is after --until.');
  const range = {
    from: from === undefined ? undefined : startOfDay(from, program.timeZone),
    before: until === undefined ? undefined : startOfDay(Math.min(until, LAST_DAY) + 1, program.timeZone),
  };
  async function* pages() {
    for await (const entries of listEntries(ledger, program.id, range)) {
      yield entries.map((entry) => exportedEntry(entry, program));
    }
  }
  await writeListing(session, options, { pages: pages(), columns: COLUMNS });
}
