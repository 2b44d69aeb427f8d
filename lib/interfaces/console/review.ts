import { hasRole } from '../../access/staff/roles.ts';
import { countWaiting } from '../../mechanisms/review/list.ts';
import { withLongDeadline } from '../../platform/pages/download.ts';
import { explaining, Mistake } from '../../platform/pages/forms.ts';
import { Unavailable } from '../../store/faults.ts';
import type { Route, StaffCall } from './call.ts';
import { programPath, type Screen } from './pages/context.ts';
import type { Waiting } from './pages/frame.ts';
import { reviewScreen } from './pages/review.ts';
import type { ReviewList } from './review/list.ts';
import { suggestedMerges } from './review/merges.ts';
import { missedAwards } from './review/missed-awards.ts';
import { overusedCodes } from './review/overused-codes.ts';
import { waitingReceipts } from './review/receipts.ts';
import { foundRefunds } from './review/refunds.ts';
import { unusualDays } from './review/unusual-days.ts';

const ROWS_PER_LIST = 20;
const COUNT_DEADLINE_MS = 1_000;

/** Those that a guest is waiting for come first. */
const LISTS: readonly ReviewList[] = [
  waitingReceipts,
  missedAwards,
  suggestedMerges,
  foundRefunds,
  overusedCodes,
  unusualDays,
];

/** The number on the tab. A page is worth showing without it. */
export async function waitingForManager({
  ledger,
  program,
  staff,
  done,
}: StaffCall): Promise<Waiting | undefined> {
  if (!hasRole(staff, 'manager')) return undefined;
  const hurried = { ...ledger, table: ledger.table.within(COUNT_DEADLINE_MS) };
  try {
    return await countWaiting(hurried, program.id, { justDecided: done !== undefined });
  } catch (error) {
    if (error instanceof Unavailable) return undefined;
    throw error;
  }
}

async function show(call: StaffCall): Promise<Screen> {
  const unhurried = { ...call, ledger: withLongDeadline(call) };
  const panels = LISTS.map(async ({ name, read }) => ({
    name,
    ...(await read(unhurried, { limit: ROWS_PER_LIST, cursor: call.query[name] })),
  }));
  return reviewScreen(call, await Promise.all(panels));
}

function decisionRoutes({ name, decisions }: ReviewList): Route[] {
  return Object.entries(decisions).map(([path, decide]) => ({
    path: `review/${name}/${path}`,
    role: 'manager',
    show,
    async submit(call) {
      const decided = () => new Mistake(call.texts.review.decided);
      const done = await decide(call).catch(
        explaining({ INVALID_INPUT: decided, PURCHASE_NOT_FOUND: decided }),
      );
      return typeof done === 'string' ? { done, to: programPath(call.program.id, 'review') } : done;
    },
  }));
}

export const REVIEW_ROUTES: Route[] = [
  { path: 'review', role: 'manager', show },
  ...LISTS.flatMap(decisionRoutes),
];
