import { randomUUID } from 'node:crypto';
import { localDay, MINUTE_MS, startOfDay } from '../../domain/calendar.ts';
import { programOf, type Ledger } from '../../ledger/ledger.ts';
import type { Transaction } from '../../store/transaction.ts';
import { codesSentSlot, sentCodeSlot, sourceUseSlot } from './items.ts';
import {
  currentUse,
  isAskedTwice,
  isGuessable,
  isSecondPress,
  nextCodeAt,
  SIGN_IN,
  withSending,
} from './sign-in-rules.ts';

// Nothing here reads a member, so neither an answer nor its timing can tell whether an address is one.

export interface Applicant {
  programId: number;
  email: string;
  /** Where the request came from, and how many codes, and wrong guesses, it may have in an hour. */
  source: { name: string; perHour: number };
  /** Of a page: which of its forms asks for the code, and a digest that names the browser which enters it. */
  form?: string;
  browser?: string;
}

export class TooManyAttempts extends Error {
  override readonly name: string = 'TooManyAttempts';
  readonly retryAfterSeconds: number;

  constructor(waitMs: number) {
    const minutes = Math.ceil(waitMs / MINUTE_MS);
    const wait = minutes > 90 ? `${Math.ceil(minutes / 60)} hours` : `${minutes} min`;
    super(`Too many attempts. Try again in ${wait}.`);
    this.retryAfterSeconds = Math.ceil(waitMs / 1000);
  }
}

/** The program has sent all the codes that it may today, which is no fault of the one who asks. */
export class DailyCapReached extends TooManyAttempts {
  override readonly name = 'DailyCapReached';
}

async function readStanding(transaction: Transaction, { programId, email, source }: Applicant, now: number) {
  const [codeSlot, useSlot] = [sentCodeSlot(programId, email), sourceUseSlot(programId, source.name)];
  transaction.expect(useSlot);
  const sent = await transaction.get(codeSlot);
  return { codeSlot, sent, useSlot, use: currentUse(await transaction.get(useSlot), now) };
}

/**
 * Records a code's hash in place of the address's last one, if the limits allow another. False if the form
 * has only just been given one, which then stands.
 */
export function recordCode(
  ledger: Ledger,
  applicant: Applicant,
  hash: string,
  perDay: number = SIGN_IN.codesPerDay,
): Promise<boolean> {
  const { programId, source, form } = applicant;
  const { timeZone } = programOf(ledger, programId);
  const id = randomUUID();
  return ledger.table.transact(async (transaction) => {
    const now = ledger.now();
    const today = localDay(now, timeZone);
    const daySlot = codesSentSlot(programId, today);
    transaction.expect(daySlot);
    const { codeSlot, sent, useSlot, use } = await readStanding(transaction, applicant, now);
    if (sent?.id === id) return true;
    if (sent && isAskedTwice(sent, form, now)) return false;
    const sentAt = sent?.sentAt ?? [];
    const allowedAt = Math.max(nextCodeAt(sentAt), use.codes < source.perHour ? now : use.until);
    if (allowedAt > now) throw new TooManyAttempts(allowedAt - now);
    const sentToday = (await transaction.get(daySlot))?.codes ?? 0;
    if (sentToday >= perDay) throw new DailyCapReached(startOfDay(today + 1, timeZone) - now);

    const expiresAt = now + SIGN_IN.codeMinutes * MINUTE_MS;
    transaction.put(codeSlot, {
      id,
      hash,
      expiresAt,
      wrongGuesses: [],
      sentAt: withSending(sentAt, now),
      form,
    });
    transaction.put(useSlot, { ...use, codes: use.codes + 1 });
    transaction.put(daySlot, { codes: sentToday + 1 });
    return true;
  });
}

/** After an email that failed, so that the form's next request is not taken for a second press. */
export function recordUnsent(ledger: Ledger, { programId, email }: Applicant, hash: string): Promise<void> {
  const slot = sentCodeSlot(programId, email);
  return ledger.table.transact(async (transaction) => {
    const sent = await transaction.get(slot);
    if (sent?.hash === hash && sent.form !== undefined) transaction.put(slot, { ...sent, form: undefined });
  });
}

/**
 * Uses the address's code up if `isRight` accepts its hash. A guess is answered only once it is committed,
 * right or wrong, so guesses sent all at once get no more tries than guesses sent in turn.
 */
export function guessCode(
  ledger: Ledger,
  applicant: Applicant,
  isRight: (hash: string) => Promise<boolean>,
): Promise<boolean> {
  const { browser } = applicant;
  const id = randomUUID();
  return ledger.table.transact(async (transaction) => {
    const now = ledger.now();
    const { codeSlot, sent, useSlot, use } = await readStanding(transaction, applicant, now);
    if (sent?.usedBy === id) return true;
    if (sent?.wrongGuesses.includes(id)) return false;
    if (sent && isSecondPress(sent.lastUse, browser, now)) return isRight(sent.hash);
    if (use.wrongGuesses >= applicant.source.perHour) throw new TooManyAttempts(use.until - now);
    if (!sent || !isGuessable(sent, now)) return false;

    if (await isRight(sent.hash)) {
      transaction.put(codeSlot, { ...sent, usedBy: id, lastUse: browser ? { browser, at: now } : undefined });
      return true;
    }
    transaction.put(codeSlot, { ...sent, wrongGuesses: [...sent.wrongGuesses, id] });
    transaction.put(useSlot, { ...use, wrongGuesses: use.wrongGuesses + 1 });
    return false;
  });
}

/** Whether the address's code has had all its guesses, so that even the right digits are refused. */
export async function isCodeLocked(ledger: Ledger, programId: number, email: string): Promise<boolean> {
  const sent = await ledger.table.read((reader) => reader.get(sentCodeSlot(programId, email)));
  return (sent?.wrongGuesses.length ?? 0) >= SIGN_IN.guessesPerCode;
}
