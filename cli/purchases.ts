import type { Command } from 'commander';
import { parseLocalTime } from '../lib/domain/local-time.ts';
import { formatMoney } from '../lib/domain/money.ts';
import { addReceipt, type ReceiptOutcome } from '../lib/features/receipts/credit-receipt.ts';
import { requireReceiptKey, type ReceiptDoubt } from '../lib/features/receipts/rules.ts';
import { WAITING_RECEIPTS, type WaitingReceipt } from '../lib/features/receipts/waiting-receipts.ts';
import { approveItem, dismissItem } from '../lib/mechanisms/review/decide.ts';
import { allWaiting } from '../lib/mechanisms/review/list.ts';
import { CliError } from './common/errors.ts';
import {
  memberIn,
  natural,
  REFERENCE_HELP,
  replayNote,
  withMemberOptions,
  type MemberOptions,
} from './common/options.ts';
import { action, type Session } from './common/session.ts';

interface AddOptions extends MemberOptions {
  amountCents: number;
  receipt: string;
  purchase?: number;
  at?: string;
  reference?: string;
}

const DOUBTS: Record<ReceiptDoubt, string> = {
  amount: "over a cashier's amount",
  age: 'older than a cashier may credit',
  paused: 'entered during a pause',
  looksEarned: 'a purchase of this amount earned at about that time',
};

function describeOutcome({ outcome, memberNumber, points, balance, purchase }: ReceiptOutcome): string {
  return outcome === 'credited'
    ? `Member ${memberNumber} earned ${points} points. The balance became ${balance}.`
    : `Purchase ${purchase.id} had already earned for member ${memberNumber}, so nothing was credited.`;
}

async function add(session: Session, options: AddOptions): Promise<void> {
  const { ledger, program, request } = await session.books(options.reference);
  const { amountCents, receipt: number, purchase: purchaseId, at } = options;
  const purchasedAt = at === undefined ? undefined : parseLocalTime(at, program.timeZone);
  if (at !== undefined && purchasedAt === undefined)
    throw new CliError(
      `"${at}" is not a time. Write it as "2026-03-02 18:30", or in ISO 8601 with an offset.`,
    );
  const member = memberIn(options, program);
  const result = await addReceipt(ledger, request, { member, number, amountCents, purchasedAt, purchaseId });
  session.print(result, replayNote(result) + describeOutcome(result));
}

/** A receipt as --json prints it. Scripts rely on these names. */
function receiptView({
  number,
  member,
  amountCents,
  purchasedAt,
  purchaseId,
  enteredBy,
  doubts,
}: WaitingReceipt) {
  return {
    receipt: number,
    memberNumber: member.number,
    amountCents,
    purchasedAt: new Date(purchasedAt).toISOString(),
    purchaseId: purchaseId ?? null,
    enteredBy,
    doubts,
  };
}

async function listReceipts(session: Session): Promise<void> {
  const { ledger, program } = await session.books();
  const receipts = (await allWaiting(WAITING_RECEIPTS, ledger, program.id)).map(receiptView);
  const lines = receipts.map(
    ({ receipt, memberNumber, amountCents, purchasedAt, enteredBy, doubts }) =>
      `${receipt}: member ${memberNumber} paid ${formatMoney(amountCents, program.currency)} at ${purchasedAt}; ` +
      `entered by ${enteredBy}; ${doubts.map((doubt) => DOUBTS[doubt]).join('; ')}`,
  );
  session.print({ receipts }, lines.join('\n') || 'No receipt waits for a manager.');
}

async function approve(session: Session, _options: unknown, number: string): Promise<void> {
  const { ledger, request } = await session.books();
  const result = await approveItem(WAITING_RECEIPTS, ledger, request, requireReceiptKey(number));
  session.print(result, describeOutcome(result));
}

async function dismiss(session: Session, _options: unknown, number: string): Promise<void> {
  const { ledger, request } = await session.books();
  await dismissItem(WAITING_RECEIPTS, ledger, request, requireReceiptKey(number));
  session.print({ receipt: number, dismissed: true }, `Dismissed receipt ${number}.`);
}

export function registerPurchases(root: Command): void {
  const purchases = root.command('purchases').description('credit forgotten receipts');
  withMemberOptions(purchases.command('add'))
    .description('credit a receipt that earned nothing at the till')
    .requiredOption('--amount-cents <n>', 'what was paid', natural)
    .requiredOption('--receipt <number>', 'the number on the receipt; each is credited once')
    .option('--purchase <id>', "Karma's purchase id, so that the till's award cannot pay it again", natural)
    .option(
      '--at <time>',
      `when it was paid, as "2026-03-02 18:30" in the program's time zone (default: now)`,
    )
    .option('--reference <id>', REFERENCE_HELP)
    .action(action(add));
  purchases
    .command('waiting')
    .description("list cashiers' receipts that wait for a manager")
    .action(action(listReceipts));
  purchases.command('approve <receipt>').description('credit a waiting receipt').action(action(approve));
  purchases.command('dismiss <receipt>').description('turn a waiting receipt down').action(action(dismiss));
}
