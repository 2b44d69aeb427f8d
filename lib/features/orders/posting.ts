import * as z from 'zod/mini';
import type { Entry } from '../../domain/points/entry.ts';
import type { Account } from '../../ledger/account.ts';

/** An operation's main entry, and where the member stood once the whole operation was done. */
export const postingSchema = z.object({
  memberNumber: z.int(),
  seq: z.int(),
  at: z.int(),
  /** The change to the balance. */
  points: z.int(),
  balance: z.int(),
  stamps: z.int(),
});
export type Posting = z.output<typeof postingSchema>;

export function postingOf({ member }: Account, { memberNumber, seq, at, points }: Entry): Posting {
  return { memberNumber, seq, at, points, balance: member.balance, stamps: member.stamps };
}
