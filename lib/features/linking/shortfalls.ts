import * as z from 'zod/mini';
import type { Member } from '../../domain/members/member.ts';
import { Refusal } from '../../domain/refusal.ts';
import { Operation } from '../../ledger/operation.ts';
import type { ReviewKind } from '../../mechanisms/review/kind.ts';
import { reviewRecord } from '../../mechanisms/review/record.ts';
import { hexDigest } from '../../store/slot.ts';

const shortfallSchema = z.object({
  id: z.string(),
  /** Who is owed. */
  memberId: z.string(),
  spenderId: z.string(),
  points: z.int(),
  foundAt: z.int(),
  state: z.enum(['open', 'dismissed', 'moot']),
  closedAt: z.optional(z.int()),
  closedBy: z.optional(z.string()),
});
type StoredShortfall = z.output<typeof shortfallSchema>;

export type Shortfall = StoredShortfall & { member: Member; spender?: Member };

/** Points that the wrong person spent, and that a guest's own detaching did not move back. Staff settle it by hand. */
export const SHORTFALLS: ReviewKind<StoredShortfall, Shortfall> = {
  record: reviewRecord({
    list: 'SHORTFALLS',
    storedAs: 'SHORTFALL',
    schema: shortfallSchema,
    since: ({ foundAt }) => foundAt,
  }),
  refusals: { unknown: () => new Refusal('INVALID_INPUT', 'No points are owed under that id') },
  membersOf: ({ memberId, spenderId }) => [memberId, spenderId],
  describe(shortfall, { members }) {
    const member = members.get(shortfall.memberId);
    return member && { ...shortfall, member, spender: members.get(shortfall.spenderId) };
  },
};

export function fileShortfall(
  { transaction, program, now }: Operation,
  { owed, spender, points }: { owed: Member; spender: Member; points: number },
): void {
  const id = hexDigest(owed.id, spender.id);
  const shortfall = { id, memberId: owed.id, spenderId: spender.id, points, foundAt: now };
  transaction.put(SHORTFALLS.record.slot(program.id, id), { ...shortfall, state: 'open' });
}
