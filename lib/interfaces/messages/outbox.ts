import { randomBytes } from 'node:crypto';
import { DAY_MS } from '../../domain/calendar.ts';
import { byId } from '../../domain/members/identifiers.ts';
import { lineageOf, type Member } from '../../domain/members/member.ts';
import type { Moment } from '../../domain/program.ts';
import { momentOf, type Ledger } from '../../ledger/ledger.ts';
import { readMember } from '../../ledger/members/find-member.ts';
import { mailingAddressOf } from '../../ledger/members/opt-outs.ts';
import { expectEdits, withEditsRead } from '../../ledger/rules-in-force.ts';
import type { Slot } from '../../store/slot.ts';
import type { Transaction } from '../../store/transaction.ts';
import { noticeSchema, outboxSlot, type Notice, type Outbox } from './items.ts';
import { earliestFor, EXPIRY_NOTICE_DAYS, isMarketing, mayTell } from './rules/notices.ts';

const CAUSES_KEPT = 100;
const ADDRESSES_KEPT = 10;
/** A message that has waited this long is no longer news. */
const WAITS_AT_MOST_MS = 7 * DAY_MS;
const RETRY_MS = 15 * 60_000;

const urgencyOf = ({ kind }: Notice) =>
  noticeSchema.def.options.findIndex(({ shape }) => shape.kind.def.values[0] === kind);

/** A member's outbox, and what those merged into them have been sent. */
async function readOutboxes(transaction: Transaction, member: Member) {
  const stored = await transaction.getAll(
    lineageOf(member).map(({ id }) => outboxSlot(member.programId, id)),
  );
  const all = stored.filter((outbox) => outbox !== undefined);
  return {
    own: stored[0],
    causes: all.flatMap(({ causes }) => causes),
    nextAllowedAt: Math.max(0, ...all.map(({ sent }) => (sent ? sent.at + DAY_MS : 0))),
  };
}

/** Puts in the member's outbox what `find` gives, unless they may not or cannot be told, or have been. */
export function queueNotices(
  ledger: Ledger,
  { programId, memberId }: { programId: number; memberId: string },
  find: (member: Member, moment: Moment, outbox?: Outbox) => Notice[],
): Promise<void> {
  const moment = momentOf(ledger, programId);
  return ledger.table.transact(async (transaction) => {
    expectEdits(transaction, moment);
    // Through the transaction, so that nothing personal is written for a member who is being erased.
    const member = await readMember(transaction, moment, byId(memberId));
    if (!member || member.emails.length === 0) return;
    const { own, causes } = await readOutboxes(transaction, member);
    const notices = find(member, await withEditsRead(transaction, moment), own).filter(
      (notice) => mayTell(member, notice) && !causes.includes(notice.cause),
    );
    if (notices.length === 0 || !(await mailingAddressOf(transaction, member))) return;

    const outbox = own ?? { key: randomBytes(16).toString('hex'), waiting: [], causes: [] };
    const waiting = [
      ...outbox.waiting,
      ...notices.map((notice) => ({ notice, at: earliestFor(notice, moment) })),
    ];
    const expiry = notices.find((notice) => notice.kind === 'expiry');
    transaction.put(outboxSlot(programId, member.id), {
      ...outbox,
      waiting,
      dueAt: Math.min(...waiting.map(({ at }) => at)),
      causes: [...outbox.causes, ...notices.map(({ cause }) => cause)].slice(-CAUSES_KEPT),
      ...(expiry && { expiryToldThrough: expiry.lastDay + EXPIRY_NOTICE_DAYS - 1 }),
    });
  });
}

export interface Claim<Letter> {
  letter: Letter;
  to: string;
  member: Member;
  key: string;
  /** For a message that surely did not go out. */
  putBack: () => Promise<void>;
}

/**
 * Takes the most urgent notice that still holds, and records it as sent before it is. So a crash can lose a
 * message, but nothing can send one twice. `write` gives no letter for a notice that is out of date.
 */
export function claimNext<Letter>(
  ledger: Ledger,
  { programId, memberId }: { programId: number; memberId: string },
  write: (notice: Notice, member: Member) => Promise<Letter | undefined>,
): Promise<Claim<Letter> | undefined> {
  const id = randomBytes(8).toString('hex');
  const slot = outboxSlot(programId, memberId);
  const moment = momentOf(ledger, programId);
  const { now } = moment;
  let claim: Claim<Letter> | undefined;
  return ledger.table.transact(async (transaction) => {
    const outbox = await transaction.get(slot);
    if (outbox?.sent?.id === id) return claim;
    if (!outbox || outbox.waiting.length === 0 || outbox.dueAt > now) return undefined;
    const member = await readMember(transaction, moment, byId(memberId));
    const address = member && (await mailingAddressOf(transaction, member));
    if (!member || !address) {
      transaction.put(slot, { ...outbox, waiting: [] });
      return undefined;
    }

    const { nextAllowedAt } = await readOutboxes(transaction, member);
    let waiting = outbox.waiting.filter(
      ({ notice, at }) =>
        at > now - WAITS_AT_MOST_MS &&
        mayTell(member, notice) &&
        (address.takesMarketing || !isMarketing(notice)),
    );
    const ready = nextAllowedAt > now ? [] : waiting.filter(({ at }) => at <= now);
    for (const next of ready.sort((a, b) => urgencyOf(a.notice) - urgencyOf(b.notice))) {
      waiting = waiting.filter((other) => other !== next);
      const letter = await write(next.notice, member);
      if (!letter) continue;
      const sentTo = [...new Set([address.email, ...(outbox.sentTo ?? [])])].slice(0, ADDRESSES_KEPT);
      transaction.put(slot, { ...outbox, sentTo, waiting, dueAt: now + DAY_MS, sent: { id, at: now } });
      const putBack = () => unsend(ledger, slot, { id, waited: next, before: outbox.sent });
      return (claim = { letter, to: address.email, member, key: outbox.key, putBack });
    }
    const dueAt =
      waiting.length === 0 ? now : Math.max(nextAllowedAt, Math.min(...waiting.map(({ at }) => at)));
    transaction.put(slot, { ...outbox, waiting, dueAt });
    return undefined;
  });
}

function unsend(
  ledger: Ledger,
  slot: Slot<Outbox>,
  { id, waited, before }: { id: string; waited: Outbox['waiting'][number]; before: Outbox['sent'] },
): Promise<void> {
  return ledger.table.transact(async (transaction) => {
    const outbox = await transaction.get(slot);
    if (outbox?.sent?.id !== id) return;
    transaction.put(slot, {
      ...outbox,
      waiting: [...outbox.waiting, waited],
      dueAt: ledger.now() + RETRY_MS,
      sent: before,
    });
  });
}
