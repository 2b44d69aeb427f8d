import { addMonths, localDay, type Instant } from '../../../domain/calendar.ts';
import { fullName, type Member, type TierGrant } from '../../../domain/members/member.ts';
import { nameWords } from '../../../domain/members/names.ts';
import { withExpiries, type Newcomer } from '../../../domain/members/opening.ts';
import { withProfile } from '../../../domain/members/profile.ts';
import type { Entry } from '../../../domain/points/entry.ts';
import { tidy } from '../../../domain/points/lots.ts';
import { betterGrant, holdsTier, withGrant } from '../../../domain/points/tiers.ts';
import type { Moment } from '../../../domain/program.ts';

/** What the member must be granted to hold the row's tier. It is never less than the grant that they have. */
export function grantFor(member: Member, row: Newcomer, { program, now }: Moment): TierGrant | undefined {
  const lasting = (grant?: TierGrant) =>
    grant?.until === undefined || grant.until >= localDay(now, program.timeZone) ? grant : undefined;
  const granted = betterGrant(program, member.grantedTier, lasting(row.grantedTier));
  const tier = lasting(row.tier);
  if (!tier) return granted;
  // Points can leave a rolling window before the day that was promised.
  const isPromised = tier.until !== undefined && program.tierWindowMonths !== undefined;
  const isHeld = holdsTier(program, withGrant(member, granted), tier.id);
  return isHeld && !isPromised ? granted : betterGrant(program, granted, tier);
}

/** For a member who came without their lifetime points: the tier that those would have given. */
export function tierFromLifetime(
  member: Member,
  row: Newcomer,
  { program, now }: Moment,
): TierGrant | undefined {
  const { lifetime = 0, tierPoints = lifetime } = row;
  const months = program.tierWindowMonths;
  const tier = program.tiers.findLast(({ from }) => from <= (months === undefined ? lifetime : tierPoints));
  if (!tier || lifetime <= member.earned || holdsTier(program, member, tier.id)) return undefined;
  return { id: tier.id, until: months && addMonths(localDay(now, program.timeZone), months) };
}

/**
 * An answer that is here stands unless the row's is known to be later. One without a time can still
 * withdraw a consent that came by import, but never one that the guest gave here.
 */
function withConsents(member: Member, row: Newcomer, now: Instant, importedAt = -Infinity): Member {
  const newer = Object.entries(row.consents ?? {}).filter(([purpose, { given, at }]) => {
    const held = member.consents?.[purpose];
    if (!held) return true;
    return given !== held.given && (at === undefined ? !given && held.at <= importedAt : at > held.at);
  });
  if (newer.length === 0) return member;
  const answers = newer.map(([purpose, { given, at = now }]) => [purpose, { given, at }] as const);
  return { ...member, consents: { ...member.consents, ...Object.fromEntries(answers) } };
}

/** Adds the row's join date, birthday and consents, and its name if that only says more than the member's. */
export function withDetails(member: Member, row: Newcomer, now: Instant, importedAt?: Instant): Member {
  const [had, given] = [nameWords(fullName(member)), nameWords(fullName(row))];
  const isFuller = given.length > had.length && had.every((word) => given.includes(word));
  const name = isFuller ? { firstName: row.firstName, lastName: row.lastName } : {};
  const named = withProfile({ ...member, ...name }, { birthday: member.birthday ?? row.birthday }, now);
  const joinedAt = Math.min(member.joinedAt, row.joinedAt ?? Infinity);
  return withConsents({ ...named, joinedAt }, row, now, importedAt);
}

/**
 * Expiry dates for points that were imported without them. A balance that nothing has been added to takes
 * them as if they had come with it. Otherwise the imported points can only gain time.
 */
export function withLateExpiries(member: Member, row: Newcomer, opening: Entry, moment: Moment): Member {
  const { expiry, timeZone } = moment.program;
  const [today, importDay] = [localDay(moment.now, timeZone), localDay(opening.at, timeZone)];
  const expiries = row.expiries?.filter(({ lastDay }) => lastDay >= today) ?? [];
  const [soonest] = expiries;
  if (!expiry || !soonest || !member.expiring) return member;

  const byRule = addMonths(Math.max(importDay, expiry.from ?? importDay), expiry.months);
  const isAsImported =
    member.expiring.length === 1 &&
    member.expiring.every(({ to, lastDay }) => to === importDay && lastDay === byRule) &&
    member.earned === opening.earned &&
    member.balance === opening.points;
  if (isAsImported) return withExpiries(member, expiries, today);
  const lots = member.expiring.map((lot) =>
    lot.from <= importDay ? { ...lot, lastDay: Math.max(lot.lastDay, soonest.lastDay) } : lot,
  );
  return { ...member, expiring: tidy(lots) };
}
