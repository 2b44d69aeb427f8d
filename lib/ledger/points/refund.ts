import * as z from 'zod/mini';
import { LIMITS } from '../../domain/limits.ts';
import type { Identifier } from '../../domain/members/identifiers.ts';
import { withStamps } from '../../domain/points/daily-caps.ts';
import { pointsAtBaseRate } from '../../domain/points/earning.ts';
import type { Entry } from '../../domain/points/entry.ts';
import type { PurchaseRef } from '../../domain/points/purchase.ts';
import { refunded, takeBack, takeBackLatest, type RefundPart } from '../../domain/points/refunds.ts';
import { Refusal, requireWholeNumber } from '../../domain/refusal.ts';
import { userScope } from '../../store/members.ts';
import type { Account } from '../account.ts';
import type { Ledger, Request } from '../ledger.ts';
import { contentOf, operateOnce, type Replayable } from '../operation.ts';
import {
  findPurchase,
  keysForPurchase,
  openForPurchase,
  scopeDetail,
  shareCreditedBy,
  type Share,
} from './purchases.ts';
import { matchReportedRefund } from './reported-refunds.ts';

const refundSchema = z.object({
  memberNumber: z.int(),
  amountCents: z.int(),
  /** Taken from the balance. */
  points: z.int(),
  alreadyExpired: z.int(),
  balance: z.int(),
  /** The part of the request that the till had reported, and that was not taken again. */
  alreadyReportedCents: z.optional(z.int()),
});
export type Refund = z.output<typeof refundSchema>;

export interface RefundRequest extends RefundPart {
  member: Identifier;
  purchase: PurchaseRef;
  /** The entry that was shown. A member can hold two shares of one bill. */
  creditedBy?: Pick<Entry, 'memberNumber' | 'seq'>;
}

export function refund(
  ledger: Ledger,
  request: Request,
  { member, purchase, creditedBy, ...part }: RefundRequest,
): Promise<Replayable<Refund>> {
  return operateOnce(ledger, request, {
    content: ['refund', contentOf(member), purchase.source, purchase.id, part.amountCents, part.points],
    outcome: refundSchema,
    expect: keysForPurchase(request.programId, member, purchase),
    async work(operation) {
      const account = await openForPurchase(operation, member, purchase);
      requireSound(part);
      for (const { beforeRefund } of operation.hooks) await beforeRefund?.(account, purchase);
      const share = creditedBy ? shareCreditedBy(creditedBy) : await shareOfUser(account, purchase, member);
      const reported = await matchReportedRefund(account, purchase, part.amountCents ?? 0, share);
      const rest = reported > 0 ? { ...part, amountCents: (part.amountCents ?? 0) - reported } : part;
      const entry = await refundPurchase(account, purchase, rest, share);
      const detail = entry?.detail.kind === 'refund' ? entry.detail : undefined;
      return {
        memberNumber: account.member.number,
        amountCents: detail?.amountCents ?? 0,
        points: Math.abs(entry?.points ?? 0),
        alreadyExpired: detail?.alreadyExpired ?? 0,
        balance: account.member.balance,
        ...(reported > 0 && { alreadyReportedCents: reported }),
      };
    },
  });
}

/** A refund that names a Karma user is for that user's own share, while anything is left of it. */
async function shareOfUser(
  account: Account,
  ref: PurchaseRef,
  named: Identifier,
): Promise<Share | undefined> {
  if (named.kind !== 'user') return undefined;
  const share: Share = ({ scope }) => scope === userScope(account.member.programId, named.value);
  const found = await findPurchase(account, ref, share);
  return found?.isOwn && !found.purchase.whollyRefunded ? share : undefined;
}

function requireSound({ amountCents = 0, points = 0 }: RefundPart): void {
  requireWholeNumber('The amount in cents', amountCents, 0, LIMITS.amountCents);
  requireWholeNumber('The points', points, 0, LIMITS.points);
}

/** Takes back a share of what the purchase earned. Returns no entry if there was nothing left to refund. */
export async function refundPurchase(
  account: Account,
  ref: PurchaseRef,
  part: RefundPart = {},
  share?: Share,
): Promise<Entry | undefined> {
  requireSound(part);
  const found = await findPurchase(account, ref, share);
  if (!found?.isOwn) {
    throw new Refusal(
      'PURCHASE_NOT_FOUND',
      `Member ${account.member.number} has not earned on that purchase`,
    );
  }
  const before = found.purchase;
  const purchase = refunded(before, part);
  const points = purchase.refundedPoints - before.refundedPoints;
  const amountCents = purchase.refundedCents - before.refundedCents;
  const closes = purchase.whollyRefunded && !before.whollyRefunded;
  if (points === 0 && amountCents === 0 && !closes) return undefined;

  // Read even with expiry off: it may have been on when these points ran out.
  const lapsed = await account.lapsed();
  const { member, alreadyExpired, ...left } = takeBack(account.member, account.moment.program, {
    purchase,
    points,
    lapsed,
  });
  if (alreadyExpired > 0) account.setLapsed(left.lapsed);
  account.operation.transaction.put(found.slot, purchase);
  const losesStamp = before.stampMinimumCents !== purchase.stampMinimumCents;
  const unstamped = losesStamp
    ? withStamps(member, account.moment.program, purchase.purchasedAt, -1)
    : member;
  return account.post(
    { ...unstamped, purchases: member.purchases - Number(closes) },
    { kind: 'refund', purchase: ref, amountCents, alreadyExpired, ...scopeDetail(member, found.scope) },
  );
}

/** For a caller that cannot name the purchase: the points given, or the base rate, up to all ever earned. */
export function refundUnnamed(account: Account, part: RefundPart & { amountCents: number }): Entry {
  requireSound(part);
  const { member, moment } = account;
  const points = Math.min(part.points ?? pointsAtBaseRate(moment.program, part.amountCents), member.earned);
  return account.post(takeBackLatest(member, points), {
    kind: 'refund',
    amountCents: part.amountCents,
    alreadyExpired: 0,
  });
}
