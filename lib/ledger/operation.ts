import * as z from 'zod/mini';
import type { Instant } from '../domain/calendar.ts';
import type { Random } from '../domain/ids.ts';
import { LIMITS } from '../domain/limits.ts';
import { IDENTIFIER_LABELS, type Identifier } from '../domain/members/identifiers.ts';
import type { Member } from '../domain/members/member.ts';
import type { RuleHistory } from '../domain/points/rule-history.ts';
import type { Program, Promotion } from '../domain/program.ts';
import { Refusal, requireText } from '../domain/refusal.ts';
import { answerSlot } from '../store/answers.ts';
import { loadMember } from '../store/members.ts';
import { ruleHistorySlot } from '../store/rule-history.ts';
import { digest, type Key } from '../store/slot.ts';
import type { Transaction } from '../store/transaction.ts';
import { Account } from './account.ts';
import type { Hooks } from './hooks.ts';
import { momentOf, type Ledger, type LedgerMoment, type Origin, type Request } from './ledger.ts';
import { readHistory, expectRules, withEditsRead } from './rules-in-force.ts';

type AlsoRead = (purchaseScopes: string[]) => Key[];

export function memberNotFound({ kind }: Identifier): Refusal {
  return new Refusal('MEMBER_NOT_FOUND', `No member has that ${IDENTIFIER_LABELS[kind]}`);
}

/** One attempt at one change to the books. Every account it opens is saved in its one transaction. */
export class Operation {
  readonly transaction: Transaction;
  readonly origin: Origin & Partial<Request>;
  readonly now: Instant;
  readonly random: Random;
  readonly hooks: readonly Hooks[];
  #moment: LedgerMoment;
  /** A change of rules that this operation is the first to meet. */
  #unrecorded?: RuleHistory;
  readonly #accounts = new Map<string, Account>();

  constructor(ledger: Ledger, origin: Origin, transaction: Transaction) {
    this.transaction = transaction;
    this.origin = origin;
    this.#moment = momentOf(ledger, origin.programId);
    this.now = this.#moment.now;
    this.random = ledger.random;
    this.hooks = ledger.hooks;
  }

  /** Its rewards and promotions are sure to be those in force once an account has been opened. */
  get program(): Program {
    return this.#moment.program;
  }

  /** The promotions at an earlier time, for a purchase that arrives late. */
  async promotionsAt(at: Instant): Promise<Promotion[]> {
    return (await withEditsRead(this.transaction, this.#moment, at)).program.promotions;
  }

  get entriesPosted(): number {
    return [...this.#accounts.values()].reduce((sum, { posted }) => sum + posted.length, 0);
  }

  /** The member's account, up to date. An erased member has none. */
  async find(identifier: Identifier, alsoRead?: AlsoRead): Promise<Account | undefined> {
    const member = await loadMember(this.transaction, this.program.id, identifier, alsoRead);
    if (!member || member.status === 'erased') return undefined;
    return this.#accounts.get(member.id) ?? this.#track(member, { isStored: true });
  }

  async open(identifier: Identifier, alsoRead?: AlsoRead): Promise<Account> {
    const account = await this.find(identifier, alsoRead);
    if (!account) throw memberNotFound(identifier);
    return account;
  }

  openNew(member: Member): Promise<Account> {
    return this.#track(member, { isStored: false });
  }

  async run<T>(work: (operation: Operation) => Promise<T>): Promise<T> {
    const result = await work(this);
    for (const account of this.#accounts.values()) await account.save();
    this.#recordRules();
    return result;
  }

  /** Members count the changes that they have met, so a change must be stored with the first of them. */
  #recordRules(): void {
    const history = this.#unrecorded;
    if (history && (this.entriesPosted > 0 || history.periods.length > 1))
      this.transaction.put(ruleHistorySlot(this.program.id), history);
  }

  async #track(member: Member, options: { isStored: boolean }): Promise<Account> {
    this.#moment = await withEditsRead(this.transaction, this.#moment);
    const { history, isRecorded } = await readHistory(this.transaction, this.#moment);
    if (!isRecorded) this.#unrecorded = history;
    const account = new Account(this, member, { ...options, history });
    this.#accounts.set(member.id, account);
    await account.catchUp();
    return account;
  }
}

/** For a change that, done again, finds nothing left to do. Anything else needs `operateOnce`. */
export function operate<T>(
  ledger: Ledger,
  origin: Origin,
  work: (operation: Operation) => Promise<T>,
): Promise<T> {
  return ledger.table.transact((transaction) => {
    expectRules(transaction, ledger, origin.programId);
    return new Operation(ledger, origin, transaction).run(work);
  });
}

/** For a dry run or a preview. Opening an account books what has expired, and here not even that is stored. */
export function rehearse<T>(
  ledger: Ledger,
  origin: Origin,
  work: (operation: Operation) => Promise<T>,
): Promise<T> {
  return ledger.table.transact(async (transaction) => {
    expectRules(transaction, ledger, origin.programId);
    const result = await work(new Operation(ledger, origin, transaction));
    transaction.discardWrites();
    return result;
  });
}

export interface Once<T> {
  /** What makes two requests the same. Its digest is stored for ever, so its layout must never change. */
  content: readonly unknown[];
  /** The answer as it is kept for replays. It outlives an erasure, so it holds no personal data. */
  outcome: z.ZodMiniType<T>;
  /** Keys to fetch in the same round trip as the stored answer. */
  expect?: Key[];
  work: (operation: Operation) => Promise<T>;
}

export type Replayable<T> = T & { replayed: boolean };

/**
 * Exactly once: the answer is committed with the change, and a replay gets it back before any rule, even
 * the program's existence, is looked at. A refusal stores nothing, so its id can be tried again.
 */
export async function operateOnce<T extends object>(
  ledger: Ledger,
  request: Request,
  once: Once<T>,
): Promise<Replayable<T>> {
  const ids = request.secondId === undefined ? [request.requestId] : [request.requestId, request.secondId];
  for (const id of ids) requireText('The request id', id, LIMITS.referenceLength);
  const slots = ids.map((id) => answerSlot(request.programId, request.source, id));
  const fingerprint = digest(...once.content);

  return ledger.table.transact(async (transaction) => {
    transaction.expect(...(once.expect ?? []));
    expectRules(transaction, ledger, request.programId);
    const stored = (await transaction.getAll(slots)).find(Boolean);
    if (stored) {
      if (stored.fingerprint === fingerprint)
        return { ...z.parse(once.outcome, stored.outcome), replayed: true };
      throw new Refusal('REQUEST_ID_REUSED', 'This id was already used for a request with other content');
    }
    const operation = new Operation(ledger, request, transaction);
    const outcome = await operation.run(once.work);
    const kept = {
      fingerprint,
      at: operation.now,
      outcome: z.encode(once.outcome, outcome),
      entries: operation.entriesPosted,
    };
    for (const slot of slots) transaction.put(slot, kept);
    return { ...outcome, replayed: false };
  });
}

/** An identifier as part of `Once.content`. */
export const contentOf = ({ kind, value }: Identifier) => [kind, value];

/** Personal data as part of `Once.content`. Only 12 bits are kept: enough to notice changed content, too few to identify a person. */
export const checksumOf = (personal: unknown) => digest(personal).slice(0, 2);
