import { byUser } from '../../domain/members/identifiers.ts';
import { spendable } from '../../domain/members/member.ts';
import { issueLinkCode } from '../../features/linking/link-codes.ts';
import { redeem } from '../../ledger/rewards/redeem.ts';
import type { Runtime } from '../../platform/runtime/runtime.ts';
import { karmaEndpoint, SOURCE } from './endpoint.ts';
import { redeemRequest, type Answer, type redeemAnswer } from './schemas.ts';

export const redeemHandler = (runtime: Runtime) =>
  karmaEndpoint(runtime, {
    name: 'redeem',
    request: redeemRequest(),
    errorCodes: { MEMBER_SUSPENDED: 'REWARD_NOT_ELIGIBLE' },
    async answer(
      { loyaltyProgramId, userId, rewardId, transactionId },
      scope,
    ): Promise<Answer<typeof redeemAnswer>> {
      const request = { programId: loyaltyProgramId, source: SOURCE, requestId: transactionId };
      const isLink = scope.ledger.programs.some(
        ({ id, link }) => id === loyaltyProgramId && link?.rewardId === rewardId,
      );
      const result = await (isLink
        ? issueLinkCode(scope.ledger, request, { userId, rewardId })
        : redeem(scope.ledger, request, { member: byUser(userId), rewardId }));
      scope.note({ redemptionId: result.redemptionId, replayed: result.replayed });
      return {
        redemptionId: result.redemptionId,
        generatedCode: result.code ?? null,
        newBalance: spendable(result),
      };
    },
  });
