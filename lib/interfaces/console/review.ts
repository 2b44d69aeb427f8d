import * as z from 'zod/mini';
import { hasRole } from '../../access/staff/roles.ts';
import { LookAlikesFound } from '../../features/bills/look-alikes.ts';
import { countWaiting } from '../../mechanisms/review/list.ts';
import { withLongDeadline } from '../../platform/pages/download.ts';
import { explaining, Mistake } from '../../platform/pages/forms.ts';
import { Unavailable } from '../../store/faults.ts';
import type { Route, StaffCall } from './call.ts';
import { lookAlikeQuestion } from './look-alikes.ts';
import { programPath, withQuery, type Screen } from './pages/context.ts';
import type { Waiting } from './pages/frame.ts';
import { askAgainScreen, reviewScreen, type Subject } from './pages/review.ts';
import { doubles } from './review/doubles.ts';
import type { ReviewList } from './review/list.ts';
import { suggestedMerges } from './review/merges.ts';
import { missedAwards } from './review/missed-awards.ts';
import { overusedCodes } from './review/overused-codes.ts';
import { waitingReceipts } from './review/receipts.ts';
import { foundRefunds } from './review/refunds.ts';
import { shortfalls } from './review/shortfalls.ts';
import { unusualDays } from './review/unusual-days.ts';

const ROWS_PER_LIST = 20;
const COUNT_DEADLINE_MS = 1_000;

/** Those that a guest is waiting for come first. */
const LISTS: readonly ReviewList[] = [
  waitingReceipts,
  missedAwards,
  suggestedMerges,
  shortfalls,
  doubles,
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

/** What a decision leaves for the page that follows it. The guest's name is looked up when that page is drawn. */
const decisionSchema = z.object({ list: z.string(), id: z.string(), place: z.int(), said: z.string() });

function lastDecision({ done = '' }: StaffCall): z.output<typeof decisionSchema> | undefined {
  try {
    return z.parse(decisionSchema, JSON.parse(done));
  } catch {
    // Nothing was left, or only a sentence, which the page shows as any other page does.
    return undefined;
  }
}

/** The cursors of the page on which a decision was made. */
function cursorsIn({ form }: StaffCall): Record<string, string> {
  const sent = [...new URLSearchParams(form.cursors)];
  return Object.fromEntries(sent.filter(([list]) => LISTS.some(({ name }) => name === list)));
}

async function show(call: StaffCall, refused?: Subject): Promise<Screen> {
  const decision = lastDecision(call);
  const unhurried = { ...call, ledger: withLongDeadline(call) };
  const panels = LISTS.map(async ({ name, read, subject }) => ({
    name,
    ...(await read(unhurried, { limit: ROWS_PER_LIST, cursor: call.query[name] })),
    decided: decision?.list === name ? { ...decision, subject: await subject(call, decision.id) } : undefined,
  }));
  return reviewScreen(call, await Promise.all(panels), refused);
}

function decisionRoutes({ name, idIn, subject, decisions }: ReviewList): Route[] {
  return Object.entries(decisions).map(([path, decide]) => ({
    path: `review/${name}/${path}`,
    role: 'manager',
    async show(call) {
      const refused = call.problems && (await subject(call, await idIn(call)));
      return show({ ...call, query: { ...call.query, ...cursorsIn(call) } }, refused);
    },
    async submit(call) {
      const [id, cursors] = [await idIn(call), cursorsIn(call)];
      const decided = () => new Mistake(call.texts.review.decided);
      const said = await decide(call, id)
        .catch((error: unknown) => {
          if (error instanceof LookAlikesFound) return error;
          throw error;
        })
        .catch(explaining({ INVALID_INPUT: decided, PURCHASE_NOT_FOUND: decided }));
      if (typeof said !== 'string')
        return askAgainScreen(call, await subject(call, id), lookAlikeQuestion(call, said));
      const place = /^\d{1,2}$/.test(call.form.place ?? '') ? Number(call.form.place) : 0;
      const page = programPath(call.program.id, 'review');
      return {
        to: Object.keys(cursors).length > 0 ? withQuery(page, cursors) : page,
        done: JSON.stringify({ list: name, id, place, said }),
      };
    },
  }));
}

export const REVIEW_ROUTES: Route[] = [
  { path: 'review', role: 'manager', show },
  ...LISTS.flatMap(decisionRoutes),
];
