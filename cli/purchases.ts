import type { Command } from 'commander';
import { parseLocalTime } from '../lib/domain/local-time.ts';
import { formatMoney } from '../lib/domain/money.ts';
import { addReceipt, type ReceiptOutcome } from '../lib/features/receipts/credit-receipt.ts';
import { findReceipt } from '../lib/features/receipts/locate.ts';
import { type ReceiptDoubt } from '../lib/features/receipts/rules.ts';
import { WAITING_RECEIPTS, type WaitingReceipt } from '../lib/features/receipts/waiting-receipts.ts';
import { approveItem, dismissItem } from '../lib/mechanisms/review/decide.ts';
import { allWaiting } from '../lib/mechanisms/review/list.ts';
import { CliError } from './common/errors.ts';
import { ANYWAY_HELP, approveChecked, lookAlikeText, lookAlikeView } from './common/look-alikes.ts';
import {
  memberIn,
  natural,
  REFERENCE_HELP,
  replayNote,
  withMemberOptions,
  type MemberOptions,
} from './common/options.ts';
import { action, type Session } from './common/session.ts';
import { registerDoubles } from './doubles.ts';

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
  looksEarned: 'the same bill seems to have earned, or to be waiting',
};

function describeOutcome({ outcome, memberNumber, points, balance, purchase }: ReceiptOutcome): string {
  if (outcome === 'waiting')
    return `Purchase ${purchase.id} has earned for another member, or waits to, so the receipt waits. See: purchases waiting`;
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
  const result = await addReceipt(
    ledger,
    request,
    { member, number, amountCents, purchasedAt, purchaseId },
    { role: 'operator' },
  );
  const isDoubted = result.outcome === 'credited' && result.doubts.length > 0;
  const warning = isDoubted ? '\nThe same bill may have earned already. See: purchases doubles list' : '';
  session.print(result, replayNote(result) + describeOutcome(result) + warning);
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
  lookAlikes,
}: WaitingReceipt) {
  return {
    receipt: number,
    memberNumber: member.number,
    amountCents,
    purchasedAt: new Date(purchasedAt).toISOString(),
    purchaseId: purchaseId ?? null,
    enteredBy,
    doubts,
    lookAlikes: lookAlikes.map(lookAlikeView),
  };
}

async function listReceipts(session: Session): Promise<void> {
  const { ledger, program } = await session.books();
  const all = await allWaiting(WAITING_RECEIPTS, ledger, program.id);
  const lines = all.flatMap((waiting) => {
    const { receipt, memberNumber, amountCents, purchasedAt, enteredBy, doubts } = receiptView(waiting);
    return [
      `${receipt}: member ${memberNumber} paid ${formatMoney(amountCents, program.currency)} at ${purchasedAt}; ` +
        `entered by ${enteredBy}; ${doubts.map((doubt) => DOUBTS[doubt]).join('; ')}`,
      ...waiting.lookAlikes.map((one) => `  ${lookAlikeText(one, program)}`),
    ];
  });
  session.print({ receipts: all.map(receiptView) }, lines.join('\n') || 'No receipt waits for a manager.');
}

async function approve(
  session: Session,
  { anyway = false }: { anyway?: boolean },
  number: string,
): Promise<void> {
  const { ledger, program, request } = await session.books();
  const { id } = await findReceipt(ledger, program.id, number);
  const result = await approveChecked(program, anyway, (overruled) =>
    approveItem(WAITING_RECEIPTS, ledger, request, id, { overruled }),
  );
  session.print(result, describeOutcome(result));
}

async function dismiss(session: Session, _options: unknown, number: string): Promise<void> {
  const { ledger, program, request } = await session.books();
  await dismissItem(WAITING_RECEIPTS, ledger, request, (await findReceipt(ledger, program.id, number)).id);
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
  purchases
    .command('approve <receipt>')
    .description('credit a waiting receipt')
    .option('--anyway', ANYWAY_HELP)
    .action(action(approve));
  purchases.command('dismiss <receipt>').description('turn a waiting receipt down').action(action(dismiss));
  registerDoubles(purchases);
}
