import { sharedTimeLimit, StillCounting, type TimeLimit } from '../../mechanisms/counting.ts';
import type { HttpResponse } from '../../platform/http/messages.ts';
import { withLongDeadline } from '../../platform/pages/download.ts';
import type { Route, StaffCall } from './call.ts';
import type { Screen, Section } from './pages/context.ts';
import { countingScreen } from './pages/owner.ts';

/** Leaves time for the steps under way, and for the page's own reads. */
const COUNTING_MS = 10_000;

/** A manager's page that needs the entries counted. After a long gap that takes several requests. */
export function countedRoute(
  path: string,
  section: Section,
  show: (call: StaffCall, timeLimit: () => TimeLimit) => Promise<Screen | HttpResponse>,
): Route {
  return {
    path,
    role: 'manager',
    async show(call) {
      try {
        return await show(
          { ...call, ledger: withLongDeadline(call) },
          sharedTimeLimit(call.ledger, COUNTING_MS),
        );
      } catch (error) {
        if (error instanceof StillCounting) return countingScreen(call, section, error.reached);
        throw error;
      }
    },
  };
}
