import type * as z from 'zod/mini';
import { byNumber } from '../../domain/members/identifiers.ts';
import { spendable } from '../../domain/members/member.ts';
import { stampsHeld } from '../../domain/points/stamps.ts';
import { earnOnOrder } from '../../features/orders/orders.ts';
import type { Posting } from '../../features/orders/posting.ts';
import type { Request } from '../../ledger/ledger.ts';
import type { Replayable } from '../../ledger/operation.ts';
import { jsonBody, parseInput } from '../../platform/http/body.ts';
import { json, type HttpResponse } from '../../platform/http/messages.ts';
import { centsOf, requireCurrency } from '../../platform/http/numbers.ts';
import { giveStamps, spendPoints, spendStamps } from './by-count.ts';
import { SOURCE, type Call } from './call.ts';
import { posRequest, redeemRequest, type balancesAnswer } from './schemas.ts';

/** One order's id can serve for both earning and spending. It is stored for ever, so the layout is fixed. */
function requestOf(call: Call, kind: 'pos' | 'redeem', externalId: string): Request {
  const requestId = `${kind}:${externalId}`;
  call.note({ transactionId: requestId });
  return { programId: call.program.id, source: SOURCE, requestId };
}

function balances(call: Call, posting: Replayable<Posting>): HttpResponse {
  call.note({ memberNumber: posting.memberNumber, points: posting.points, replayed: posting.replayed });
  const data: z.output<typeof balancesAnswer> = { stamps: stampsHeld(posting), points: spendable(posting) };
  return json(200, { data });
}

export async function pos(call: Call): Promise<HttpResponse> {
  const body = parseInput(posRequest, jsonBody(call.event));
  const request = requestOf(call, 'pos', body.external_id);
  const member = byNumber(body.customer_code);
  if (body.card_type !== 'stamp') requireCurrency(body.currency, call.program.currency);
  const posting =
    body.card_type === 'stamp'
      ? await giveStamps(call.ledger, request, { member, count: Number(body.amount) })
      : await earnOnOrder(call.ledger, request, {
          customer: [member],
          purchase: { source: SOURCE, id: body.external_id },
          amountCents: centsOf('amount', body.amount, call.program.currency),
        });
  return balances(call, posting);
}

export async function redeem(call: Call): Promise<HttpResponse> {
  const body = parseInput(redeemRequest, jsonBody(call.event));
  const spend = body.card_type === 'stamp' ? spendStamps : spendPoints;
  const change = { member: byNumber(body.customer_code), count: body.value };
  return balances(call, await spend(call.ledger, requestOf(call, 'redeem', body.external_id), change));
}
