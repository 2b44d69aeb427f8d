import { scale } from '../fraction.ts';
import type { Discount, Reward } from '../program.ts';

export interface BillLine {
  id: string;
  /** The till's menu item, in lower case. */
  itemId: string;
  /** Whole things on the line. Goods sold by weight are one. */
  units: number;
  /** The till can only pair lines of quantity 1. */
  isSingle: boolean;
  /** The whole line before any discount. */
  priceCents: number;
}

/** An open check as it would be without the rewards that are being judged. */
export interface Bill {
  totalCents: number;
  /** The lines that can take a discount: a line holds one at most. */
  lines: readonly BillLine[];
}

/** What one use of a reward takes off, and from which lines. A discount on the whole check has none. */
export interface Price {
  amountCents: number;
  lines: { id: string; amountCents: number }[];
}

export interface Placement {
  /** How many times the reward is stacked. */
  uses: number;
  /** The lines that the till has put it on. With none, the best for the guest are picked. */
  lineIds: readonly string[];
  /** What earlier rewards have left of the total. */
  leftCents: number;
  isFree: (lineId: string) => boolean;
}

function termsOf(discount: Discount): unknown[] {
  if (discount.kind === 'amount') return [discount.amountCents];
  const what =
    discount.kind === 'percent' ? discount.share.numerator / discount.share.denominator : discount.itemIds;
  return [discount.kind, what, discount.maxCents];
}

export const isSameDiscount = (a: Discount, b: Discount) =>
  JSON.stringify(termsOf(a)) === JSON.stringify(termsOf(b));

/** The price, or why the discount does not fit this bill, worded to follow the reward's title. */
export function priceOf(discount: Discount, bill: Bill, placement: Placement): Price | string {
  const { uses, leftCents } = placement;
  if (uses > 1 && (discount.kind === 'percent' || discount.kind === 'buyOneGetOne')) {
    return 'cannot be stacked';
  }
  const worth = worthOf(discount, bill, placement);
  if (typeof worth === 'string') return worth;

  const maxCents = discount.kind === 'amount' ? undefined : discount.maxCents;
  const amountCents = Math.min(worth.cents, maxCents ?? Infinity, Math.floor(leftCents / uses));
  // Points are never taken for nothing.
  if (amountCents <= 0) return 'has nothing left to take off this check';
  const lines = worth.lines.map(({ id }, index, all) => ({
    id,
    amountCents: index === all.length - 1 ? amountCents : 0,
  }));
  return { amountCents, lines };
}

/** The discount before any cap. It comes off the last of `lines`. */
function worthOf(
  discount: Discount,
  bill: Bill,
  placement: Placement,
): { cents: number; lines: BillLine[] } | string {
  switch (discount.kind) {
    case 'amount':
      return { cents: discount.amountCents, lines: [] };
    case 'percent':
      return { cents: scale(bill.totalCents, [discount.share], 'nearest'), lines: [] };
    case 'freeItem': {
      const [line] = candidates(discount.itemIds, bill, placement).filter(
        ({ units }) => units >= placement.uses,
      );
      return line
        ? { cents: unitCents(line), lines: [line] }
        : 'needs one of its items on the check, with no other discount';
    }
    case 'buyOneGetOne': {
      const [bought, free] = candidates(discount.itemIds, bill, placement).filter(({ isSingle }) => isSingle);
      return bought && free
        ? { cents: free.priceCents, lines: [bought, free] }
        : 'needs two of its items, each on its own line with no other discount';
    }
  }
}

const unitCents = ({ priceCents, units }: BillLine) =>
  scale(priceCents, [{ numerator: 1, denominator: units }], 'nearest');

/** Dearest first. Lines that cost the same stay in the order they were named in. */
function candidates(itemIds: readonly string[], bill: Bill, { lineIds, isFree }: Placement): BillLine[] {
  const items = new Set(itemIds);
  const qualifying = bill.lines.filter((line) => items.has(line.itemId) && isFree(line.id));
  const named = [...new Set(lineIds)].flatMap((id) => qualifying.find((line) => line.id === id) ?? []);
  return (lineIds.length > 0 ? named : qualifying).sort(
    (a, b) => b.priceCents / b.units - a.priceCents / a.units,
  );
}

/** What one of a reward costs the restaurant, if that is known. */
export function costCentsOf({ valueCents, discount }: Reward): number | undefined {
  return valueCents ?? (discount?.kind === 'amount' ? discount.amountCents : undefined);
}
