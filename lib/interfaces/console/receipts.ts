import * as z from 'zod/mini';
import { hasRole } from '../../access/staff/roles.ts';
import { LIMITS } from '../../domain/limits.ts';
import { parseLocalTime } from '../../domain/local-time.ts';
import { LookAlikesFound } from '../../features/bills/look-alikes.ts';
import {
  addReceipt,
  type Clerk,
  type ForgottenReceipt,
  type ReceiptOutcome,
} from '../../features/receipts/credit-receipt.ts';
import { findReceipt } from '../../features/receipts/locate.ts';
import { flawInReceiptTime, RECEIPT_NUMBER_LENGTH, receiptKey } from '../../features/receipts/rules.ts';
import { readAs, unlessEmpty, wholeNumber } from '../../platform/pages/fields.ts';
import { explaining, Mistake, parseForm } from '../../platform/pages/forms.ts';
import { memberForm, memberInPath, memberOf, requestOf, type Route, type StaffCall } from './call.ts';
import { amountField } from './inputs.ts';
import { lookAlikeQuestion, overruledIn } from './look-alikes.ts';
import type { Screen } from './pages/context.ts';
import { isConfirmed, taskScreen } from './pages/controls.ts';
import { money } from './pages/format.ts';
import { confirmReceiptScreen, receiptScreen } from './pages/receipt.ts';

const MAX_PURCHASE_ID = 10 ** 15 - 1;

function receiptIn(call: StaffCall): ForgottenReceipt {
  const { form, program, now } = call;
  const texts = call.texts.receipt;
  const outOfRange = texts.amountRange(money(call, LIMITS.amountCents));
  const { amount, at, receipt, purchase } = parseForm(form, {
    amount: amountField(call).check(z.gte(1, outOfRange), z.lte(LIMITS.amountCents, outOfRange)),
    at: readAs((text) => parseLocalTime(text, program.timeZone), texts.badTime).check(
      z.superRefine((time, context) => {
        const flaw = flawInReceiptTime(time, now);
        if (flaw) context.addIssue(texts[flaw]);
      }),
    ),
    receipt: z
      .string()
      .check(z.refine((text) => receiptKey(text) !== undefined, texts.badNumber(RECEIPT_NUMBER_LENGTH))),
    purchase: unlessEmpty(wholeNumber(0, MAX_PURCHASE_ID, texts.badPurchase)),
  });
  return {
    member: memberInPath(call),
    number: receipt,
    amountCents: amount,
    purchasedAt: at,
    purchaseId: purchase,
  };
}

export function describeReceipt(
  { texts: { receipt } }: StaffCall,
  { outcome, points, doubts }: ReceiptOutcome,
): string {
  if (outcome === 'waiting')
    return [...doubts.map((doubt) => receipt.doubts[doubt]), receipt.waits].join(' ');
  return outcome === 'credited' ? receipt.credited(points) : receipt.alreadyEarned;
}

async function creditReceipt(call: StaffCall): Promise<string | Screen> {
  const { ledger, program, settings, texts } = call;
  const receipt = receiptIn(call);
  const isManager = hasRole(call.staff, 'manager');
  // Nobody checks a manager's receipt, so this is the one chance to catch a lost decimal mark.
  if (isManager && receipt.amountCents > settings.receipts.maxCents && !isConfirmed(call))
    return confirmReceiptScreen(call, await memberOf(call), receipt.amountCents);

  const whoHasIt = async () => {
    const { receipt: earlier } = await findReceipt(ledger, program.id, receipt.number);
    const say = earlier?.state === 'open' ? texts.receipt.alreadyWaits : texts.receipt.taken;
    return earlier && new Mistake(say(earlier.memberNumber), 'receipt');
  };
  const clerk: Clerk = isManager
    ? { role: 'manager', overruled: overruledIn(call) }
    : { role: 'cashier', limits: settings.receipts };
  try {
    return describeReceipt(call, await addReceipt(ledger, requestOf(call), receipt, clerk));
  } catch (error) {
    if (!(error instanceof LookAlikesFound)) return explaining({ IDENTIFIER_TAKEN: whoHasIt })(error);
    return taskScreen(call, texts.bills.question, await memberOf(call), lookAlikeQuestion(call, error));
  }
}

export const RECEIPT_ROUTES: Route[] = [memberForm('receipt', 'cashier', receiptScreen, creditReceipt)];
