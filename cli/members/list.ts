import { formatDay } from '../../lib/domain/calendar.ts';
import type { Member } from '../../lib/domain/members/member.ts';
import { expiriesOf } from '../../lib/domain/members/opening.ts';
import type { Program } from '../../lib/domain/program.ts';
import { selectMembers } from '../../lib/features/reports/member-list.ts';
import { MEMBER_COLUMNS } from '../../lib/features/reports/members-csv.ts';
import type { MemberFilter } from '../../lib/features/reports/rules/member-filter.ts';
import { CliError } from '../common/errors.ts';
import { memberView } from '../common/member-view.ts';
import { writeListing, type OutputOptions } from '../common/output.ts';
import type { Session } from '../common/session.ts';

type ListOptions = OutputOptions &
  Omit<MemberFilter, 'tier' | 'isLinked'> & { tier?: string; linked?: 'yes' | 'no' };

function tierNamed(text: string, { tiers }: Program): MemberFilter['tier'] {
  const tier =
    tiers.find(({ id }) => String(id) === text) ??
    tiers.find(({ name }) => name.toLowerCase() === text.toLowerCase());
  if (tier || text === 'none') return tier?.id ?? 'none';
  throw new CliError(
    `"${text}" is not a tier. Give one of: ${[...tiers.map(({ name }) => name), 'none'].join(', ')}.`,
  );
}

function filterIn(
  { tier, linked, consent, lastVisitFrom, lastVisitUntil, neverVisited }: ListOptions,
  program: Program,
): MemberFilter {
  if ((lastVisitFrom ?? -Infinity) > (lastVisitUntil ?? Infinity))
    throw new CliError('--last-visit-from is after --last-visit-until.');
  return {
    tier: tier === undefined ? undefined : tierNamed(tier, program),
    isLinked: linked && linked === 'yes',
    consent,
    lastVisitFrom,
    lastVisitUntil,
    neverVisited,
  };
}

export async function exportMembers(session: Session, options: ListOptions): Promise<void> {
  const { ledger, program } = await session.books();
  const pages = selectMembers(ledger, program.id, filterIn(options, program));
  const columns = Object.fromEntries(
    Object.entries(MEMBER_COLUMNS).map(([header, cell]) => [
      header,
      (member: Member) => cell(member, program),
    ]),
  );
  const toJson = (member: Member) => ({
    ...memberView(member, program),
    expiries: expiriesOf(member).map(({ lastDay, points }) => ({ points, lastDay: formatDay(lastDay) })),
  });
  await writeListing(session, options, { pages, columns, toJson });
}
