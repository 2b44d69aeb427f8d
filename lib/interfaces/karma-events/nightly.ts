import type { Context } from 'aws-lambda';
import type { Ledger } from '../../ledger/ledger.ts';
import { recordRules } from '../../ledger/rules-in-force.ts';
import { faultFields } from '../../platform/runtime/log.ts';
import type { Runtime } from '../../platform/runtime/runtime.ts';
import { KarmaApi, KarmaApiError } from './api.ts';
import { TURN_SLOT } from './items.ts';
import { duePasses, runPass } from './nightly-pass.ts';

/** Longer than a run can last, and so long that no hour holds more than two. */
const TURN_MS = 50 * 60_000;
/** Two runs stay under Karma's lowest limit, which is 1,000 calls an hour. */
const CALLS_PER_RUN = 400;
/** What a run leaves of the hour's limit for the worker. */
const CALLS_LEFT_FOR_EVENTS = 100;
/** Enough for one slow call, and to finish the batch in hand and record it. */
const RESERVE_MS = 90_000;
const RETRIES = { attempts: 3, timeoutMs: 30_000, maxWaitMs: 10_000 };

/** The run has used its time or its calls. The next one goes on. */
class TurnOver extends Error {
  override readonly name = 'TurnOver';
}

/** A turn is never given back, so it limits the rate too, and a run that dies needs no cleaning up. */
function takeTurn({ table, now }: Ledger, by: string): Promise<boolean> {
  return table.transact(async (transaction) => {
    const last = await transaction.get(TURN_SLOT);
    if (last && now() < last.takenAt + TURN_MS) return last.by === by;
    transaction.put(TURN_SLOT, { takenAt: now(), by });
    return true;
  });
}

/** Called every hour. It makes one pass a night over each location, in as many runs as that takes. */
export function nightlyHandler(runtime: Runtime) {
  const { ledger, log } = runtime;
  return async (_event: unknown, context: Context): Promise<{ finished: boolean; calls: number }> => {
    const ids = { operation: 'karma-reconcile', lambdaRequestId: context.awsRequestId };
    // So that a pause which ends before the night is still known then.
    await recordRules(ledger);
    const due = await duePasses(runtime);
    if (due.length === 0) return { finished: true, calls: 0 };
    if (!(await takeTurn(ledger, crypto.randomUUID()))) return { finished: false, calls: 0 };

    const result = { finished: true, calls: 0 };
    const shouldStop = () => context.getRemainingTimeInMillis() < RESERVE_MS;
    const api = new KarmaApi(runtime, {
      ...RETRIES,
      beforeCall(callsLeft = Infinity) {
        if (shouldStop() || result.calls >= CALLS_PER_RUN || callsLeft <= CALLS_LEFT_FOR_EVENTS)
          throw new TurnOver();
        result.calls += 1;
      },
    });

    const failures: unknown[] = [];
    for (const place of due) {
      const where = { ...ids, programId: place.program.id, locationId: place.locationId };
      try {
        if (!(await runPass({ runtime, api, shouldStop, where }, place))) throw new TurnOver();
      } catch (error) {
        result.finished = false;
        if (error instanceof TurnOver || (error instanceof KarmaApiError && error.status === 429)) break;
        // A location that the key may not read must not hold up the others.
        log.error('A location could not be reconciled', { ...where, ...faultFields(error) });
        failures.push(error);
      }
    }
    log.info('Reconciled with Karma', { ...ids, ...result });
    if (failures.length > 0) throw failures[0];
    return result;
  };
}
