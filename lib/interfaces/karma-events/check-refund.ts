import { byUser } from '../../domain/members/identifiers.ts';
import { readEarning } from '../../features/recovery/found-refunds.ts';
import { foundRefundSlot } from '../../features/recovery/items.ts';
import { momentOf, type Origin } from '../../ledger/ledger.ts';
import { readMember } from '../../ledger/members/find-member.ts';
import type { Runtime } from '../../platform/runtime/runtime.ts';
import type { KarmaApi, Span } from './api.ts';
import { noteRefund, type NotedRefund } from './operations/note-refund.ts';
import { amountOf } from './read-purchase.ts';
import { totalRefunded } from './refund-filters.ts';
import type { KarmaPurchase } from './schemas.ts';
import { settingsOf } from './settings.ts';

export type RefundFinding = NotedRefund | { outcome: 'failed'; problem: string };

export interface Karma {
  runtime: Runtime;
  api: KarmaApi;
}

/** What the books hold of one guest's purchase. Undefined if they are no member. */
export function readStanding({ ledger }: Runtime, programId: number, userId: number, purchaseId: number) {
  const slot = foundRefundSlot(programId, purchaseId);
  return ledger.table.read(async (reader) => {
    reader.expect(slot);
    const member = await readMember(reader, momentOf(ledger, programId), byUser(userId));
    return (
      member && { earning: await readEarning(reader, member, purchaseId), known: await reader.get(slot) }
    );
  });
}

/** Works out the total refunded of a purchase that the refund filter listed in `span`, and acts on it. */
export async function checkRefund(
  { runtime, api }: Karma,
  origin: Origin,
  { purchase, span, mode }: { purchase: KarmaPurchase; span: Span; mode: 'report' | 'apply' },
): Promise<RefundFinding> {
  const lacks = (field: string) =>
    ({ outcome: 'failed', problem: `Karma's purchase has no usable ${field}` }) as const;
  const { id: purchaseId, userId, createdAt } = purchase;
  if (userId === null || userId === undefined) return { outcome: 'notMember' };
  if (userId === 'unreadable') return lacks('userId');
  if (purchaseId === undefined) return lacks('id');

  // Finding a total takes up to 20 calls, which only a member's unsettled purchase is worth.
  const standing = await readStanding(runtime, origin.programId, userId, purchaseId);
  if (!standing) return { outcome: 'notMember' };
  const { earning, known } = standing;
  if (earning?.whollyRefunded) return { outcome: 'alreadyBooked' };

  const { program } = momentOf(runtime.ledger, origin.programId);
  const amount = amountOf(purchase, program, settingsOf(runtime.config).amountUnit);
  const amountCents = amount?.isSure ? amount.cents : (earning?.amountCents ?? amount?.cents);
  if (amountCents === undefined) return lacks('amount');
  if (amountCents === 0) return { outcome: 'notEarned' };

  const seen = { purchaseId, userId, amountCents };
  const refundedCents = await totalRefunded(api, span, { ...seen, knownCents: known?.refundedCents ?? 0 });
  if (refundedCents === undefined) {
    return { outcome: 'failed', problem: "Karma's answers about its refund disagreed, so nothing was taken" };
  }
  const purchasedAt = createdAt === undefined ? (earning?.purchasedAt ?? span.start) : Date.parse(createdAt);
  return noteRefund(runtime.ledger, origin, { ...seen, refundedCents, purchasedAt }, { mode });
}
