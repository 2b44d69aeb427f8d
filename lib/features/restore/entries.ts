// Gives every member a whole run of entries. A missing one keeps its points only where another item proves
// them and stops a retry from paying again.
import * as z from 'zod/mini';
import { byNumber } from '../../domain/members/identifiers.ts';
import { lineageOf, type Member } from '../../domain/members/member.ts';
import { purchaseSchema } from '../../domain/points/purchase.ts';
import { rewardDetail } from '../../ledger/rewards/issue-reward.ts';
import { revOf } from '../../store/draft.ts';
import { identitySlot } from '../../store/members.ts';
import { redemptionSlot } from '../../store/redemptions.ts';
import { parseItem } from '../../store/slot.ts';
import { NO_FIGURES, type Books, type Figures, type NewEntry, type Owner } from './books.ts';

type Proof = NewEntry & { at?: number };
/** By memberId, then by `seq`. */
type Proofs = Map<string, Map<number, Proof>>;

const REPAIR = { kind: 'repair' } as const;
const redeemedSchema = z.object({ redemptionId: z.int(), seq: z.int() });

export function fillEntries(books: Books): void {
  const proofs = proofsIn(books);
  for (const member of books.members.values()) {
    for (const owner of lineageOf(member)) {
      const proven = proofs.get(owner.id) ?? new Map<number, Proof>();
      const last = Math.max(owner.entries, books.entriesUnder(owner.id).at(-1)?.seq ?? 0, ...proven.keys());
      if (last > owner.entries && owner.id !== member.id)
        books.report(
          member,
          `Member ${owner.number} had entries that the merge did not count, and now does.`,
        );
      for (let seq = 1; seq <= last; seq++) {
        if (books.entryAt(owner.id, seq)) continue;
        fill(
          books,
          member,
          { owner, seq },
          proven.get(seq) ?? (seq === 1 ? joining(books, member, owner) : undefined),
        );
      }
    }
  }
}

function fill(
  books: Books,
  member: Member,
  { owner, seq }: { owner: Owner; seq: number },
  proof?: Proof,
): void {
  const { at, ...entry }: Proof = proof ?? { ...NO_FIGURES, detail: REPAIR };
  const [before, after] = [books.entryAt(owner.id, seq - 1), books.entryAt(owner.id, seq + 1)];
  books.write(member, owner, {
    ...entry,
    seq,
    at: at ?? after?.at ?? Math.max(member.lastEntryAt, before?.at ?? 0),
    balanceAfter: (before?.balanceAfter ?? 0) + entry.points,
  });
  const fate = proof
    ? `is written again for ${entry.points} points`
    : 'any points that it moved are moved back';
  books.report(member, `Entry ${seq} of member ${owner.number} was missing, and ${fate}.`);
}

/** Purchases, and redemptions with their answers, whose entries are missing. */
function proofsIn(books: Books): Proofs {
  const proofs: Proofs = new Map();
  const add = (ownerId: string, seq: number, proof: Proof) => {
    if (!books.entryAt(ownerId, seq))
      proofs.set(ownerId, (proofs.get(ownerId) ?? new Map<number, Proof>()).set(seq, proof));
  };
  for (const item of books.items('PURCHASE')) {
    const { memberId, seq, points, creditedAt: at, ...purchase } = parseItem(purchaseSchema, item);
    const stamps = purchase.stampMinimumCents === undefined ? undefined : 1;
    // A refund has written the item since, and is another transaction.
    const rev = purchase.refundedCents + purchase.refundedPoints === 0 ? revOf(item) : undefined;
    add(memberId, seq, { points, earned: points, stamps, at, rev, detail: REPAIR });
  }
  for (const answer of books.items('RECEIPT')) {
    const redeemed = z.safeParse(redeemedSchema, answer.outcome).data;
    const redemption = redeemed && books.draft.get(redemptionSlot(books.programId, redeemed.redemptionId));
    if (!redemption) continue;
    const detail = { kind: 'redemption', ...rewardDetail(redemption) } as const;
    const entry = {
      points: -redemption.points,
      earned: 0,
      at: redemption.issuedAt,
      rev: revOf(answer),
      detail,
    };
    add(redemption.memberId, redeemed.seq, entry);
  }
  return proofs;
}

/** A member is their own proof of having joined: enrolling or importing them again gives nothing. */
function joining(books: Books, member: Member, owner: Owner): Proof {
  const pointer = books.draft.item(identitySlot(books.programId, byNumber(owner.number)));
  // Only an import gives a member a purchase with their first entry.
  const wasImported = member.entries === 1 ? member.purchases > 0 : member.joinedVia === 'import';
  const detail = wasImported && owner.id === member.id ? ({ kind: 'opening' } as const) : REPAIR;
  return { ...figuresAtJoining(books, member, owner), rev: pointer && revOf(pointer), detail };
}

function figuresAtJoining(books: Books, member: Member, owner: Owner): Figures {
  const mark = books.items('IMPORTED').find(({ memberId }) => memberId === owner.id);
  if (mark)
    return { points: Number(mark.points), earned: Number(mark.lifetime), stamps: Number(mark.stamps) };
  const isOwn = owner.id === member.id;
  if (isOwn && member.entries === 1)
    return { points: member.balance, earned: member.earned, stamps: member.stamps };
  const second = books.entryAt(owner.id, 2);
  const bonus =
    second && second.detail.kind !== 'merge'
      ? second.balanceAfter - second.points
      : ((isOwn ? member.karmaUsers[0]?.bonus : undefined) ?? books.moment.program.signupBonus);
  return { points: bonus, earned: Math.max(0, bonus) };
}
