import type { Instant } from '../../domain/calendar.ts';
import type { Program } from '../../domain/program.ts';
import type { RuleEdits } from '../../ledger/hooks.ts';
import { peek } from '../../store/peek.ts';
import type { Reader } from '../../store/reader.ts';
import { BrokenItem } from '../../store/slot.ts';
import { editsHeadSlot, editsVersionSlot, versionsIn } from './items.ts';
import { NO_EDITS, type Edits, withEdits } from './rules/edits.ts';

/** An edit takes effect this long after it is made. */
export const EDIT_DELAY_MS = 60_000;
/** So a reading this young knows of every edit in force. The 20 seconds between are for the commit and the clocks. */
const FRESH_MS = 40_000;
/** A refresh rides along from this age, so that a reading does not go stale between a request's read and its decision. */
const DUE_MS = 30_000;
const OLDER_KEPT = 20;

interface Known {
  readAt: Instant;
  /** The latest versions, oldest first. */
  recent: Edits[];
  /** When the latest versions, and some more before them, take effect. */
  instants: Instant[];
}

/** What one process knows of managers' edits. It is refreshed within reads that a request makes anyway. */
export class EditsCache implements RuleEdits {
  readonly #programs = new Map<number, Known>();
  /** When each reader was asked for a program's head. What it then fetches is no older than that. */
  readonly #asked = new WeakMap<Reader, Map<number, Instant>>();
  /** Versions that late purchases have needed. */
  readonly #older = new Map<string, Edits>();

  lastKnown(filed: Program, now: Instant): Program {
    const recent = this.#programs.get(filed.id)?.recent;
    return withEdits(
      filed,
      recent?.findLast(({ effectiveAt }) => effectiveAt <= now),
    );
  }

  async programAt(reader: Reader, filed: Program, now: Instant, at: Instant): Promise<Program> {
    return withEdits(filed, await this.refresh(reader, filed.id, now, at));
  }

  /** Has a refresh, if one is due, ride along with the next read. */
  expect(reader: Reader, programId: number, now: Instant): void {
    if (this.#ageAt(programId, now) >= DUE_MS) this.#ask(reader, programId, now);
  }

  /** The edits in force at `at`, which can be a purchase's time. */
  async refresh(reader: Reader, programId: number, now: Instant, at = now): Promise<Edits> {
    if (this.#ageAt(programId, now) >= FRESH_MS) this.#ask(reader, programId, now);
    const { recent, instants } = await this.#known(reader, programId);
    const first = (recent.at(-1)?.version ?? 0) - instants.length + 1;
    const place = instants.findLastIndex((instant) => instant <= at);
    if (place < 0) return this.#search(reader, programId, at, first);
    const wanted = first + place;
    return recent.find(({ version }) => version === wanted) ?? this.#olderVersion(reader, programId, wanted);
  }

  /** A clock that is set back must not keep a reading young. */
  #ageAt(programId: number, now: Instant): number {
    return Math.abs(now - (this.#programs.get(programId)?.readAt ?? Infinity));
  }

  #ask(reader: Reader, programId: number, now: Instant): void {
    const asked = this.#asked.get(reader) ?? new Map<number, Instant>();
    if (!asked.has(programId)) this.#asked.set(reader, asked.set(programId, now));
    reader.expect(editsHeadSlot(programId));
  }

  async #known(reader: Reader, programId: number): Promise<Known> {
    const before = this.#programs.get(programId);
    const askedAt = this.#asked.get(reader)?.get(programId);
    if (before && (askedAt === undefined || askedAt === before.readAt)) return before;
    const head = await peek(reader, editsHeadSlot(programId));
    const known = { readAt: askedAt ?? 0, recent: versionsIn(head), instants: head?.instants ?? [] };
    this.#programs.set(programId, known);
    return known;
  }

  /** By bisection among the versions before `notYet`, for a time further back than the head tells of. */
  async #search(reader: Reader, programId: number, at: Instant, notYet: number): Promise<Edits> {
    let inForce = NO_EDITS;
    while (notYet - inForce.version > 1) {
      const middle = await this.#olderVersion(reader, programId, Math.floor((inForce.version + notYet) / 2));
      if (middle.effectiveAt <= at) inForce = middle;
      else notYet = middle.version;
    }
    return inForce;
  }

  async #olderVersion(reader: Reader, programId: number, version: number): Promise<Edits> {
    const key = `${programId}/${version}`;
    const edits = this.#older.get(key) ?? (await peek(reader, editsVersionSlot(programId, version)));
    if (!edits) throw new BrokenItem(`Version ${version} of the edits is missing`);
    // A Map keeps its order of insertion, so the first key is the one unused for longest.
    this.#older.delete(key);
    this.#older.set(key, edits);
    if (this.#older.size > OLDER_KEPT) this.#older.delete(this.#older.keys().next().value ?? '');
    return edits;
  }
}
