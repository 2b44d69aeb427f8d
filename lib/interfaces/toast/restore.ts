// Makes what a restored table remembers of each check agree with its purchases and redemptions.
import * as z from 'zod/mini';
import { byId } from '../../domain/members/identifiers.ts';
import { lineageOf } from '../../domain/members/member.ts';
import { purchaseSchema, type Purchase } from '../../domain/points/purchase.ts';
import type { Redemption } from '../../domain/rewards/redemption.ts';
import { RESTORE_SOURCE, type Books, type Filed, type FollowUp } from '../../features/restore/books.ts';
import { groupBy } from '../../features/restore/group-by.ts';
import { operate } from '../../ledger/operation.ts';
import { refundPurchase } from '../../ledger/points/refund.ts';
import { redemptionSlot } from '../../store/redemptions.ts';
import { keyOf, keyText, parseItem, type Key } from '../../store/slot.ts';
import { accrualSlot, rewardUsesSlot, SOURCE } from './items.ts';
import { spendingSchema } from './operations/rewards.ts';
import type { Accrual } from './rules/accrual.ts';

/** A purchase's id is its check's, a colon and the number of the booking. */
const checkIdOf = ({ id }: Purchase) => id.slice(0, id.lastIndexOf(':'));
const bookingNumberOf = ({ id }: Purchase) => Number(id.slice(id.lastIndexOf(':') + 1));

interface Checks {
  books: Books;
  subject: string;
  till: { programId: number; source: string };
  /** An erased member's points are neither taken back nor returned. */
  erased: Set<string>;
}

export function mendChecks(books: Books): FollowUp[] {
  const { programId } = books;
  const erased = [...books.members.values()].filter(({ status }) => status === 'erased').flatMap(lineageOf);
  const checks = {
    books,
    subject: `program ${programId}, Toast's checks`,
    till: { programId, source: SOURCE },
    erased: new Set(erased.map(({ id }) => id)),
  };
  mendRewardUses(checks);
  return mendAccruals(checks);
}

function mendAccruals(checks: Checks): FollowUp[] {
  const { books, subject, till, erased } = checks;
  const { draft } = books;
  const purchases = books
    .items('PURCHASE')
    .filter(({ source }) => source === SOURCE)
    .map((item) => parseItem(purchaseSchema, item));
  const refunds = groupBy(
    books.allEntries(),
    ({ detail }) => detail.kind === 'refund' && detail.purchase?.id,
  );
  const booked = new Set<string>();
  const standingTwice: Purchase[] = [];

  for (const [checkId, bookings] of groupBy(purchases, checkIdOf)) {
    const [latest, ...earlier] = bookings.sort((a, b) => bookingNumberOf(b) - bookingNumberOf(a));
    const slot = accrualSlot(till, checkId);
    booked.add(keyText(slot));
    if (!latest || erased.has(latest.memberId)) continue;
    standingTwice.push(
      ...earlier.filter(({ whollyRefunded, memberId }) => !whollyRefunded && !erased.has(memberId)),
    );
    const lastRefund = refunds
      .get(latest.id)
      ?.sort((a, b) => a.at - b.at || a.seq - b.seq)
      .at(-1);
    const withdrawal = latest.whollyRefunded && lastRefund?.source === SOURCE ? lastRefund : undefined;
    const { booking } = draft.get(slot) ?? {};
    if (booking?.purchaseId === latest.id && (booking.withdrawn ? latest.whollyRefunded : !withdrawal))
      continue;
    draft.report(subject, `Check ${checkId} is recorded again from its purchase.`);
    draft.put(subject, slot, accrualFrom(books, latest, withdrawal));
  }
  for (const item of books.under('CHECK')) {
    const { booking } =
      (item.sk === accrualSlot(till, '').sk && draft.get({ ...accrualSlot(till, ''), ...keyOf(item) })) || {};
    if (!booking || booked.has(keyText(item)) || erased.has(booking.memberId)) continue;
    draft.report(subject, `The record of ${booking.purchaseId} had no purchase, and is removed.`);
    draft.remove(subject, item);
  }
  return standingTwice.map((purchase) => takeBack(books, purchase));
}

/** What the check earned on is not known, so the till's next word on it books it again in this one's place. */
function accrualFrom(books: Books, purchase: Purchase, withdrawal?: Filed): Accrual {
  const { id: purchaseId, memberId, seq, amountCents, points, purchasedAt } = purchase;
  const entry = books.entryAt(memberId, seq);
  const isOtherCheck = ({ detail }: Filed) =>
    detail.kind === 'purchase' && !detail.purchase.id.startsWith(`${checkIdOf(purchase)}:`);
  const withdrawn = withdrawal?.detail.kind === 'refund' && {
    withdrawn: {
      refundedCents: amountCents - withdrawal.detail.amountCents,
      memberId: withdrawal.memberId,
      seq: withdrawal.seq,
    },
  };
  return {
    bookings: bookingNumberOf(purchase),
    booking: {
      ...{
        purchaseId,
        memberId,
        amountCents,
        points,
        purchasedAt,
        addressedAs: '',
        content: '',
        ...withdrawn,
      },
      tierId: entry?.detail.kind === 'purchase' ? entry.detail.working.tier?.id : undefined,
      wasFirstPurchase: !books.entriesUnder(memberId).slice(0, seq).some(isOtherCheck),
    },
    backers: !withdrawn && entry?.requestId ? [{ requestId: entry.requestId, tipCents: 0 }] : [],
  };
}

function takeBack({ programId, actor }: Books, { source, id, memberId, memberNumber }: Purchase): FollowUp {
  return {
    description: `program ${programId}, member ${memberNumber}: Purchase ${id} is taken back, as its check was booked again.`,
    apply: (ledger) =>
      operate(ledger, { programId, source: RESTORE_SOURCE, actor }, async (operation) =>
        refundPurchase(await operation.open(byId(memberId)), { source, id }),
      ),
  };
}

function mendRewardUses({ books, subject, till, erased }: Checks): void {
  const { draft, programId } = books;
  const redemptionOf = (id: number) => draft.get(redemptionSlot(programId, id));
  // A reversal cancels a reward that was bought on the check, and frees one that came as a code.
  const paysFor = ({ code, state, usedBy }: Redemption, check: Key) =>
    code === undefined
      ? state !== 'cancelled'
      : state === 'used' && (!usedBy || rewardUsesSlot(till, usedBy.reference ?? '').pk === check.pk);
  const template = rewardUsesSlot(till, '');
  for (const item of books.under('CHECK').filter(({ sk }) => sk === template.sk)) {
    const slot = { ...template, ...keyOf(item) };
    const stored = draft.get(slot)?.uses ?? [];
    const uses = stored.flatMap((use) => {
      const redemption = redemptionOf(use.redemptionId);
      if (!redemption) return [];
      const isStillPaid = use.returned && paysFor(redemption, slot) && !erased.has(use.memberId);
      return isStillPaid ? { ...use, returned: false } : use;
    });
    if (stored.every((use, index) => use === uses[index])) continue;
    draft.report(
      subject,
      `The rewards of a check, in transaction ${String(item.rev)}, now agree with their redemptions.`,
    );
    draft.put(subject, slot, { uses });
  }

  for (const { outcome } of books.items('RECEIPT')) {
    const { checkId = '', verdicts = [] } = z.safeParse(spendingSchema, outcome).data ?? {};
    const slot = rewardUsesSlot(till, checkId);
    for (const { price, redemptionIds } of verdicts.filter((verdict) => 'price' in verdict)) {
      for (const redemption of redemptionIds.flatMap((one) => redemptionOf(one) ?? [])) {
        const { id, rewardId, memberId } = redemption;
        const uses = draft.get(slot)?.uses ?? [];
        // A code whose use was restored from its entry no longer says which check may free it.
        const isOnCheck = uses.some((use) => use.redemptionId === id && !use.returned);
        if (isOnCheck && redemption.code !== undefined && redemption.state === 'used' && !redemption.usedBy) {
          const usedBy = { source: till.source, reference: checkId };
          draft.put(subject, redemptionSlot(programId, id), { ...redemption, usedBy });
        }
        if (!paysFor(redemption, slot) || uses.some(({ redemptionId }) => redemptionId === id)) continue;
        const use = {
          redemptionId: id,
          rewardId,
          memberId,
          lineIds: price.lines.map((line) => line.id),
          returned: false,
        };
        draft.report(subject, `Check ${checkId} had no record of redemption ${id}, and now has.`);
        draft.put(subject, slot, { uses: [...uses, use] });
      }
    }
  }
}
