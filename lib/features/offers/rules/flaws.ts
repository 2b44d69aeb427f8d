import { weekdayOf, WEEKDAYS, type Day, type Weekday } from '../../../domain/calendar.ts';
import { isGreater } from '../../../domain/fraction.ts';
import { pointsAtBaseRate } from '../../../domain/points/earning.ts';
import { isExcluded, type Program, type Promotion, type Reward } from '../../../domain/program.ts';

const MIDNIGHT = 24 * 60;
/** Karma's ids are whole numbers and Toast's are GUIDs. */
const TILL_ITEM_ID = /^(0|[1-9]\d*|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12})$/;

export interface Flaw {
  reason:
    | 'ended'
    | 'noWeekday'
    | 'noHours'
    | 'timesOne'
    | 'outdone'
    | 'capped'
    | 'noStock'
    | 'notItems'
    | 'excluded';
  /** The items or the other promotion that the reason is about. */
  about?: string;
}

/** Why an offer that is valid can never apply, or changes nothing when it does. It is empty for a sound offer. */
export function flawsOf(rule: Promotion | Omit<Reward, 'id'>, program: Program, today: Day): Flaw[] {
  const lastDay = (rule.until ?? Infinity) + Number('name' in rule && crossesMidnight(rule));
  const found = 'name' in rule ? promotionFlaws(rule, program) : rewardFlaws(rule, program);
  return [lastDay < today && ({ reason: 'ended' } as const), ...found].filter((flaw) => flaw !== false);
}

/** The weekdays that it really runs on, which are fewer than those it lists if it lasts under a week. */
export function weekdaysOf({ from, until, weekdays = [...WEEKDAYS] }: Promotion): Weekday[] {
  const length = from === undefined || until === undefined ? 7 : Math.min(7, until - from + 1);
  const covered = Array.from({ length }, (_, index) => weekdayOf((from ?? 0) + index));
  return covered.filter((day) => weekdays.includes(day));
}

const crossesMidnight = ({ hours }: Promotion) => hours !== undefined && hours.until < hours.from;

function promotionFlaws(promotion: Promotion, program: Program): (Flaw | false)[] {
  const { multiplier, hours, minimumCents } = promotion;
  const { maxPerPurchase = Infinity, maxPerDay = Infinity } = program.earn;
  if (weekdaysOf(promotion).length === 0) return [{ reason: 'noWeekday' }];
  if (hours?.from === MIDNIGHT && hours.until === 0) return [{ reason: 'noHours' }];
  if (multiplier && multiplier.numerator === multiplier.denominator) return [{ reason: 'timesOne' }];
  const better = program.promotions.find((other) => outdoes(other, promotion));
  return [
    better !== undefined && { reason: 'outdone', about: better.name },
    pointsAtBaseRate(program, minimumCents) >= Math.min(maxPerPurchase, maxPerDay) && { reason: 'capped' },
  ];
}

/** Only the highest multiplier counts, so one is idle if another as high applies to every purchase that it does. */
function outdoes(other: Promotion, promotion: Promotion): boolean {
  if (other.name === promotion.name || !other.multiplier || !promotion.multiplier) return false;
  return (
    !isGreater(promotion.multiplier, other.multiplier) &&
    other.minimumCents <= promotion.minimumCents &&
    (promotion.firstPurchase || !other.firstPurchase) &&
    (other.from ?? -Infinity) <= (promotion.from ?? -Infinity) &&
    (other.until ?? Infinity) >= (promotion.until ?? Infinity) &&
    weekdaysOf(promotion).every((day) => other.weekdays?.includes(day) ?? true) &&
    coversHours(other, promotion)
  );
}

function coversHours(other: Promotion, promotion: Promotion): boolean {
  const isAlwaysOn = [other.hours, other.weekdays, other.until].every((limit) => limit === undefined);
  // Hours after midnight belong to the day before, so they are counted on from 24:00.
  const span = (one: Promotion) => {
    const { from, until } = one.hours ?? { from: 0, until: MIDNIGHT };
    return { from, until: crossesMidnight(one) ? until + MIDNIGHT : until };
  };
  const [outer, inner] = [span(other), span(promotion)];
  return isAlwaysOn || (outer.from <= inner.from && inner.until <= outer.until);
}

function rewardFlaws({ stock, discount }: Omit<Reward, 'id'>, program: Program): (Flaw | false)[] {
  const items = discount && 'itemIds' in discount ? discount.itemIds : [];
  const among = (reason: Flaw['reason'], ids: string[]) =>
    ids.length > 0 && { reason, about: ids.join(', ') };
  return [
    stock === 0 && { reason: 'noStock' },
    among(
      'notItems',
      items.filter((id) => !TILL_ITEM_ID.test(id)),
    ),
    among(
      'excluded',
      items.filter((id) => isExcluded(program, id)),
    ),
  ];
}
