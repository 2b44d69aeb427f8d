import type { Instant } from '../domain/calendar.ts';
import type { Random } from '../domain/ids.ts';
import type { RuleHistory } from '../domain/points/rule-history.ts';
import type { Moment, Program } from '../domain/program.ts';
import { Refusal } from '../domain/refusal.ts';
import type { Table } from '../store/table.ts';
import type { RuleEdits, Hooks } from './hooks.ts';

/** What a process remembers of the rules that are kept in the table. */
export interface RuleCaches {
  /** By program id: see `readHistory`. */
  knownHistories?: Map<number, RuleHistory>;
  /** Only where managers may edit rewards and promotions. */
  edits?: RuleEdits;
}

export interface LedgerMoment extends Moment, RuleCaches {
  /** The program as the file has it. */
  filed: Program;
}

/** Everything an operation needs from outside. Each operation is a function that takes this first. */
export interface Ledger extends RuleCaches {
  table: Table;
  /** As the file has them. `programOf` adds managers' edits. */
  programs: readonly Program[];
  now: () => Instant;
  random: Random;
  hooks: readonly Hooks[];
}

/** Who is asking, and of which program. It is recorded on every entry. */
export interface Origin {
  programId: number;
  /** The name of the interface or job that the request came through. */
  source: string;
  /** The person or app behind it, where the interface knows. */
  actor?: string;
}

export interface Request extends Origin {
  /** Unique within the source and program. The same id again is a replay. */
  requestId: string;
  /** Another name for the same request, where a protocol has two. A repeat of either is a replay. */
  secondId?: string;
}

export function filedProgram({ programs }: Ledger, programId: number): Program {
  const program = programs.find(({ id }) => id === programId);
  if (!program) throw new Refusal('PROGRAM_NOT_ACTIVE', `There is no program ${programId}`);
  return program;
}

/** Managers' edits are in it as they were last read: see `programInForce`. */
export function programOf(ledger: Ledger, programId: number): Program {
  return momentOf(ledger, programId).program;
}

export function momentOf(ledger: Ledger, programId: number): LedgerMoment {
  const { knownHistories, edits } = ledger;
  const [filed, now] = [filedProgram(ledger, programId), ledger.now()];
  return { program: edits?.lastKnown(filed, now) ?? filed, filed, now, knownHistories, edits };
}
