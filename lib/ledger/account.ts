import { LIMITS } from '../domain/limits.ts';
import type { Member } from '../domain/members/member.ts';
import { bringUpToDate } from '../domain/members/up-to-date.ts';
import type { Entry, EntryDetail } from '../domain/points/entry.ts';
import { recordLapsed } from '../domain/points/expiry.ts';
import type { Lot } from '../domain/points/lots.ts';
import type { RuleHistory } from '../domain/points/rule-history.ts';
import type { Moment } from '../domain/program.ts';
import { Refusal, requireText } from '../domain/refusal.ts';
import { entrySlot, lapsedSlot, noteSlot, type Note } from '../store/entries.ts';
import { saveMember } from '../store/members.ts';
import { settleOptOuts, type DatedYes } from './members/opt-outs.ts';
import { markLostPhones } from './members/signup-bonus.ts';
import type { Operation } from './operation.ts';

/**
 * A member being changed within an operation. The only way to change one is `post`, which derives the
 * entry from the change, so the balance cannot part from the sum of the entries.
 */
export class Account {
  readonly operation: Operation;
  readonly moment: Moment;
  /** The entries of this operation, oldest first. */
  readonly posted: Entry[] = [];
  #member: Member;
  /** What the table holds for this account: nothing if it is new, two members after a merge. */
  #stored: Member[];
  #isAbsorbed = false;
  #yesToMarketing?: DatedYes;

  constructor(
    operation: Operation,
    member: Member,
    { isStored, history }: { isStored: boolean; history: RuleHistory },
  ) {
    this.operation = operation;
    // A member's time never runs backwards, even when two functions' clocks disagree.
    this.moment = { program: operation.program, now: Math.max(operation.now, member.lastEntryAt), history };
    this.#member = member;
    this.#stored = isStored ? [member] : [];
  }

  get member(): Member {
    return this.#member;
  }

  /** Books whatever has expired. Call it before deciding anything. */
  async catchUp(): Promise<void> {
    const { member, lapsed } = bringUpToDate(this.#member, this.moment);
    if (lapsed.length === 0) {
      this.#member = member;
      return;
    }
    this.setLapsed(recordLapsed(await this.lapsed(), lapsed));
    this.#post(member, { kind: 'expiry' }, { source: 'expiry' });
  }

  post(next: Member, detail: EntryDetail, note?: string | Note): Entry {
    if (typeof note === 'string') requireText('The reason', note, LIMITS.noteLength);
    const { source, actor, requestId } = this.operation.origin;
    const entry = this.#post(next, detail, { source, actor, requestId, hasNote: note ? true : undefined });
    if (note)
      this.operation.transaction.put(noteSlot(entry), typeof note === 'string' ? { text: note } : note);
    return entry;
  }

  /** Takes over another account. Its entries already explain its share of `combined`, so none is posted. */
  absorb(other: Account, combined: Member): void {
    this.#stored.push(...other.#stored);
    this.#member = combined;
    other.#isAbsorbed = true;
  }

  /** Changes the records of the member's Karma users, which no entry counts. */
  amend({ karmaUsers }: Member): void {
    this.#member = { ...this.#member, karmaUsers };
  }

  /** Without this, a member's yes to marketing ends no address's "no". */
  noteYesToMarketing(yes: DatedYes): void {
    this.#yesToMarketing = yes;
  }

  /** Expired points that no refund has claimed. */
  async lapsed(): Promise<Lot[]> {
    return (await this.operation.transaction.get(this.#lapsedSlot()))?.lots ?? [];
  }

  setLapsed(lots: Lot[]): void {
    this.operation.transaction.put(this.#lapsedSlot(), { lots });
  }

  /** Writes the member if it changed. The operation ends with this; a new member needs it before a purchase. */
  async save(): Promise<void> {
    if (this.#isAbsorbed) return;
    await markLostPhones(this.operation, this.#stored, this.#member);
    const { transaction } = this.operation;
    const settled = await settleOptOuts(transaction, this.#stored, this.#member, this.#yesToMarketing);
    this.#member = await saveMember(transaction, this.#stored, settled);
    this.#stored = [this.#member];
  }

  #lapsedSlot() {
    return lapsedSlot(this.#member.programId, this.#member.id);
  }

  #post(
    next: Member,
    detail: EntryDetail,
    by: Pick<Entry, 'source' | 'actor' | 'requestId' | 'hasNote'>,
  ): Entry {
    if (Math.abs(next.balance) > LIMITS.points || next.earned > LIMITS.points) {
      throw new Refusal(
        'LIMIT_EXCEEDED',
        `A member cannot hold, owe or earn more than ${LIMITS.points} points`,
      );
    }
    const before = this.#member;
    const entry: Entry = {
      programId: before.programId,
      memberId: before.id,
      memberNumber: before.number,
      seq: before.entries + 1,
      at: Math.max(this.moment.now, before.lastEntryAt),
      points: next.balance - before.balance,
      earned: next.earned - before.earned,
      stamps: next.stamps - before.stamps || undefined,
      balanceAfter: next.balance,
      ...by,
      detail,
    };
    this.operation.transaction.put(entrySlot(entry), entry);
    this.posted.push(entry);
    this.#member = { ...next, entries: entry.seq, lastEntryAt: entry.at };
    return entry;
  }
}
