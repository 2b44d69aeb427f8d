// Makes a member's redemptions, their codes and the stock say what the entries say.
import * as z from 'zod/mini';
import { newRewardCode } from '../../domain/ids.ts';
import type { Member } from '../../domain/members/member.ts';
import { BIRTHDAY_SOURCE } from '../../domain/points/entry.ts';
import { redemptionSchema, type Redemption } from '../../domain/rewards/redemption.ts';
import { rewardDetail } from '../../ledger/rewards/issue-reward.ts';
import { nameOf, revOf } from '../../store/draft.ts';
import { codeSlot, redemptionSlot, stockSlot } from '../../store/redemptions.ts';
import { parseItem, type Item } from '../../store/slot.ts';
import { NO_FIGURES, type Books, type Filed } from './books.ts';
import { groupBy } from './group-by.ts';

const redemptionIdOf = ({ detail }: Filed) => ('redemptionId' in detail ? detail.redemptionId : undefined);

/** Returns the member's redemptions as they are to be stored. */
export function mendRedemptions(books: Books, member: Member, items: readonly Item[]): Redemption[] {
  const { draft, programId } = books;
  const subject = books.subjectOf(member);
  const stories = groupBy(books.entriesOf(member), redemptionIdOf);
  for (const item of items) {
    const { id } = parseItem(redemptionSchema, item);
    if (stories.get(id)?.[0]?.detail.kind === 'redemption') continue;
    books.report(member, `Redemption ${id} had not been paid for, and is removed.`);
    draft.remove(subject, item);
  }

  return [...stories].flatMap(([id, [issue, ...later]]) => {
    if (id === undefined || issue?.detail.kind !== 'redemption') return [];
    const slot = redemptionSlot(programId, id);
    const stored = draft.get(slot);
    const redemption = inItsState(member, stored ?? issuedAgain(books, issue, issue.detail), later.at(-1));
    if (redemption !== stored) {
      books.report(
        member,
        `Redemption ${id} was ${stored?.state ?? 'missing'}, and by its entries is ${redemption.state}.`,
      );
      draft.put(subject, slot, redemption);
    }
    if (redemption.code !== undefined && !draft.item(codeSlot(programId, redemption.code))) {
      books.report(member, `The code of redemption ${id} led nowhere, and leads to it again.`);
      draft.put(subject, codeSlot(programId, redemption.code), { redemptionId: id });
    }
    return redemption;
  });
}

const answerSchema = z.object({ redemptionId: z.int(), code: z.string() });

/** Its code has no last day, and if it is cancelled the points count as new. */
function issuedAgain(books: Books, entry: Filed, detail: ReturnType<typeof rewardDetail>): Redemption {
  const { redemptionId: id, rewardId, title, stocked } = detail;
  const { programId, memberId, at: issuedAt } = entry;
  const answers = books.items('RECEIPT').map(({ outcome }) => z.safeParse(answerSchema, outcome).data);
  const code =
    books
      .items('CODE')
      .filter(({ redemptionId }) => redemptionId === id)
      .map(nameOf)[0] ??
    answers.find((answer) => answer?.redemptionId === id)?.code ??
    // No till was told the code of a full stamp card. The guest reads it from their card.
    (entry.points === 0 ? newRewardCode(books.ledger.random) : undefined);
  const { discount } = books.moment.program.rewards.find((reward) => reward.id === rewardId) ?? {};
  const paid = {
    points: Math.abs(entry.points),
    stamps: Math.abs(entry.stamps ?? 0) || undefined,
    isGift: entry.source === BIRTHDAY_SOURCE || undefined,
    spentFrom: [],
  };
  const state = code === undefined ? 'used' : 'issued';
  return { id, programId, memberId, rewardId, title, stocked, issuedAt, code, state, discount, ...paid };
}

function inItsState(member: Member, redemption: Redemption, last?: Filed): Redemption {
  const isUsed = last?.detail.kind === 'codeUse' || redemption.code === undefined;
  const state = last?.detail.kind === 'cancellation' ? 'cancelled' : isUsed ? 'used' : 'issued';
  if (state === redemption.state) return redemption;
  // An erased member's code is used and freed without an entry.
  if (member.status === 'erased' && ![state, redemption.state].includes('cancelled')) return redemption;

  return { ...redemption, state, closedAt: state === 'issued' ? undefined : last?.at, usedBy: undefined };
}

/** A code that a till was told it could honour stays used, even if the entry that said so is missing. */
export function recordCodeUses(books: Books): void {
  const booked = new Set(books.allEntries().map(({ rev }) => rev));
  const answered = new Set(
    books
      .items('RECEIPT')
      .filter(({ entries }) => entries !== 0)
      .map(revOf),
  );
  const lastKinds = new Map<number | undefined, string>();
  const holders = new Map<number | undefined, Member>();
  for (const member of books.members.values()) {
    for (const entry of books.entriesOf(member)) {
      lastKinds.set(redemptionIdOf(entry), entry.detail.kind);
      holders.set(redemptionIdOf(entry), member);
    }
  }
  for (const item of books.items('REDEMPTION')) {
    const rev = revOf(item);
    if (booked.has(rev) || !answered.has(rev)) continue;
    const redemption = parseItem(redemptionSchema, item);
    const member = holders.get(redemption.id);
    const isUsed = redemption.state === 'used' && redemption.code !== undefined;
    if (!isUsed || !member || member.status === 'erased' || lastKinds.get(redemption.id) === 'codeUse')
      continue;
    books.report(member, `The use of redemption ${redemption.id} had no entry, and now has.`);
    books.append(member, { ...NO_FIGURES, detail: { kind: 'codeUse', ...rewardDetail(redemption) }, rev });
  }
}

export function mendStock(books: Books): void {
  const moves = books
    .allEntries()
    .flatMap(({ detail }) =>
      (detail.kind === 'redemption' || detail.kind === 'cancellation') && detail.stocked ? detail : [],
    );
  const counted = books.items('STOCK').map((item) => Number(nameOf(item)));
  for (const rewardId of new Set([...counted, ...moves.map((move) => move.rewardId)])) {
    const count = (kind: string) =>
      moves.filter((move) => move.rewardId === rewardId && move.kind === kind).length;
    const due = { taken: count('redemption') - count('cancellation'), returned: count('cancellation') };
    const slot = stockSlot(books.programId, rewardId);
    const { taken = 0, returned = 0 } = books.draft.get(slot) ?? {};
    if (taken === due.taken && returned === due.returned) continue;
    const subject = `program ${books.programId}, reward ${rewardId}`;
    books.draft.report(
      subject,
      `Its stock had ${taken} taken and ${returned} returned, and by the entries has ${due.taken} and ${due.returned}.`,
    );
    books.draft.put(subject, slot, due);
  }
}
