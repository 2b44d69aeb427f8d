// What the table that was restored from still has to say.
import * as z from 'zod/mini';
import { byId } from '../../domain/members/identifiers.ts';
import { lineageOf, memberSchema, type Member } from '../../domain/members/member.ts';
import { entrySchema } from '../../domain/points/entry.ts';
import { Refusal } from '../../domain/refusal.ts';
import { redemptionSchema, type Redemption } from '../../domain/rewards/redemption.ts';
import { erase } from '../../ledger/members/privacy.ts';
import { updateProfile } from '../../ledger/members/profile.ts';
import { operateOnce } from '../../ledger/operation.ts';
import { markUsed } from '../../ledger/rewards/code-use.ts';
import { answerSlot } from '../../store/answers.ts';
import { type Draft, revOf } from '../../store/draft.ts';
import { isEntry, scanAll } from '../../store/inventory.ts';
import { redemptionSlot } from '../../store/redemptions.ts';
import { parseItem, type Item } from '../../store/slot.ts';
import type { Table } from '../../store/table.ts';
import { undoneSlot } from './answers.ts';
import { RESTORE_SOURCE, type Books, type FollowUp } from './books.ts';

/** Kinds of item that are never deleted, so one that a restored transaction lacks was left behind. */
const LASTING = ['RECEIPT', 'PURCHASE', 'REDEMPTION', 'CODE', 'IMPORTED'];

export interface OldTable {
  members: Member[];
  usedCodes: Redemption[];
  /** The items that `keep` asked for. */
  kept: Item[];
}

/** Reads the old table, which it never writes, and completes the draft's transactions from it. */
export async function consultOldTable(
  draft: Draft,
  table: Table,
  keep: (item: Item) => boolean,
): Promise<OldTable> {
  const old: OldTable = { members: [], usedCodes: [], kept: [] };
  const restored = new Set(draft.filter(() => true).map(revOf));
  const [missing, givenUp]: [Item[], Set<string>] = [[], new Set()];
  let isRelated = draft.filter(isEntry).length === 0;
  for await (const items of scanAll(table)) {
    for (const item of items) {
      if (keep(item)) old.kept.push(item);
      if (item.is === 'member') old.members.push(parseItem(memberSchema, item));
      if (item.sk === 'REDEMPTION' && item.state === 'used' && item.code !== undefined)
        old.usedCodes.push(parseItem(redemptionSchema, item));
      if (!restored.has(revOf(item))) continue;
      isRelated = true;
      const own = draft.item(item);
      if (!own && (isEntry(item) || LASTING.includes(item.sk))) missing.push(item);
      // An earlier run, without the old table, has already undone this transaction.
      if (
        own &&
        isEntry(item) &&
        (revOf(own) !== revOf(item) || draft.item(undoneSlot(parseItem(entrySchema, item))))
      )
        givenUp.add(revOf(item));
    }
  }
  if (!isRelated)
    throw new Refusal(
      'INVALID_INPUT',
      'The two tables have nothing in common, so one was not restored from the other',
    );
  for (const item of missing.filter((one) => !givenUp.has(revOf(one)))) {
    const subject = `transaction ${revOf(item)}`;
    draft.report(subject, 'What the restore left out of it is copied from the old table.');
    draft.copy(subject, item);
  }
  return old;
}

/** The erasures, withdrawn consents and code uses of one program that the restore undid. */
export function undoneByRestore(books: Books, old: OldTable): FollowUp[] {
  const { programId, actor } = books;
  const origin = { programId, source: RESTORE_SOURCE, actor };
  const later = new Map(
    old.members.flatMap((member) =>
      member.programId === programId ? lineageOf(member).map(({ id }) => [id, member] as const) : [],
    ),
  );
  const members = [...books.members.values()].filter(({ status }) => status !== 'erased');
  const toMembers = members.flatMap((member): FollowUp[] => {
    const { status, consents = {} } = later.get(member.id) ?? {};
    const subject = books.subjectOf(member);
    if (status === 'erased')
      return [
        {
          description: `${subject}: Erased again.`,
          apply: (ledger) => erase(ledger, origin, byId(member.id)),
        },
      ];
    return Object.entries(member.consents ?? {})
      .filter(
        ([purpose, { given, at }]) =>
          given && consents[purpose]?.given === false && consents[purpose].at >= at,
      )
      .map(([purpose]) => ({
        description: `${subject}: Their consent to ${purpose} is withdrawn again.`,
        apply: (ledger) => updateProfile(ledger, origin, byId(member.id), { consents: { [purpose]: false } }),
      }));
  });
  return [
    ...old.usedCodes.flatMap((used) => (used.programId === programId ? codeUse(books, used) : [])),
    ...toMembers,
  ];
}

/** Under a stored answer, so that a code which a till has freed since is not closed by a second run. */
function codeUse({ draft, programId, actor }: Books, { id, usedBy }: Redemption): FollowUp[] {
  const request = { programId, source: RESTORE_SOURCE, actor, requestId: `use-${id}` };
  const slot = redemptionSlot(programId, id);
  if (
    draft.get(slot)?.state !== 'issued' ||
    draft.item(answerSlot(programId, request.source, request.requestId))
  )
    return [];
  const apply: FollowUp['apply'] = (ledger) =>
    operateOnce(ledger, request, {
      content: ['repeatCodeUse', id],
      outcome: z.object({}),
      async work(operation) {
        const redemption = await operation.transaction.get(slot);
        if (redemption?.state !== 'issued') return {};
        await markUsed(operation, { ...redemption, hold: undefined });
        // The checkout that used it is still the one that may free it.
        const used = await operation.transaction.get(slot);
        if (used && usedBy) operation.transaction.put(slot, { ...used, usedBy });
        return {};
      },
    });
  return [
    { description: `program ${programId}, redemption ${id}: Its code is marked as used again.`, apply },
  ];
}
