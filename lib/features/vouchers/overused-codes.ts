import type { Instant } from '../../domain/calendar.ts';
import type { Member } from '../../domain/members/member.ts';
import { Refusal } from '../../domain/refusal.ts';
import type { CodeUser, Redemption } from '../../domain/rewards/redemption.ts';
import { momentOf, type Ledger, type Origin } from '../../ledger/ledger.ts';
import { readMembers } from '../../ledger/members/find-member.ts';
import { operate, type Operation } from '../../ledger/operation.ts';
import { readOpenItems, type PageRequest } from '../../mechanisms/review/worklist.ts';
import { redemptionSlot } from '../../store/redemptions.ts';
import { OVERUSED, overuseId, overuseSlot } from './items.ts';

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

export function listOveruse(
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

/** Those that wait for a manager, oldest first. Needs Query. */
export async function listOverusedCodes(
  ledger: Ledger,
  programId: number,
  page: PageRequest = {},
): Promise<{ overused: OverusedCode[]; next?: string }> {
  const moment = momentOf(ledger, programId);
  return ledger.table.read(async (reader) => {
    const slotOf = (id: string) => overuseSlot(programId, id);
    const { open, next } = await readOpenItems(reader, { programId, list: OVERUSED, slotOf }, page);
    const members = await readMembers(
      reader,
      moment,
      open.map(({ memberId }) => memberId),
    );
    const overused = open.map(({ id, redemptionId, title, memberId, usedBy, found, firstUsedBy, at }) => {
      const { amountCents = 0, reference = '' } = usedBy;
      const member = members.get(memberId);
      return { id, redemptionId, title, member, amountCents, reference, found, firstUsedBy, at };
    });
    return { overused, next };
  });
}

/** Moves no points. A manager who wants the guest to pay for the discount makes an adjustment. */
export function dismissOverusedCode(ledger: Ledger, origin: Origin, id: string): Promise<void> {
  return operate(ledger, origin, async ({ transaction, program, now }) => {
    const slot = overuseSlot(program.id, id);
    const overuse = /^[\da-f]{16}$/.test(id) ? await transaction.get(slot) : undefined;
    if (!overuse) throw new Refusal('INVALID_INPUT', 'No overused code has that id');
    if (overuse.state !== 'open') return;
    transaction.put(slot, { ...overuse, state: 'dismissed', closedAt: now, closedBy: origin.actor });
  });
}
