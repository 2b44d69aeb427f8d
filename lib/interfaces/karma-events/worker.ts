import type { Context, SQSBatchResponse, SQSEvent } from 'aws-lambda';
import * as z from 'zod/mini';
import { DAY_MS } from '../../domain/calendar.ts';
import { byUser } from '../../domain/members/identifiers.ts';
import type { Origin } from '../../ledger/ledger.ts';
import { findMember } from '../../ledger/members/find-member.ts';
import { faultFields } from '../../platform/runtime/log.ts';
import type { LogFields, Runtime } from '../../platform/runtime/runtime.ts';
import type { TabVisit } from '../../store/hints.ts';
import { KarmaApi } from './api.ts';
import { checkPurchase } from './check-purchase.ts';
import { checkRefund, readStanding } from './check-refund.ts';
import { noteLocation } from './locations.ts';
import { attachTabGuest } from './operations/tab-guest.ts';
import { amountOf } from './read-purchase.ts';
import { FiltersIgnored, refundedPurchases } from './refund-filters.ts';
import { tabEventSchema, type EventNamed, type KarmaPurchase, type TabMember } from './schemas.ts';
import { programsAt, settingsOf, SOURCE } from './settings.ts';
import { guestOf } from './tab-member.ts';

/** Little, because the queue tries again later at no cost. */
const RETRIES = { attempts: 2, timeoutMs: 4_000, maxWaitMs: 2_000 };
/** A message is not started with less time left than this, which covers two slow calls to Karma. */
const MESSAGE_BUDGET_MS = 30_000;
const WRAP_UP_MS = 1_000;

/** The stack turns these into metrics. */
const METRICS: Record<string, string> = {
  listed: 'MissedAwardListed',
  credited: 'MissedAwardCredited',
  mergeSuggested: 'MergeSuggested',
};

interface Job {
  runtime: Runtime;
  api: KarmaApi;
  report: (fields: LogFields & { outcome: string }) => void;
}

/** Works through queued events. Every step can be repeated, so a message that fails is simply left queued. */
export function workerHandler(runtime: Runtime) {
  const { log } = runtime;
  const api = new KarmaApi(runtime, RETRIES);
  return async ({ Records }: SQSEvent, context: Context): Promise<SQSBatchResponse> => {
    const table = runtime.ledger.table.within(context.getRemainingTimeInMillis() - WRAP_UP_MS);
    const ledger = { ...runtime.ledger, table };
    const batchItemFailures = [];
    for (const { messageId, body } of Records) {
      const ids: LogFields = { operation: 'karma-worker', lambdaRequestId: context.awsRequestId, messageId };
      try {
        if (context.getRemainingTimeInMillis() < MESSAGE_BUDGET_MS)
          throw new Error('The batch ran out of time');
        const event = z.parse(tabEventSchema, JSON.parse(body));
        Object.assign(ids, { karmaEvent: event.event, karmaEventId: event.id });
        const report: Job['report'] = (fields) =>
          log.info('Event worked on', { ...ids, ...fields, event: METRICS[fields.outcome] });
        const job = { runtime: { ...runtime, ledger }, api, report };
        await (event.event === 'tab.member_added' ? onMemberAdded(job, event) : onPayment(job, event));
      } catch (error) {
        log.error('Event left on the queue', { ...ids, ...faultFields(error) });
        batchItemFailures.push({ itemIdentifier: messageId });
      }
    }
    return { batchItemFailures };
  };
}

async function onPayment(job: Job, { data, timestamp }: EventNamed<'tab.payment_completed'>): Promise<void> {
  const { runtime, api, report } = job;
  const { purchaseIntentId, tabId, amountCents, completedAt } = data;
  const { mode, attachContacts, amountUnit } = settingsOf(runtime.config);
  const locationId =
    data.locationId ?? (tabId === undefined ? undefined : (await api.tab(tabId))?.locationId);
  if (locationId === undefined) throw new Error('Neither the event nor its tab names a location');
  const programs = programsAt(runtime.config, locationId);
  if (programs.length === 0) {
    report({ locationId, outcome: 'noProgram' });
    return;
  }

  const purchase = await api.purchaseByIntent(purchaseIntentId, locationId);
  const payment = { amountCents, completedAt, announcedAt: timestamp };
  const at = Date.parse(completedAt ?? purchase.createdAt ?? timestamp ?? '') || runtime.ledger.now();
  for (const program of programs) {
    const origin = { programId: program.id, source: SOURCE };
    await noteLocation(runtime.ledger, program, locationId);
    await allowForRefund(job, origin, { purchase, locationId, at });
    const finding = await checkPurchase(runtime, origin, { purchase, locationId, mode, payment });
    if (finding.outcome === 'failed') throw new Error(finding.problem);
    report({ programId: program.id, locationId, purchaseId: purchase.id, ...finding });
  }

  // A guest often enrols when paying, long after `tab.member_added` found no member. And if the email is
  // another member's, that member is asked about this very visit.
  const { userId } = purchase;
  if (!attachContacts || tabId === undefined || typeof userId !== 'number') return;
  const members = await Promise.all(programs.map(({ id }) => findMember(runtime.ledger, id, byUser(userId))));
  if (!members.some(Boolean)) return;
  const payer = (await api.tab(tabId))?.tabMembers?.find((member) => member?.userId === userId);
  const [program] = programs;
  const cents = amountCents ?? (program && amountOf(purchase, program, amountUnit)?.cents);
  if (payer)
    await attach(
      job,
      { locationId, userId, visit: { at, amountCents: cents, locationId }, isPayment: true },
      payer,
    );
}

/** An event can come hours late. So before a purchase is recovered, and only then, Karma is asked about refunds. */
async function allowForRefund(
  job: Job,
  origin: Origin,
  { purchase, locationId, at }: { purchase: KarmaPurchase; locationId: number; at: number },
): Promise<void> {
  const { id, userId } = purchase;
  const { refunds: mode } = settingsOf(job.runtime.config);
  if (mode === 'off' || id === undefined || typeof userId !== 'number') return;
  const standing = await readStanding(job.runtime, origin.programId, userId, id);
  if (!standing || standing.earning) return;
  const span = { locationId, start: at - DAY_MS, end: at + DAY_MS };
  try {
    const refunded = await refundedPurchases(job.api, span, { userId });
    if (!refunded.some((listed) => listed.id === id)) return;
    const finding = await checkRefund(job, origin, { purchase, span, mode });
    if (finding.outcome === 'failed') throw new Error(finding.problem);
  } catch (error) {
    if (!(error instanceof FiltersIgnored)) throw error;
  }
}

async function onMemberAdded(job: Job, { data, timestamp }: EventNamed<'tab.member_added'>): Promise<void> {
  const { locationId, tabMembers = [] } = (await job.api.tab(data.tabId)) ?? {};
  const withSame = (field: 'uuid' | 'userId', value?: string | number) =>
    value === undefined ? undefined : tabMembers.find((member) => member?.[field] === value);
  const guest = withSame('uuid', data.tabMemberId) ?? withSame('userId', data.userId);
  // The tab's own user comes first: staff may have identified an anonymous guest since the event.
  const userId = guest?.userId ?? data.userId;
  if (!guest || userId === undefined) {
    job.report({ outcome: 'notOnTab' });
    return;
  }
  if (locationId === undefined) throw new Error("Karma's tab names no location");
  const visit = timestamp === undefined ? undefined : { at: Date.parse(timestamp), locationId };
  await attach(job, { locationId, userId, visit, isPayment: false }, guest);
}

async function attach(
  { runtime, report }: Job,
  {
    locationId,
    userId,
    ...occasion
  }: { locationId: number; userId: number; visit?: TabVisit; isPayment: boolean },
  guest: TabMember,
): Promise<void> {
  const programs = programsAt(runtime.config, locationId);
  if (programs.length === 0) report({ locationId, outcome: 'noProgram' });
  for (const { id: programId } of programs) {
    const outcome = await attachTabGuest(
      runtime.ledger,
      { programId, source: SOURCE },
      guestOf(userId, guest),
      occasion,
    );
    report({ programId, locationId, userId, outcome });
  }
}
