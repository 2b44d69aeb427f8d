import { setTimeout as sleep } from 'node:timers/promises';
import { formatDay, localDay, startOfDay, type Day } from '../../lib/domain/calendar.ts';
import { requireActive, type Program } from '../../lib/domain/program.ts';
import {
  KarmaApi,
  KarmaApiError,
  type RetryPolicy,
  type Span,
} from '../../lib/interfaces/karma-events/api.ts';
import type { Karma } from '../../lib/interfaces/karma-events/check-refund.ts';
import type { KarmaEventsConfig } from '../../lib/interfaces/karma-events/config.ts';
import { locationsOf } from '../../lib/interfaces/karma-events/locations.ts';
import { findMissedAwards, findRefunds } from '../../lib/interfaces/karma-events/reconcile.ts';
import { FiltersIgnored } from '../../lib/interfaces/karma-events/refund-filters.ts';
import { programsAt } from '../../lib/interfaces/karma-events/settings.ts';
import type { Origin } from '../../lib/ledger/ledger.ts';
import type { Runtime } from '../../lib/platform/runtime/runtime.ts';
import { CliError, FailedCheck } from '../common/errors.ts';
import type { Session } from '../common/session.ts';
import { RefundTally, Tally } from './tally.ts';

const MAX_DAYS = 366;
const WAIT_WORTH_TELLING_MS = 5_000;

/** Karma's limits are per hour, and an operator would rather wait one out than start again. */
const RETRIES: RetryPolicy = {
  attempts: 5,
  timeoutMs: 60_000,
  maxWaitMs: Infinity,
  wait(ms) {
    if (ms > WAIT_WORTH_TELLING_MS)
      console.error(`Waiting ${Math.ceil(ms / 1000)} s for Karma's rate limit.`);
    return sleep(ms);
  },
};

export interface ReconcileOptions {
  from?: Day;
  to?: Day;
  location?: number[];
  mode?: KarmaEventsConfig['mode'];
  refunds?: KarmaEventsConfig['refunds'];
}

async function chooseLocations(runtime: Runtime, program: Program, named?: number[]): Promise<number[]> {
  const locations = [...new Set(named ?? program.locations ?? (await locationsOf(runtime, program)))];
  if (locations.length === 0)
    throw new CliError(`Program ${program.id} lists no locations. Name them with --location.`);
  const stray = locations.find(
    (id) => !programsAt(runtime.config, id).some((served) => served.id === program.id),
  );
  if (stray === undefined) return locations;
  throw new CliError(
    `Location ${stray} does not belong to program ${program.id}. Check its locations, and karmaEvents.programs.`,
  );
}

function chooseDays(options: ReconcileOptions, today: Day): { from: Day; to: Day } {
  const { to = today, from = to - 1 } = options;
  if (to < from)
    throw new CliError(options.to === undefined ? '--from is in the future.' : '--to is before --from.');
  if (to - from >= MAX_DAYS) throw new CliError(`Reconcile at most ${MAX_DAYS} days at a time.`);
  return { from, to };
}

async function tallyRefunds(
  karma: Karma,
  origin: Origin,
  spans: Span[],
  mode: KarmaEventsConfig['refunds'],
): Promise<RefundTally> {
  const tally = new RefundTally(mode);
  if (mode === 'off') return tally;
  try {
    for (const span of spans) {
      for await (const finding of findRefunds(karma, origin, { span, mode })) tally.add(finding);
      tally.filtersHonoured = true;
    }
  } catch (error) {
    if (!(error instanceof FiltersIgnored)) throw error;
    tally.filtersHonoured = false;
  }
  return tally;
}

export async function runReconcile(session: Session, options: ReconcileOptions): Promise<void> {
  const runtime = await session.target();
  const settings = runtime.config.karmaEvents;
  if (!settings)
    throw new CliError('Add a karmaEvents section to the configuration: see docs/karma-events.md.');
  const { ledger, program, request } = await session.books();
  const today = localDay(ledger.now(), program.timeZone);
  const { from, to } = chooseDays(options, today);
  const locations = await chooseLocations(runtime, program, options.location);
  requireActive(program);
  const { mode = settings.mode, refunds: refundMode = settings.refunds } = options;
  const refundsFrom = Math.min(from, Math.min(to, today) - settings.refundDays);
  const questions = [
    ...(mode === 'credit' ? [`Credit the awards missed from ${formatDay(from)} to ${formatDay(to)}?`] : []),
    ...(refundMode === 'apply'
      ? [`Take back the points of purchases since ${formatDay(refundsFrom)} that were refunded?`]
      : []),
  ];
  if (questions.length > 0) await session.confirm(questions.join(' '));

  const karma = { runtime, api: new KarmaApi(runtime, RETRIES) };
  const startOf = (day: Day) => startOfDay(day, program.timeZone);
  const end = Math.min(startOf(to + 1), ledger.now());
  const spans = locations.map((locationId) => ({ locationId, start: startOf(refundsFrom), end }));
  const tally = new Tally();
  let start = startOf(from);
  let refunds;
  try {
    refunds = await tallyRefunds(karma, request, spans, refundMode);
    for await (const batch of findMissedAwards(karma, request, { locations, start, end, mode })) {
      for (const finding of batch.findings) tally.add(batch.day, finding);
      start = batch.resumeAt;
    }
  } catch (error) {
    if (!(error instanceof KarmaApiError)) throw error;
    const day = formatDay(localDay(start, program.timeZone));
    throw new CliError(`${error.message}. What was done is kept: go on with --from ${day}.`);
  }
  const { purchases, pointsCredited, counts, failures } = tally;
  const ok = failures.length + refunds.failures.length === 0;
  session.print(
    { ok, mode, purchases, pointsCredited, counts, failures, refunds },
    [tally.describe(), ...refunds.describe(refundsFrom)].join('\n'),
  );
  if (!ok) throw new FailedCheck();
}
