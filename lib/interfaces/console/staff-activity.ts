import { listStaff } from '../../access/staff/keys.ts';
import { worksIn } from '../../access/staff/roles.ts';
import { localDay } from '../../domain/calendar.ts';
import { personKey } from '../../features/reports/rules/activity.ts';
import { actsOf, noStaffTotals, staffTotals } from '../../features/reports/staff-activity.ts';
import { Mistake } from '../../platform/pages/forms.ts';
import type { Route } from './call.ts';
import { countedRoute } from './counted.ts';
import { ownerTexts } from './pages/owner.ts';
import { activityScreen, DAYS_SUMMED } from './pages/staff-activity.ts';

export const STAFF_ACTIVITY_ROUTES: Route[] = [
  countedRoute('staff/activity', 'staff', async (call, timeLimit) => {
    const { ledger, program, query, now } = call;
    const person = (await listStaff(ledger)).find(({ grantId }) => grantId === query.grant);
    if (!person || !worksIn(person, program.id)) throw new Mistake(ownerTexts(call).staff.nobody);
    const until = localDay(now, program.timeZone);
    const totals = await staffTotals(ledger, program.id, {
      ...timeLimit(),
      from: until - DAYS_SUMMED + 1,
      until,
    });
    const acts = await actsOf(ledger, program.id, person.name, { ...timeLimit(), cursor: query.cursor });
    return activityScreen(call, person, {
      ...acts,
      totals: totals.get(personKey(person.name)) ?? noStaffTotals(),
    });
  }),
];
