import type * as z from 'zod/mini';
import { abandonHold, commitHold, holdCode } from '../../features/vouchers/holds.ts';
import { programOf, type Origin } from '../../ledger/ledger.ts';
import { parseInput } from '../../platform/http/body.ts';
import type { Scope } from '../../platform/http/handler.ts';
import { billOf, cartDigest } from './cart.ts';
import { checkoutRequest, checkRequest, type checkAnswer } from './schemas.ts';

/** Karma's three tries of 5 s each fit twice over. */
const RETRY_MS = 30_000;

/** One authenticated request. */
export interface Call extends Scope {
  origin: Origin;
  holdMinutes: number;
  body: unknown;
}

export async function check(call: Call): Promise<z.output<typeof checkAnswer>> {
  const { ledger, origin } = call;
  const { code, cart } = parseInput(checkRequest, call.body);
  const { redemption, hold, isRetry } = await holdCode(ledger, origin, {
    code,
    bill: billOf(cart, programOf(ledger, origin.programId)),
    cart: cartDigest(cart),
    retryMs: RETRY_MS,
    holdMs: call.holdMinutes * 60_000,
  });
  call.note({ redemptionId: redemption.id, amountCents: hold.amountCents, replayed: isRetry });
  return {
    voucherNr: redemption.code ?? code,
    discountAmountCents: hold.amountCents,
    expiresAt: new Date(hold.until).toISOString(),
    providerRef: hold.id,
  };
}

/** A commit and its reactivate share a `transactionId`, so each keeps its answer under a name of its own. */
function checkoutIn(call: Call, step: 'commit' | 'reactivate') {
  const { transactionId, providerRef, amountCents } = parseInput(checkoutRequest, call.body);
  call.note({ transactionId, amountCents });
  return {
    request: { ...call.origin, requestId: `${step}:${transactionId}` },
    checkout: { holdId: providerRef, reference: transactionId, amountCents },
  };
}

export async function commit(call: Call): Promise<object> {
  const { request, checkout } = checkoutIn(call, 'commit');
  const { isOveruse, ...committed } = await commitHold(call.ledger, request, checkout);
  // The stack turns `event` into a metric.
  call.note({ ...committed, event: isOveruse && !committed.replayed ? 'CodeOverused' : undefined });
  return {};
}

export async function reactivate(call: Call): Promise<object> {
  const { request, checkout } = checkoutIn(call, 'reactivate');
  call.note(await abandonHold(call.ledger, request, checkout));
  return {};
}
