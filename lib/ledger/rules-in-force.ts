import { type RuleHistory, historyUnder } from '../domain/points/rule-history.ts';
import type { Program } from '../domain/program.ts';
import { peek } from '../store/peek.ts';
import type { Reader } from '../store/reader.ts';
import { ruleHistorySlot } from '../store/rule-history.ts';
import { momentOf, type Ledger, type LedgerMoment, type RuleCaches } from './ledger.ts';

/** Adds the stored rules that this process does not have yet to the reader's next round trip. Usually it has them all. */
export function expectRules(reader: Reader, ledger: Ledger, programId: number): void {
  expectHistory(reader, ledger, programId);
  ledger.edits?.expect(reader, programId, ledger.now());
}

/** The same for a read that needs only managers' edits. `withEditsRead` then costs no round trip of its own. */
export function expectEdits(reader: Reader, { edits, filed, now }: LedgerMoment): void {
  edits?.expect(reader, filed.id, now);
}

/** The moment with managers' edits as they truly stand. */
export async function withEditsRead(
  reader: Reader,
  moment: LedgerMoment,
  at = moment.now,
): Promise<LedgerMoment> {
  const { edits, filed, now } = moment;
  if (!edits) return moment;
  return { ...moment, program: await edits.programAt(reader, filed, now, at) };
}

/** For a page, a job or a command, before it shows or decides on rewards and promotions. Without edits it reads nothing. */
export async function programInForce(ledger: Ledger, programId: number): Promise<Program> {
  const moment = momentOf(ledger, programId);
  if (!moment.edits) return moment.program;
  return (await ledger.table.read((reader) => withEditsRead(reader, moment))).program;
}

/** Adds the history to the reader's next round trip, unless this process has it already. */
export function expectHistory(reader: Reader, { knownHistories }: RuleCaches, programId: number): void {
  if (!knownHistories?.has(programId)) reader.expect(ruleHistorySlot(programId));
}

/**
 * The changes of rules up to today's. Rules change only with a deployment, which starts new processes. So once
 * the stored history ends in this process's own rules, the process keeps it and does not read it again.
 */
export async function readHistory(
  reader: Reader,
  moment: LedgerMoment,
): Promise<{ history: RuleHistory; isRecorded: boolean }> {
  const { knownHistories, program } = moment;
  const known = knownHistories?.get(program.id);
  if (known) return { history: known, isRecorded: true };

  const slot = ruleHistorySlot(program.id);
  const stored = await peek(reader, slot);
  const history = historyUnder(stored, moment);
  if (history === stored) knownHistories?.set(program.id, history);
  return { history, isRecorded: history === stored };
}

/** For work on members that were read in bulk. */
export async function readMoment(ledger: Ledger, programId: number): Promise<LedgerMoment> {
  const moment = momentOf(ledger, programId);
  const { history } = await ledger.table.read((reader) => readHistory(reader, moment));
  return { ...moment, history };
}

/** Puts today's rules on record. A member's change does so too, but a pause may pass without any. */
export async function recordRules(ledger: Ledger): Promise<void> {
  for (const { id } of ledger.programs) {
    await ledger.table.transact(async (transaction) => {
      const { history, isRecorded } = await readHistory(transaction, momentOf(ledger, id));
      if (!isRecorded) transaction.put(ruleHistorySlot(id), history);
    });
  }
}
