import type { Context, SQSBatchResponse, SQSEvent, SQSRecord } from 'aws-lambda';
import * as z from 'zod/mini';
import { Refusal } from '../../domain/refusal.ts';
import type { Ledger } from '../../ledger/ledger.ts';
import type { Sale } from '../../ledger/points/award.ts';
import { refusalFields, type Scope } from '../../platform/http/handler.ts';
import { faultFields } from '../../platform/runtime/log.ts';
import type { LogFields, Queue, Runtime } from '../../platform/runtime/runtime.ts';
import { isDoneWithin } from '../../store/pacing.ts';
import { idsOf } from './endpoint.ts';
import { awardRequest, type AwardBody } from './schemas.ts';

const SEND_MS = 800;
/** A batch's time with the table, and what it leaves of the function's timeout. */
const BATCH = { deadlineMs: 5_000, wrapUpMs: 1_000 };

/** A message can outlive the release that sent it, so fields may only be added, as optional. */
const parkedAward = () => z.object({ award: awardRequest(), arrivedAt: z.int() });
type ParkedAward = z.output<ReturnType<typeof parkedAward>>;

/** How the till's own call is credited. */
type Credit = (
  ledger: Ledger,
  award: AwardBody,
  late: Pick<Sale, 'purchasedAt' | 'asItWas'>,
) => Promise<{ logged: { replayed: boolean; event?: string } }>;

/** Queues an award whose outcome is unknown. It never throws: the till is told of the first fault. */
export async function park(queue: Queue, parked: ParkedAward, scope: Scope): Promise<void> {
  const { programs, table } = scope.ledger;
  const { loyaltyProgramId, purchaseAmountCents } = parked.award;
  // It could only have been a replay or a refusal, and must not earn once a pause is over.
  if (!programs.some(({ id, status }) => id === loyaltyProgramId && status === 'active')) return;

  const parkingFault = await isDoneWithin(table.pacing, SEND_MS, queue.send(parked)).then(
    (isSent) => (isSent ? undefined : 'TimeoutError'),
    (error: unknown) => String(faultFields(error).fault),
  );
  scope.note({ event: parkingFault ? 'AwardNotParked' : 'AwardParked', parkingFault, purchaseAmountCents });
}

/** Works through a batch from the queue. What fails stays there, and is tried again. */
export async function creditParked(
  runtime: Runtime,
  { Records }: SQSEvent,
  context: Context,
  credit: Credit,
): Promise<SQSBatchResponse> {
  const ms = Math.min(BATCH.deadlineMs, context.getRemainingTimeInMillis() - BATCH.wrapUpMs);
  const ledger = { ...runtime.ledger, table: runtime.ledger.table.within(ms) };
  const settled = await Promise.all(
    Records.map((record) => settle({ ...runtime, ledger }, record, context, credit)),
  );
  const left = Records.filter((_, index) => !settled[index]);
  return { batchItemFailures: left.map(({ messageId }) => ({ itemIdentifier: messageId })) };
}

/** Whether the message is done with: credited, now or before, or refused. */
async function settle(
  { ledger, log }: Runtime,
  { messageId, body }: SQSRecord,
  context: Context,
  credit: Credit,
): Promise<boolean> {
  const fields: LogFields = { operation: 'parked-award', lambdaRequestId: context.awsRequestId, messageId };
  try {
    const { award, arrivedAt } = z.parse(parkedAward(), JSON.parse(body));
    const { purchaseAmountCents } = award;
    Object.assign(fields, idsOf(award), {
      purchaseAmountCents,
      arrivedAt: new Date(arrivedAt).toISOString(),
    });
    // Only an active program's awards are parked, so a pause since then does not refuse this one.
    const asItWas = { program: { status: 'active' } } as const;
    const { logged } = await credit(ledger, award, { purchasedAt: arrivedAt, asItWas });
    const event = logged.replayed ? undefined : (logged.event ?? 'ParkedAwardCredited');
    log.info('Parked award settled', { ...fields, ...logged, event });
    return true;
  } catch (error) {
    if (!(error instanceof Refusal)) {
      log.error('Parked award left on the queue', { ...fields, ...faultFields(error) });
      return false;
    }
    log.warn('Parked award refused', { ...fields, ...refusalFields(error), event: 'ParkedAwardRefused' });
    return true;
  }
}
