import type { Entry } from '../../domain/points/entry.ts';
import { programOf } from '../../ledger/ledger.ts';
import { followChanges } from '../../mechanisms/walk/follow.ts';
import { jobHandler } from '../../platform/runtime/job.ts';
import { faultFields } from '../../platform/runtime/log.ts';
import type { Bus, BusEvent, Runtime } from '../../platform/runtime/runtime.ts';
import { EVENT_SOURCE, EVENT_TYPE, eventOf } from './schema.ts';

/** The most that one call to EventBridge takes. */
const EVENTS_PER_CALL = 10;

export function eventsHandler(runtime: Runtime, bus: Bus) {
  const { ledger, log } = runtime;
  const toEvent = (entry: Entry): BusEvent => ({
    source: EVENT_SOURCE,
    type: EVENT_TYPE,
    at: entry.at,
    detail: eventOf(entry, programOf(ledger, entry.programId).currency),
  });

  async function take(entries: Entry[]): Promise<Entry[]> {
    const refused = [];
    for (let start = 0; start < entries.length; start += EVENTS_PER_CALL) {
      const batch = entries.slice(start, start + EVENTS_PER_CALL);
      const taken = await bus.publish(batch.map(toEvent)).catch((error: unknown) => {
        log.warn('The bus did not answer', faultFields(error));
        return [];
      });
      refused.push(...batch.filter((_, index) => !taken[index]));
    }
    return refused;
  }

  return jobHandler(runtime, {
    name: 'events',
    reserveMs: 15_000,
    failedAs: 'entry',
    run: (run) => followChanges(ledger, { name: 'events', take }, run),
  });
}
