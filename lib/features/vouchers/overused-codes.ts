import type { Instant } from '../../domain/calendar.ts';
import type { Member } from '../../domain/members/member.ts';
import { Refusal } from '../../domain/refusal.ts';
import type { CodeUser, Redemption } from '../../domain/rewards/redemption.ts';
import type { Operation } from '../../ledger/operation.ts';
import type { ReviewKind } from '../../mechanisms/review/kind.ts';
import { redemptionSlot } from '../../store/redemptions.ts';
import { OVERUSE_RECORD, overuseId, overuseSlot, type Overuse } from './items.ts';

/** How many a redemption remembers, for when its own use is undone. All of them are listed. */
const OVERUSES_REMEMBERED = 10;

/** A discount that a till gave for a code which had been used or cancelled since the till priced it. */
export interface OverusedCode {
  id: string;
  redemptionId: number;
  title: string;
  /** Absent once they are erased. */
  member?: Member;
  amountCents: number;
  /** The till's own name for the checkout. */
  reference: string;
  found: 'used' | 'cancelled';
  firstUsedBy?: CodeUser;
  at: Instant;
}

export function fileOveruse(
  { transaction, origin, now }: Operation,
  redemption: Redemption,
  checkout: { reference: string; amountCents: number },
): void {
  const { programId, id: redemptionId, memberId, title, overuseIds = [] } = redemption;
  const id = overuseId(redemptionId, origin.source, checkout.reference);
  transaction.put(overuseSlot(programId, id), {
    id,
    redemptionId,
    memberId,
    title,
    found: redemption.state === 'cancelled' ? 'cancelled' : 'used',
    firstUsedBy: redemption.usedBy,
    usedBy: { source: origin.source, ...checkout },
    at: now,
    state: 'open',
  });
  transaction.put(redemptionSlot(programId, redemptionId), {
    ...redemption,
    overuseIds: [...overuseIds, id].slice(-OVERUSES_REMEMBERED),
  });
}

/** For a checkout that was undone. Tells whether it was waiting on the list. */
export async function withdrawOveruse(
  { transaction, origin, now }: Operation,
  redemptionId: number,
  reference: string,
): Promise<boolean> {
  const slot = overuseSlot(origin.programId, overuseId(redemptionId, origin.source, reference));
  const overuse = await transaction.get(slot);
  if (overuse?.state !== 'open') return false;
  transaction.put(slot, { ...overuse, state: 'moot', closedAt: now });
  return true;
}

/** They can only be dismissed. A manager who wants the guest to pay for the discount makes an adjustment. */
export const OVERUSED_CODES: ReviewKind<Overuse, OverusedCode> = {
  record: OVERUSE_RECORD,
  refusals: { unknown: () => new Refusal('INVALID_INPUT', 'No overused code has that id') },

  describe({ id, redemptionId, title, memberId, usedBy, found, firstUsedBy, at }, { members }) {
    const { amountCents = 0, reference = '' } = usedBy;
    return {
      id,
      redemptionId,
      title,
      member: members.get(memberId),
      amountCents,
      reference,
      found,
      firstUsedBy,
      at,
    };
  },
};
