import type { Context, SQSEvent } from 'aws-lambda';
import { byUser } from '../../domain/members/identifiers.ts';
import { spendable } from '../../domain/members/member.ts';
import { countItems } from '../../domain/points/earning.ts';
import { karmaPurchase } from '../../domain/points/purchase.ts';
import { Refusal } from '../../domain/refusal.ts';
import type { Ledger } from '../../ledger/ledger.ts';
import { award, type Sale } from '../../ledger/points/award.ts';
import { DOCTOR_USER_AGENT } from '../../platform/http/doctor-agent.ts';
import { header, type HttpEvent } from '../../platform/http/messages.ts';
import type { Queue, Runtime } from '../../platform/runtime/runtime.ts';
import { karmaEndpoint, SOURCE, type Failure } from './endpoint.ts';
import { creditParked, park } from './parking.ts';
import type { Ping } from './ping.ts';
import { awardRequest, type Answer, type awardAnswer, type AwardBody } from './schemas.ts';

/** Leaves time to park the award and still answer within 4 s. */
const DEADLINE_MS = 3_100;

export function awardHandler(runtime: Runtime, queue: Queue) {
  const endpoint = karmaEndpoint(runtime, {
    name: 'award',
    request: awardRequest(),
    deadlineMs: DEADLINE_MS,
    async answer(body, scope): Promise<Answer<typeof awardAnswer>> {
      const { result, logged } = await creditAward(scope.ledger, body);
      scope.note(logged);
      return { pointsAwarded: result.points, newBalance: spendable(result), tierChanged: result.tierChanged };
    },
    async onFailure(failure, scope) {
      const { error, body, arrivedAt } = failure;
      if (body && !(error instanceof Refusal)) await park(queue, { award: body, arrivedAt }, scope);
      else if (suggestsWrongSetup(failure, scope.ledger)) scope.note({ event: 'AwardRefused' });
    },
  });
  return (event: HttpEvent | Ping | SQSEvent, context: Context) =>
    'Records' in event ? creditParked(runtime, event, context, creditAward) : endpoint(event, context);
}

/** The till's tries and the queue's copies all come through here, so they share one stored answer. */
async function creditAward(ledger: Ledger, body: AwardBody, late?: Pick<Sale, 'purchasedAt' | 'asItWas'>) {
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

/** Karma would go on like this for every guest, under HTTP 200. A pause or one unknown member is no such thing. */
function suggestsWrongSetup({ error, event, body }: Failure<AwardBody>, { programs }: Ledger): boolean {
  if (header(event, 'user-agent') === DOCTOR_USER_AGENT) return false;
  const isBadInput = error instanceof Refusal && ['INVALID_INPUT', 'REQUEST_ID_REUSED'].includes(error.code);
  return isBadInput || !programs.some(({ id }) => id === body?.loyaltyProgramId);
}
