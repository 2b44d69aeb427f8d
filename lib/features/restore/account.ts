// Mends one member: what a retry would repeat is undone, and their item is recomputed from their entries.
import { byId } from '../../domain/members/identifiers.ts';
import { lineageOf, spendable, type Member } from '../../domain/members/member.ts';
import { countTowardDailyCap, withStamps } from '../../domain/points/daily-caps.ts';
import { isDetaching } from '../../domain/points/entry.ts';
import { credit, debit, fitToBalance } from '../../domain/points/expiry.ts';
import { totalOf } from '../../domain/points/lots.ts';
import type { Purchase } from '../../domain/points/purchase.ts';
import { takeBackLatest } from '../../domain/points/refunds.ts';
import { qualify } from '../../domain/points/tiers.ts';
import type { Moment } from '../../domain/program.ts';
import { countsTowardLimit, type Redemption } from '../../domain/rewards/redemption.ts';
import { operate } from '../../ledger/operation.ts';
import { issueFullCards } from '../../ledger/points/stamps.ts';
import { noteSlot } from '../../store/entries.ts';
import { identityRecordsOf } from '../../store/members.ts';
import { nameRecordsOf } from '../../store/names.ts';
import type { Item, Slot } from '../../store/slot.ts';
import { undoneSlot, unguardedEntries } from './answers.ts';
import { RESTORE_SOURCE, sumOf, type Books, type Figures, type FollowUp } from './books.ts';
import { mendPurchases } from './purchases.ts';
import { mendRedemptions } from './redemptions.ts';

/** The items that name a member as theirs. */
export interface Records {
  purchases: Item[];
  redemptions: Item[];
}

export function mendAccount(books: Books, member: Member, records: Records): void {
  const { draft } = books;
  const subject = books.subjectOf(member);
  const undone = undoUnguarded(books, member);
  const purchases = mendPurchases(books, member, records.purchases);
  const redemptions = mendRedemptions(books, member, records.redemptions);
  if (staleItemsOf(books, member).length > 0)
    books.report(member, 'Not all of their numbers, contacts and names led to them, and now they do.');
  const findings = draft.findingsOn(subject);
  if (findings.length === 0) return;

  const isErased = member.status === 'erased';
  const figures = isErased ? { ...sumOf(books.entriesOf(member), -1), earned: undone.earned } : undone;
  const entry = books.append(member, {
    ...figures,
    detail: { kind: 'repair' },
    hasNote: !isErased || undefined,
  });
  if (!isErased) draft.put(subject, noteSlot(entry), { text: findings.join(' ') });

  const mended = recomputed(books, member, purchases, redemptions);
  books.report(member, `The balance was ${member.balance}, and is ${mended.balance}.`);
  books.members.set(member.id, mended);
  for (const { slot, value } of staleItemsOf(books, mended)) draft.put(subject, slot, value);
}

/** Returns what the repair entry has to move. A redemption is cancelled instead, which also frees its stock. */
function undoUnguarded(books: Books, member: Member): Figures {
  const toMoveBack: Figures[] = [];
  for (const entry of unguardedEntries(books, member)) {
    const { detail, seq } = entry;
    books.report(
      member,
      `Entry ${seq} (${detail.kind}) had no stored answer, and is undone so that a retry counts once.`,
    );
    books.draft.put(books.subjectOf(member), undoneSlot(entry), {});
    if (detail.kind !== 'redemption') toMoveBack.push(entry);
    else books.append(member, { ...sumOf([entry], -1), detail: { ...detail, kind: 'cancellation' } });
  }
  return sumOf(toMoveBack, -1);
}

/** A member's own item, pointers and words of their name, where the table has something else. */
function staleItemsOf({ draft }: Books, member: Member): { slot: Slot<object>; value: object }[] {
  const records: { slot: Slot<object>; value: object }[] = [
    ...identityRecordsOf(member),
    ...nameRecordsOf(member),
  ];
  return records.filter(({ slot, value }) => !isSame(draft.get(slot), value));
}

function recomputed(books: Books, member: Member, purchases: Purchase[], redemptions: Redemption[]): Member {
  const entries = books.entriesOf(member);
  const lastOf = (id: string) => books.entriesUnder(id).at(-1);
  const redeemed: Member['redeemed'] = {};
  for (const { rewardId, state } of redemptions.filter(countsTowardLimit))
    if (state !== 'cancelled') redeemed[rewardId] = (redeemed[rewardId] ?? 0) + 1;
  // Whoever was imported with anything has bought before.
  const boughtBefore = lineageOf(member).filter(({ id }) => {
    const first = books.entryAt(id, 1);
    return first?.detail.kind === 'opening' && Boolean(first.points || first.earned || first.stamps);
  });
  const recorded = purchases.filter(({ whollyRefunded }) => !whollyRefunded).length + boughtBefore.length;
  // A detached user's purchases are still recorded under the member that it left.
  const standing = entries.some(isDetaching) ? member.purchases : recorded;
  return {
    ...withFigures(member, sumOf(entries), books.moment, standing !== member.purchases),
    entries: lastOf(member.id)?.seq ?? member.entries,
    lastEntryAt: lastOf(member.id)?.at ?? member.lastEntryAt,
    absorbed: member.absorbed.map((owner) => ({ ...owner, entries: lastOf(owner.id)?.seq ?? owner.entries })),
    purchases: standing,
    redeemed,
  };
}

/** Moves the dated parts of the member along with the sums: points that expire, the tier's window and daily caps. */
function withFigures(member: Member, sums: Figures, moment: Moment, isPurchase: boolean): Member {
  const { points: balance, earned, stamps = 0 } = sums;
  const gained = earned - member.earned;
  let next = gained < 0 ? takeBackLatest(member, -gained) : qualify(member, gained, moment);
  next =
    balance < next.balance
      ? debit(next, next.balance - balance).member
      : credit(next, balance - next.balance, moment);
  if (isPurchase) {
    next = countTowardDailyCap(next, moment.program, member.lastEntryAt, gained);
    next = withStamps(next, moment.program, member.lastEntryAt, stamps - member.stamps);
  }
  // Lots that are not kept, or do not add up, are dated afresh at the member's next operation.
  const lots = member.expiring && fitToBalance(next.expiring ?? [], { balance });
  const expiring = lots && totalOf(lots) === spendable({ balance }) ? lots : undefined;
  return { ...next, balance, earned, stamps, expiring, qualifying: member.qualifying && next.qualifying };
}

/** Field by field, since their order differs and one that is undefined is not stored. */
const isSame = (stored: object | undefined, due: object) =>
  stored !== undefined &&
  Object.entries({ ...stored, ...due }).every(
    ([field]) => JSON.stringify(stored[field as keyof object]) === JSON.stringify(due[field as keyof object]),
  );

/** A purchase that a mend has kept can have filled a stamp card whose reward was not restored. */
export function owedRewards(books: Books): FollowUp[] {
  const { programId, actor, ledger } = books;
  const size = ledger.programs.find(({ id }) => id === programId)?.stampCard?.stamps ?? Infinity;
  return [...books.members.values()]
    .filter(
      ({ id, stamps, entries }) => stamps >= size && books.entryAt(id, entries)?.detail.kind === 'repair',
    )
    .map((member) => ({
      description: `${books.subjectOf(member)}: Their full stamp card is turned into its reward.`,
      apply: (on) =>
        operate(on, { programId, source: RESTORE_SOURCE, actor }, async (operation) =>
          issueFullCards(await operation.open(byId(member.id))),
        ),
    }));
}
