import type { Command } from 'commander';
import { formatMoney } from '../lib/domain/money.ts';
import { DOUBLES } from '../lib/features/bills/doubles.ts';
import { findDoubles } from '../lib/features/bills/find-doubles.ts';
import { approveItem, dismissItem } from '../lib/mechanisms/review/decide.ts';
import { allWaiting } from '../lib/mechanisms/review/list.ts';
import { nameOf } from './common/member-view.ts';
import { lookAlikeText, lookAlikeView } from './common/look-alikes.ts';
import { action, Session } from './common/session.ts';

async function list(session: Session): Promise<void> {
  const { ledger, program } = await session.books();
  // A deployment without the console has no job that does this.
  await findDoubles(ledger, { shouldStop: () => false });
  const all = await allWaiting(DOUBLES, ledger, program.id);
  const doubles = all.map(({ id, member, receipt, points, other }) => ({
    id,
    memberNumber: member.number,
    receipt: receipt.receiptNumber ?? null,
    amountCents: receipt.amountCents,
    purchasedAt: new Date(receipt.purchasedAt).toISOString(),
    points,
    lookAlike: lookAlikeView(other),
  }));
  const lines = all.flatMap(({ id, member, receipt, points, other }) => [
    `${id}  ${nameOf(member)} got ${points} points for receipt ${receipt.receiptNumber ?? ''} of ${formatMoney(receipt.amountCents, program.currency)}`,
    `  ${lookAlikeText(other, program)}`,
  ]);
  session.print({ doubles }, lines.join('\n') || 'No bill seems to have earned twice.');
}

async function approve(session: Session, _options: unknown, id: string): Promise<void> {
  const { ledger, request } = await session.books();
  await session.confirm(`Take back the points of the receipt in ${id}?`);
  const taken = await approveItem(DOUBLES, ledger, request, id);
  session.print(
    { ok: true, id, ...taken },
    `Took back ${taken.points} points from member ${taken.memberNumber}, whose balance is ${taken.balance}.`,
  );
}

async function dismiss(session: Session, _options: unknown, id: string): Promise<void> {
  const { ledger, request } = await session.books();
  await dismissItem(DOUBLES, ledger, request, id);
  session.print({ ok: true, id }, 'Dismissed. Both bills keep their points.');
}

export function registerDoubles(purchases: Command): void {
  const doubles = purchases
    .command('doubles')
    .description('list and settle bills that seem to have earned twice');
  doubles.command('list').description('look for such bills, and list those that wait').action(action(list));
  doubles.command('approve <id>').description("take the receipt's points back").action(action(approve));
  doubles.command('dismiss <id>').description('say that they are two bills').action(action(dismiss));
}
