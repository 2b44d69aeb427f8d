import { formatDay } from '../../lib/domain/calendar.ts';
import { fullName } from '../../lib/domain/members/member.ts';
import { lapsedRegulars, topGuests, type Guest } from '../../lib/features/reports/guests.ts';
import { allPages } from '../common/all-pages.ts';
import { nameOf } from '../common/member-view.ts';
import type { Session } from '../common/session.ts';
import { textTable } from '../common/text-table.ts';
import { amount, booksToCount, type CountOptions } from './books.ts';

/** A guest as --json prints one. Scripts rely on these names. */
const guestView = ({ member, visits, spendCents }: Guest) => ({
  memberNumber: member.number,
  name: fullName(member) || null,
  visits,
  spendCents,
});

export async function printGuests(
  session: Session,
  options: CountOptions & { period?: string },
): Promise<void> {
  const { ledger, program, days } = await booksToCount(session, options);
  const { period = formatDay(days.until).slice(0, 7) } = options;
  const top = await topGuests(ledger, program.id, period);
  const pages = await allPages((cursor) => lapsedRegulars(ledger, program.id, { cursor }));
  const lapsed = pages.flatMap((page) => page.regulars);

  const row = (guest: Guest) => [
    nameOf(guest.member),
    guest.visits,
    amount(guest.spendCents, program.currency),
  ];
  const headings = ['visits', `spend in ${program.currency}`];
  session.print(
    {
      period,
      topGuests: top.map(guestView),
      lapsedRegulars: lapsed.map((guest) => ({ ...guestView(guest), lastVisit: formatDay(guest.lastVisit) })),
    },
    [
      top.length > 0
        ? textTable([[`top guests of ${period}`, ...headings], ...top.map(row)])
        : `No member paid a bill in ${period}.`,
      lapsed.length > 0
        ? textTable([
            ['regulars who have stopped coming', ...headings, 'last visit'],
            ...lapsed.map((guest) => [...row(guest), formatDay(guest.lastVisit)]),
          ])
        : 'No regular has stopped coming.',
    ].join('\n\n'),
  );
}
