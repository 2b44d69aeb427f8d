import { lineageOf, type Member } from '../../domain/members/member.ts';
import { entrySchema, type Entry, type EntryDetail } from '../../domain/points/entry.ts';
import type { Moment } from '../../domain/program.ts';
import { momentOf, type Ledger } from '../../ledger/ledger.ts';
import { kindOf, programIdOf, revOf, type Draft } from '../../store/draft.ts';
import { entrySlot } from '../../store/entries.ts';
import { isEntry } from '../../store/inventory.ts';
import { parseItem, type Item } from '../../store/slot.ts';

export const RESTORE_SOURCE = 'restore';

/** An entry, and the transaction that it belongs to. */
export type Filed = Entry & { rev: string };
export type Owner = Pick<Member, 'id' | 'number'>;
export type Figures = Pick<Entry, 'points' | 'earned' | 'stamps'>;

/** A change that is made through the ledger's own operations, once the table is whole. */
export interface FollowUp {
  description: string;
  apply: (ledger: Ledger) => Promise<unknown>;
}

export const NO_FIGURES: Figures = { points: 0, earned: 0 };

export function sumOf(entries: readonly Figures[], sign = 1): Figures {
  const total = (field: keyof Figures) => entries.reduce((sum, entry) => sum + sign * (entry[field] ?? 0), 0);
  return { points: total('points'), earned: total('earned'), stamps: total('stamps') || undefined };
}

/** One program's part of a draft. */
export class Books {
  readonly draft: Draft;
  readonly ledger: Ledger;
  readonly programId: number;
  readonly actor: string;
  /** By memberId, as they are to be stored. One who was merged into another is left out. */
  readonly members = new Map<string, Member>();
  /** Transactions whose change could not be carried over from their entry to their member. */
  readonly unapplied = new Set<string>();
  readonly #entries = new Map<string, Map<number, Filed>>();

  constructor(draft: Draft, ledger: Ledger, { programId, actor }: { programId: number; actor: string }) {
    this.draft = draft;
    this.ledger = ledger;
    this.programId = programId;
    this.actor = actor;
    for (const item of this.under('ID').filter(isEntry)) this.#file(item);
  }

  /** Only a mend asks for it, so a program that is no longer configured is in the way of nothing else. */
  get moment(): Moment {
    return momentOf(this.ledger, this.programId);
  }

  /** Everything in the partitions of these kinds. */
  under(...kinds: string[]): Item[] {
    return this.draft.filter(
      (item) => programIdOf(item) === this.programId && kinds.includes(kindOf(item) ?? ''),
    );
  }

  /** The records that these partitions are named for, without what is filed beside them. */
  items(...kinds: string[]): Item[] {
    return this.under(...kinds).filter((item) => item.sk === kindOf(item));
  }

  /** A member's mends are written in one transaction. */
  subjectOf({ number }: Owner): string {
    return `program ${this.programId}, member ${number}`;
  }

  report(member: Owner, finding: string): void {
    this.draft.report(this.subjectOf(member), finding);
  }

  ownerIds(): string[] {
    return [...this.#entries.keys()];
  }

  entryAt(ownerId: string, seq: number): Filed | undefined {
    return this.#entries.get(ownerId)?.get(seq);
  }

  entriesUnder(ownerId: string): Filed[] {
    return [...(this.#entries.get(ownerId)?.values() ?? [])].sort((a, b) => a.seq - b.seq);
  }

  /** With those of everyone merged into them, each of whom comes before the member who took them in. */
  entriesOf(member: Member): Filed[] {
    return lineageOf(member)
      .reverse()
      .flatMap(({ id }) => this.entriesUnder(id));
  }

  allEntries(): Filed[] {
    return [...this.#entries.values()].flatMap((entries) => [...entries.values()]);
  }

  forget(ownerId: string): void {
    this.#entries.delete(ownerId);
  }

  /** Writes an entry under `owner`, who is the member or was merged into them. */
  write(member: Member, owner: Owner, fields: NewEntry & Pick<Entry, 'seq' | 'at' | 'balanceAfter'>): Entry {
    const { rev, ...given } = fields;
    const address = { programId: this.programId, memberId: owner.id, memberNumber: owner.number };
    const entry = { ...address, source: RESTORE_SOURCE, actor: this.actor, ...given };
    this.draft.put(this.subjectOf(member), entrySlot(entry), entry, rev);
    this.#file(this.draft.item(entrySlot(entry)) as Item);
    return entry;
  }

  append(member: Member, fields: NewEntry): Entry {
    const last = this.entriesUnder(member.id).at(-1);
    return this.write(member, member, {
      seq: (last?.seq ?? 0) + 1,
      at: Math.max(this.ledger.now(), last?.at ?? 0),
      balanceAfter: sumOf(this.entriesOf(member)).points + fields.points,
      ...fields,
    });
  }

  #file(item: Item): void {
    const entry = { ...parseItem(entrySchema, item), rev: revOf(item) };
    const entries = this.#entries.get(entry.memberId) ?? new Map<number, Filed>();
    this.#entries.set(entry.memberId, entries.set(entry.seq, entry));
  }
}

/** With a `rev`, it stands in for the entry that this transaction lacks. */
export type NewEntry = Figures & { detail: EntryDetail; hasNote?: boolean; rev?: string };
