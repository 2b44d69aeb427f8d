import { LIMITS } from '../../domain/limits.ts';
import type { Identifier } from '../../domain/members/identifiers.ts';
import { requireNotSuspended, spendable } from '../../domain/members/member.ts';
import { stampsLeftOnDayOf, withStamps } from '../../domain/points/daily-caps.ts';
import type { Entry } from '../../domain/points/entry.ts';
import { debit, noteActivity } from '../../domain/points/expiry.ts';
import { stampsHeld } from '../../domain/points/stamps.ts';
import { requireActive, type Program, type StampCard } from '../../domain/program.ts';
import { Refusal, requireWholeNumber } from '../../domain/refusal.ts';
import { postingOf, postingSchema, type Posting } from '../../features/orders/posting.ts';
import type { Account } from '../../ledger/account.ts';
import type { Ledger, Request } from '../../ledger/ledger.ts';
import { contentOf, operateOnce, type Replayable } from '../../ledger/operation.ts';
import { issueFullCards } from '../../ledger/points/stamps.ts';
import { identitySlot } from '../../store/members.ts';

// For a till that does its own sums: it names a number of points or stamps, and no purchase or reward.

type ByCount = (
  ledger: Ledger,
  request: Request,
  change: { member: Identifier; count: number },
) => Promise<Replayable<Posting>>;

/** `name` is part of the stored fingerprint. */
function byCount(name: string, post: (account: Account, count: number) => Entry): ByCount {
  return (ledger, request, { member, count }) =>
    operateOnce(ledger, request, {
      content: [name, contentOf(member), count],
      outcome: postingSchema,
      expect: [identitySlot(request.programId, member)],
      async work(operation) {
        requireActive(operation.program);
        const account = await operation.open(member);
        requireNotSuspended(account.member);
        return postingOf(account, post(account, count));
      },
    });
}

function stampCardOf({ id, stampCard }: Program): StampCard {
  if (!stampCard) throw new Refusal('INVALID_INPUT', `Program ${id} has no stamp card`);
  return stampCard;
}

function requireEnough(held: number, count: number, unit: string): void {
  requireWholeNumber(`The number of ${unit}`, count, 1, Number.MAX_SAFE_INTEGER);
  if (count > held) throw new Refusal('INSUFFICIENT_POINTS', `Cannot spend ${count} ${unit} of ${held}`);
}

export const spendPoints = byCount('spendPoints', (account, count) => {
  requireEnough(spendable(account.member), count, 'points');
  return account.post(noteActivity(debit(account.member, count).member, account.moment), { kind: 'spend' });
});

export const giveStamps = byCount('giveStamps', (account, count) => {
  const most = stampCardOf(account.moment.program).stamps * LIMITS.stampCardsPerOperation;
  requireWholeNumber('The number of stamps', count, 1, most);
  const { member, moment } = account;
  // Like a purchase past the daily cap, the rest is accepted and gives nothing.
  const given = Math.min(count, stampsLeftOnDayOf(member, moment.program, moment.now));
  const entry = account.post(withStamps(member, moment.program, moment.now, given), { kind: 'stamps' });
  issueFullCards(account);
  return entry;
});

export const spendStamps = byCount('spendStamps', (account, count) => {
  stampCardOf(account.moment.program);
  requireEnough(stampsHeld(account.member), count, 'stamps');
  return account.post({ ...account.member, stamps: account.member.stamps - count }, { kind: 'stamps' });
});
