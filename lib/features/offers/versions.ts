import type { Instant } from '../../domain/calendar.ts';
import type { Ledger } from '../../ledger/ledger.ts';
import { peek } from '../../store/peek.ts';
import type { Reader } from '../../store/reader.ts';
import { parseItem } from '../../store/slot.ts';
import {
  editRecordSlot,
  editsHeadSlot,
  editsVersionSlot,
  everyVersion,
  versionsIn,
  type EditRecord,
} from './items.ts';
import { NO_EDITS, type Edits } from './rules/edits.ts';
import { RefusedEdit } from './rules/offer-changes.ts';

export type { EditRecord };

export function requireEdits({ edits }: Ledger): void {
  if (!edits) throw new RefusedEdit('editsOff', 'Offers can be edited only with "console: { edits: true }"');
}

/** The latest version, whether or not it has taken effect. */
export async function latestEdits(ledger: Ledger, programId: number): Promise<Edits> {
  requireEdits(ledger);
  return (
    versionsIn(await ledger.table.read((reader) => reader.get(editsHeadSlot(programId)))).at(-1) ?? NO_EDITS
  );
}

export async function readVersion(reader: Reader, programId: number, version: number): Promise<Edits> {
  const edits = version === 0 ? NO_EDITS : await peek(reader, editsVersionSlot(programId, version));
  if (!edits) throw new RefusedEdit('noSuchVersion', `There is no version ${version}`);
  return edits;
}

export function editsAtVersion(ledger: Ledger, programId: number, version: number): Promise<Edits> {
  return ledger.table.read((reader) => readVersion(reader, programId, version));
}

/** Who made `version` and those before it, newest first. */
export async function editRecords(
  ledger: Ledger,
  programId: number,
  { version, limit }: { version: number; limit: number },
): Promise<EditRecord[]> {
  const slots = Array.from({ length: Math.min(version, limit) }, (_, back) =>
    editRecordSlot(programId, version - back),
  );
  return (await ledger.table.read((reader) => reader.getAll(slots))).filter((record) => record !== undefined);
}

/** What bears on earning in every version there has been, by time. For a command, not for a request. */
export async function editsOverTime(
  ledger: Ledger,
  programId: number,
): Promise<(at: Instant) => Edits | undefined> {
  const versions: Edits[] = [];
  if (ledger.edits) {
    const { schema } = editsVersionSlot(programId, 0);
    for await (const items of ledger.table.queryAll(everyVersion(programId)))
      versions.push(...items.map((item) => ({ ...parseItem(schema, item), rewards: [] })));
  }
  return (at) => versions.findLast(({ effectiveAt }) => effectiveAt <= at);
}
