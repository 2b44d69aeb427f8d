import * as z from 'zod/mini';
import { editRecordSlot, editsHeadSlot, editsVersionSlot, versionsIn } from '../offers/items.ts';
import { RESTORE_SOURCE, type Books } from './books.ts';

const editedSchema = z.object({ version: z.int(), effectiveAt: z.int() });

/** Managers' edits of rewards and promotions stand exactly as far as their head has them. */
export function mendEdits(books: Books): void {
  const { draft, programId } = books;
  const subject = `program ${programId}, managers' edits`;
  const versions = versionsIn(draft.get(editsHeadSlot(programId)));
  const latest = versions.at(-1)?.version ?? 0;

  for (const item of books.under('EDITS', 'RECEIPT')) {
    const { version = 0 } = z.safeParse(editedSchema, item.outcome ?? item).data ?? {};
    if (version <= latest) continue;
    draft.report(subject, `Version ${version} was only half made, and is removed. Make that change again.`);
    draft.remove(subject, item);
  }
  for (const edits of versions) {
    const { version, effectiveAt } = edits;
    const [whole, record] = [editsVersionSlot(programId, version), editRecordSlot(programId, version)];
    if (draft.item(whole) && draft.item(record)) continue;
    draft.report(subject, `Version ${version} was missing from their history, and is written again.`);
    if (!draft.item(whole)) draft.put(subject, whole, edits);
    const unsigned = { version, effectiveAt, at: effectiveAt, by: books.actor, source: RESTORE_SOURCE };
    if (!draft.item(record)) draft.put(subject, record, { ...unsigned, action: 'change' });
  }
}
