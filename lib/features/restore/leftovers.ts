// Items whose member, entry, purchase or redemption is not in the table.
import { lineageOf } from '../../domain/members/member.ts';
import { karmaPurchase, purchaseSchema, type PurchaseRef } from '../../domain/points/purchase.ts';
import { kindOf, nameOf, revOf } from '../../store/draft.ts';
import { PERSONAL_PREFIX } from '../../store/entries.ts';
import { identityRecordsOf, identitySlotAt, memberIn } from '../../store/members.ts';
import { nameRecordsOf } from '../../store/names.ts';
import { redemptionSlot } from '../../store/redemptions.ts';
import { keyText, parseItem, type Item } from '../../store/slot.ts';
import { paperReceiptSlot } from '../receipts/items.ts';
import { paperReceiptSchema, purchaseOfReceipt } from '../receipts/rules.ts';
import { foundRefundSlot, missedAwardSlot } from '../recovery/items.ts';
import { centsToBook, foundRefundSchema } from '../recovery/rules/found-refund.ts';
import { missedAwardSchema } from '../recovery/rules/missed-award.ts';
import { refText } from './answers.ts';
import type { Books } from './books.ts';
import { groupBy } from './group-by.ts';
import { identityItems } from './lost-members.ts';

const NOTE_PREFIX = `${PERSONAL_PREFIX}NOTE#`;

export function removeLeftovers(books: Books): void {
  const { draft, programId } = books;
  const subject = `program ${programId}, leftovers`;
  const members = [...books.members.values()];
  const owners = new Map(members.flatMap((member) => lineageOf(member).map(({ id }) => [id, member])));
  const due = new Set(
    members.flatMap((one) =>
      [...identityRecordsOf(one), ...nameRecordsOf(one)].map(({ slot }) => keyText(slot)),
    ),
  );
  const booked = new Set(books.allEntries().map(({ rev }) => rev));

  const isStrayUnderMember = (item: Item) => {
    const status = owners.get(nameOf(item))?.status;
    if (!item.sk.startsWith(PERSONAL_PREFIX)) return status === undefined;
    const entry = () => books.entryAt(nameOf(item), Number(item.sk.slice(NOTE_PREFIX.length)));
    return (
      status === undefined || status === 'erased' || (item.sk.startsWith(NOTE_PREFIX) && !entry()?.hasNote)
    );
  };
  const strays = new Set([
    ...[...identityItems(books), ...books.under('NAME')].filter(
      (item) => item.is !== 'vacated' && !due.has(keyText(item)),
    ),
    ...books.under('ID').filter(isStrayUnderMember),
    ...books
      .items('PURCHASE', 'REDEMPTION', 'IMPORTED')
      .filter(({ memberId }) => !owners.has(String(memberId))),
    ...books.items('BONUS').filter((item) => !booked.has(revOf(item))),
  ]);
  const remove = (item: Item) => {
    draft.report(
      subject,
      `A ${kindOf(item) ?? ''} item of transaction ${revOf(item)} belonged to nothing, and is removed.`,
    );
    // The key of a Karma user who has had the bonus must go on saying so.
    const user =
      kindOf(item) === 'USER' ? memberIn(draft.get(identitySlotAt(item.pk)))?.karmaUsers[0] : undefined;
    if (user && (user.bonus > 0 || user.hadBonus))
      draft.put(subject, identitySlotAt(item.pk), { is: 'vacated' });
    else draft.remove(subject, item);
  };
  strays.forEach(remove);
  books
    .items('CODE')
    .filter((code) => !draft.item(redemptionSlot(programId, Number(code.redemptionId))))
    .forEach(remove);
}

/** What staff had closed with a credit or a refund that the table lacks goes back on their lists. */
export function reopenDecisions(books: Books): void {
  const { draft, programId } = books;
  const subject = `program ${programId}, staff's lists`;
  const purchases = groupBy(
    books.items('PURCHASE').map((item) => parseItem(purchaseSchema, item)),
    refText,
  );
  const earnings = (ref: PurchaseRef) => purchases.get(refText(ref)) ?? [];
  const reopened = { state: 'open', closedAt: undefined, closedBy: undefined } as const;
  const isErased = new Set(
    [...books.members.values()]
      .filter(({ status }) => status === 'erased')
      .flatMap(lineageOf)
      .map(({ id }) => id),
  );
  const closed = (kind: string, state: string) =>
    books.items(kind).filter((item) => item.state === state && !isErased.has(String(item.memberId)));

  for (const item of closed('MISSED', 'credited')) {
    const missed = parseItem(missedAwardSchema, item);
    if (earnings(karmaPurchase(missed.purchaseId)).length > 0) continue;
    draft.report(
      subject,
      `The missed award for purchase ${missed.purchaseId} was not credited, and waits again.`,
    );
    draft.put(subject, missedAwardSlot(programId, missed.purchaseId), { ...missed, ...reopened });
  }
  for (const item of closed('PAPER', 'credited')) {
    const receipt = parseItem(paperReceiptSchema, item);
    if (earnings(purchaseOfReceipt(receipt)).length > 0) continue;
    draft.report(
      subject,
      `The forgotten receipt ${receipt.number} was not credited, and waits for a manager.`,
    );
    draft.put(subject, paperReceiptSlot(programId, nameOf(item)), { ...receipt, ...reopened, points: 0 });
  }
  for (const item of closed('REFUNDED', 'applied')) {
    const found = parseItem(foundRefundSchema, item);
    if (earnings(karmaPurchase(found.purchaseId)).some((purchase) => centsToBook(purchase, found) === 0))
      continue;
    draft.report(subject, `The refund of purchase ${found.purchaseId} was not booked, and waits again.`);
    draft.put(subject, foundRefundSlot(programId, found.purchaseId), { ...found, ...reopened });
  }
}
