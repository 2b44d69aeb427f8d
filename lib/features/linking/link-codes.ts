import { MINUTE_MS } from '../../domain/calendar.ts';
import { newLinkCode, newRedemptionId } from '../../domain/ids.ts';
import { byUser } from '../../domain/members/identifiers.ts';
import { requireNotSuspended } from '../../domain/members/member.ts';
import { requireActive } from '../../domain/program.ts';
import type { Ledger, Request } from '../../ledger/ledger.ts';
import { contentOf, operateOnce, type Replayable } from '../../ledger/operation.ts';
import { redeemedSchema, type Redeemed } from '../../ledger/rewards/redeem.ts';
import { identitySlot, userScope } from '../../store/members.ts';
import { linkCodeSlot } from './items/link-codes.ts';

export const LINK_CODE_MINUTES = 15;

/**
 * Gives a Karma guest a code that proves who they are. It moves no points and makes no entry. Its answer
 * has a redemption's content and shape, so a replay is the same whatever the id has come to mean since.
 */
export function issueLinkCode(
  ledger: Ledger,
  request: Request,
  { userId, rewardId }: { userId: number; rewardId: number },
): Promise<Replayable<Redeemed>> {
  const { programId } = request;
  return operateOnce(ledger, request, {
    content: ['redeem', contentOf(byUser(userId)), rewardId],
    outcome: redeemedSchema,
    expect: [identitySlot(programId, byUser(userId))],
    async work(operation) {
      const { program, transaction, random, now } = operation;
      requireActive(program);
      const { member } = await operation.open(byUser(userId));
      requireNotSuspended(member);
      const code = newLinkCode(random);
      transaction.claim(linkCodeSlot(programId, code), {
        memberId: member.id,
        user: userScope(programId, userId),
        expiresAt: now + LINK_CODE_MINUTES * MINUTE_MS,
      });
      const { balance, number: memberNumber, entries: seq } = member;
      const title = program.link?.title ?? '';
      return {
        redemptionId: newRedemptionId(random),
        code,
        title,
        points: 0,
        balance,
        memberNumber,
        seq,
        at: now,
      };
    },
  });
}
