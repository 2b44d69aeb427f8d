import { DOUBLES, type ListedDouble } from '../../../features/bills/doubles.ts';
import type { StoredDouble } from '../../../features/bills/items.ts';
import { billOfEntry } from '../../../features/bills/match.ts';
import { approveItem, dismissItem } from '../../../mechanisms/review/decide.ts';
import { html, Html } from '../../../platform/pages/html.ts';
import { entrySlot } from '../../../store/entries.ts';
import { requestOf, type StaffCall } from '../call.ts';
import { lookAlikeLines } from '../look-alikes.ts';
import { memberLink } from '../pages/controls.ts';
import { dotted, money, when } from '../pages/format.ts';
import { decisionsOn, reviewRow, type RowContext } from '../pages/review.ts';
import { panelOf, subjectOf, type ReviewList } from './list.ts';

function row(context: RowContext, { id, member, receipt, points, other }: ListedDouble): Html {
  const { bills, review } = context.texts;
  const name = bills.via.receipt(receipt.receiptNumber);
  const decide = decisionsOn(context, name, { double: id });
  return reviewRow({
    headline: html`${memberLink(context, member)} ${review.doubles.got(points)}`,
    detail: dotted(name, money(context, receipt.amountCents), when(context, receipt.purchasedAt)),
    doubts: lookAlikeLines(context, [other]),
    actions: [
      decide('doubles/approve', review.doubles.approve(points)),
      decide('doubles/dismiss', review.doubles.dismiss, 'quiet'),
    ],
  });
}

async function nameOfReceipt(call: StaffCall, { receipt: { memberId, seq } }: StoredDouble): Promise<string> {
  const slot = entrySlot({ programId: call.program.id, memberId, seq });
  const entry = await call.ledger.table.read((reader) => reader.get(slot));
  const bill = entry && billOfEntry(entry);
  return dotted(call.texts.bills.via.receipt(bill?.receiptNumber), bill && money(call, bill.amountCents));
}

export const doubles: ReviewList = {
  name: 'doubles',
  read: panelOf(DOUBLES, ({ texts }) => texts.review.doubles, row),
  idIn: ({ form }) => form.double ?? '',
  subject: subjectOf({ ...DOUBLES, membersOf: ({ receipt }) => [receipt.holderId] }, nameOfReceipt),
  decisions: {
    async approve(call, id) {
      const { points } = await approveItem(DOUBLES, call.ledger, requestOf(call), id);
      return points > 0 ? call.texts.review.doubles.approved(points) : call.texts.review.doubles.settled;
    },
    async dismiss(call, id) {
      await dismissItem(DOUBLES, call.ledger, requestOf(call), id);
      return call.texts.review.doubles.dismissed;
    },
  },
};
