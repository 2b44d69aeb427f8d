import { LIMITS } from '../../domain/limits.ts';
import { spendable } from '../../domain/members/member.ts';
import { isBrokenPhone } from '../../domain/members/whole-phone.ts';
import { currencyDecimals, toMajorUnits } from '../../domain/money.ts';
import { entryNumber } from '../../domain/points/entry.ts';
import type { PurchaseRef } from '../../domain/points/purchase.ts';
import { earnOnOrder, refundOrder } from '../../features/orders/orders.ts';
import { jsonBody, parseInput } from '../../platform/http/body.ts';
import { BadRequest } from '../../platform/http/messages.ts';
import { centsOf, requireCurrency } from '../../platform/http/numbers.ts';
import type { Answer } from './answers.ts';
import { given, programFor, requestOf, SOURCE, timestamp, type Call } from './call.ts';
import { customerIn } from './customer.ts';
import { earnRequest, refundRequest } from './schemas.ts';

/** Each app numbers its own orders. */
const purchaseOf = ({ app }: Call, id: string): PurchaseRef => ({ source: `${SOURCE}:${app.id}`, id });

export async function earn(call: Call): Promise<Answer<'earn'>> {
  const body = parseInput(earnRequest, jsonBody(call.event));
  const program = programFor(call, body.card_id);
  const reference = given(body.reference);
  requireCurrency(body.currency, program.currency);
  const request = requestOf(call, program, 'earn', reference);
  const [firstName, ...lastNames] =
    body.member_name?.trim().slice(0, LIMITS.nameLength).toWellFormed().trim().split(/\s+/) ?? [];
  const earned = await earnOnOrder(call.ledger, request, {
    customer: customerIn(body, program),
    isBrokenPhone,
    joinAs: typeof body.member_id === 'number' ? undefined : { firstName, lastName: lastNames.join(' ') },
    purchase: purchaseOf(call, reference ?? request.requestId),
    amountCents: centsOf('purchase_amount', body.purchase_amount, program.currency),
  });
  call.note({ memberNumber: earned.memberNumber, points: earned.points, replayed: earned.replayed });
  return {
    data: {
      transaction_id: entryNumber(earned),
      points_earned: earned.points,
      new_balance: spendable(earned),
      member_id: earned.memberNumber,
      card_id: program.id,
      is_new_member: earned.isNewMember,
      notification_sent: null,
      reference: reference ?? null,
      earned_at: timestamp(earned.at),
    },
  };
}

export async function refund(call: Call): Promise<Answer<'refund'>> {
  const body = parseInput(refundRequest, jsonBody(call.event));
  const program = programFor(call, body.card_id);
  requireCurrency(body.currency, program.currency);
  const [reference, original] = [given(body.reference), given(body.original_reference)];
  const points = body.points_to_deduct ?? undefined;
  if (points === undefined && (body.refund_amount ?? undefined) === undefined) {
    throw new BadRequest('refund_amount or points_to_deduct: one is required');
  }
  const amountCents = centsOf('refund_amount', body.refund_amount ?? 0, program.currency);
  const refunded = await refundOrder(call.ledger, requestOf(call, program, 'refund', reference), {
    customer: customerIn(body, program),
    purchase: original === undefined ? undefined : purchaseOf(call, original),
    likelyPurchase: reference === undefined ? undefined : purchaseOf(call, reference),
    amountCents,
    points,
  });
  const { balance, memberNumber, replayed } = refunded;
  call.note({ memberNumber, points: refunded.points, replayed });
  return {
    data: {
      transaction_id: entryNumber(refunded),
      points_deducted: Math.abs(refunded.points),
      refund_amount: toMajorUnits(amountCents, currencyDecimals(program.currency)),
      previous_balance: spendable({ balance: balance - refunded.points }),
      new_balance: spendable(refunded),
      member_id: memberNumber,
      card_id: program.id,
      reference: reference ?? null,
      balance_warning: balance < 0 ? `The member owes ${-balance} points, which later earnings repay.` : null,
      refunded_at: timestamp(refunded.at),
    },
  };
}
