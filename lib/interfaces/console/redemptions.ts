import { byId } from '../../domain/members/identifiers.ts';
import type { Member } from '../../domain/members/member.ts';
import { Refusal } from '../../domain/refusal.ts';
import type { CodeUser, Redemption } from '../../domain/rewards/redemption.ts';
import { releaseHold } from '../../features/vouchers/holds.ts';
import { getMember } from '../../ledger/members/find-member.ts';
import { history, MAX_PAGE_SIZE } from '../../ledger/members/history.ts';
import { redeem } from '../../ledger/rewards/redeem.ts';
import { cancelRedemption, checkRedemption, useCode } from '../../ledger/rewards/redemptions.ts';
import { explaining, Mistake } from '../../platform/pages/forms.ts';
import { memberInPath, memberOf, requestOf, type Redirect, type Route, type StaffCall } from './call.ts';
import { programPath, redemptionPath, type Screen } from './pages/context.ts';
import { cancelScreen, redeemScreen, redemptionScreen, type Claim } from './pages/redemption.ts';

const redemptionInPath = ({ ids: [id = 0] }: StaffCall) => ({ id });

/** A reward without a code, or a code that an earlier release closed, names who used it only in its entry. */
async function userOf(
  { ledger }: StaffCall,
  { id, state, usedBy }: Redemption,
  member: Member,
): Promise<CodeUser | undefined> {
  if (state !== 'used' || usedBy) return usedBy;
  const { entries } = await history(ledger, member, { limit: MAX_PAGE_SIZE });
  return entries.find(({ detail }) => 'redemptionId' in detail && detail.redemptionId === id);
}

async function claimOf(call: StaffCall): Promise<Claim> {
  const { ledger, program } = call;
  const redemption = await checkRedemption(ledger, program.id, redemptionInPath(call));
  const member = await getMember(ledger, program.id, byId(redemption.memberId), { includeErased: true });
  return { redemption, member, usedBy: await userOf(call, redemption, member) };
}

const showRedemption = async (call: StaffCall) => redemptionScreen(call, await claimOf(call));

async function showRedeem(call: StaffCall): Promise<Screen> {
  const reward = call.program.rewards.find(({ id }) => id === call.ids[1]);
  if (!reward) throw new Refusal('REWARD_NOT_FOUND', 'There is no such reward');
  return redeemScreen(call, await memberOf(call), reward);
}

/** Two steps that each count once, so a retry after the first finishes the second. */
async function redeemForMember(call: StaffCall): Promise<Redirect> {
  const {
    ledger,
    program,
    form,
    ids: [, rewardId = 0],
  } = call;
  const request = requestOf(call);
  const wanted = { member: memberInPath(call), rewardId, shown: form.reward };
  const { redemptionId: id, code } = await redeem(ledger, request, wanted).catch(
    explaining({ INVALID_INPUT: () => new Mistake(call.texts.code.rewardChanged) }),
  );
  const to = redemptionPath(program.id, id);
  if (code !== undefined) {
    if (form.give !== 'now') return { to };
    await useCode(ledger, { ...request, requestId: `${request.requestId}:use` }, { id });
  }
  return { to, done: call.texts.code.give };
}

export const REDEMPTION_ROUTES: Route[] = [
  { path: 'members/#/redeem/#', role: 'cashier', show: showRedeem, submit: redeemForMember },
  {
    path: 'redemptions/#',
    role: 'cashier',
    show: showRedemption,
    async submit(call) {
      const { redemptionId } = await useCode(call.ledger, requestOf(call), redemptionInPath(call));
      return { to: redemptionPath(call.program.id, redemptionId), done: call.texts.code.give };
    },
  },
  {
    path: 'redemptions/#/release',
    role: 'cashier',
    show: showRedemption,
    async submit(call) {
      const { redemptionId } = await releaseHold(call.ledger, requestOf(call), redemptionInPath(call), {
        shown: call.form.hold ?? '',
      }).catch(explaining({ REDEMPTION_CLOSED: () => new Mistake(call.texts.code.otherHold) }));
      return { to: redemptionPath(call.program.id, redemptionId), done: call.texts.code.released };
    },
  },
  {
    path: 'redemptions/#/cancel',
    role: 'manager',
    show: async (call) => cancelScreen(call, await claimOf(call)),
    async submit(call) {
      const closed = await cancelRedemption(call.ledger, requestOf(call), redemptionInPath(call));
      return {
        to: programPath(call.program.id, 'members', closed.memberNumber),
        done: call.texts.code.cancelDone(closed.title, closed.pointsReturned),
      };
    },
  },
];
