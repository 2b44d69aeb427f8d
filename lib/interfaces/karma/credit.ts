import type * as z from 'zod/mini';
import { byUser } from '../../domain/members/identifiers.ts';
import { countItems } from '../../domain/points/earning.ts';
import { karmaPurchase } from '../../domain/points/purchase.ts';
import type { Ledger } from '../../ledger/ledger.ts';
import { award, type Sale } from '../../ledger/points/award.ts';
import { SOURCE } from './endpoint.ts';
import type { awardRequest } from './schemas.ts';

export type AwardBody = z.output<ReturnType<typeof awardRequest>>;

/** The till's tries and the queue's copies all come through here, so they share one stored answer. */
export async function creditAward(
  ledger: Ledger,
  body: AwardBody,
  late?: Pick<Sale, 'purchasedAt' | 'asItWas'>,
) {
  const request = { programId: body.loyaltyProgramId, source: SOURCE, requestId: body.transactionId };
  const result = await award(ledger, request, {
    member: byUser(body.userId),
    purchase: karmaPurchase(body.purchaseId),
    amountCents: body.purchaseAmountCents,
    items: countItems(body.itemIds),
    ...late,
  });
  const { points, replayed, isDuplicate } = result;
  // The stack turns `event` into a metric.
  return {
    result,
    logged: { points, replayed, event: isDuplicate && !replayed ? 'DuplicatePurchase' : undefined },
  };
}
