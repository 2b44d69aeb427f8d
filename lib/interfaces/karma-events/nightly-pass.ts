import { formatDay, startOfDay, wallClock, type Day } from '../../domain/calendar.ts';
import type { Program } from '../../domain/program.ts';
import { walkFrom, type Walk } from '../../mechanisms/walk/walk.ts';
import type { LogFields, Runtime } from '../../platform/runtime/runtime.ts';
import type { Karma } from './check-refund.ts';
import { passSlot, type Pass } from './items.ts';
import { locationsOf } from './locations.ts';
import { findMissedAwards, findRefunds } from './reconcile.ts';
import { FiltersIgnored } from './refund-filters.ts';
import { settingsOf, SOURCE } from './settings.ts';

/** 04:00 in the program's time zone, when yesterday's tabs are settled. */
const NIGHT_MINUTE = 4 * 60;
/** Purchases are valued under today's rules, so going further back is for a person to decide. */
const MAX_CATCH_UP_DAYS = 31;

/** The stack turns these into metrics. */
const AWARD_EVENTS = { listed: 'MissedAwardListed', credited: 'MissedAwardCredited' };

interface Place {
  program: Program;
  locationId: number;
  tonight: Day;
  saved: Pass | undefined;
}

interface Run extends Karma {
  shouldStop: () => boolean;
  where: LogFields;
}

const isDoneFor = (tonight: Day, pass?: Pass) => pass?.stage === 'done' && pass.night >= tonight;

/** The locations with a pass to begin or to go on with, the furthest behind first. */
export async function duePasses(runtime: Runtime): Promise<Place[]> {
  const { config, ledger, log } = runtime;
  const watched = ledger.programs.filter(({ id }) => settingsOf(config).programs?.includes(id) ?? true);
  const due: Place[] = [];
  for (const program of watched) {
    const { day, minute } = wallClock(ledger.now(), program.timeZone);
    const tonight = minute < NIGHT_MINUTE ? day - 1 : day;
    const locations = await locationsOf(runtime, program);
    if (locations.length === 0) {
      log.warn('Nothing to reconcile: the program lists no locations, and no event has named one', {
        programId: program.id,
      });
    }
    const slots = locations.map((locationId) => passSlot(program.id, locationId));
    const passes = await ledger.table.read((reader) => reader.getAll(slots));
    for (const [index, locationId] of locations.entries()) {
      const saved = passes[index];
      if (!isDoneFor(tonight, saved)) due.push({ program, locationId, tonight, saved });
    }
  }
  return due.sort((a, b) => (a.saved?.from ?? 0) - (b.saved?.from ?? 0));
}

/** Finishes the location's pass, and tonight's if that was an earlier one. Returns false if time ran out. */
export function runPass(run: Run, place: Place): Promise<boolean> {
  const plan: Walk<Pass> = {
    slot: passSlot(place.program.id, place.locationId),
    isDone: (pass) => isDoneFor(place.tonight, pass),
    shouldStop: run.shouldStop,
    async *steps(last) {
      for (;;) {
        const pass = !last || last.stage === 'done' ? newPass(run, place, last) : last;
        for await (last of (pass.stage === 'refunds' ? refundSteps : awardSteps)(run, place, pass))
          yield last;
      }
    },
  };
  return walkFrom(run.runtime.ledger.table, plan, place.saved);
}

/** It covers the last pass's final day again, for payments that were still pending then. */
function newPass({ runtime, where }: Run, { program, tonight }: Place, last: Pass | undefined): Pass {
  const wanted = (last?.night ?? tonight) - 1;
  const first = Math.max(wanted, tonight - MAX_CATCH_UP_DAYS);
  if (first > wanted) {
    const days = { from: formatDay(wanted), to: formatDay(first - 1) };
    runtime.log.warn('These days are too long ago for the nightly run: use karma reconcile', {
      ...where,
      ...days,
    });
  }
  return { night: tonight, stage: 'refunds', from: startOfDay(first, program.timeZone) };
}

async function* refundSteps(run: Run, { program, locationId }: Place, pass: Pass): AsyncGenerator<Pass> {
  const { config, ledger, log } = run.runtime;
  const { refunds: mode, refundDays } = settingsOf(config);
  const { night, from, afterPurchaseId } = pass;
  const start = Math.min(from, startOfDay(night - refundDays, program.timeZone));
  const span = { locationId, start, end: ledger.now() };
  const origin = { programId: program.id, source: SOURCE };
  try {
    const findings = mode === 'off' ? [] : findRefunds(run, origin, { span, mode, afterPurchaseId });
    for await (const finding of findings) {
      const fields = { ...run.where, ...finding };
      if (finding.outcome === 'failed')
        log.error('Refund not checked', { ...fields, event: 'PurchaseNotChecked' });
      if (finding.outcome === 'applied') log.info('Refund found', { ...fields, event: 'RefundApplied' });
      if (finding.outcome === 'listed' && finding.isNew)
        log.info('Refund found', { ...fields, event: 'RefundListed' });
      yield { ...pass, afterPurchaseId: finding.purchaseId };
    }
  } catch (error) {
    if (!(error instanceof FiltersIgnored)) throw error;
    log.warn(`${error.message}, so no refund was taken`, { ...run.where, event: 'RefundFiltersIgnored' });
  }
  yield { night, from, stage: 'awards' };
}

async function* awardSteps(run: Run, { program, locationId }: Place, pass: Pass): AsyncGenerator<Pass> {
  const { config, log } = run.runtime;
  const end = startOfDay(pass.night, program.timeZone);
  const extent = { locations: [locationId], start: pass.from, end, mode: settingsOf(config).mode };
  const origin = { programId: program.id, source: SOURCE };
  for await (const { findings, resumeAt } of findMissedAwards(run, origin, extent)) {
    for (const finding of findings) {
      const fields = { ...run.where, ...finding };
      if (finding.outcome === 'failed')
        log.error('Purchase not checked', { ...fields, event: 'PurchaseNotChecked' });
      else if ('isNew' in finding && finding.isNew)
        log.info('Missed award found', { ...fields, event: AWARD_EVENTS[finding.outcome] });
    }
    if (resumeAt < end) yield { ...pass, from: resumeAt };
  }
  yield { ...pass, from: end, stage: 'done' };
}
