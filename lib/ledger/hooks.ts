import type { Instant } from '../domain/calendar.ts';
import type { PurchaseRef } from '../domain/points/purchase.ts';
import type { Program } from '../domain/program.ts';
import type { Redemption } from '../domain/rewards/redemption.ts';
import type { TabVisit } from '../store/hints.ts';
import { Reader } from '../store/reader.ts';
import { Account } from './account.ts';
import { Operation } from './operation.ts';

/**
 * How a feature takes part in what the ledger does. The ledger calls each hook itself, inside the operation's own
 * transaction, so it runs whoever started the operation. `lib/features/index.ts` lists the features that have any.
 */
export interface Hooks {
  /** Two members are about to become one. */
  beforeMerge?: (survivor: Account, other: Account) => Promise<void>;
  /** An address has left the member who had it as a hint, because its owner has proved it. */
  afterHintTaken?: (taken: { former: Account; owner: Account; visit: TabVisit }) => Promise<void>;
  /** Somebody has asked for a refund of this purchase. Throw a `Refusal` to stop it. */
  beforeRefund?: (account: Account, purchase: PurchaseRef) => Promise<void>;
  /** A code's use is about to be undone. If another use is returned, the code stays used, by that one. */
  beforeUndoUse?: (
    operation: Operation,
    redemption: Redemption,
  ) => Promise<Pick<Redemption, 'usedBy' | 'closedAt'> | undefined>;
}

/** How a feature changes a program's rewards and promotions between deployments, from items in the table. */
export interface RuleEdits {
  /** The program under the edits that this process last read. It reads nothing. */
  lastKnown: (filed: Program, now: Instant) => Program;
  /** Adds what `programAt` will need to the reader's next round trip. */
  expect: (reader: Reader, programId: number, now: Instant) => void;
  /** The program under the edits that were in force at `at`. */
  programAt: (reader: Reader, filed: Program, now: Instant, at: Instant) => Promise<Program>;
}
