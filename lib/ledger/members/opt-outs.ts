import type { Instant } from '../../domain/calendar.ts';
import type { Member } from '../../domain/members/member.ts';
import { optOutSlot, type OptOut } from '../../store/opt-outs.ts';
import { Reader } from '../../store/reader.ts';
import { Transaction } from '../../store/transaction.ts';
import { hintsOf, withoutHints } from './hints.ts';

// A member has one answer about marketing, but a "no" belongs to the address that gave it. So before a member's
// "no" is replaced, or parted from an address, it is stored under that address. Only a later, dated yes ends it.

/** A yes to marketing whose time is known. With no `emails`, it is for the address that the member's mail goes to. */
export interface DatedYes {
  at: Instant;
  emails: readonly string[];
}

const saysYes = ({ consents }: Member) => consents?.marketing?.given === true;

/** The "no" of each of these addresses that has one standing. */
export async function optOutsOf(
  reader: Reader,
  programId: number,
  emails: readonly string[],
): Promise<Map<string, OptOut>> {
  const stored = await reader.getAll(emails.map((email) => optOutSlot(programId, email)));
  return new Map(
    emails.flatMap((email, index) => {
      const optOut = stored[index];
      return optOut && optOut.endedAt === undefined ? [[email, optOut] as const] : [];
    }),
  );
}

export async function recordOptOut(
  transaction: Transaction,
  programId: number,
  email: string,
  optOut: Omit<OptOut, 'endedAt'>,
): Promise<void> {
  const slot = optOutSlot(programId, email);
  const known = await transaction.get(slot);
  const isStanding = known && known.endedAt === undefined;
  if (isStanding)
    transaction.put(slot, { at: Math.max(known.at, optOut.at), stopsAll: known.stopsAll ?? optOut.stopsAll });
  else if (optOut.at >= (known?.endedAt ?? -Infinity)) transaction.put(slot, optOut);
}

async function keepRefusal(transaction: Transaction, before: Member, next: Member): Promise<void> {
  const { marketing, messages } = before.consents ?? {};
  if (marketing?.given !== false) return;
  const atRisk = saysYes(next)
    ? before.emails
    : before.emails.filter((email) => !next.emails.includes(email));
  if (atRisk.length === 0) return;
  const hints = await hintsOf(transaction, before);
  const optOut = { at: marketing.at, stopsAll: messages?.given === false || undefined };
  for (const email of atRisk.filter((one) => !hints.includes(one)))
    await recordOptOut(transaction, before.programId, email, optOut);
}

/**
 * Runs whenever a member is saved, so that no merge, import or erasure can forget it. Returns the member as they
 * are to be stored: one whose every address has said no does not say yes.
 */
export async function settleOptOuts(
  transaction: Transaction,
  stored: readonly Member[],
  next: Member,
  yes?: DatedYes,
): Promise<Member> {
  for (const before of stored) await keepRefusal(transaction, before, next);
  const isAsItWas =
    stored.length === 1 &&
    stored.every((before) => saysYes(before) && String(before.emails) === String(next.emails));
  if (!saysYes(next) || next.emails.length === 0 || (isAsItWas && !yes)) return next;

  const { programId } = next;
  const { emails } = stored.length > 0 ? await withoutHints(transaction, next) : next;
  const optOuts = await optOutsOf(transaction, programId, emails);
  const allSayNo = () => emails.length > 0 && emails.every((email) => optOuts.has(email));
  const agreeing = yes?.emails.length ? yes.emails : allSayNo() ? emails.slice(-1) : [];
  for (const email of agreeing) {
    const optOut = optOuts.get(email);
    if (!yes || !optOut || yes.at < optOut.at) continue;
    transaction.put(optOutSlot(programId, email), { ...optOut, endedAt: yes.at });
    optOuts.delete(email);
  }
  if (!allSayNo()) return next;
  const refusals = [...optOuts.values()];
  const no = { given: false, at: Math.max(...refusals.map(({ at }) => at)) };
  const stopsAll = refusals.every((optOut) => optOut.stopsAll);
  return { ...next, consents: { ...next.consents, marketing: no, ...(stopsAll && { messages: no }) } };
}

/** Where the member's mail goes: the newest proved address that has not said no, or else that has not unsubscribed. */
export async function mailingAddressOf(
  reader: Reader,
  member: Member,
): Promise<{ email: string; takesMarketing: boolean } | undefined> {
  reader.expect(...member.emails.map((email) => optOutSlot(member.programId, email)));
  const { emails } = await withoutHints(reader, member);
  const optOuts = await optOutsOf(reader, member.programId, emails);
  const email =
    emails.findLast((one) => !optOuts.has(one)) ?? emails.findLast((one) => !optOuts.get(one)?.stopsAll);
  return email === undefined ? undefined : { email, takesMarketing: !optOuts.has(email) };
}
