import * as z from 'zod/mini';
import { newRedemptionId } from '../../domain/ids.ts';
import { byUser } from '../../domain/members/identifiers.ts';
import { withMergeChanged, type Brought } from '../../domain/members/member.ts';
import { credit } from '../../domain/points/expiry.ts';
import { qualify } from '../../domain/points/tiers.ts';
import { type Redemption } from '../../domain/rewards/redemption.ts';
import { Account } from '../../ledger/account.ts';
import type { Ledger, Request } from '../../ledger/ledger.ts';
import { hintsOf, keepAsHint, markAsHint } from '../../ledger/members/hints.ts';
import { admit, draftMember } from '../../ledger/members/join.ts';
import { operateOnce, type Replayable } from '../../ledger/operation.ts';
import { rewardDetail } from '../../ledger/rewards/issue-reward.ts';
import { answerSlot } from '../../store/answers.ts';
import { memberKeysOf, userScope } from '../../store/members.ts';
import { codeSlot, redemptionSlot } from '../../store/redemptions.ts';
import { divideHandCredited } from '../receipts/hand-credited.ts';
import { moveMissedAwards } from '../recovery/missed-awards.ts';
import { planFor, type DetachRequest, type Plan } from './detach-plan.ts';
import { fileShortfall } from './shortfalls.ts';
import { splitMember } from './split.ts';

const detachingSchema = z.object({
  /** The member that the Karma user has left, and its balance afterwards. */
  from: z.object({ memberNumber: z.int(), balance: z.int() }),
  /** The user's own member. */
  to: z.object({ memberNumber: z.int(), balance: z.int() }),
  bonusReturned: z.int(),
  codesMoved: z.int(),
  /** Points that one of the two had spent of the other's, and that were not moved back. */
  shortfall: z.int(),
});
export type Detaching = z.output<typeof detachingSchema>;

/** Moves a Karma user onto a member of its own, with what it brought or has earned since, less what it spent. */
export function detach(
  ledger: Ledger,
  request: Request,
  asked: DetachRequest,
): Promise<Replayable<Detaching>> {
  return operateOnce(ledger, request, {
    content: ['detach', userScope(request.programId, asked.userId)],
    outcome: detachingSchema,
    async work(operation) {
      const from = await operation.open(byUser(asked.userId));
      const plan = await planFor(from, asked);
      const { brought, bonusReturned, codes, shortfall } = plan;
      returnBonus(from, brought);
      const to = await part(from, asked.userId, plan);
      for (const code of codes) await moveCode(code, from, to);
      await moveMissedAwards(from, to);
      await divideHandCredited(from, to);
      const standing = ({ member }: Account) => ({ memberNumber: member.number, balance: member.balance });
      return { from: standing(from), to: standing(to), bonusReturned, codesMoved: codes.length, shortfall };
    },
  });
}

/** They were two people after all, so each has a signup bonus. Another user of the same merge must not return it again. */
function returnBonus(account: Account, { at, bonusTakenBack }: Brought): void {
  if (!bonusTakenBack) return;
  const { member, moment } = account;
  const credited = qualify(credit(member, bonusTakenBack.points, moment), bonusTakenBack.earned, moment);
  account.post(withMergeChanged(credited, at, { bonusTakenBack: undefined }), {
    kind: 'adjustment',
    cause: 'bonusReturned',
  });
}

/** Posts the pair of entries, and returns the new member's account. */
async function part(
  from: Account,
  userId: number,
  { brought, wallet, points, shortfall, codes }: Plan,
): Promise<Account> {
  const { operation, moment } = from;
  const hints = await hintsOf(operation.transaction, from.member);
  const to = await admit(operation, draftMember(operation, {}));
  const [kept, moved] = splitMember(
    from.member,
    to.member,
    { userId, brought, wallet, points, hints, lastSeq: from.member.entries + 1 + codes.length },
    moment,
  );
  const [owed, spender] = points > wallet.balance ? [kept, moved] : [moved, kept];
  const note =
    shortfall > 0
      ? `Member ${owed.number} is owed ${shortfall} points, which member ${spender.number} spent`
      : undefined;
  if (shortfall > 0) fileShortfall(operation, { owed, spender, points: shortfall });
  from.post(kept, { kind: 'adjustment', cause: 'detached', otherNumber: moved.number }, note);
  // The user's item must be free before the new member is saved.
  await from.save();
  to.post(moved, { kind: 'adjustment', cause: 'detached', otherNumber: kept.number }, note);
  for (const email of moved.emails.filter((one) => hints.includes(one))) await markAsHint(to, email);
  // A hint that stays may have its mark under one of the user's ids, where the user's erasure would remove it.
  for (const email of kept.emails.filter((one) => hints.includes(one))) await keepAsHint(from, email);
  // A refund forgives points that have expired, and the purchases that it asks about have moved.
  const lapsed = await from.lapsed();
  if (lapsed.length > 0) to.setLapsed(lapsed);
  await to.save();
  return to;
}

/** The code stays the same, under a new redemption, so that every redemption's entries are with one member. */
async function moveCode(redemption: Redemption, from: Account, to: Account): Promise<void> {
  const { transaction, program, random, now } = from.operation;
  const moved = { ...redemption, id: newRedemptionId(random), memberId: to.member.id, hold: undefined };
  transaction.put(redemptionSlot(program.id, redemption.id), {
    ...redemption,
    state: 'cancelled',
    closedAt: now,
  });
  transaction.claim(redemptionSlot(program.id, moved.id), moved);
  const slot = codeSlot(program.id, redemption.code ?? '');
  await transaction.get(slot);
  transaction.put(slot, { redemptionId: moved.id, memberKeys: memberKeysOf(to.member) });
  // The unit of stock stays taken, so neither entry moves it.
  from.post(from.member, {
    kind: 'cancellation',
    ...rewardDetail(redemption),
    stocked: false,
    isMoved: true,
  });
  to.post(to.member, { kind: 'redemption', ...rewardDetail(moved), stocked: false, isMoved: true });
}

/** What the detaching under this request left owing, if there has been one. */
export async function shortfallOf(
  { table }: Ledger,
  { programId, source, requestId }: Request,
): Promise<number> {
  const answer = await table.read((reader) => reader.get(answerSlot(programId, source, requestId)));
  return z.safeParse(detachingSchema, answer?.outcome).data?.shortfall ?? 0;
}
