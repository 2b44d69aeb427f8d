import * as z from 'zod/mini';
import type { Instant } from '../../domain/calendar.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { Identifier } from '../../domain/members/identifiers.ts';
import { requireNotSuspended, type Member } from '../../domain/members/member.ts';
import {
  countTowardDailyCap,
  earnedOnDayOf,
  earnsStamp,
  withStamps,
} from '../../domain/points/daily-caps.ts';
import { earningCents, pointsFor, type Basket, type Buyer } from '../../domain/points/earning.ts';
import type { Entry, Working } from '../../domain/points/entry.ts';
import { credit } from '../../domain/points/expiry.ts';
import type { PurchaseRef } from '../../domain/points/purchase.ts';
import { qualify, tierOf } from '../../domain/points/tiers.ts';
import { requireActive, type Program } from '../../domain/program.ts';
import { requireText, requireWholeNumber } from '../../domain/refusal.ts';
import { purchaseSlot } from '../../store/purchases.ts';
import type { Account } from '../account.ts';
import type { Ledger, Request } from '../ledger.ts';
import { readRecentEntries } from '../members/recent-entries.ts';
import { contentOf, operateOnce, type Replayable } from '../operation.ts';
import {
  findPurchase,
  keysForPurchase,
  openForPurchase,
  scopeDetail,
  scopeOfNewPurchase,
} from './purchases.ts';
import { issueFullCards } from './stamps.ts';

/** How far back a late purchase looks for the tier that was held when it was made. */
const LOOK_BACK_ENTRIES = 200;

export interface Sale extends Omit<Basket, 'purchasedAt'> {
  member: Identifier;
  purchase: PurchaseRef;
  /** The till's own name for the place, where it gives one. */
  location?: string;
  /** The number on the paper, if staff enter the purchase by hand. */
  receiptNumber?: string;
  /** For a purchase that arrives late. Promotions, the daily cap and the tier go by it. */
  purchasedAt?: Instant;
  /** What held when the purchase was made, if it may have changed since. Whatever is left out is taken as it is now. */
  asItWas?: {
    program?: Partial<Pick<Program, 'status' | 'earn' | 'tiers' | 'promotions'>>;
    buyer?: Pick<Member, 'status'> & Pick<Buyer, 'tier' | 'isFirstPurchase'>;
  };
}

const awardSchema = z.object({
  points: z.int(),
  balance: z.int(),
  tierChanged: z.boolean(),
  /** The purchase had already been credited to this member, so nothing was. */
  isDuplicate: z.boolean(),
});
export type Award = z.output<typeof awardSchema>;

export function award(ledger: Ledger, request: Request, sale: Sale): Promise<Replayable<Award>> {
  const { member, purchase, amountCents } = sale;
  const items = Object.entries(sale.items).sort(([a], [b]) => (a < b ? -1 : 1));
  return operateOnce(ledger, request, {
    content: ['award', contentOf(member), purchase.source, purchase.id, amountCents, items],
    outcome: awardSchema,
    expect: keysForPurchase(request.programId, member, purchase),
    async work(operation) {
      const { program } = operation;
      requireActive({ ...program, ...sale.asItWas?.program });
      const account = await openForPurchase(operation, member, purchase);
      const tierBefore = tierOf(program, account.member);
      const entry = await creditPurchase(account, sale);
      return {
        points: entry?.points ?? 0,
        balance: account.member.balance,
        tierChanged: tierOf(program, account.member) !== tierBefore,
        isDuplicate: entry === undefined,
      };
    },
  });
}

/** Credits a purchase and returns its entry, or nothing if it has already earned for this member. */
export async function creditPurchase(account: Account, sale: Sale): Promise<Entry | undefined> {
  const { purchase, amountCents, items } = sale;
  requireWholeNumber('The amount in cents', amountCents, 0, LIMITS.amountCents);
  requireText('The purchase id', purchase.id, LIMITS.referenceLength);
  if (await findPurchase(account, purchase)) return undefined;
  requireNotSuspended({ ...account.member, ...sale.asItWas?.buyer });

  const { member, moment } = account;
  const { program } = moment;
  const { points, working, purchasedAt } = await valuePurchase(account, sale);
  const stamp = earnsStamp(member, program, { amountCents: earningCents(sale), purchasedAt });
  const isPaid = amountCents > 0;
  const scope = scopeOfNewPurchase(member, sale.member);
  const counted = {
    ...withStamps(member, program, purchasedAt, Number(stamp)),
    purchaseScopes: [...new Set([...member.purchaseScopes, scope])],
    purchases: member.purchases + Number(isPaid),
    lastPurchaseAt: Math.max(purchasedAt, member.lastPurchaseAt ?? purchasedAt),
  };
  const credited = qualify(credit(counted, points, moment), points, moment);
  const entry = account.post(countTowardDailyCap(credited, program, purchasedAt, points), {
    kind: 'purchase',
    purchase,
    amountCents,
    excludedCents: sale.excludedCents || undefined,
    items,
    purchasedAt,
    working,
    location: sale.location,
    ...scopeDetail(member, scope),
  });

  account.operation.transaction.put(purchaseSlot(member.programId, purchase, scope), {
    ...purchase,
    memberId: member.id,
    memberNumber: member.number,
    seq: entry.seq,
    creditedAt: entry.at,
    purchasedAt,
    amountCents,
    points,
    stampMinimumCents: stamp ? program.stampCard?.minimumCents : undefined,
    refundedCents: 0,
    refundedPoints: 0,
    // A bill of nothing was not counted as a purchase, so no refund may count it back.
    whollyRefunded: !isPaid,
    receiptNumber: sale.receiptNumber,
  });
  if (stamp) issueFullCards(account);
  return entry;
}

/** What the purchase would earn for this member. Posts nothing. */
export async function valuePurchase(
  account: Account,
  sale: Sale,
): Promise<{ points: number; working: Working; purchasedAt: Instant }> {
  const { member, moment } = account;
  const purchasedAt = Math.min(sale.purchasedAt ?? moment.now, moment.now);
  const earlier = sale.asItWas?.program;
  const promotions = earlier?.promotions ?? (await account.operation.promotionsAt(purchasedAt));
  const program = { ...moment.program, ...earlier, promotions };
  const isTierInDoubt = purchasedAt < member.lastEntryAt && program.tiers.length > 0;
  const standing = sale.asItWas?.buyer ?? {
    tier: tierOf(program, member, isTierInDoubt ? await earnedSince(account, purchasedAt) : 0),
    isFirstPurchase: member.purchases === 0,
  };
  const buyer = { ...standing, earnedThatDay: earnedOnDayOf(member, program, purchasedAt) };
  return { ...pointsFor(program, { ...sale, purchasedAt }, buyer), purchasedAt };
}

/** What purchases made after `purchasedAt` have added toward the tier. */
async function earnedSince(account: Account, purchasedAt: Instant): Promise<number> {
  const { member, operation } = account;
  const stored = await readRecentEntries(operation.transaction, member, LOOK_BACK_ENTRIES);
  const entries = [...account.posted, ...stored].filter(({ at }) => at >= purchasedAt);

  // By when each was made, not booked: a till that was offline sends its purchases in a bunch.
  // What an absorbed member bought at the same instant counts toward the tier, as it did in version 0.1.
  const laterFrom = (memberId: string) => (memberId === member.id ? purchasedAt : purchasedAt + 1);
  const nameOf = (purchase?: PurchaseRef) => JSON.stringify([purchase?.source, purchase?.id]);
  const later = new Set(
    entries.flatMap(({ detail, memberId }) =>
      detail.kind === 'purchase' && detail.purchasedAt >= laterFrom(memberId) ? nameOf(detail.purchase) : [],
    ),
  );
  const isLater = ({ detail }: Entry) => 'purchase' in detail && later.has(nameOf(detail.purchase));
  return entries.filter(isLater).reduce((sum, entry) => sum + entry.earned, 0);
}
