import * as z from 'zod/mini';
import { byId } from '../../../domain/members/identifiers.ts';
import { Refusal } from '../../../domain/refusal.ts';
import type { Ledger, Request } from '../../../ledger/ledger.ts';
import { operateOnce, type Operation, type Replayable } from '../../../ledger/operation.ts';
import { isUsedBy, undoUse } from '../../../ledger/rewards/code-use.ts';
import { cancel, readRedemption } from '../../../ledger/rewards/redemptions.ts';
import { answerSlot } from '../../../store/answers.ts';
import { redemptionSlot } from '../../../store/redemptions.ts';
import { rewardUsesSlot } from '../items.ts';
import {
  claimContent,
  isStanding,
  matchUses,
  withUses,
  type Claim,
  type RewardUse,
} from '../rules/reward-uses.ts';
import { accruedSchema, reverseAccrual } from './accrual.ts';
import { spendingSchema, type Spending } from './rewards.ts';

const reversibleSchema = z.discriminatedUnion('kind', [accruedSchema, spendingSchema]);

/** The request to undo has left no answer, or is of a kind that cannot be undone. */
export class Irreversible extends Refusal {
  readonly wasSeen: boolean;

  constructor({ wasSeen }: { wasSeen: boolean }) {
    super(
      'INVALID_INPUT',
      wasSeen ? 'That transaction neither earned nor spent points' : 'That transaction has not been seen',
    );
    this.wasSeen = wasSeen;
  }
}

export interface Reversal {
  /** The id of the request to undo. */
  target: string;
  /** Which of its rewards to give back: all of them, if none is listed. */
  claims: readonly Claim[];
}

/** Undoes `accrueCheck` or `spendOnCheck`, from what they recorded. What is already undone stays so. */
export function reverseOnCheck(
  ledger: Ledger,
  request: Request,
  { target, claims }: Reversal,
): Promise<Replayable<object>> {
  const targetSlot = answerSlot(request.programId, request.source, target);
  return operateOnce(ledger, request, {
    content: ['reverseOnCheck', target, claims.map(claimContent)],
    outcome: z.object({}),
    expect: [targetSlot],
    async work(operation) {
      // A stored answer never changes, so the commit need not depend on it.
      const answer = await operation.transaction.peek(targetSlot);
      const done = z.safeParse(reversibleSchema, answer?.outcome).data;
      if (!done) throw new Irreversible({ wasSeen: answer !== undefined });
      if (done.kind === 'accrual') await reverseAccrual(operation, done, target);
      else await returnRewards(operation, done, { target, claims });
      return {};
    },
  });
}

async function returnRewards(
  operation: Operation,
  spending: Spending,
  { target, claims }: Reversal,
): Promise<void> {
  const { transaction, program } = operation;
  const ids = spending.verdicts.flatMap((verdict) => ('price' in verdict ? verdict.redemptionIds : []));
  const slot = rewardUsesSlot(operation.origin, spending.checkId);
  transaction.expect(...ids.map((id) => redemptionSlot(program.id, id)));
  const uses = (await transaction.get(slot))?.uses ?? [];
  // A discount that a later request has applied again is still on the check.
  const isStillOwn = ({ requestId = target }: RewardUse) => requestId === target;
  const spent = uses
    .filter(({ redemptionId }) => ids.includes(redemptionId))
    .sort((a, b) => Number(isStillOwn(b)) - Number(isStillOwn(a)));

  // A use that had no key takes the claim's, so that the same claim again cannot pass for another use.
  const listed = matchUses(claims, spent).flatMap((found, index) =>
    found.map((use) => ({ ...use, key: use.key ?? claims[index]?.key })),
  );
  const due = (claims.length > 0 ? listed : spent.filter(isStanding)).filter(isStillOwn);
  for (const { memberId, redemptionId: id } of due) {
    const redemption = await readRedemption(transaction, program.id, { id });
    if (redemption.code !== undefined) {
      if (isUsedBy(operation, redemption, spending.checkId)) await undoUse(operation, redemption);
    }
    // An erased member has no balance to give back to.
    else if (await operation.find(byId(memberId))) await cancel(operation, { id });
  }
  const returned = due.map((use) => ({ ...use, returned: true }));
  if (returned.length > 0) transaction.put(slot, { uses: withUses(uses, returned) });
}
