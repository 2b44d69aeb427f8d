import * as z from 'zod/mini';
import { LIMITS } from '../../domain/limits.ts';
import type { Member } from '../../domain/members/member.ts';
import type { Purchase, PurchaseRef } from '../../domain/points/purchase.ts';
import { Refusal } from '../../domain/refusal.ts';
import { setStatusOnce } from '../../ledger/members/profile-once.ts';
import { adjust } from '../../ledger/points/adjust.ts';
import { readPurchase, shareCreditedBy } from '../../ledger/points/purchases.ts';
import { refund, type RefundRequest } from '../../ledger/points/refund.ts';
import { textUpTo, unlessEmpty, wholeNumber } from '../../platform/pages/fields.ts';
import { explaining, Mistake, parseForm } from '../../platform/pages/forms.ts';
import { memberForm, memberInPath, memberOf, requestOf, type Route, type StaffCall } from './call.ts';
import { amountField } from './inputs.ts';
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

const reasonField = ({ texts }: StaffCall) =>
  textUpTo(LIMITS.noteLength, texts.reason.tooLong(LIMITS.noteLength));

const requiredReason = (call: StaffCall) =>
  reasonField(call).check(z.minLength(1, call.texts.reason.missing));

async function adjustPoints(call: StaffCall): Promise<string | Screen> {
  const texts = call.texts.adjust;
  const { direction, points, reason } = parseForm(call.form, {
    direction: z.enum(['add', 'take'], texts.chooseDirection),
    points: wholeNumber(1, LIMITS.points, texts.badPoints(LIMITS.points)),
    reason: requiredReason(call),
  });
  const change = { member: memberInPath(call), points: direction === 'add' ? points : -points, reason };
  if (Math.abs(change.points) > call.settings.confirmAbovePoints && !isConfirmed(call))
    return confirmAdjustmentScreen(call, await memberOf(call), change.points);
  await adjust(call.ledger, requestOf(call), change).catch(
    explaining({
      INSUFFICIENT_POINTS: async () =>
        new Mistake(texts.overBalance(points, (await memberOf(call)).balance), 'points'),
      LIMIT_EXCEEDED: () => new Mistake(texts.overLimit(LIMITS.points), 'points'),
    }),
  );
  return texts.done(change.points);
}

function purchaseIn({ query, form }: StaffCall): PurchaseRef {
  const { source = '', purchase = '' } = { ...query, ...form };
  return { source, id: purchase };
}

/** The entry whose Refund button was tapped. */
function entryIn({ query, form }: StaffCall): RefundRequest['creditedBy'] {
  const [, memberNumber, seq] = /^(\d{1,10})-(\d{1,10})$/.exec(form.entry ?? query.entry ?? '') ?? [];
  return seq === undefined ? undefined : { memberNumber: Number(memberNumber), seq: Number(seq) };
}

async function purchaseOf(call: StaffCall, member: Member): Promise<Purchase> {
  const entry = entryIn(call);
  const purchase = await readPurchase(call.ledger, member, purchaseIn(call), entry && shareCreditedBy(entry));
  if (purchase) return purchase;
  throw new Refusal('PURCHASE_NOT_FOUND', `Member ${member.number} has not earned on that purchase`);
}

async function refundPurchase(call: StaffCall): Promise<string> {
  const texts = call.texts.refund;
  const { amount } = parseForm(call.form, {
    amount: amountField(call).check(z.lte(LIMITS.amountCents, texts.tooMuch)),
  });
  const part = {
    member: memberInPath(call),
    purchase: purchaseIn(call),
    creditedBy: entryIn(call),
    amountCents: amount,
  };
  const taken = await refund(call.ledger, requestOf(call), part).catch(
    explaining({ REFUND_TOO_LARGE: () => new Mistake(texts.tooMuch, 'amount') }),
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
    const { reason } = parseForm(call.form, { reason: requiredReason(call) });
    await setStatus(call, 'suspended', reason);
    return call.texts.suspend.done;
  }),
  memberForm('reinstate', 'manager', reinstateScreen, async (call) => {
    const { reason } = parseForm(call.form, { reason: unlessEmpty(reasonField(call)) });
    await setStatus(call, 'active', reason);
    return call.texts.suspend.lifted;
  }),
];
