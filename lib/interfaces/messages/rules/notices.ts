import {
  formatDay,
  isWithin,
  localDay,
  startOfDay,
  type Day,
  type Instant,
} from '../../../domain/calendar.ts';
import type { Member } from '../../../domain/members/member.ts';
import { BIRTHDAY_SOURCE, type Entry } from '../../../domain/points/entry.ts';
import { tierOf, tierPoints } from '../../../domain/points/tiers.ts';
import type { Moment, Program, Reward, Tier } from '../../../domain/program.ts';
import { obstacleTo } from '../../../domain/rewards/eligibility.ts';
import type { Notice } from '../items.ts';

export const EXPIRY_NOTICE_DAYS = 14;
const MARKETING: readonly Notice['kind'][] = ['reward', 'birthday'];
const MORNING_MS = 9 * 3_600_000;

export const isMarketing = ({ kind }: Notice) => MARKETING.includes(kind);

/** Unsubscribing stops every message, until the guest agrees to news again. */
export function mayTell({ status, consents }: Member, { kind }: Notice): boolean {
  if (status !== 'active') return false;
  if (consents?.marketing?.given) return true;
  return !MARKETING.includes(kind) && consents?.messages?.given !== false;
}

/** What the calendar causes is found just after midnight, and waits for the morning. */
export function earliestFor({ kind }: Notice, { program, now }: Moment): Instant {
  if (kind !== 'birthday' && kind !== 'expiry') return now;
  return Math.max(now, startOfDay(localDay(now, program.timeZone), program.timeZone) + MORNING_MS);
}

/** What an entry gives cause to tell its member, who may have changed since. */
export function noticesOf(entry: Entry, member: Member, moment: Moment): Notice[] {
  const { detail, source } = entry;
  const today = formatDay(localDay(entry.at, moment.program.timeZone));
  const year = today.slice(0, 4);
  const tierNotice = (tierId: number): Notice => ({ kind: 'tier', cause: `tier/${tierId}/${year}`, tierId });
  const redemptionId = detail.kind === 'redemption' ? detail.redemptionId : undefined;
  if (source === BIRTHDAY_SOURCE)
    return [{ kind: 'birthday', cause: `birthday/${year}`, points: entry.points, redemptionId }];

  switch (detail.kind) {
    case 'signup':
      return [{ kind: 'welcome', cause: 'welcome' }];
    case 'profile': {
      // A guest who enrolled at the till joins, as they see it, by giving their first address on the card page.
      const isFirstEmail =
        source === 'card' && member.emails.length === 1 && detail.fields?.includes('email');
      return isFirstEmail && detail.fields?.includes('terms') ? [{ kind: 'welcome', cause: 'welcome' }] : [];
    }
    case 'redemption':
      return entry.stamps
        ? [
            {
              kind: 'stampCard',
              cause: `stampCard/${detail.redemptionId}`,
              redemptionId: detail.redemptionId,
            },
          ]
        : [];
    case 'tier':
      return detail.tierId === undefined ? [] : [tierNotice(detail.tierId)];
    case 'purchase': {
      const tier = newlyEarnedTier(detail.working.tier?.id, member, moment.program);
      const reward = newlyAffordable(entry, member, moment);
      return [
        ...(tier ? [tierNotice(tier.id)] : []),
        ...(reward
          ? [
              {
                kind: 'reward' as const,
                cause: `reward/${reward.id}/${today.slice(0, 7)}`,
                rewardId: reward.id,
              },
            ]
          : []),
      ];
    }
    default:
      return [];
  }
}

/** The member's tier, if their points have put it above the one that a purchase was made at. */
function newlyEarnedTier(before: number | undefined, member: Member, program: Program): Tier | undefined {
  const tier = tierOf(program, member);
  const from = program.tiers.find(({ id }) => id === before)?.from ?? -1;
  return tier && from < tier.from && tier.from <= tierPoints(member) ? tier : undefined;
}

/** The dearest reward that this entry brought within the balance. */
function newlyAffordable(
  { balanceAfter, points }: Entry,
  member: Member,
  moment: Moment,
): Reward | undefined {
  return moment.program.rewards
    .filter(
      (reward) =>
        balanceAfter - points < reward.cost &&
        reward.cost <= balanceAfter &&
        !obstacleTo({ reward }, member, moment),
    )
    .sort((a, b) => b.cost - a.cost)[0];
}

/** The last day of points whose notice fell due from `since` through `today`, and that no warning has covered. */
export function expiryToTell(
  { expiring = [] }: Member,
  { since, today }: { since: Day; today: Day },
  toldThrough = -Infinity,
): Day | undefined {
  return expiring.find(
    ({ lastDay }) =>
      lastDay > toldThrough && isWithin(lastDay - EXPIRY_NOTICE_DAYS, { from: since, until: today }),
  )?.lastDay;
}
