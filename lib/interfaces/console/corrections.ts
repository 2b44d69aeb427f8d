import { LIMITS } from '../../domain/limits.ts';
import type { Member } from '../../domain/members/member.ts';
import type { Purchase, PurchaseRef } from '../../domain/points/purchase.ts';
import { Refusal } from '../../domain/refusal.ts';
import { setStatusOnce } from '../../ledger/members/profile-once.ts';
import { adjust } from '../../ledger/points/adjust.ts';
import { readPurchase } from '../../ledger/points/purchases.ts';
import { refund } from '../../ledger/points/refund.ts';
import {
  explaining,
  memberForm,
  memberInPath,
  memberOf,
  Mistake,
  requestOf,
  type Route,
  type StaffCall,
} from './call.ts';
import { centsIn, optionalReasonIn, pointsIn, reasonIn } from './inputs.ts';
import type { Screen } from './pages/context.ts';
import { isConfirmed } from './pages/controls.ts';
import {
  adjustScreen,
  confirmAdjustmentScreen,
  refundScreen,
  reinstateScreen,
  suspendScreen,
} from './pages/corrections.ts';
import { money } from './pages/format.ts';

async function adjustPoints(call: StaffCall): Promise<string | Screen> {
  const texts = call.texts.adjust;
  const change = { member: memberInPath(call), points: pointsIn(call), reason: reasonIn(call) };
  if (Math.abs(change.points) > call.settings.confirmAbovePoints && !isConfirmed(call))
    return confirmAdjustmentScreen(call, await memberOf(call), change.points);
  await adjust(call.ledger, requestOf(call), change).catch(
    explaining({
      INSUFFICIENT_POINTS: async () =>
        new Mistake(texts.overBalance(-change.points, (await memberOf(call)).balance), 'points'),
      LIMIT_EXCEEDED: () => new Mistake(texts.overLimit(LIMITS.points), 'points'),
    }),
  );
  return texts.done(change.points);
}

function purchaseIn({ query, form }: StaffCall): PurchaseRef {
  const { source = '', purchase = '' } = { ...query, ...form };
  return { source, id: purchase };
}

async function purchaseOf(call: StaffCall, member: Member): Promise<Purchase> {
  const purchase = await readPurchase(call.ledger, member, purchaseIn(call));
  if (purchase) return purchase;
  throw new Refusal('PURCHASE_NOT_FOUND', `Member ${member.number} has not earned on that purchase`);
}

async function refundPurchase(call: StaffCall): Promise<string> {
  const texts = call.texts.refund;
  const part = { member: memberInPath(call), purchase: purchaseIn(call), amountCents: centsIn(call) };
  const tooMuch = () => new Mistake(texts.tooMuch, 'amount');
  if (part.amountCents > LIMITS.amountCents) throw tooMuch();
  const taken = await refund(call.ledger, requestOf(call), part).catch(
    explaining({ REFUND_TOO_LARGE: tooMuch }),
  );
  const { points, amountCents, alreadyExpired, alreadyReportedCents = 0 } = taken;
  return [
    alreadyReportedCents > 0 && texts.alreadyReported(money(call, alreadyReportedCents)),
    (amountCents > 0 || alreadyReportedCents === 0) && texts.done(points, money(call, amountCents)),
    alreadyExpired > 0 && texts.expired(alreadyExpired),
  ]
    .filter(Boolean)
    .join(' ');
}

function setStatus(call: StaffCall, status: 'active' | 'suspended', reason?: string): Promise<void> {
  return setStatusOnce(call.ledger, requestOf(call), { member: memberInPath(call), status, reason });
}

export const CORRECTION_ROUTES: Route[] = [
  memberForm('adjust', 'manager', adjustScreen, adjustPoints),
  memberForm(
    'refund',
    'manager',
    async (call, member) => refundScreen(call, member, await purchaseOf(call, member)),
    refundPurchase,
  ),
  memberForm('suspend', 'manager', suspendScreen, async (call) => {
    await setStatus(call, 'suspended', reasonIn(call));
    return call.texts.suspend.done;
  }),
  memberForm('reinstate', 'manager', reinstateScreen, async (call) => {
    await setStatus(call, 'active', optionalReasonIn(call));
    return call.texts.suspend.lifted;
  }),
];
