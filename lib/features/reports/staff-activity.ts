import type { Day, Instant } from '../../domain/calendar.ts';
import type { Member } from '../../domain/members/member.ts';
import { unknownCursor } from '../../domain/refusal.ts';
import { momentOf, type Ledger } from '../../ledger/ledger.ts';
import { readMembers } from '../../ledger/members/find-member.ts';
import { withNotes, type HistoryPage } from '../../ledger/members/history.ts';
import type { TimeLimit } from '../../mechanisms/counting.ts';
import { readDismissals, type Dismissal } from '../../mechanisms/review/dismissals.ts';
import { entrySlot, journalPosition, readEntries } from '../../store/entries.ts';
import { keyText } from '../../store/slot.ts';
import { editsHeadSlot } from '../offers/items.ts';
import { editRecords, type EditRecord } from '../offers/versions.ts';
import { readEnteredReceipts, type EnteredReceipt } from '../receipts/entered-receipts.ts';
import { askShards, readDays } from './activity.ts';
import { personKey, STAFF_MEASURES, type StaffMeasure } from './rules/activity.ts';

const ACTS_PER_PAGE = 30;
const EDITS_READ = 500;
/** Sorts after every position. */
const THE_END = '~';

export type StaffTotals = Record<StaffMeasure, number>;

export const noStaffTotals = () =>
  Object.fromEntries(STAFF_MEASURES.map((measure) => [measure, 0])) as StaffTotals;

/** What each person did on some days, by their name in lower case. */
export async function staffTotals(
  ledger: Ledger,
  programId: number,
  days: { from: Day; until: Day } & TimeLimit,
): Promise<Map<string, StaffTotals>> {
  const people = new Map<string, StaffTotals>();
  await readDays(ledger, programId, days, ({ measure, subject, value }) => {
    const known = STAFF_MEASURES.find((one) => one === measure);
    if (!known) return;
    const totals = people.get(subject) ?? noStaffTotals();
    totals[known] += value;
    people.set(subject, totals);
  });
  return people;
}

/** `member` is absent if there was none, or if they have been erased. */
export type Act = (
  | { entry: HistoryPage['entries'][number] }
  | { dismissal: Dismissal }
  | { edit: EditRecord }
  | { receipt: EnteredReceipt }
) & { at: Instant; member?: Member };

/** Edits are few and have no list by author, so a person's are picked from the program's latest. */
async function editsBy(
  ledger: Ledger,
  programId: number,
  { person, before }: { person: string; before: string },
) {
  const head = await ledger.table.read((reader) => reader.get(editsHeadSlot(programId)));
  const latest = { version: head?.versions.at(-1)?.version ?? 0, limit: EDITS_READ };
  return (await editRecords(ledger, programId, latest))
    .map((edit) => ({
      edit,
      position: `${journalPosition(edit.at)}#${String(edit.version).padStart(10, '0')}`,
    }))
    .filter(({ edit, position }) => personKey(edit.by) === person && position < before);
}

function memberIdOf(act: Act): string | undefined {
  if ('edit' in act) return undefined;
  return ('entry' in act ? act.entry : 'receipt' in act ? act.receipt : act.dismissal).memberId;
}

/** An erased member's receipt waits for nobody, although it is closed only when the review list is next read. */
function withMember(act: Act, member: Member | undefined): Act {
  if (member || !('receipt' in act) || act.receipt.state !== 'open') return { ...act, member };
  return { ...act, receipt: { ...act.receipt, state: 'moot' } };
}

/** A person's entries, edits to offers, dismissals and receipts that did not earn at once, the latest first. */
export async function actsOf(
  ledger: Ledger,
  programId: number,
  name: string,
  { cursor, ...timeLimit }: TimeLimit & { cursor?: string } = {},
): Promise<{ acts: Act[]; next?: string }> {
  if (cursor !== undefined && !/^[\dTZ:.-]{24}#[\w#-]{1,40}$/.test(cursor)) throw unknownCursor();
  const page = { person: personKey(name), before: cursor ?? THE_END, limit: ACTS_PER_PAGE + 1 };
  const actions = (
    await askShards(ledger, programId, { ...timeLimit, ask: (count) => count.staffActionsOf(page) })
  ).flat();
  const edits = await editsBy(ledger, programId, page);

  return ledger.table.read(async (reader) => {
    const found = [
      ...actions,
      ...edits,
      ...(await readDismissals(reader, programId, page)),
      ...(await readEnteredReceipts(reader, programId, page)),
    ];
    const shown = found.sort((a, b) => (a.position < b.position ? 1 : -1)).slice(0, ACTS_PER_PAGE);
    const entries = await withNotes(
      reader,
      await readEntries(
        reader,
        shown.filter((act) => 'pk' in act),
      ),
    );
    const entryAt = new Map(entries.map((entry) => [keyText(entrySlot(entry)), entry]));
    const acts = shown.flatMap((act): Act[] => {
      if ('dismissal' in act) return [{ at: act.dismissal.at, dismissal: act.dismissal }];
      if ('receipt' in act) return [{ at: act.receipt.at, receipt: act.receipt }];
      if ('edit' in act) return [{ at: act.edit.at, edit: act.edit }];
      const entry = entryAt.get(keyText(act));
      return entry ? [{ at: entry.at, entry }] : [];
    });
    const members = await readMembers(
      reader,
      momentOf(ledger, programId),
      acts.flatMap((act) => memberIdOf(act) ?? []),
    );
    return {
      acts: acts.map((act) => withMember(act, members.get(memberIdOf(act) ?? ''))),
      next: found.length > ACTS_PER_PAGE ? shown.at(-1)?.position : undefined,
    };
  });
}
