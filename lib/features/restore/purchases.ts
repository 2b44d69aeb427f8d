// Makes a member's purchase records say what their entries say.
import { byId, holds } from '../../domain/members/identifiers.ts';
import type { Member } from '../../domain/members/member.ts';
import { purchaseSchema, type Purchase } from '../../domain/points/purchase.ts';
import { purchaseSlot } from '../../store/purchases.ts';
import { keyOf, parseItem, type Item, type Slot } from '../../store/slot.ts';
import { refText, undoneSlot } from './answers.ts';
import type { Books, Filed } from './books.ts';
import { groupBy } from './group-by.ts';

interface Stored {
  slot: Slot<Purchase>;
  purchase: Purchase;
}

/** Returns the member's purchases as they are to be stored. */
export function mendPurchases(books: Books, member: Member, items: readonly Item[]): Purchase[] {
  const records: Stored[] = [];
  for (const item of items) {
    const purchase = parseItem(purchaseSchema, item);
    const detail = books.entryAt(purchase.memberId, purchase.seq)?.detail;
    if (
      detail?.kind === 'repair' ||
      (detail?.kind === 'purchase' && refText(detail.purchase) === refText(purchase))
    ) {
      records.push({ slot: { ...keyOf(item), schema: purchaseSchema }, purchase });
      continue;
    }
    books.report(member, `The record of purchase ${purchase.id} had earned nothing, and is removed.`);
    books.draft.remove(books.subjectOf(member), item);
  }

  const entries = books.entriesOf(member);
  const recorded = new Set(records.map(({ purchase }) => `${purchase.memberId}/${purchase.seq}`));
  const unrecorded = entries.filter(({ memberId, seq }) => !recorded.has(`${memberId}/${seq}`));
  records.push(...unrecorded.flatMap((entry) => recordAgain(books, member, entry) ?? []));

  // A detached user's purchases keep their entries here, and are refunded on the user's new member.
  const heirs = [...books.members.values()].filter(({ formerIds }) =>
    formerIds?.some((id) => holds(member, byId(id))),
  );
  const others = heirs.filter(({ id }) => id !== member.id).flatMap((heir) => books.entriesOf(heir));
  const refunds = groupBy(
    [...entries, ...others].filter(
      (entry) => entry.detail.kind === 'refund' && !books.draft.item(undoneSlot(entry)),
    ),
    ({ detail }) => ('purchase' in detail && detail.purchase ? refText(detail.purchase) : ''),
  );
  const twins = groupBy(records, ({ purchase }) => refText(purchase));
  return [...twins].flatMap(([ref, same]) => withRefunds(books, member, same, refunds.get(ref) ?? []));
}

/** An erased member has no key to file it under, and no retry can find them. */
function recordAgain(books: Books, member: Member, entry: Filed): Stored | undefined {
  const { detail, memberId, memberNumber, seq, points } = entry;
  if (detail.kind !== 'purchase') return undefined;
  const slots = member.purchaseScopes.map((scope) => purchaseSlot(books.programId, detail.purchase, scope));
  const slot = slots.find((key) => !books.draft.item(key));
  if (!slot) return undefined;
  const { amountCents, purchasedAt } = detail;
  const purchase = {
    ...{
      ...detail.purchase,
      memberId,
      memberNumber,
      seq,
      creditedAt: entry.at,
      purchasedAt,
      amountCents,
      points,
    },
    ...{ refundedCents: 0, refundedPoints: 0, whollyRefunded: amountCents === 0 },
    stampMinimumCents: entry.stamps ? books.moment.program.stampCard?.minimumCents : undefined,
  };
  books.report(member, `The record of purchase ${purchase.id} was missing, and is written again.`);
  books.draft.put(books.subjectOf(member), slot, purchase);
  return { slot, purchase };
}

/** Members who split a bill and were merged have a record each, and refunds work through them in turn. */
function withRefunds(books: Books, member: Member, records: Stored[], refunds: Filed[]): Purchase[] {
  const left = { cents: 0, points: 0 };
  for (const { detail, points } of refunds) {
    if (detail.kind !== 'refund') continue;
    left.cents += detail.amountCents;
    left.points += detail.alreadyExpired - points;
  }
  const purchases = records.map(({ purchase }) => purchase);
  const total = (field: 'refundedCents' | 'refundedPoints') =>
    purchases.reduce((sum, one) => sum + one[field], 0);
  if (total('refundedCents') === left.cents && total('refundedPoints') === left.points) return purchases;

  const hasLostStamp = refunds.some(({ stamps = 0 }) => stamps < 0);
  return records.map(({ slot, purchase }, index) => {
    const isLast = index === records.length - 1;
    const refundedCents = isLast ? left.cents : Math.min(left.cents, purchase.amountCents);
    const refundedPoints = isLast ? left.points : Math.min(left.points, purchase.points);
    left.cents -= refundedCents;
    left.points -= refundedPoints;
    const hasStamp = !hasLostStamp && books.entryAt(purchase.memberId, purchase.seq)?.stamps;
    const stampMinimumCents = hasStamp ? books.moment.program.stampCard?.minimumCents : undefined;
    const whollyRefunded = refundedCents >= purchase.amountCents;
    const mended = { ...purchase, refundedCents, refundedPoints, whollyRefunded, stampMinimumCents };
    books.report(
      member,
      `Purchase ${purchase.id} now shows the ${refundedCents} cents that its entries refunded.`,
    );
    books.draft.put(books.subjectOf(member), slot, mended);
    return mended;
  });
}
