import * as z from 'zod/mini';
import type { Program } from '../../domain/program.ts';
import { filedProgram, type Ledger, type Request } from '../../ledger/ledger.ts';
import { operateOnce, type Replayable } from '../../ledger/operation.ts';
import type { Transaction } from '../../store/transaction.ts';
import { EDIT_DELAY_MS } from './edits-cache.ts';
import {
  editRecordSlot,
  editsHeadSlot,
  editsVersionSlot,
  headWith,
  versionsIn,
  type EditRecord,
} from './items.ts';
import { NO_EDITS, type Edits } from './rules/edits.ts';
import {
  changed,
  findOffer,
  isSame,
  nextRewardId,
  RefusedEdit,
  requireOffer,
  restored,
  titleOf,
  withinLimits,
  type Change,
} from './rules/offer-changes.ts';
import { readVersion, requireEdits } from './versions.ts';

/** Under a deadline a call gets a second and a half, so a commit lands long before any function must know of it. */
const DEADLINE_MS = 8_000;

const editedSchema = z.object({
  version: z.int(),
  effectiveAt: z.int(),
  /** Of a reward that was added. */
  rewardId: z.optional(z.int()),
  /** It was already so, and no version was made. */
  isUnchanged: z.boolean(),
});
export type Edited = z.output<typeof editedSchema>;

/**
 * Makes one change to a program's rewards and promotions, as a new version. `seenVersion` is the one that its
 * author was looking at: the change is refused if it would overwrite what someone else has done since.
 */
export function editOffers(
  ledger: Ledger,
  request: Request & { actor: string },
  change: Change,
  seenVersion: number,
): Promise<Replayable<Edited>> {
  const { programId, actor, source } = request;
  const headSlot = editsHeadSlot(programId);
  return operateOnce({ ...ledger, table: ledger.table.within(DEADLINE_MS) }, request, {
    content: ['editOffers', change],
    outcome: editedSchema,
    expect: [headSlot],
    async work({ transaction }): Promise<Edited> {
      requireEdits(ledger);
      const filed = filedProgram(ledger, programId);
      const head = await transaction.get(headSlot);
      const recent = versionsIn(head);
      const latest = recent.at(-1) ?? NO_EDITS;
      const versionOf = async (wanted: number) =>
        recent.find(({ version }) => version === wanted) ?? readVersion(transaction, programId, wanted);

      const newId = nextRewardId(filed, head?.lastRewardId);
      const wanted =
        change.action === 'restore'
          ? restored(latest, await versionOf(change.version))
          : changed(filed, latest, change, newId);
      if (isSame(wanted, latest))
        return { version: latest.version, effectiveAt: latest.effectiveAt, isUnchanged: true };
      if (isOvertaken(filed, change, await versionOf(seenVersion), latest)) {
        const message = `Someone else made a change after version ${seenVersion}; look at it, then try again`;
        throw new RefusedEdit('overtaken', message);
      }
      const offers = withinLimits(filed, latest, wanted);
      await followHead(transaction, programId, latest);

      // After every read, and anew in each attempt, so that only the commit itself eats into the delay.
      const at = ledger.now();
      const effectiveAt = Math.max(Math.ceil((at + EDIT_DELAY_MS) / 1_000) * 1_000, latest.effectiveAt);
      const stamp = { version: latest.version + 1, effectiveAt };
      const edits = { ...offers, ...stamp };
      const rewardId = change.action === 'add' && change.kind === 'reward' ? newId : undefined;
      transaction.put(headSlot, headWith(head, edits, rewardId ?? head?.lastRewardId ?? 0));
      transaction.put(editsVersionSlot(programId, stamp.version), edits);
      const record = { ...stamp, at, by: actor, source, ...describe(filed, latest, change) };
      transaction.put(editRecordSlot(programId, stamp.version), record);
      return { ...stamp, rewardId, isUnchanged: false };
    },
  });
}

/** A table restored from a backup can hold part of its last edit. The head decides, and the rest is made to agree. */
async function followHead(transaction: Transaction, programId: number, latest: Edits): Promise<void> {
  const slot = editsVersionSlot(programId, latest.version);
  // Once read, what lies in the next version's place can be written over.
  transaction.expect(
    editsVersionSlot(programId, latest.version + 1),
    editRecordSlot(programId, latest.version + 1),
  );
  if (!(await transaction.peek(slot)) && latest.version > 0) transaction.put(slot, latest);
}

/** Changes to different offers do not disturb each other. Bringing back a version touches them all. */
function isOvertaken(filed: Program, change: Change, seen: Edits, latest: Edits): boolean {
  if (change.action === 'add') return false;
  if (change.action === 'restore') return seen.version !== latest.version;
  return !isSame(findOffer(filed, seen, change), findOffer(filed, latest, change));
}

function describe(
  filed: Program,
  before: Edits,
  change: Change,
): Pick<EditRecord, 'action' | 'offer' | 'restoredVersion'> {
  const { action } = change;
  if (action === 'restore') return { action, restoredVersion: change.version };
  const { rule } = 'rule' in change ? change : requireOffer(filed, before, change);
  return { action, offer: { kind: change.kind, title: titleOf(rule) } };
}
