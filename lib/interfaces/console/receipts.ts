import { hasRole } from '../../access/staff/roles.ts';
import { LIMITS } from '../../domain/limits.ts';
import { parseLocalTime } from '../../domain/local-time.ts';
import {
  addReceipt,
  findReceipt,
  type ForgottenReceipt,
  type ReceiptOutcome,
} from '../../features/receipts/credit-receipt.ts';
import { flawInReceiptTime, RECEIPT_NUMBER_LENGTH, receiptKey } from '../../features/receipts/rules.ts';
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
import { centsIn, withoutSpaces } from './inputs.ts';
import type { Screen } from './pages/context.ts';
import { isConfirmed } from './pages/controls.ts';
import { money } from './pages/format.ts';
import { confirmReceiptScreen, receiptScreen } from './pages/receipt.ts';

function receiptIn(call: StaffCall): ForgottenReceipt {
  const { form, program, now } = call;
  const texts = call.texts.receipt;
  const amountCents = centsIn(call);
  if (amountCents < 1 || amountCents > LIMITS.amountCents)
    throw new Mistake(texts.amountRange(money(call, LIMITS.amountCents)), 'amount');
  const purchasedAt = parseLocalTime(form.at ?? '', program.timeZone);
  if (purchasedAt === undefined) throw new Mistake(texts.badTime, 'at');
  const flaw = flawInReceiptTime(purchasedAt, now);
  if (flaw) throw new Mistake(texts[flaw], 'at');
  const number = form.receipt?.trim() ?? '';
  if (receiptKey(number) === undefined) throw new Mistake(texts.badNumber(RECEIPT_NUMBER_LENGTH), 'receipt');
  const purchase = withoutSpaces(form.purchase);
  if (!/^\d{0,15}$/.test(purchase)) throw new Mistake(texts.badPurchase, 'purchase');
  return {
    member: memberInPath(call),
    number,
    amountCents,
    purchasedAt,
    purchaseId: purchase ? Number(purchase) : undefined,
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
    const earlier = await findReceipt(ledger, program.id, receipt.number);
    const say = earlier?.state === 'open' ? texts.receipt.alreadyWaits : texts.receipt.taken;
    return earlier && new Mistake(say(earlier.memberNumber), 'receipt');
  };
  const added = addReceipt(ledger, requestOf(call), receipt, isManager ? undefined : settings.receipts);
  return describeReceipt(call, await added.catch(explaining({ IDENTIFIER_TAKEN: whoHasIt })));
}

export const RECEIPT_ROUTES: Route[] = [memberForm('receipt', 'cashier', receiptScreen, creditReceipt)];
