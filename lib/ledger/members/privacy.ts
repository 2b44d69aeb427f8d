import * as z from 'zod/mini';
import { byId, type Identifier } from '../../domain/members/identifiers.ts';
import { lineageOf, type Member } from '../../domain/members/member.ts';
import { withoutPersonalData } from '../../domain/members/profile.ts';
import { credit, debit } from '../../domain/points/expiry.ts';
import type { Purchase } from '../../domain/points/purchase.ts';
import type { Redemption } from '../../domain/rewards/redemption.ts';
import { startingWith } from '../../store/connection.ts';
import { PERSONAL_PREFIX } from '../../store/entries.ts';
import { memberPartition } from '../../store/members.ts';
import { purchaseSlot } from '../../store/purchases.ts';
import { redemptionSlot } from '../../store/redemptions.ts';
import type { Item } from '../../store/slot.ts';
import type { Ledger, Origin } from '../ledger.ts';
import { operate } from '../operation.ts';
import { getMember } from './find-member.ts';
import { history, MAX_PAGE_SIZE, type HistoryPage } from './history.ts';

const ITEMS_PER_DELETE = 100;

export interface MemberExport {
  member: Member;
  entries: HistoryPage['entries'];
  purchases: Purchase[];
  redemptions: Redemption[];
  /** Whatever else is filed under the member, such as notes. */
  other: Record<string, unknown>[];
}

async function* personalItemsOf(ledger: Ledger, member: Member): AsyncGenerator<Item[]> {
  for (const id of new Set([...lineageOf(member).map((owner) => owner.id), ...(member.ownFormerIds ?? [])])) {
    const pk = memberPartition(member.programId, id);
    yield* ledger.table.queryAll({ pk, ...startingWith(PERSONAL_PREFIX), limit: ITEMS_PER_DELETE });
  }
}

/** Everything held on a member. */
export async function exportMember(
  ledger: Ledger,
  programId: number,
  identifier: Identifier,
): Promise<MemberExport> {
  const member = await getMember(ledger, programId, identifier, { includeErased: true });
  const result: MemberExport = { member, entries: [], purchases: [], redemptions: [], other: [] };
  let cursor: string | undefined;
  do {
    const { entries, next } = await history(ledger, member, { limit: MAX_PAGE_SIZE, cursor });
    const purchaseSlots = entries.flatMap(({ detail }) =>
      detail.kind === 'purchase'
        ? member.purchaseScopes.map((scope) => purchaseSlot(programId, detail.purchase, scope))
        : [],
    );
    const redemptionSlots = entries.flatMap(({ detail }) =>
      detail.kind === 'redemption' ? redemptionSlot(programId, detail.redemptionId) : [],
    );
    const purchases = await ledger.table.read((reader) => reader.getAll(purchaseSlots));
    const redemptions = await ledger.table.read((reader) => reader.getAll(redemptionSlots));
    const isOnPage = (purchase: Purchase) =>
      entries.some(({ memberId, seq }) => memberId === purchase.memberId && seq === purchase.seq);
    result.entries.push(...entries);
    result.purchases.push(...purchases.filter((purchase) => purchase !== undefined).filter(isOnPage));
    result.redemptions.push(...redemptions.filter((redemption) => redemption !== undefined));
    cursor = next;
  } while (cursor);

  for await (const items of personalItemsOf(ledger, member)) {
    result.other.push(
      ...items.map(({ pk, sk, v, rev, listPk, listSk, summary, ttl, ...held }) => ({
        kind: sk.split('#')[1],
        ...held,
      })),
    );
  }
  return result;
}

/**
 * Removes contacts, name, consents and notes, and writes the balance off. Entries and answers stay, so
 * the books add up and an old request is still a replay. If it is interrupted, run it again.
 * `requireAsShown` may throw, so that a merge in the meantime does not take someone else along.
 */
export async function erase(
  ledger: Ledger,
  origin: Origin,
  identifier: Identifier,
  requireAsShown?: (member: Member) => void,
): Promise<Member> {
  const found = await getMember(ledger, origin.programId, identifier, { includeErased: true });
  requireAsShown?.(found);
  // Notes go first, while the identifier still finds the member, and again after for any written meanwhile.
  await deletePersonalItems(ledger, found);
  await operate(ledger, origin, async (operation) => {
    const account = await operation.find(byId(found.id));
    if (!account) return;
    const { member, moment } = account;
    requireAsShown?.(member);
    const emptied =
      member.balance < 0 ? credit(member, -member.balance, moment) : debit(member, member.balance).member;
    account.post(withoutPersonalData({ ...emptied, stamps: 0 }), { kind: 'erasure' });
  });
  const erased = await getMember(ledger, origin.programId, byId(found.id), { includeErased: true });
  await deletePersonalItems(ledger, erased);
  return erased;
}

async function deletePersonalItems(ledger: Ledger, member: Member): Promise<void> {
  for await (const items of personalItemsOf(ledger, member)) {
    const slots = items.map(({ pk, sk }) => ({ pk, sk, schema: z.object({}) }));
    await ledger.table.transact(async (transaction) => {
      await transaction.getAll(slots);
      for (const slot of slots) transaction.delete(slot);
    });
  }
}
