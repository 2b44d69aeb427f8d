import type { Member } from '../../lib/domain/members/member.ts';
import { Refusal } from '../../lib/domain/refusal.ts';
import { FailedCheck } from '../common/errors.ts';
import type { Session } from '../common/session.ts';

interface Finding {
  member: Pick<Member, 'id' | 'number'>;
  purchasedAt: number;
  foundAt: number;
}

/** A missed award or a found refund, as --json prints it. */
export function findingView({ member, purchasedAt, foundAt, ...rest }: Finding): object {
  return {
    ...rest,
    memberId: member.id,
    memberNumber: member.number,
    purchasedAt: new Date(purchasedAt).toISOString(),
    foundAt: new Date(foundAt).toISOString(),
  };
}

/** One refusal does not hold up the rest, but the command then exits 1. */
export async function settleEach(
  session: Session,
  purchaseIds: readonly number[],
  settle: (purchaseId: number) => Promise<{ data?: object; text: string }>,
): Promise<void> {
  const results = [];
  const lines = [];
  for (const purchaseId of new Set(purchaseIds)) {
    try {
      const { data, text } = await settle(purchaseId);
      results.push({ purchaseId, ok: true, ...data });
      lines.push(`Purchase ${purchaseId}: ${text}`);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      results.push({ purchaseId, ok: false, error: { code: error.code, message: error.message } });
      lines.push(`Purchase ${purchaseId}: refused. ${error.message}.`);
    }
  }
  const ok = results.every((result) => result.ok);
  session.print({ ok, results }, lines.join('\n') || 'There was nothing to approve.');
  if (!ok) throw new FailedCheck();
}
